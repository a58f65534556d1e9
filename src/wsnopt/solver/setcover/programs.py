"""Integer programs over a list of sites: the smallest cover, and the most that k sensors cover."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from wsnopt.solver import clock
from wsnopt.solver.setcover.quiet import without_stray_lines

MAX_PROGRAM = 300_000  # Entries; on more, HiGHS overruns its time limit before it starts.
_BLUR, _MOST_ROUNDS, _INFEASIBLE = 1e-6, 50, 2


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
        """A point counts as covered only if it has its whole demand among the chosen sites.

        HiGHS cannot tell weights apart that differ by a millionth of their sum. Where that is more than
        they can differ by, it is asked again for any other set of points, until those are clearly worse.
        """
        sites, points = self.covers.shape
        if count == 1 or not self.weights.any():
            gains = self.covers @ (self.weights * (self.demand == 1))
            return Answer(gains.argmax(keepdims=True), gains.max())
        step, blur = _step(self.weights), _BLUR * self.weights.sum()
        # Its tolerances are absolute, so the least difference weighs 1.
        unit = max(step or self.weights[self.weights > 0].min(), self.weights.max() / 1e9)
        is_site = np.arange(sites + points) < sites
        marks = sparse.hstack([self.covers.T, -sparse.diags_array(self.demand.astype(float))])
        cost = np.concatenate([np.zeros(sites), -self.weights / unit])
        rules: list[tuple] = [(marks, 0, np.inf), (is_site, count, count)]
        best, found, ceiling = None, 0.0, math.inf
        for _ in range(_MOST_ROUNDS):
            chosen, bound = self._solve(cost, np.where(is_site, self.most, 1), rules, deadline)
            others = blur - bound * unit
            ceiling = min(ceiling, step * np.floor(others / step) if step else others)
            if chosen is None:
                break
            covered = self.covered(chosen)
            if best is None or self.weights @ covered > found:
                best, found = chosen, self.weights @ covered
            rest = ~covered & (self.weights > 0)
            if not rest.any():
                ceiling = found
            if not found + step / 2 < ceiling <= found + 2 * blur:
                break
            rules.append((np.concatenate([np.zeros(sites), rest]), 1, np.inf))
        return Answer(best, ceiling if ceiling > found + step / 2 else found)

    def _solve(self, cost: NDArray, limits: NDArray, rules: list[tuple], deadline: float) -> Answer:
        from scipy.optimize import milp

        seconds = deadline - clock.now()
        # Before it first looks at the clock, HiGHS spends about this long.
        if seconds < 0.01 + 1e-5 * self.covers.nnz or (
            self.covers.nnz > MAX_PROGRAM and seconds < math.inf
        ):
            return Answer(None, -math.inf)
        options = {"mip_rel_gap": 0, "presolve": False, "time_limit": seconds}
        with without_stray_lines():
            result = milp(
                cost, constraints=rules, integrality=1, bounds=(0, limits), options=options
            )
        if result.status == _INFEASIBLE and len(rules) > 2:  # No other set is left.
            return Answer(None, math.inf)
        bound = result.fun if result.success else result.get("mip_dual_bound")
        sites = np.arange(self.covers.shape[0])
        chosen = None if result.x is None else np.repeat(sites, result.x[sites].round().astype(int))
        return Answer(chosen, -math.inf if bound is None else bound)


def _step(weights: NDArray) -> float:
    """What every sum of the weights is a multiple of; 0 if they have more than six decimals."""
    for scale in 10.0 ** np.arange(7):
        whole = np.round(weights * scale)
        if whole.max() < 2**53 and (whole / scale == weights).all():
            return float(np.gcd.reduce(whole.astype(np.int64)) / scale)
    return 0.0


def components(covers: sparse.csr_array) -> tuple[NDArray, NDArray]:
    """Labels of the sites and of the points, such that no site covers a point with another label."""
    sites, size = covers.shape[0], sum(covers.shape)
    # A graph of sites, then points, with an edge from each site to its points.
    starts = np.pad(covers.indptr, (0, covers.shape[1]), "edge")
    graph = sparse.csr_array((covers.data, covers.indices + sites, starts), (size, size))
    labels = connected_components(graph, connection="weak")[1]
    return labels[:sites], labels[sites:]
