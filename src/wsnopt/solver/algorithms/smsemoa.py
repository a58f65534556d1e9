"""SMS-EMOA (Beume et al. 2007): one child a step; the least hypervolume contributor goes."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import extent, rank
from wsnopt.solver.algorithms.generations import generational
from wsnopt.solver.algorithms.pool import Pool, Search
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import method
from wsnopt.solver.problems.base import BIRTH, F1, F2, RANK, Problem


class SmsEmoa(NamedTuple):
    offset: float  # From the worst values to the reference point, in the objectives' own units.
    scratch: NDArray
    normalise: bool = False  # The offset is then in units of each objective's range.

    @method
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        scores = pool.scores
        last_rank = rank(scores, rows, self.scratch) - 1
        if rows.size == size:
            return
        front, count, right, above = self.scratch, 0, -np.inf, -np.inf
        for i in range(rows.size):
            score = scores[np.uint32(rows[i])]
            right, above = max(right, score[F1]), max(above, score[F2])
            front[count] = i
            count += score[RANK] == last_rank
        right += self.offset * (extent(scores, rows, F1) if self.normalise else 1.0)
        above += self.offset * (extent(scores, rows, F2) if self.normalise else 1.0)
        least, loser = (np.inf, 0.0), 0
        for i in range(count):
            score = scores[np.uint32(rows[front[i]])]
            after = scores[np.uint32(rows[front[i + 1]]), F1] if i + 1 < count else right
            # Among equal contributors, such as duplicates, the newest goes.
            contribution = ((after - score[F1]) * (above - score[F2]), -score[BIRTH])
            if contribution < least:
                least, loser = contribution, front[i]
            above = score[F2]
        # The rest stay sorted, which makes the next ranking linear.
        freed = rows[loser]
        for i in range(loser, size):
            rows[np.uint32(i)] = rows[np.uint32(i + 1)]
        rows[size] = freed


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    survival = SmsEmoa(
        factors["offset"], np.zeros(factors["population"] + 1, np.int64), factors["normalise"]
    )
    return generational(survival, problem, factors, evaluations, brood=1)
