"""The annealing loop. A walker knows a problem's moves, and what each stage aims at."""

import math
from typing import NamedTuple, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.algorithms.elite import Archive, archive, record
from wsnopt.algorithms.pool import LIMIT, SPENT, Pool, Search, clone, pool, register, remaining
from wsnopt.compiled.jit import kernel
from wsnopt.problems.base import Traits, genome_of

COST, EXCESS = 4, 7  # Score columns: the stage's objective, and how far its constraint is missed.
AIM, HOT, COLD, END = range(4)  # Columns of `Schedule.stages`; END is a share of the budget.
_STRICT = 1e3


class Walker(Protocol):
    def propose(self, rng: Generator, genome: NDArray) -> None:
        """Make one random move."""

    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        """Evaluate, and fill COST and EXCESS for this aim."""


class Schedule(NamedTuple):
    """Pool rows 0 and 1 are the walker's, and the constructions follow."""

    stages: NDArray
    starts: NDArray  # The constructions' rows, then room for the front's.
    constructions: int
    front: Archive


@kernel
def _try(walker: Walker, pool: Pool, front: Archive, row: int, aim: float) -> None:
    walker.assess(pool.genes[row], pool.scores[row], aim)
    register(pool, row, 1)
    record(front, pool, row)


@kernel
def _best_start(walker: Walker, pool: Pool, plan: Schedule, aim: float) -> None:
    """Put in row 0 the construction, or layout found so far, that suits this aim best."""
    count = plan.constructions + plan.front.size[0]
    for i in range(plan.constructions, count):
        plan.starts[i] = plan.front.rows[i - plan.constructions]
    least = np.inf
    for row in plan.starts[: min(count, remaining(pool))]:
        clone(pool, 1, row)
        _try(walker, pool, plan.front, 1, aim)
        cost = pool.scores[1, COST] + _STRICT * pool.scores[1, EXCESS]
        if cost < least:
            least = cost
            clone(pool, 0, 1)


def anneal(walker: Walker, pool: Pool, plan: Schedule, rng: Generator) -> None:
    scores, budget = pool.scores, pool.counters[LIMIT]
    for stage in plan.stages:
        end = min(round(stage[END] * budget), pool.counters[LIMIT])
        if end <= pool.counters[SPENT]:
            continue
        _best_start(walker, pool, plan, stage[AIM])
        current, trial, temperature, price = 0, 1, stage[HOT], 1.0
        length = max(end - pool.counters[SPENT], 1)
        cooling = (stage[COLD] / stage[HOT]) ** (1 / length)
        # A short stage has no time to wander far from feasible layouts.
        haste = 2e-4 if length >= 90_000 else min(200 / length, 0.1)
        while pool.counters[SPENT] < min(end, pool.counters[LIMIT]):
            clone(pool, trial, current)
            walker.propose(rng, pool.genes[trial])
            _try(walker, pool, plan.front, trial, stage[AIM])
            rise = scores[trial, COST] - scores[current, COST]
            rise += price * (scores[trial, EXCESS] - scores[current, EXCESS])
            if rise <= -temperature * math.log(1 - rng.random()):
                current, trial = trial, current
            # The price of missing the constraint settles where it is met a third of the time.
            price *= 1 + haste if scores[current, EXCESS] > 0 else 1 - 2 * haste
            price = min(max(price, 1e-6), _STRICT)
            temperature *= cooling


def annealing(
    walker: Walker,
    stages: NDArray,
    layouts: list[NDArray],
    blank: NDArray,
    front_limit: int,
    evaluations: int,
) -> Search:
    """`stages` has a row of (aim, hot, cold, effort) for each stage."""
    stages = stages.copy()
    stages[:, END] = np.cumsum(stages[:, END]) / stages[:, END].sum()
    front = archive(2 + len(layouts), front_limit + 1)
    solutions = pool(blank, front.rows[-1] + 1, evaluations)
    solutions.genes[2 : 2 + len(layouts)] = [genome_of(layout, blank) for layout in layouts]
    plan = Schedule(stages, np.arange(2, len(solutions.genes)), len(layouts), front)
    return Search(solutions, anneal, (walker, solutions, plan), front.members)


@kernel
def place_near(
    rng: Generator, traits: Traits, genome: NDArray, slot: int, x: float, y: float, reach: float
) -> None:
    """Put a node uniformly within `reach` of (x, y), but not outside the field."""
    dx = dy = 1.0
    while dx * dx + dy * dy > 1:
        dx, dy = 2 * rng.random() - 1, 2 * rng.random() - 1
    genome[0, slot] = min(max(math.floor(x + reach * dx + 0.5), 0), traits.x_max)
    genome[1, slot] = min(max(math.floor(y + reach * dy + 0.5), 0), traits.y_max)
