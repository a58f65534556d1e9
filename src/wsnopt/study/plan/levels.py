"""A block of a study file, expanded into the settings of each combination of its levels."""

import dataclasses
import functools
import itertools
import json
import random
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from annotated_types import Interval

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.operators import (
    Operators,
    keywords,
    lacking_step,
    operators_in,
    replaced,
)
from wsnopt.solver.catalogue.own import PROBLEM, STEPS, Own, check_plain, function_in, own_of
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.checks import checked
from wsnopt.solver.instances import Instance, TargetInstance
from wsnopt.solver.plane_instances import OwnInstance
from wsnopt.solver.settings import Budget, Settings, bases, resolve
from wsnopt.study.design.study_file import FirstSeed, Seeds, StudyFile

_RUN_KEYS = ("instance", "algorithm", "evaluations", "seeds", "first_seed", "draw")
_INSTANCE_KEYS = {key for problem in PROBLEMS.values() for key in problem.instance.file_keys()}
_INSTANCE_KEYS -= {"problem", "name", "targets", "boundary", "obstacles", "keep_out"}
_INSTANCE_KEYS -= {
    "radii",
    "fixed",
    "objectives",
    "variables",
    "data",
}  # A block would take their lists for levels.


class Place(NamedTuple):
    """One combination of a block's levels."""

    labels: dict[str, str]  # The presets chosen.
    settings: Settings
    seeds: range
    typed: dict[str, str]
    varied: dict[str, Any]
    label: str = ""


