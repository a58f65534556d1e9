"""Which archived runs the check scale solves again."""

import functools
import itertools
import math
import random
from collections.abc import Iterator, Mapping

from wsnopt.errors import InputError
from wsnopt.solver.settings import Settings
from wsnopt.study.plan.plan import Plan
from wsnopt.study.runs.blocks import stored_revision

Parts = frozenset[str]


def parts_of(settings: Settings) -> Parts:
    """What a run exercises: its algorithm on its problem, and each level that selects code."""
    problem = settings.instance.problem
    levels = (
        f"{settings.algorithm if name in settings.method.factors else problem}: {name}={level}"
        for name, level in settings.choices.items()
    )
    return frozenset([f"{problem}: {settings.algorithm}", *levels])


def draw_sample(plan: Plan, count: int | None, seed: int) -> dict[str, list[int]]:
    """First the cheapest runs that reach every part, and then any. `count` defaults to the first."""
    rng, cells = random.Random(seed), [cell for cell in plan.cells if _repeatable(plan, cell)]
    if not cells:
        raise InputError("scale=check: the archive has no run that today's solver would repeat")
    rng.shuffle(cells)  # The seed chooses among cells that cost the same.
    chosen = cheapest_cover({cell: plan.cells[cell].settings for cell in cells})
    runs = [next(_in_random_order(plan, [cell], rng)) for cell in chosen]
    if count and count > len(runs):
        others = (run for run in _in_random_order(plan, cells, rng) if run not in runs)
        runs = [*runs, *itertools.islice(others, count - len(runs))]
    sample: dict[str, list[int]] = {}
    for cell, number in sorted(runs[:count]):
        sample.setdefault(cell, []).append(number)
    return sample


def cheapest_cover(cells: Mapping[str, Settings]) -> list[str]:
    """The cells of least estimated time that have all parts between them, the quickest first.

    Planning has no SciPy, and an exhaustive search is quick: most parts leave few cells to try.
    """
    by_parts: dict[Parts, tuple[float, str]] = {}
    for cell, settings in cells.items():
        if settings.seconds < by_parts.get(parts := parts_of(settings), (math.inf,))[0]:
            by_parts[parts] = settings.seconds, cell
    offers = {
        part: [each for each in by_parts if part in each] for part in Parts().union(*by_parts)
    }

    @functools.cache
    def cheapest(wanted: Parts) -> tuple[float, tuple[tuple[float, str], ...]]:
        if not wanted:
            return 0.0, ()
        # Names begin with the problem or algorithm, so each is finished before the next is begun.
        rarest = min(wanted, key=lambda part: (part.partition(":")[0], len(offers[part]), part))
        options = ((by_parts[each], *cheapest(wanted - each)) for each in offers[rarest])
        return min((first[0] + seconds, (first, *rest)) for first, seconds, rest in options)

    return [cell for _, cell in sorted(cheapest(Parts(offers))[1])]


def _repeatable(plan: Plan, cell: str) -> bool:
    """A cell's archived files are all of one revision."""
    return stored_revision(next(iter(plan.archived(cell)))) == plan.cells[cell].settings.revision


def _in_random_order(plan: Plan, cells: list[str], rng: random.Random) -> Iterator[tuple[str, int]]:
    runs = [
        (cell, seed)
        for cell in cells
        for seed in sorted(set().union(*plan.archived(cell).values()))
        if seed <= plan.cells[cell].seeds
    ]
    rng.shuffle(runs)
    return iter(runs)
