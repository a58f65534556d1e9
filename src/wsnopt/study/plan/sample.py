"""Which archived runs the check scale solves again."""

import functools
import itertools
import math
import random
import re
from collections.abc import Mapping

from wsnopt.errors import InputError
from wsnopt.solver.settings import Settings
from wsnopt.study.design.study import Studies
from wsnopt.study.plan.store import ArchiveStore
from wsnopt.study.runs.listed import Listed
from wsnopt.study.runs.stored import stored_revision

Parts = frozenset[str]
Offer = tuple[float, Parts]  # The seconds of a cell's run, and what it would show to be sound.


def parts_of(settings: Settings) -> Parts:
    """What a run exercises: its algorithm on its problem, and each level that selects code."""
    if settings.method.scripted:  # The same few lines on every problem.
        return frozenset([f"any, {settings.algorithm}"])
    problem, own = settings.instance.problem, f"{settings.instance.problem}, {settings.algorithm}"
    levels = (
        f"{own if name in settings.method.factors else problem}: {name}={level}"
        for name, level in settings.choices.items()
    )
    return frozenset([own, *levels])


def must_be_reached(studies: Studies) -> set[str]:
    """Each further algorithm on a problem must be compiled, so a study may narrow this by `replayed`."""
    return {
        entry.cell
        for study in studies.values()
        for entry in [
            *study.entries,
            *(one for each in study.fresh.values() for one in each.entries),
        ]
        if study.file.replayed is None or entry.settings.algorithm in study.file.replayed
    }


def draw_sample(
    store: ArchiveStore,
    studies: Studies,
    ledger: Mapping[str, Listed],
    count: int | None,
    seed: int,
) -> dict[str, list[int]]:
    """First the cheapest runs that reach every part, and then any. `count` defaults to the first."""
    rng, cells = random.Random(seed), [cell for cell in store.cells if _repeatable(store, cell)]
    if not cells:
        raise InputError("scale=check: the archive has no run that today's solver would repeat")
    rng.shuffle(cells)  # The seed chooses among cells that cost the same.
    runs, usual = [], must_be_reached(studies)
    for cell in cheapest_cover(offers(store, ledger, [cell for cell in cells if cell in usual])):
        seeds = _seeds(store, cell)
        runs.append((cell, rng.choice(sorted(seeds - ledger[cell].empty or seeds))))
    if count and count > len(runs):
        others = sorted(
            {(cell, each) for cell in cells for each in _seeds(store, cell)} - set(runs)
        )
        runs += rng.sample(others, min(count - len(runs), len(others)))
    sample: dict[str, list[int]] = {}
    for cell, number in sorted(runs[:count]):
        sample.setdefault(cell, []).append(number)
    return sample


def offers(store: ArchiveStore, ledger: Mapping[str, Listed], cells: list[str]) -> dict[str, Offer]:
    """An empty front shows little of a fault, so it counts only for parts that no other run has."""
    parts = {cell: parts_of(store.cells[cell].settings) for cell in cells}
    telling = {cell for cell in cells if _seeds(store, cell) - ledger[cell].empty}
    shown = Parts().union(*(parts[cell] for cell in telling))
    return {
        cell: (ledger[cell].seconds, parts[cell] if cell in telling else parts[cell] - shown)
        for cell in cells
    }


def cheapest_cover(cells: Mapping[str, Offer]) -> list[str]:
    """The cells of least time that have all parts between them, the quickest first.

    Planning has no SciPy, and an exhaustive search is quick: most parts leave few cells to try.
    """
    by_parts: dict[Parts, tuple[float, str]] = {}
    for cell, (seconds, parts) in cells.items():
        if seconds < by_parts.get(parts, (math.inf,))[0]:
            by_parts[parts] = seconds, cell
    having = {
        part: [each for each in by_parts if part in each] for part in Parts().union(*by_parts)
    }

    @functools.cache
    def cheapest(wanted: Parts) -> tuple[float, tuple[tuple[float, str], ...]]:
        if not wanted:
            return 0.0, ()
        rarest = min(wanted, key=lambda part: (len(having[part]), part))
        options = ((by_parts[each], *cheapest(wanted - each)) for each in having[rarest])
        return min((first[0] + seconds, (first, *rest)) for first, seconds, rest in options)

    problems = itertools.groupby(sorted(having), lambda part: re.split("[,:]", part)[0])
    chosen = [each for _, parts in problems for each in cheapest(Parts(parts))[1]]
    return [cell for _, cell in sorted(chosen)]


def _repeatable(store: ArchiveStore, cell: str) -> bool:
    """Other people's code is not ours to vouch for. A cell's archived files are all of one revision."""
    settings, first = store.cells[cell].settings, next(iter(store.stored(cell)))
    return settings.repeatable and stored_revision(first) == settings.revision


def _seeds(store: ArchiveStore, cell: str) -> set[int]:
    held = set().union(*store.stored(cell).values())
    return held & store.seeds[cell]
