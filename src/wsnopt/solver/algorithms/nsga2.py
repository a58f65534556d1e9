"""NSGA-II (Deb et al. 2002): the best fronts survive, the last of them cut once by crowding."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import rank_and_crowd
from wsnopt.solver.algorithms.generations import generational
from wsnopt.solver.algorithms.pool import Pool, Search
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import method
from wsnopt.solver.problems.base import Problem


class Nsga2(NamedTuple):
    scratch: NDArray

    @method
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        rank_and_crowd(pool.scores, rows, self.scratch, size)


def search(problem: Problem, factors: Factors, evaluations: int) -> Search:
    size = factors["population"]
    survival = Nsga2(np.zeros(2 * size, np.int64))
    return generational(survival, problem, factors, evaluations, size, ignores_infeasible=True)
