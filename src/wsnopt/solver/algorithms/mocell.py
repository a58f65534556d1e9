"""MOCell (Nebro et al. 2009) in jMetal's default form, aMOCell4."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import compare, crowd, rank_and_crowd
from wsnopt.solver.algorithms.elite import Archive, admit, archive, remove
from wsnopt.solver.algorithms.pool import (
    NO_WEIGHT,
    Pool,
    Search,
    clone,
    mature,
    pool,
    populate,
    recombine,
    remaining,
)
from wsnopt.solver.algorithms.selection import BINARY, binary_tournament
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import CROWDING, RANK, VIOLATION, Problem


class Torus(NamedTuple):
    """Cell i lives in pool row i; the two rows after the last cell hold the children."""

    cells: NDArray
    neighbourhoods: NDArray  # [cell]: its eight neighbours and itself.
    archive: Archive
    group: NDArray
    scratch: NDArray


def torus(size: int) -> Torus:
    cells = np.arange(size).reshape(math.isqrt(size), -1)
    # jMetal's order, on which ties depend: N, S, E, W, the diagonals, and the cell itself.
    shifts = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1), (0, 0)]
    around = np.stack([np.roll(cells, shift, (0, 1)).ravel() for shift in shifts], axis=1)
    scratch = np.zeros(size + 10, np.int64)
    return Torus(cells.ravel(), around, archive(size + 2, size + 1), np.arange(10), scratch)


@kernel
def keep(torus: Torus, pool: Pool, row: int) -> None:
    """Offer `row` to the crowding archive, which sheds its most crowded member on overflow."""
    kept = torus.archive
    if admit(kept, pool, row) and kept.size[0] == kept.rows.size:
        for i in range(kept.rows.size):
            torus.scratch[i] = kept.rows[i]
        crowd(pool.scores, torus.scratch[: kept.rows.size])
        worst = 0
        for i in range(kept.rows.size):
            if pool.scores[kept.rows[i], CROWDING] >= pool.scores[kept.rows[worst], CROWDING]:
                worst = i
        remove(kept, worst)


@kernel
def settle(torus: Torus, pool: Pool, cell: int, child: int) -> None:
    """Replace the cell's occupant if the child dominates it, or else the neighbourhood's worst.

    Of equally bad ones, the last listed goes; the child is listed after the neighbourhood.
    """
    order = compare(pool.scores, child, cell)
    if order > 0:
        return
    if order == 0:
        for i in range(9):
            torus.group[i] = torus.neighbourhoods[cell, i]
        torus.group[9] = child
        rank_and_crowd(pool.scores, torus.group, torus.scratch, torus.group.size)
        cell = torus.group[0]
        for row in torus.group:
            this, worst = pool.scores[row], pool.scores[cell]
            if (this[RANK], this[CROWDING]) >= (worst[RANK], worst[CROWDING]):
                cell = row
    if cell != child:
        clone(pool, cell, child)
    keep(torus, pool, child)


def sweep(problem: Problem, pool: Pool, torus: Torus, rng: Generator) -> None:
    problem, pool, torus = by_address(problem), by_address(pool), by_address(torus)
    populate(problem, pool, rng, torus.cells)
    cell, child = 0, torus.cells.size
    while remaining(pool) > 0:
        near, kept = torus.neighbourhoods[cell], torus.archive.rows[: torus.archive.size[0]]
        first = binary_tournament(rng, pool.scores, near, BINARY)
        second = binary_tournament(rng, pool.scores, kept if kept.size else near, BINARY)
        crossed = recombine(
            problem, pool, rng, (first, second), (child, child + 1), NO_WEIGHT, False
        )
        feasible_only = pool.scores[cell, VIOLATION] == 0
        mature(problem, pool, rng, child, first, NO_WEIGHT, crossed, feasible_only)
        settle(torus, pool, cell, child)
        cell = cell + 1 if cell + 1 < torus.cells.size else 0


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    cells = torus(factors["population"])
    solutions = pool(problem.blank, 2 * factors["population"] + 3, evaluations)
    return Search(solutions, sweep, (problem, solutions, cells), cells.archive.members)
