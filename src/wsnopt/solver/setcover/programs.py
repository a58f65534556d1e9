"""Integer programs over a list of sites: the smallest cover, and the most that k sensors cover."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from wsnopt.solver import clock

MAX_PROGRAM = 300_000  # Entries; on more, HiGHS overruns its time limit before it starts.


class Answer(NamedTuple):
    chosen: NDArray | None  # Site numbers, repeated where sensors share a site.
    bound: float  # No answer is better.


class Program(NamedTuple):
    covers: sparse.csr_array  # [site, point]
    demand: NDArray
    weights: NDArray
    most: int  # Sensors on one site.

    def covered(self, chosen: NDArray) -> NDArray:
        return np.bincount(self.covers[chosen].indices, minlength=len(self.demand)) >= self.demand

    def smallest_cover(self, deadline: float = math.inf) -> Answer:
        sites = self.covers.shape[0]
        limits = np.full(sites, self.most)
        chosen, bound = self._solve(
            np.ones(sites), limits, [(self.covers.T, self.demand, np.inf)], deadline
        )
        return Answer(chosen, math.ceil(max(bound - 1e-6, 0)))

    def most_covered(self, count: int, deadline: float = math.inf) -> Answer:
        """A point counts as covered only if it has its whole demand among the chosen sites."""
        sites, points = self.covers.shape
        if count == 1:
            gains = self.covers @ (self.weights * (self.demand == 1))
            return Answer(gains.argmax(keepdims=True), gains.max())
        # HiGHS's tolerances are absolute, so the lightest point weighs 1.
        unit = max(self.weights[self.weights > 0].min(initial=np.inf), self.weights.max() / 1e9)
        is_site = np.arange(sites + points) < sites
        marks = sparse.hstack([self.covers.T, -sparse.diags_array(self.demand.astype(float))])
        cost = np.concatenate([np.zeros(sites), -self.weights / unit])
        rules = [(marks, 0, np.inf), (is_site, count, count)]
        chosen, bound = self._solve(cost, np.where(is_site, self.most, 1), rules, deadline)
        most = -bound * unit if math.isfinite(unit) else 0.0
        if (
            chosen is not None
            and (found := self.weights @ self.covered(chosen)) >= most - 1e-6 * unit
        ):
            return Answer(chosen, found)
        whole = (self.weights == np.round(self.weights)).all()
        return Answer(chosen, np.floor(most + 1e-6 * unit) if whole else most + 1e-6 * unit)

    def _solve(self, cost: NDArray, limits: NDArray, rules: list[tuple], deadline: float) -> Answer:
        from scipy.optimize import milp

        seconds = deadline - clock.now()
        # Before it first looks at the clock, HiGHS spends about this long.
        if seconds < 0.01 + 1e-5 * self.covers.nnz or (
            self.covers.nnz > MAX_PROGRAM and seconds < math.inf
        ):
            return Answer(None, -math.inf)
        options = {"mip_rel_gap": 0, "presolve": False, "time_limit": seconds}
        result = milp(cost, constraints=rules, integrality=1, bounds=(0, limits), options=options)
        bound = result.fun if result.success else result.get("mip_dual_bound")
        sites = np.arange(self.covers.shape[0])
        chosen = None if result.x is None else np.repeat(sites, result.x[sites].round().astype(int))
        return Answer(chosen, -math.inf if bound is None else bound)


def components(covers: sparse.csr_array) -> tuple[NDArray, NDArray]:
    """Labels of the sites and of the points, such that no site covers a point with another label."""
    sites, size = covers.shape[0], sum(covers.shape)
    # A graph of sites, then points, with an edge from each site to its points.
    starts = np.pad(covers.indptr, (0, covers.shape[1]), "edge")
    graph = sparse.csr_array((covers.data, covers.indices + sites, starts), (size, size))
    labels = connected_components(graph, connection="weak")[1]
    return labels[:sites], labels[sites:]
