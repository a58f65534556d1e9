"""Where solutions live, and how one is made. Populations are arrays of row numbers."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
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
    setting: Callable[[], AbstractContextManager[Any]] = nullcontext  # What the loop runs in.


def pool(blank: NDArray, rows: int, evaluations: int, objectives: int = 2) -> Pool:
    # Zeroed pages cost nothing until used, and most of an unbounded archive never is.
    genes = np.zeros((rows, *blank.shape), blank.dtype)
    counters = np.array([0, evaluations, 1 << 62, 0, 0])
    scores = np.zeros((rows, COLUMNS + objectives - 2))
    return Pool(genes, scores, counters, np.zeros((0, 1 + objectives)), np.zeros((0, objectives)))


def recording(pool: Pool) -> Pool:
    rows = min(pool.counters[LIMIT], _MOST_HISTORY) + 1
    count = pool.stairs.shape[1]
    return pool._replace(history=np.zeros((rows, 1 + count)), stairs=np.zeros((rows, count)))


@inlined
def objective(score: NDArray, k: int) -> float:
    return score[k if k < 2 else COLUMNS + k - 2]


@inlined
def _against(stairs: NDArray, i: int, score: NDArray) -> tuple[bool, bool]:
    """Whether a stair is better than the score in some objective, and whether it is worse in some."""
    better = (stairs[i, F1] < score[F1]) | (stairs[i, F2] < score[F2])
    worse = (stairs[i, F1] > score[F1]) | (stairs[i, F2] > score[F2])
    for k in range(2, stairs.shape[1]):
        better |= stairs[i, k] < objective(score, k)
        worse |= stairs[i, k] > objective(score, k)
    return better, worse


@kernel
def _note(pool: Pool, score: NDArray) -> None:
    stairs, counters = pool.stairs, pool.counters
    for i in range(counters[STAIRS]):
        if not _against(stairs, i, score)[1]:
            return
    if counters[HISTORY] == len(pool.history):
        return
    kept, row = 0, pool.history[counters[HISTORY]]
    for i in range(counters[STAIRS]):
        for k in range(stairs.shape[1]):
            stairs[kept, k] = stairs[i, k]
        kept += _against(stairs, i, score)[0]
    row[0] = counters[EVALUATIONS]
    for k in range(stairs.shape[1]):
        stairs[kept, k] = row[1 + k] = objective(score, k)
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
        _note(pool, pool.scores[row])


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
    problem.improve(rng, pool, child)
