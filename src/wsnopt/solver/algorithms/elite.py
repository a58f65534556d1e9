"""Archives of non-dominated solutions, each with pool rows of its own."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import coincide, compare, sort_rows
from wsnopt.solver.algorithms.pool import Pool, clone
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.problems.base import F1, F2, SHORTFALL


class Archive(NamedTuple):
    rows: NDArray  # The members, oldest first, then the free rows.
    size: NDArray

    def members(self) -> NDArray:
        return self.rows[: self.size[0]]


def archive(first_row: int, rows: int) -> Archive:
    return Archive(np.arange(first_row, first_row + rows), np.zeros(1, np.int64))


@kernel
def remove(archive: Archive, index: int) -> None:
    freed = archive.rows[index]
    archive.size[0] -= 1
    for i in range(index, archive.size[0]):
        archive.rows[i] = archive.rows[i + 1]
    archive.rows[archive.size[0]] = freed


@kernel
def append(archive: Archive, pool: Pool, row: int) -> None:
    clone(pool, archive.rows[archive.size[0]], row)
    archive.size[0] += 1


@kernel
def admit(archive: Archive, pool: Pool, row: int) -> bool:
    """Add a copy of `row` unless a member dominates or equals it; drop those it dominates."""
    index = 0
    while index < archive.size[0]:
        order = compare(pool.scores, row, archive.rows[index])
        if order < 0:
            remove(archive, index)
        elif order > 0 or coincide(pool.scores, row, archive.rows[index]):
            return False
        else:
            index += 1
    append(archive, pool, row)
    return True


@kernel
def record(external: Archive, pool: Pool, row: int) -> None:
    """Offer a feasible solution to the unbounded archive, if the run keeps one."""
    if external.rows.size and pool.scores[row, SHORTFALL] == 0:
        admit(external, pool, row)
        if external.size[0] == external.rows.size:
            _thin(external, pool.scores)


@kernel
def _thin(archive: Archive, scores: NDArray) -> None:
    """Drop the inner point that adds least hypervolume. Only a user's problem has so many."""
    sort_rows(scores, archive.rows, (F1, F1, F1))
    worst = 1
    for i in range(2, archive.rows.size - 1):
        if _added(scores, archive.rows, i) < _added(scores, archive.rows, worst):
            worst = i
    remove(archive, worst)


@kernel
def _added(scores: NDArray, rows: NDArray, i: int) -> float:
    width = scores[rows[i + 1], F1] - scores[rows[i], F1]
    return width * (scores[rows[i - 1], F2] - scores[rows[i], F2])
