"""MOEA/D (Zhang and Li 2007): konstantinidis2010's weighted-sum form, and jMetal's MOEA/D-DE."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import compare, extent
from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import (
    Pool,
    Search,
    clone,
    mature,
    pool,
    populate,
    recombine,
    remaining,
)
from wsnopt.solver.algorithms.selection import TOUR_S
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below, shuffle, two_below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import F1, F2, VIOLATION, Problem, Traits
from wsnopt.solver.problems.real import upper

T_RANDOM_S, M_TOUR_S, DIFFERENTIAL = range(TOUR_S + 1, TOUR_S + 4)
_SELECTIONS = {
    "tourS": TOUR_S,
    "T-randomS": T_RANDOM_S,
    "M-tourS": M_TOUR_S,
    "differential": DIFFERENTIAL,
}


class Subproblems(NamedTuple):
    """Subproblem i lives in pool row i; the two rows after the last hold the children."""

    weights: NDArray  # λ, the weight of F2: the lifetime, in konstantinidis2010.
    closest: NDArray  # [i]: all subproblems by distance in weight, i first.
    tchebycheff: bool
    selection: int
    entrants: int  # M
    neighbours: int  # T
    delta: float  # The chance of mating and replacing within the neighbourhood.
    replacements: int  # nr
    step: float  # F
    ideal: NDArray
    normalise: bool
    per_unit: NDArray  # What each objective is multiplied by.
    order: NDArray
    everyone: NDArray
    scratch: NDArray
    external: Archive


@kernel
def scalarise(parts: Subproblems, scores: NDArray, row: int, i: int) -> tuple[float, float]:
    """Subproblem i's view of a solution: its violation, then g; smaller is better."""
    weight, f1, f2 = parts.weights[i], scores[row, F1], scores[row, F2]
    per1, per2 = parts.per_unit[F1], parts.per_unit[F2]
    if parts.tchebycheff:
        first = max(1 - weight, 1e-4) * per1 * (f1 - parts.ideal[F1])
        return scores[row, VIOLATION], max(first, max(weight, 1e-4) * per2 * (f2 - parts.ideal[F2]))
    return scores[row, VIOLATION], (1 - weight) * per1 * f1 + weight * per2 * f2


@kernel
def mates(
    parts: Subproblems, rng: Generator, scores: NDArray, i: int, scope: int
) -> tuple[int, int]:
    """Two parents for subproblem i; `scope` is how many of its closest may be drawn at random."""
    if parts.selection == T_RANDOM_S or parts.selection == DIFFERENTIAL:
        first, second = two_below(rng, scope)
        return parts.closest[i, first], parts.closest[i, second]
    if parts.selection == TOUR_S:
        shuffle(rng, parts.everyone, parts.everyone.size, parts.entrants)
    entrants = (parts.everyone if parts.selection == TOUR_S else parts.closest[i])[: parts.entrants]
    best = second = -1
    least = next_least = (np.inf, np.inf)
    for row in entrants:
        if parts.selection == TOUR_S:
            dominators = 0.0
            for other in entrants:
                dominators += compare(scores, other, row) < 0
            merit = (0.0, dominators)
        else:
            merit = scalarise(parts, scores, row, i)
        if merit < least:
            best, least, second, next_least = row, merit, best, least
        elif merit < next_least:
            second, next_least = row, merit
    return best, second


@kernel
def differential(
    rng: Generator, traits: Traits, child: NDArray, a: NDArray, b: NDArray, step: float
) -> None:
    """DE/rand/1/bin around the child's own genes, with pc as CR and one gene always taken."""
    forced = below(rng, child.size)
    for axis in range(len(child)):
        limit = upper(traits, axis)
        for slot in range(child.shape[1]):
            moved = min(max(child[axis, slot] + step * (a[axis, slot] - b[axis, slot]), 0), limit)
            taken = (rng.random() < traits.pc) | (len(child) * slot + axis == forced)
            child[axis, slot] = moved if taken else child[axis, slot]


@kernel
def replace(parts: Subproblems, pool: Pool, rng: Generator, i: int, scope: int, child: int) -> None:
    """The child takes over the subproblems in scope that it strictly improves, up to nr of them."""
    rows, left = parts.scratch, parts.replacements
    for k in range(scope):
        rows[k] = parts.closest[i, k]
    if left < scope:
        shuffle(rng, rows, scope, scope)
    for row in rows[:scope]:
        if scalarise(parts, pool.scores, child, row) < scalarise(parts, pool.scores, row, row):
            clone(pool, row, child)
            left -= 1
            if left == 0:
                return


@kernel
def _notice(parts: Subproblems, pool: Pool, row: int) -> None:
    for objective in (F1, F2):
        parts.ideal[objective] = min(parts.ideal[objective], pool.scores[row, objective])
    record(parts.external, pool, row)


def decompose(problem: Problem, pool: Pool, parts: Subproblems, rng: Generator) -> None:
    problem, pool, parts = by_address(problem), by_address(pool), by_address(parts)
    size = child = parts.order.size
    populate(problem, pool, rng, parts.order)
    for row in range(size):
        _notice(parts, pool, row)
    while remaining(pool) > 0:
        if parts.normalise:
            for objective in (F1, F2):
                parts.per_unit[objective] = 1 / extent(pool.scores, parts.order, objective)
        if parts.selection == DIFFERENTIAL:
            shuffle(rng, parts.order, size, size)
        for i in parts.order:
            if remaining(pool) <= 0:
                return
            scope = parts.neighbours if rng.random() < parts.delta else size
            pair, weight = mates(parts, rng, pool.scores, i, scope), parts.weights[i]
            if parts.selection == DIFFERENTIAL:
                clone(pool, child, i)
                a, b = pool.genes[pair[0]], pool.genes[pair[1]]
                differential(rng, problem.traits, pool.genes[child], a, b, parts.step)
                parent, crossed = i, True
            else:
                parent = pair[0]
                crossed = recombine(problem, pool, rng, pair, (child, child + 1), weight, False)
            mature(problem, pool, rng, child, parent, weight, crossed, False)
            _notice(parts, pool, child)
            replace(parts, pool, rng, i, scope, child)


def subproblems(factors: Factors, front_limit: int) -> Subproblems:
    size = factors["population"]
    index = np.arange(size)
    return Subproblems(
        weights=1 - index / (size - 1),
        closest=np.argsort(abs(index[:, None] - index), axis=1, kind="stable"),
        tchebycheff=factors["decomposition"] == "tchebycheff",
        selection=_SELECTIONS[factors["selection"]],
        entrants=min(factors["tournament"], size),
        neighbours=min(factors["neighbours"], size),
        delta=factors["delta"],
        replacements=factors["replacements"] or size,
        step=factors["step"],
        ideal=np.full(2, np.inf),
        normalise=factors["normalise"],
        per_unit=np.ones(2),
        order=index.copy(),
        everyone=index.copy(),
        scratch=index.copy(),
        external=archive(size + 2, front_limit + 1 if factors["archive"] else 0),
    )


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    parts = subproblems(factors, problem.traits.front_limit)
    solutions = pool(problem.blank, parts.order.size + 2 + parts.external.rows.size, evaluations)
    result = parts.external.members if factors["archive"] else lambda: np.sort(parts.order)
    return Search(solutions, decompose, (problem, solutions, parts), result)
