"""Where solutions live, and how one is made. Populations are arrays of row numbers."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import copy
from wsnopt.solver.problems.base import BIRTH, COLUMNS, CROWDING, F1, F2, SHORTFALL, Problem

# Items of `Pool.counters`: NEAREST is the least shortfall seen, and the last two count rows in use.
EVALUATIONS, LIMIT, NEAREST, HISTORY, STAIRS = range(5)
_MOST_HISTORY = 5_000_000
NO_WEIGHT = -1.0


class Pool(NamedTuple):
    genes: NDArray
    scores: NDArray
    counters: NDArray
    history: NDArray  # As `Run.history`, but minimised. It has no rows unless the run is recorded.
    stairs: NDArray  # The points of `history` that are still non-dominated.


class Search(NamedTuple):
    """A run, ready to start: `loop(*arguments, rng)`, after which `result()` gives its rows."""

    pool: Pool
    loop: Callable[..., None]
    arguments: tuple[Any, ...]
    result: Callable[[], NDArray]
    scorer: Any = None


def pool(blank: NDArray, rows: int, evaluations: int) -> Pool:
    # Zeroed pages cost nothing until used, and most of an unbounded archive never is.
    genes = np.zeros((rows, *blank.shape), blank.dtype)
    counters = np.array([0, evaluations, 1 << 62, 0, 0])
    return Pool(genes, np.zeros((rows, COLUMNS)), counters, np.zeros((0, 3)), np.zeros((0, 2)))


def recording(pool: Pool) -> Pool:
    rows = min(pool.counters[LIMIT], _MOST_HISTORY) + 1
    return pool._replace(history=np.zeros((rows, 3)), stairs=np.zeros((rows, 2)))


@kernel
def _note(pool: Pool, f1: float, f2: float) -> None:
    stairs, counters = pool.stairs, pool.counters
    for i in range(counters[STAIRS]):
        if stairs[i, 0] <= f1 and stairs[i, 1] <= f2:
            return
    if counters[HISTORY] == len(pool.history):
        return
    kept = 0
    for i in range(counters[STAIRS]):
        stairs[kept, 0], stairs[kept, 1] = stairs[i, 0], stairs[i, 1]
        kept += stairs[i, 0] < f1 or stairs[i, 1] < f2
    stairs[kept, 0], stairs[kept, 1] = f1, f2
    row = pool.history[counters[HISTORY]]
    row[0], row[1], row[2] = counters[EVALUATIONS], f1, f2
    counters[STAIRS], counters[HISTORY] = kept + 1, counters[HISTORY] + 1


@kernel
def remaining(pool: Pool) -> int:
    return pool.counters[LIMIT] - pool.counters[EVALUATIONS]


@kernel
def clone(pool: Pool, row: int, source: int) -> None:
    copy(pool.genes[row], pool.genes[source])
    copy(pool.scores[row], pool.scores[source])


@kernel
def register(pool: Pool, row: int, cost: int) -> None:
    """Count a new solution's evaluations."""
    pool.counters[EVALUATIONS] += cost
    pool.counters[NEAREST] = min(pool.counters[NEAREST], int(pool.scores[row, SHORTFALL]))
    pool.scores[row, BIRTH], pool.scores[row, CROWDING] = pool.counters[EVALUATIONS], 0
    if pool.history.size and pool.scores[row, SHORTFALL] == 0:
        _note(pool, pool.scores[row, F1], pool.scores[row, F2])


@kernel
def populate(problem: Problem, pool: Pool, rng: Generator, rows: NDArray) -> None:
    for index in range(min(rows.size, remaining(pool))):
        genome = pool.genes[rows[index]]
        copy(genome, problem.blank)
        problem.create(rng, genome, index == rows.size - 1)
        problem.evaluate(genome, pool.scores[rows[index]])
        register(pool, rows[index], 1)


@kernel
def recombine(
    problem: Problem,
    pool: Pool,
    rng: Generator,
    parents: tuple[int, int],
    children: tuple[int, int],
    weight: float,
    both: bool,
) -> bool:
    """Copy the parents into the children, cross them with probability pc, and say if it did."""
    crossed = rng.random() < problem.traits.pc
    clone(pool, children[0], parents[0])
    if crossed or both:
        clone(pool, children[1], parents[1])
    if crossed:
        problem.cross(rng, pool.genes[children[0]], pool.genes[children[1]], weight, both)
    return crossed


@kernel
def mature(
    problem: Problem,
    pool: Pool,
    rng: Generator,
    child: int,
    parent: int,
    weight: float,
    crossed: bool,
    feasible_only: bool,
) -> None:
    """Mutate, evaluate and improve a child that began as a clone of `parent`.

    `feasible_only`: the child is sure to be discarded, and to affect nothing, if it is infeasible.
    """
    genome, score = pool.genes[child], pool.scores[child]
    touched = problem.mutate(rng, genome, weight) or crossed
    # A child that its operators left as it was is counted all the same.
    cost = int(touched or not problem.traits.free_clones)
    cost += problem.develop(
        rng, genome, score, pool.genes[parent], feasible_only, remaining(pool) - cost
    )
    register(pool, child, cost)