def levels_of(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


class Spellings(dict[tuple[str, str], Any]):
    """How a study first wrote each level, so that equal ones, such as 1 and 1.0, are one cell."""

    def first(self, key: str, level: Any) -> Any:
        return self.setdefault((key, repr(_whole_as_int(level))), level)


def _whole_as_int(value: Any) -> Any:
    if isinstance(value, dict):
        return sorted((str(key), _whole_as_int(each)) for key, each in value.items())
    if isinstance(value, list):
        return list(map(_whole_as_int, value))
    return int(value) if isinstance(value, float) and value.is_integer() else value


def points_of(
    block: Mapping[str, Any], file: StudyFile, thin: bool, spellings: Spellings
) -> Iterator[tuple[dict[str, str], dict[str, Any]]]:
    """Every combination of a block's levels. The block's own keys override its presets'."""
    if isinstance(block.get("seeds"), list):
        raise InputError(
            "seeds is the number of runs, which get the seeds 1, 2 and so on, or those from "
            "first_seed; give no list"
        )
    if isinstance(block.get("first_seed"), list):
        raise InputError("first_seed is one number; give no list")
    levels = {key: levels_of(value) for key, value in block.items()}
    for key, values in levels.items():
        if not values:
            raise InputError(f"{key}: the list is empty")
        if thin and key in file.smoke:
            levels[key] = [value for value in values if value in file.smoke[key]] or values[:1]
    for combination in itertools.product(*levels.values()):
        chosen = dict(zip(levels, combination))
        labels = {key: str(chosen.pop(key)) for key in levels if key in file.presets}
        point: dict[str, Any] = {}
        for key, label in labels.items():
            if label not in file.presets[key]:
                raise InputError(unknown(key, label, file.presets[key]))
            point |= file.presets[key][label]
        point |= chosen
        for key in ("instance", "algorithm"):
            if key not in point:
                near = [name for name in point if "did you mean" in unknown("key", name, [key])]
                raise InputError(unknown("key", near[0], [key]) if near else f"{key} is missing")
        yield labels, {key: spellings.first(key, level) for key, level in point.items()}


def resolve_block(
    points: list[tuple[dict[str, str], dict[str, Any]]],
    instance_of: Callable[[str, str], Instance],
    file: StudyFile,
    folder: Path,
) -> Iterator[Place]:
    """A factor may skip the algorithms it does not apply to, but must apply to one in its block.

    `instance_of` takes an instance's name or path, and as JSON the values that the block changes.
    """
    owns = {name: own_of(name, folder) for name in {str(point["algorithm"]) for _, point in points}}
    described = functools.cache(lambda step, level: operators_in({step: level}, folder))
    operators = [_operators(point, owns, instance_of, described) for _, point in points]
    functions = [
        *filter(None, owns.values()),
        *(own for each in operators for own in each.values()),
    ]
    # A function's parameter goes before an instance's value of that name.
    varied = _INSTANCE_KEYS - {name for own in functions for name in own.factors}
    instances, known, parameters, set_here = [], [], [], []
    for (_, point), theirs in zip(points, operators):
        plain, name = instance_of(str(point["instance"]), "{}"), str(point["algorithm"])
        known.append(_factors(plain, owns[name] or name, point, theirs))
        parameters.append(_parameters(plain) - {*_RUN_KEYS, *varied, *known[-1]})
        changes = {key: value for key, value in point.items() if key in varied}
        if by_name := {key: value for key, value in point.items() if key in parameters[-1]}:
            changes["parameters"] = (
                checked(dict, changes.get("parameters", {}), "parameters") | by_name
            )
        instances.append(instance_of(str(point["instance"]), json.dumps(changes, default=str)))
        set_here.append(
            {k: v for k, v in changes.items() if k != "parameters"} | changes.get("parameters", {})
        )
    applicable = set().union(*known, *parameters)
    if any(
        {"generations", "evaluations"} <= set(point) - own for (_, point), own in zip(points, known)
    ):
        raise InputError("a block gives both generations and evaluations; leave one out")
    for (labels, point), instance, factors, changed, theirs in zip(
        points, instances, known, set_here, operators
    ):
        if "draw" in point:
            instance = _redrawn(instance, point["draw"])
            labels = labels | {"draw": str(point["draw"])}
        own = owns[name := str(point["algorithm"])]
        skipped = {*_RUN_KEYS, *varied, *({"generations", *applicable} - factors)}
        given = {key: value for key, value in point.items() if key not in skipped}
        check_plain({key: given[key] for key in keywords(theirs) if key in given})
        if own:
            check_plain(given)
            own.refuse_unnamed(key for key in point if key in {"generations"}.union(*known))
        settings = resolve(
            instance,
            own or name,
            given | theirs,
            point.get("evaluations", file.evaluations),
            file.as_published,
        )
        if "generations" in point and "generations" not in factors:
            settings = _for_generations(
                settings, checked(Budget, point["generations"], "generations")
            )
        count = checked(Seeds, point.get("seeds", file.seeds), "seeds")
        first = checked(FirstSeed, point.get("first_seed", file.first_seed), "first_seed")
        seeds = range(1, 2) if settings.method.seedless else range(first, first + count)
        typed = {key: str(point[key]) for key in ("instance", "algorithm")}
        yield Place(labels, settings, seeds, typed, changed)


def _operators(
    point: dict[str, Any],
    owns: Mapping[str, Own | None],
    instance_of: Callable[[str, str], Instance],
    described: Callable[[str, str], dict[str, Own]],
) -> dict[str, Own]:
    """The user's, for the steps that this point's algorithm has."""
    name = str(point["algorithm"])
    if owns[name] or not (steps := [step for step in STEPS if step in point]):
        return {}
    levels = bases(instance_of(str(point["instance"]), "{}"), name) | point
    found = {k: own for step in steps for k, own in described(step, str(point[step])).items()}
    if lacking_step(ALGORITHMS[name], levels):
        found.pop("crossover", None)
    return found if ALGORITHMS[name].evolutionary else {}


def _factors(
    instance: Instance, algorithm: Own | str, point: dict[str, Any], theirs: Operators
) -> set[str]:
    """Those that apply to one point."""
    if isinstance(algorithm, Own):
        return set(algorithm.factors)
    names = {*bases(instance, algorithm), *(STEPS if ALGORITHMS[algorithm].evolutionary else ())}
    unused = {step for step in STEPS if ":" in str(point.get(step)) and step not in theirs}
    return (names - replaced(theirs) - unused) | set(keywords(theirs))


def _parameters(instance: Instance) -> set[str]:
    """Those of an own problem's function, which a block may vary by their names."""
    if not (isinstance(instance, OwnInstance) and instance.source):
        return set()
    named = _function(instance.function, instance.source.parent, instance.digest).factors
    return {*named, *instance.parameters} - {each.name for each in instance.variables}


@functools.cache
def _function(name: str, folder: Path, digest: str) -> Own:
    return function_in(name, folder, PROBLEM)


def _for_generations(settings: Settings, generations: int) -> Settings:
    if settings.method.exact:
        return settings
    if not settings.population:
        raise InputError(
            f"generations: {settings.algorithm} has no population; give it evaluations, in a block of its own"
        )
    return dataclasses.replace(settings, evaluations=settings.population * generations)


def _redrawn(instance: Instance, draw: Any) -> Instance:
    """The same field with as many other targets, uniform on its grid."""
    if not isinstance(instance, TargetInstance):
        raise InputError(f"draw: {instance.name} has no targets to draw")
    name = f"{instance.name}-draw{checked(Annotated[int, Interval(ge=1)], draw, 'draw')}"
    uniform = random.Random(name).random  # The one method whose values Python promises to keep.
    targets = tuple(
        (int(uniform() * (instance.width + 1)), int(uniform() * (instance.height + 1)))
        for _ in instance.targets
    )
    return dataclasses.replace(instance, targets=targets, name=name)
