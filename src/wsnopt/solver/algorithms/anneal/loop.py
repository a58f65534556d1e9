"""The annealing loop. A walker knows a problem's moves, and what each stage aims at."""

import math
from typing import NamedTuple, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import (
    EVALUATIONS,
    LIMIT,
    Pool,
    Search,
    clone,
    pool,
    register,
    remaining,
)
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import Traits, genome_of

OBJECTIVE, EXCESS = (
    4,
    7,
)  # Score columns: the stage's objective, and how far its constraint is missed.
# Columns of `Schedule.stages`. END is a share of the budget; SLACK, the excess tolerated at first.
AIM, HOT, COLD, END, SLACK = range(5)
_STRICT = 1e3


class Walker(Protocol):
    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        """Evaluate, and fill OBJECTIVE and EXCESS for this aim."""

    def resume(self, pool: Pool, aim: float) -> None:
        """Go on from the layout in row 0."""

    def attempt(
        self, rng: Generator, pool: Pool, front: Archive, aim: float, price: float, allowance: float
    ) -> None:
        """Spend one evaluation on a move, kept if OBJECTIVE + `price` × EXCESS rises by at most `allowance`.

        Keeps row 0's EXCESS up to date, and offers layouts to the front.
        """


class Schedule(NamedTuple):
    """Pool rows 0 and 1 are the walker's, and the constructions follow."""

    stages: NDArray
    starts: NDArray  # The constructions' rows, then room for the front's.
    constructions: int
    front: Archive


@kernel
def try_layout(walker: Walker, pool: Pool, front: Archive, row: int, aim: float) -> None:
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
        try_layout(walker, pool, plan.front, 1, aim)
        cost = pool.scores[1, OBJECTIVE] + _STRICT * pool.scores[1, EXCESS]
        # Mirror images differ only by rounding, which would let the maths library choose.
        if cost < least - 1e-11:
            least = cost
            clone(pool, 0, 1)


@kernel
def anneal(walker: Walker, pool: Pool, plan: Schedule, rng: Generator) -> None:
    walker, pool, plan = by_address(walker), by_address(pool), by_address(plan)
    scores, budget = pool.scores, pool.counters[LIMIT]
    for stage in plan.stages:
        end = min(round(stage[END] * budget), pool.counters[LIMIT])
        if end <= pool.counters[EVALUATIONS]:
            continue
        _best_start(walker, pool, plan, stage[AIM])
        walker.resume(pool, stage[AIM])
        temperature, price = stage[HOT], 1.0
        length = max(end - pool.counters[EVALUATIONS], 1)
        cooling = (stage[COLD] / stage[HOT]) ** (1 / length)
        # A short stage has no time to wander far from feasible layouts.
        price_step = 2e-4 if length >= 90_000 else min(200 / length, 0.1)
        while pool.counters[EVALUATIONS] < min(end, pool.counters[LIMIT]):
            allowance = -temperature * math.log(1 - rng.random())
            walker.attempt(rng, pool, plan.front, stage[AIM], price, allowance)
            # The price of missing the constraint settles where it is met a third of the time.
            tolerated = (
                stage[SLACK] * max((end - pool.counters[EVALUATIONS]) / length - 0.25, 0) ** 2
            )
            price *= 1 + price_step if scores[0, EXCESS] > tolerated else 1 - 2 * price_step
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
    """`stages` has a row of (aim, hot, cold, effort, slack) for each stage."""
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
