"""Constraint domination, non-dominated sorting and crowding, for two objectives."""

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.problems.base import CROWDING, F1, F2, POSITION, RANK, VIOLATION


@kernel
def compare(scores: NDArray, a: int, b: int) -> int:
    """-1 if a dominates b, 1 if b dominates a, else 0.

    The smaller violation wins. As in jMetal, equally infeasible solutions are incomparable.
    """
    first, second = scores[np.uint32(a)], scores[np.uint32(b)]
    if first[VIOLATION] > 0 or second[VIOLATION] > 0:
        return int(first[VIOLATION] > second[VIOLATION]) - int(first[VIOLATION] < second[VIOLATION])
    better = (first[F1] < second[F1]) | (first[F2] < second[F2])
    worse = (first[F1] > second[F1]) | (first[F2] > second[F2])
    return int(worse) - int(better)


@kernel
def coincide(scores: NDArray, a: int, b: int) -> bool:
    return bool((scores[a, F1] == scores[b, F1]) & (scores[a, F2] == scores[b, F2]))


@kernel
def _precedes(scores: NDArray, a: int, b: int, keys: tuple[int, int, int]) -> bool:
    first, second = scores[np.uint32(a)], scores[np.uint32(b)]
    i, j, k = np.uint8(keys[0]), np.uint8(keys[1]), np.uint8(keys[2])
    later = (first[j] < second[j]) | ((first[j] == second[j]) & (first[k] < second[k]))
    return bool((first[i] < second[i]) | ((first[i] == second[i]) & later))


@kernel
def sort_rows(scores: NDArray, rows: NDArray, keys: tuple[int, int, int]) -> None:
    """Stable sort by three columns. Binary insertion: linear on rows that are nearly in order."""
    for end in range(1, rows.size):
        row = rows[end]
        if not _precedes(scores, row, rows[end - 1], keys):
            continue
        low, high = 0, end - 1
        while low < high:
            middle = (low + high) >> 1
            earlier = _precedes(scores, row, rows[middle], keys)
            low, high = (low if earlier else middle + 1), (middle if earlier else high)
        for at in range(end - low):
            rows[np.uint32(end - at)] = rows[np.uint32(end - at - 1)]
        rows[low] = row


@kernel
def rank(scores: NDArray, rows: NDArray, tails: NDArray) -> int:
    """Set each row's RANK from 0, leave the rows in order of F1, and return the number of fronts.

    In that order, a front dominates a row exactly if the front's latest member does.
    """
    sort_rows(scores, rows, (VIOLATION, F1, F2))
    fronts = 0
    for row in rows:
        low, high = 0, fronts
        while low < high:
            middle = (low + high) >> 1
            beaten = compare(scores, tails[middle], row) < 0
            low, high = (middle + 1 if beaten else low), (high if beaten else middle)
        tails[low], scores[row, RANK] = row, low
        fronts = max(fronts, low + 1)
    return fronts


@kernel
def crowd(scores: NDArray, front: NDArray) -> None:
    """Set CROWDING to minus the crowding distance. Reorders `front`."""
    for row in front:
        scores[row, CROWDING] = 0
    for objective in (F1, F2):
        sort_rows(scores, front, (objective, objective, objective))
        extent = scores[front[-1], objective] - scores[front[0], objective]
        scores[front[0], CROWDING] = scores[front[-1], CROWDING] = -np.inf
        if extent > 0:
            for i in range(1, front.size - 1):
                gap = scores[front[i + 1], objective] - scores[front[i - 1], objective]
                scores[front[i], CROWDING] -= gap / extent


@kernel
def rank_and_crowd(scores: NDArray, rows: NDArray, scratch: NDArray, needed: int) -> None:
    """Order the rows by rank, and crowd the fronts that hold the best `needed`.

    As in jMetal, these fronts keep the order in which their rows were given, and one that
    overflows is then sorted stably by crowding.
    """
    for position, row in enumerate(rows):
        scores[row, POSITION] = position
    rank(scores, rows, scratch)
    sort_rows(scores, rows, (RANK, RANK, RANK))
    start = 0
    while start < needed:
        stop = start + 1
        while stop < rows.size and scores[rows[stop], RANK] == scores[rows[start], RANK]:
            stop += 1
        front = rows[start:stop]
        sort_rows(scores, front, (F1, POSITION, POSITION))
        crowd(scores, front)
        sort_rows(scores, front, (CROWDING if stop > needed else POSITION, POSITION, POSITION))
        start = stop


@kernel
def extent(scores: NDArray, rows: NDArray, objective: int) -> float:
    """An objective's range over these rows, or 1 where it has none."""
    low, high = np.inf, -np.inf
    for row in rows:
        low, high = min(low, scores[row, objective]), max(high, scores[row, objective])
    return high - low if high > low else 1.0
