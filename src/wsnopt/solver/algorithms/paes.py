"""(1+1)-PAES (Knowles and Corne 2000) with jMetal's adaptive grid archive."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import compare
from wsnopt.solver.algorithms.elite import Archive, append, archive, remove
from wsnopt.solver.algorithms.pool import (
    NO_WEIGHT,
    Pool,
    Search,
    clone,
    mature,
    pool,
    populate,
    remaining,
)
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import F1, F2, VIOLATION, Problem

DIVISIONS = 32  # Five bisections of each objective.
OFF_GRID = -1
LOW, HIGH = 0, 1


class Grid(NamedTuple):
    archive: Archive
    bounds: NDArray  # [objective, LOW or HIGH]
    cell: NDArray  # By pool row.
    members: NDArray  # By cell.
    fullest: NDArray  # The most populated cell; it keeps the title on a tie.


def grid(first_row: int, size: int) -> Grid:
    bounds = np.array([[np.inf, -np.inf]] * 2)
    cells = np.zeros(first_row + size, np.int64)
    members = np.zeros(DIVISIONS**2, np.int64)
    return Grid(archive(first_row, size), bounds, cells, members, np.zeros(1, np.int64))


@kernel
def locate(grid: Grid, scores: NDArray, row: int) -> int:
    cell = 0
    for objective in (F1, F2):
        low, high = grid.bounds[objective, LOW], grid.bounds[objective, HIGH]
        value = scores[row, objective]
        if not low <= value <= high:
            return OFF_GRID
        part = int((value - low) / (high - low) * DIVISIONS) if high > low else 0
        cell = cell * DIVISIONS + min(part, DIVISIONS - 1)
    return cell


@kernel
def _challenge(grid: Grid, cell: int) -> None:
    if grid.members[cell] > grid.members[grid.fullest[0]]:
        grid.fullest[0] = cell


@kernel
def _enter(grid: Grid, row: int, cell: int) -> None:
    grid.cell[row] = cell
    grid.members[cell] += 1
    _challenge(grid, cell)


@kernel
def _rebuild(grid: Grid, scores: NDArray, candidate: int) -> None:
    """Fit the grid to the archive, and to `candidate` too unless it is negative."""
    rows = grid.archive.rows[: grid.archive.size[0]]
    for objective in (F1, F2):
        low = high = scores[candidate if candidate >= 0 else rows[0], objective]
        for row in rows:
            low, high = min(low, scores[row, objective]), max(high, scores[row, objective])
        grid.bounds[objective, LOW], grid.bounds[objective, HIGH] = low, high
    for row in rows:
        grid.members[grid.cell[row]] = 0
    for row in rows:
        _enter(grid, row, locate(grid, scores, row))


@kernel
def _evict(grid: Grid, index: int) -> int:
    """Remove a member, and return how many stay in its cell."""
    cell = grid.cell[grid.archive.rows[index]]
    remove(grid.archive, index)
    grid.members[cell] -= 1
    if cell == grid.fullest[0]:
        for row in grid.archive.rows[: grid.archive.size[0]]:
            _challenge(grid, grid.cell[row])
    return grid.members[cell]


@kernel
def offer(grid: Grid, pool: Pool, row: int) -> bool:
    """Archive `row`, duplicate or not, unless it is dominated or would add to the fullest cell."""
    kept, scores = grid.archive, pool.scores
    index, emptied = 0, False
    while index < kept.size[0]:
        order = compare(scores, row, kept.rows[index])
        if order > 0:
            return False
        if order < 0:
            emptied |= _evict(grid, index) == 0
        else:
            index += 1
    if emptied and kept.size[0]:
        _rebuild(grid, scores, -1)
    if kept.size[0] == 0 or locate(grid, scores, row) == OFF_GRID:
        _rebuild(grid, scores, row)
    cell = locate(grid, scores, row)
    if kept.size[0] == kept.rows.size:
        if cell == grid.fullest[0]:
            return False
        index = 0
        while index < kept.size[0]:
            if grid.cell[kept.rows[index]] == grid.fullest[0]:
                _evict(grid, index)
            else:
                index += 1
    _enter(grid, kept.rows[kept.size[0]], cell)
    append(kept, pool, row)
    return True


def walk(problem: Problem, pool: Pool, grid: Grid, start: NDArray, rng: Generator) -> None:
    problem, pool, grid = by_address(problem), by_address(pool), by_address(grid)
    populate(problem, pool, rng, start[:1])
    current, mutant = start[0], start[1]
    offer(grid, pool, current)
    while remaining(pool) > 0:
        clone(pool, mutant, current)
        feasible_only = pool.scores[current, VIOLATION] == 0
        mature(problem, pool, rng, mutant, current, NO_WEIGHT, False, feasible_only)
        order = compare(pool.scores, mutant, current)
        if order > 0:
            continue
        moves = offer(grid, pool, mutant)
        if order == 0 and moves:
            here, there = locate(grid, pool.scores, current), locate(grid, pool.scores, mutant)
            moves = here == OFF_GRID or grid.members[there] < grid.members[here]
        if order < 0 or moves:
            current, mutant = mutant, current


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    """`population` is the size of the archive."""
    cells = grid(2, factors["population"])
    solutions = pool(problem.blank, 2 + factors["population"], evaluations)
    return Search(solutions, walk, (problem, solutions, cells, np.arange(2)), cells.archive.members)
