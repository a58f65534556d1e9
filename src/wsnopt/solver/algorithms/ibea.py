"""IBEA (Zitzler and Künzli 2004) as ParadisEO scales it, with the ε or hypervolume indicator."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.generations import generational
from wsnopt.solver.algorithms.pool import Pool, Search
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.compiled.series import exp
from wsnopt.solver.problems.base import F1, F2, RANK, VIOLATION, Problem


@kernel
def hypervolume_indicator(a1: float, a2: float, b1: float, b2: float) -> float:
    """I_HD(a, b) with the reference point (1, 1): the area b adds to a, or minus what it lacks."""
    own = (1 - b1) * (1 - b2)
    if a1 <= b1 and a2 <= b2:
        return own - (1 - a1) * (1 - a2)
    return own - (1 - max(a1, b1)) * (1 - max(a2, b2))


class Ibea(NamedTuple):
    hypervolume: bool
    kappa: float
    rho: float
    scaled: NDArray
    losses: NDArray  # [a, b]: what a's presence costs b.
    places: NDArray

    @method
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        """Drop the least fit, one at a time. RANK holds minus the fitness of molina2008's Eq. 4."""
        scores, count, f = pool.scores, rows.size, self.scaled
        for objective in (F1, F2):
            low, high = np.inf, -np.inf
            for row in rows:
                low, high = min(low, scores[row, objective]), max(high, scores[row, objective])
            if low == high:
                low, high = low - 1e-6, high + 1e-6
            extent = (high - low) * self.rho
            for i in range(count):
                f[i, objective] = (scores[rows[i], objective] - low) / extent
        for b in range(count):
            self.places[b], scores[rows[b], RANK] = b, 0
            for a in range(count):
                if self.hypervolume:
                    value = hypervolume_indicator(f[a, F1], f[a, F2], f[b, F1], f[b, F2])
                else:
                    value = max(f[a, F1] - f[b, F1], f[a, F2] - f[b, F2])
                self.losses[a, b] = exp(-value / self.kappa) if a != b else 0.0
                scores[rows[b], RANK] += self.losses[a, b]
        for last in range(count - 1, size - 1, -1):
            worst = 0
            for i in range(1, last + 1):
                this, that = scores[rows[i]], scores[rows[worst]]
                if (this[VIOLATION], this[RANK]) > (that[VIOLATION], that[RANK]):
                    worst = i
            rows[worst], rows[last] = rows[last], rows[worst]
            self.places[worst], self.places[last] = self.places[last], self.places[worst]
            for i in range(last):
                scores[rows[i], RANK] -= self.losses[self.places[last], self.places[i]]


def by_epsilon(problem: Problem, factors: Factors, evaluations: int) -> Search:
    return _search(problem, factors, evaluations, hypervolume=False, rho=1.0)


def by_hypervolume(problem: Problem, factors: Factors, evaluations: int) -> Search:
    return _search(problem, factors, evaluations, hypervolume=True, rho=factors["rho"])


def _search(
    problem: Problem, factors: Factors, evaluations: int, hypervolume: bool, rho: float
) -> Search:
    merged = 2 * factors["population"]
    survival = Ibea(
        hypervolume,
        factors["kappa"],
        rho,
        scaled=np.zeros((merged, 2)),
        losses=np.zeros((merged, merged)),
        places=np.zeros(merged, np.int64),
    )
    return generational(survival, problem, factors, evaluations, factors["population"])
