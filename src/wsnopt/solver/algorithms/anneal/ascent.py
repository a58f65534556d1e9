"""After annealing on cells, climbing the true area along its gradient, and hopping between its peaks.

The ascent is L-BFGS (Nocedal 1980). It is our own, since SciPy's sums through BLAS, whose last
digits differ between machines.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.anneal.loop import END, Schedule, anneal
from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import Pool, Search, clone, pool, register, remaining
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import copy
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.plane_instances import CoverageInstance
from wsnopt.solver.problems.base import F1, VIOLATION
from wsnopt.solver.problems.plane.discs import TrueDiscs, discs
from wsnopt.solver.problems.plane.exact import ground
from wsnopt.solver.problems.plane.region import is_inside

ON_CELLS = 0.1  # The share of the budget that annealing gets.
STEPS, TRIAL_STEPS, MEMORY = 60, 12, 6
_HERE, _TRIED, _PEAK = range(3)  # Rows of the pool.


class Ascent(NamedTuple):
    site: TrueDiscs
    front: Archive
    slope: NDArray  # The gradient at the row _HERE.
    way: NDArray
    moves: NDArray  # The last few steps,
    bends: NDArray  # and what each took off the gradient.
    weights: NDArray


@kernel
def _dot(a: NDArray, b: NDArray) -> float:
    total = 0.0
    for axis in range(2):
        for node in range(a.shape[1]):
            total += a[axis, node] * b[axis, node]
    return total


@kernel
def _mix(result: NDArray, p: float, a: NDArray, q: float, b: NDArray) -> None:
    for axis in range(2):
        for node in range(result.shape[1]):
            result[axis, node] = p * a[axis, node] + q * b[axis, node]


@kernel
def _score(climb: Ascent, pool: Pool, row: int) -> None:
    climb.site.assess_first(pool.genes[row], 0, pool.scores[row])
    register(pool, row, 1)
    record(climb.front, pool, row)


@kernel
def _better(pool: Pool, row: int, other: int) -> bool:
    a, b = pool.scores[row], pool.scores[other]
    return (a[VIOLATION], a[F1]) < (b[VIOLATION], b[F1])


@kernel
def _direct(climb: Ascent, known: int) -> None:
    """The two-loop recursion over the `known` steps."""
    way, moves, bends, first = climb.way, climb.moves, climb.bends, max(known - MEMORY, 0)
    copy(way, climb.slope)
    for step in range(known - 1, first - 1, -1):
        i = step % MEMORY
        climb.weights[i] = _dot(moves[i], way) / _dot(moves[i], bends[i])
        _mix(way, 1.0, way, -climb.weights[i], bends[i])
    last = (known - 1) % MEMORY
    scale = _dot(moves[last], bends[last]) / _dot(bends[last], bends[last]) if known else 0.15
    _mix(way, scale, way, 0.0, way)
    for step in range(first, known):
        i = step % MEMORY
        back = _dot(bends[i], way) / _dot(moves[i], bends[i])
        _mix(way, 1.0, way, climb.weights[i] - back, moves[i])


@kernel
def _ascend(climb: Ascent, pool: Pool, steps: int, rival: float) -> None:
    """From the row _HERE. It gives up once its gains are too small to bring it to `rival`."""
    here, tried, gradient = pool.genes[_HERE], pool.genes[_TRIED], climb.site.ground.gradient
    _score(climb, pool, _HERE)
    _mix(climb.slope, 1.0, gradient, 0.0, gradient)
    known, length, pace = 0, 1.0, 0.0
    for _ in range(steps):
        if remaining(pool) <= 0 or length < 1e-3 or _dot(climb.slope, climb.slope) < 1e-14:
            return
        _direct(climb, known)
        _mix(tried, 1.0, here, length, climb.way)
        _score(climb, pool, _TRIED)
        if not _better(pool, _TRIED, _HERE):
            length *= 0.3
            continue
        move, bend = climb.moves[known % MEMORY], climb.bends[known % MEMORY]
        _mix(move, 1.0, tried, -1.0, here)
        _mix(bend, 1.0, climb.slope, -1.0, gradient)
        known = known + 1 if _dot(move, bend) > 1e-3 * _dot(move, move) else 0
        gain = pool.scores[_HERE, F1] - pool.scores[_TRIED, F1]
        pace, length = max(0.5 * pace, gain), 1.0
        clone(pool, _HERE, _TRIED)
        _mix(climb.slope, 1.0, gradient, 0.0, gradient)
        if pool.scores[_HERE, F1] - TRIAL_STEPS * pace > rival:
            return


@kernel
def _hop(climb: Ascent, genome: NDArray, rng: Generator) -> None:
    """Swap two unlike discs, or move one to the barest of some places."""
    site, count = climb.site.ground, genome.shape[1]
    first, second = below(rng, count), below(rng, count)
    if site.discs[first, 2] != site.discs[second, 2]:
        for axis in range(2):
            genome[axis, first], genome[axis, second] = genome[axis, second], genome[axis, first]
        return
    region, most, place = climb.site.cells.region, -np.inf, (genome[0, first], genome[1, first])
    for _ in range(count):
        x, y, room = rng.random() * region.width, rng.random() * region.height, np.inf
        for node in range(count):
            gap = math.sqrt((x - genome[0, node]) ** 2 + (y - genome[1, node]) ** 2)
            room = min(room, gap - site.discs[node, 2])
        if room > most and is_inside(site.edges, x, y):
            most, place = room, (x, y)
    genome[0, first], genome[1, first] = place


def anneal_and_ascend(
    walker: Any, cells: Pool, plan: Schedule, climb: Ascent, pool: Pool, rng: Generator
) -> None:
    anneal(walker, cells, plan, rng)
    climb, pool = by_address(climb), by_address(pool)
    copy(pool.genes[_HERE], cells.genes[plan.front.rows[0] if plan.front.size[0] else 0])
    if remaining(pool) > 0:
        _ascend(climb, pool, 5 * STEPS, np.inf)
    clone(pool, _PEAK, _HERE)
    while remaining(pool) > 0:
        clone(pool, _HERE, _PEAK)
        _hop(climb, pool.genes[_HERE], rng)
        _ascend(climb, pool, STEPS, pool.scores[_PEAK, F1])
        if _better(pool, _HERE, _PEAK):
            clone(pool, _PEAK, _HERE)


def then_ascending(by_cells: Search, instance: CoverageInstance) -> Search:
    """Both stages spend one budget, but only true areas enter the result and the history."""
    walker, cells, plan = by_cells.arguments
    plan.stages[:, END] *= ON_CELLS
    if not round(ON_CELLS * remaining(cells)):  # It is the start itself that is then climbed from.
        cells.genes[0] = cells.genes[2]
    blank, front = np.zeros((2, instance.capacity)), archive(3, 2)
    solutions = pool(blank, 5, 0)._replace(counters=cells.counters)
    steps = np.zeros((2, MEMORY, *blank.shape))
    site = TrueDiscs(discs(instance), ground(instance))
    climb = Ascent(site, front, blank.copy(), blank.copy(), steps[0], steps[1], np.zeros(MEMORY))
    arguments = walker, cells, plan, climb, solutions
    return Search(solutions, anneal_and_ascend, arguments, front.members)
