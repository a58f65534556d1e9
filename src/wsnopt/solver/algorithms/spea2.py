"""SPEA2 (Zitzler et al. 2002) as in jMetal: nearest-neighbour density, by default unscaled.

The population of `generations` is SPEA2's archive. Equal solutions, which soon fill it, are
handled as one group with a count.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import coincide, extent, sort_rows
from wsnopt.solver.algorithms.generations import generational
from wsnopt.solver.algorithms.pool import Pool, Search
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.problems.base import BIRTH, F1, F2, RANK, VIOLATION, Problem


class Spea2(NamedTuple):
    f1: NDArray
    f2: NDArray
    violation: NDArray
    start: NDArray  # Where each group begins among the sorted rows.
    copies: NDArray
    raw: NDArray
    neighbours: NDArray  # [group]: the other groups, nearest first, once `listed`.
    listed: NDArray
    normalise: bool

    @method
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        """Environmental selection. RANK holds the fitness, without the density when truncating."""
        scores = pool.scores
        sort_rows(scores, rows, (VIOLATION, F1, F2))
        groups = _group(self, scores, rows)
        _raw_fitness(self, groups)
        undominated = 0
        for g in range(groups):
            undominated += self.copies[g] if self.raw[g] == 0 else 0
        for g in range(groups):
            density = 1 / (_nearest(self, g, groups) + 2) if undominated < size else 0.0
            for row in rows[self.start[g] : self.start[g] + self.copies[g]]:
                scores[row, RANK] = self.raw[g] + density
        if undominated > size:
            _truncate(self, scores, rows, groups, undominated - size)
        if undominated < size:
            sort_rows(scores, rows, (RANK, RANK, RANK))
            return
        kept = 0
        for i in range(rows.size):
            if scores[rows[i], RANK] == 0:
                rows[kept], rows[i] = rows[i], rows[kept]
                kept += 1


@kernel
def _group(work: Spea2, scores: NDArray, rows: NDArray) -> int:
    groups = 0
    unit1 = extent(scores, rows, F1) if work.normalise else 1.0
    unit2 = extent(scores, rows, F2) if work.normalise else 1.0
    for i, row in enumerate(rows):
        violation = scores[row, VIOLATION]
        if (
            i == 0
            or not coincide(scores, row, rows[i - 1])
            or violation != work.violation[groups - 1]
        ):
            work.f1[groups], work.f2[groups] = scores[row, F1] / unit1, scores[row, F2] / unit2
            work.violation[groups], work.start[groups], work.copies[groups] = violation, i, 0
            groups += 1
        work.copies[groups - 1] += 1
    return groups


@kernel
def _raw_fitness(work: Spea2, groups: int) -> None:
    """Strength is how many one dominates; raw fitness, the strengths of one's dominators.

    The groups are sorted, so each can dominate only later ones.
    """
    for g in range(groups):
        work.raw[g] = 0
    for g in range(groups):
        f2, violation = work.f2[g + 1 : groups], work.violation[g + 1 : groups]
        copies, raw = work.copies[g + 1 : groups], work.raw[g + 1 : groups]
        own, floor = work.violation[g], work.f2[g] if work.violation[g] == 0 else np.inf
        strength = 0
        for i in range(f2.size):
            strength += copies[i] * ((violation[i] > own) | (f2[i] >= floor))
        for i in range(f2.size):
            raw[i] += strength * work.copies[g] * ((violation[i] > own) | (f2[i] >= floor))


@kernel
def _distance2(work: Spea2, a: int, b: int) -> float:
    i, j = np.uint32(a), np.uint32(b)
    return (work.f1[i] - work.f1[j]) ** 2 + (work.f2[i] - work.f2[j]) ** 2


@kernel
def _nearest(work: Spea2, g: int, groups: int) -> float:
    if work.copies[g] > 1:
        return 0.0
    least = np.inf
    for other in range(groups):
        least = min(least, _distance2(work, g, other) if other != g else np.inf)
    return math.sqrt(least)


@kernel
def _list_neighbours(work: Spea2, g: int, groups: int) -> None:
    """Walk outwards on both sides. Along a front that is already in order; insertion does the rest."""
    order, left, right = work.neighbours[g], g - 1, g + 1
    for end in range(groups - 1):
        if right >= groups or (
            left >= 0 and _distance2(work, g, left) < _distance2(work, g, right)
        ):
            other, left = left, left - 1
        else:
            other, right = right, right + 1
        at = end
        while at > 0 and _distance2(work, g, order[at - 1]) > _distance2(work, g, other):
            order[at] = order[at - 1]
            at -= 1
        order[at] = other
    work.listed[g] = True


@kernel
def _more_crowded(work: Spea2, a: int, b: int, groups: int) -> int:
    """Compare two groups' sorted distance lists: -1 if a's is smaller, 1 if b's is, else 0."""
    for g in (a, b):
        if not work.listed[g]:
            _list_neighbours(work, g, groups)
    i = j = -1
    left_a = left_b = 0
    while True:
        while left_a == 0 and i < groups - 2:
            i += 1
            left_a = work.copies[work.neighbours[a, i]]
        while left_b == 0 and j < groups - 2:
            j += 1
            left_b = work.copies[work.neighbours[b, j]]
        if left_a == 0 or left_b == 0:
            return 0
        to_a = _distance2(work, a, work.neighbours[a, i])
        to_b = _distance2(work, b, work.neighbours[b, j])
        if to_a != to_b:
            return -1 if to_a < to_b else 1
        step = min(left_a, left_b)
        left_a, left_b = left_a - step, left_b - step


@kernel
def _truncate(work: Spea2, scores: NDArray, rows: NDArray, groups: int, excess: int) -> None:
    """Remove the member whose sorted distances are least, the newest on a tie, `excess` times."""
    front = 0
    for g in range(groups):
        if work.raw[g] == 0:
            work.f1[front], work.f2[front] = work.f1[g], work.f2[g]
            work.start[front], work.copies[front] = work.start[g], work.copies[g]
            work.listed[front] = False
            front += 1
    for _ in range(excess):
        # The most copies mean the most zeros at the head of the list.
        most, loser = 0, -1
        for g in range(front):
            most = max(most, work.copies[g])
        for g in range(front):
            if work.copies[g] != most:
                continue
            order = -1 if loser < 0 else _more_crowded(work, g, loser, front)
            if order == 0:
                newest = rows[work.start[g] + most - 1], rows[work.start[loser] + most - 1]
                order = -1 if scores[newest[0], BIRTH] > scores[newest[1], BIRTH] else 1
            if order < 0:
                loser = g
        work.copies[loser] -= 1
        scores[rows[work.start[loser] + work.copies[loser]], RANK] = 1


def spea2(merged: int, normalise: bool = False) -> Spea2:
    f1, f2, violation = np.zeros((3, merged))
    start, copies, raw = np.zeros((3, merged), np.int64)
    neighbours = np.zeros((merged, merged), np.uint16)
    return Spea2(
        f1, f2, violation, start, copies, raw, neighbours, np.zeros(merged, bool), normalise
    )


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    size = factors["population"]
    survival = spea2(2 * size, factors["normalise"])
    return generational(survival, problem, factors, evaluations, size, merges_last=False)
