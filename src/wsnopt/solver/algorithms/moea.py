"""molina2008's "MOEA": NSGA-II's ranking, with survivors drawn by roulette on rank."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import rank_and_crowd
from wsnopt.solver.algorithms.generations import generational
from wsnopt.solver.algorithms.pool import Pool, Search, clone
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.problems.base import RANK, Problem


@kernel
def _width(rank: float, worst: int, reciprocal: bool) -> float:
    return 1 / (1 + rank) if reciprocal else worst - rank


@kernel
def _spin(rng: Generator, scores: NDArray, rows: NDArray, worst: int, reciprocal: bool) -> int:
    """A place in `rows`, in proportion to its rank's width; uniform if no rank has any."""
    wheel = 0.0
    for row in rows:
        wheel += _width(scores[row, RANK], worst, reciprocal)
    if wheel == 0:
        return below(rng, rows.size)
    ball, edge = rng.random() * wheel, 0.0
    for place, row in enumerate(rows):
        edge += _width(scores[row, RANK], worst, reciprocal)
        if ball < edge:
            return place
    return rows.size - 1


class Roulette(NamedTuple):
    repeats: bool  # Whether a solution can be drawn again.
    reciprocal: bool  # A weight of 1 / (1 + rank), in place of the worst rank minus its own.
    scratch: NDArray

    @method
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        rank_and_crowd(pool.scores, rows, self.scratch, rows.size)
        worst, kept, repeated = int(pool.scores[rows[-1], RANK]), 0, self.scratch
        for drawn in range(size):
            first = 0 if self.repeats else kept
            place = first + _spin(rng, pool.scores, rows[first:], worst, self.reciprocal)
            if place < kept:
                repeated[drawn - kept] = rows[place]
            else:
                rows[kept], rows[place] = rows[place], rows[kept]
                kept += 1
        # Only now is it known which rows are free to hold the copies.
        for place in range(kept, size):
            clone(pool, rows[place], repeated[place - kept])


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    size = factors["population"]
    reciprocal = factors["roulette"] == "reciprocal"
    roulette = Roulette(factors["repeats"], reciprocal, np.zeros(2 * size, np.int64))
    return generational(roulette, problem, factors, evaluations, size)
