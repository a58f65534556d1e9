"""The cells of the study `baselines`, on any instance and at any budget."""

import functools
from collections.abc import Iterator, Sequence

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.files.documents import read_yaml
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.checks import record
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import suits
from wsnopt.solver.sources import ROOT
from wsnopt.study.design.readings import ALL
from wsnopt.study.design.study_file import BASELINE, BENCHMARK, StudyFile
from wsnopt.study.plan.levels import Place, Spellings, points_of, resolve_block

PATH = ROOT / "config" / "studies" / f"{BENCHMARK}.yaml"


@functools.cache
def _file() -> StudyFile:
    return record(StudyFile, read_yaml(PATH), str(PATH))


def has_grid(instance: Instance) -> bool:
    return instance.problem in _file().grids


def labelled(place: Place) -> Place:
    name = place.labels[BASELINE]
    return place._replace(label=_file().labels.get(name, place.settings.method.label))


def places(
    instance: Instance, evaluations: int | None, names: Sequence[str] = (ALL,)
) -> Iterator[Place]:
    """Those with these names. A problem that has no grid gets each algorithm that suits it."""
    file = _file()
    suiting = [name for name, method in ALGORITHMS.items() if suits(method, instance)]
    for block in file.grids.get(instance.problem, [{BASELINE: suiting}]):
        here = (
            block
            | {"instance": instance.name}
            | ({"evaluations": evaluations} if evaluations else {})
        )
        for point in points_of(here, file, False, Spellings()):
            if ALL in names or point[0][BASELINE] in names:
                yield from map(
                    labelled, resolve_block([point], lambda *_: instance, file, PATH.parent)
                )


def beside(own: list[tuple[str, Place]], names: Sequence[str]) -> list[tuple[str, Place]]:
    """By grid, the baselines on each of its instances, at the budget of its first own algorithm or search."""
    refuse_unknown("baselines", "name", names, [ALL, *_file().presets[BASELINE]])
    groups: dict[tuple[str, Instance], list[Place]] = {}
    for grid, place in own:
        groups.setdefault((grid, place.settings.instance), []).append(place)
    found = []
    for (grid, instance), listed in groups.items():
        first = max(
            listed, key=lambda each: (bool(each.settings.functions), not each.settings.method.exact)
        )
        budget = None if first.settings.method.exact else first.settings.evaluations
        try:
            added = list(places(instance, budget, names))
        except InputError as error:
            raise InputError(f"baselines: on {instance.name}: {error}; name the others") from None
        typed = {"instance": first.typed["instance"]}
        found += [
            (grid, each._replace(typed=each.typed | typed, varied=first.varied)) for each in added
        ]
    if unused := set(names) - {ALL, *(place.labels[BASELINE] for _, place in found)}:
        raise InputError(f"baselines: {min(unused)} suits none of this study's instances")
    return found
