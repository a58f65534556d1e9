"""molina2008's "MOEA": NSGA-II's ranking, with survivors drawn by roulette on rank."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.algorithms.generations import generational
from wsnopt.algorithms.pool import Search
from wsnopt.algorithms.ranking import rank_and_crowd
from wsnopt.compiled.draws import below
from wsnopt.compiled.jit import method
from wsnopt.problems.base import RANK, Problem
from wsnopt.settings import Factors


class Roulette(NamedTuple):
    scratch: NDArray

    @method
    def survive(self, rng: Generator, scores: NDArray, rows: NDArray, size: int) -> None:
        """Draw without replacement, in proportion to the worst rank minus one's own."""
        rank_and_crowd(scores, rows, self.scratch, rows.size)
        worst, wheel = int(scores[rows[-1], RANK]), 0
        for row in rows:
            wheel += worst - int(scores[row, RANK])
        for drawn in range(size):
            if wheel == 0:
                pick = drawn + below(rng, rows.size - drawn)
            else:
                pick, ball = drawn - 1, below(rng, wheel)
                while ball >= 0:
                    pick += 1
                    ball -= worst - int(scores[rows[pick], RANK])
            wheel -= worst - int(scores[rows[pick], RANK])
            rows[drawn], rows[pick] = rows[pick], rows[drawn]


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    size = factors["population"]
    return generational(Roulette(np.zeros(2 * size, np.int64)), problem, factors, evaluations, size)
