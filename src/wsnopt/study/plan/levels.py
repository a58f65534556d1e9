"""A block of a study file, expanded into the settings of each combination of its levels."""

import dataclasses
import itertools
import random
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from annotated_types import Interval

from wsnopt.errors import InputError, unknown
from wsnopt.solver.checks import checked
from wsnopt.solver.instances import Instance, TargetInstance
from wsnopt.solver.settings import Budget, Settings, defaults, resolve
from wsnopt.study.plan.study_file import Seeds, StudyFile

_RUN_KEYS = ("instance", "algorithm", "evaluations", "generations", "seeds", "draw")


def levels_of(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def points_of(
    block: Mapping[str, Any], file: StudyFile, thin: bool
) -> Iterator[tuple[dict[str, str], dict[str, Any]]]:
    """Every combination of a block's levels. The block's own keys override its presets'."""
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
        yield labels, point


def resolve_block(
    points: list[tuple[dict[str, str], dict[str, Any]]],
    instances: Mapping[str, Instance],
    file: StudyFile,
) -> Iterator[tuple[dict[str, str], Settings, int]]:
    """A factor may skip the algorithms it does not apply to, but must apply to one in its block."""
    usual = [defaults(instances[str(p["instance"])], str(p["algorithm"])) for _, p in points]
    applicable = set(itertools.chain(*usual))
    for (labels, point), own in zip(points, usual):
        instance = instances[str(point["instance"])]
        if "draw" in point:
            instance, labels = (
                _redrawn(instance, point["draw"]),
                labels | {"draw": str(point["draw"])},
            )
        skipped = {*_RUN_KEYS, *(applicable - set(own))}
        given = {key: value for key, value in point.items() if key not in skipped}
        evaluations = point.get("evaluations", file.evaluations)
        settings = resolve(instance, point["algorithm"], given, evaluations)
        if "generations" in point:
            size = settings.factors.get("population", 1)
            evaluations = size * checked(Budget, point["generations"], "generations")
            settings = dataclasses.replace(settings, evaluations=evaluations)
        yield labels, settings, checked(Seeds, point.get("seeds", file.seeds), "seeds")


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
