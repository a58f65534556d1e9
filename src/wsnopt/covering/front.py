"""For each number of sensors, the sites that cover the most points.

Points that share no site fall into independent groups. Each group's table of (sensors, covered)
comes from greedy choices, which integer programs then improve or prove. A knapsack joins them.
"""

import itertools
import math
import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import LinearConstraint, milp
from scipy.sparse.csgraph import connected_components

MAX_PROGRAM = 1_000_000  # Entries; on more, HiGHS overruns its time limit before it starts.


@dataclass(frozen=True)
class Front:
    """Item k of each list is for k sensors; the last covers every point."""

    choices: list[NDArray]  # Site numbers.
    covered: list[int]
    proven: list[bool]  # No k of these sites cover more.
    lower_bound: int  # No fewer of these sites cover every point.


class _Group:
    def __init__(self, covers: sparse.csr_array, sites: NDArray) -> None:
        self.covers, self.sites, self.points = covers, sites, covers.shape[1]
        self.by_point = covers.T.tocsr()
        self.best: dict[int, tuple[int, NDArray]] = {0: (0, np.empty(0, int))}
        self.widest = int(np.diff(covers.indptr).max())
        self.ceilings: dict[int, int] = {}
        self.lower_bound = math.ceil(self.points / self.widest)
        self.complete(self.best[0][1])

    @property
    def size(self) -> int:
        """The smallest full cover found."""
        return min(k for k, (covered, _) in self.best.items() if covered == self.points)

    def ceiling(self, k: int) -> int:
        """No k sites cover more points than this."""
        most = min(k * self.widest, self.points - max(self.lower_bound - k, 0))
        return min(most, self.ceilings.get(k, most))

    def complete(self, chosen: NDArray) -> None:
        """Make a choice into a full cover, then take it apart, noting the best of each size."""
        self._shrink(self._grow(chosen))

    def _members(self, site: int) -> NDArray:
        return self.covers.indices[self.covers.indptr[site] : self.covers.indptr[site + 1]]

    def _offer(self, chosen: NDArray, covered: int) -> None:
        if covered > self.best.get(len(chosen), (-1,))[0]:
            self.best[len(chosen)] = covered, chosen

    def _grow(self, chosen: NDArray) -> NDArray:
        """Add the site that covers most new points, until none are left."""
        open_ = np.bincount(self.covers[chosen].indices, minlength=self.points) == 0
        gains = self.covers @ open_.astype(np.int32)
        while True:
            self._offer(chosen, self.points - int(open_.sum()))
            if not open_.any():
                return chosen
            site = int(gains.argmax())
            new = self._members(site)[open_[self._members(site)]]
            gains -= np.bincount(self.by_point[new].indices, minlength=len(gains))
            open_[new], chosen = False, np.append(chosen, site)

    def _shrink(self, chosen: NDArray) -> None:
        """Drop the site that loses fewest points, until none are left."""
        rows, kept = self.covers[chosen], np.ones(len(chosen), bool)
        depth = np.bincount(rows.indices, minlength=self.points)
        while kept.any():
            self._offer(chosen[kept], int((depth > 0).sum()))
            drop = np.where(kept, rows @ (depth == 1).astype(np.int32), np.inf).argmin()
            kept[drop] = False
            depth[self._members(chosen[drop])] -= 1

    def _swap(self, chosen: NDArray, deadline: float) -> None:
        """Exchange one site for another while that covers more."""
        chosen, unchanged = chosen.copy(), 0
        depth = np.bincount(self.covers[chosen].indices, minlength=self.points)
        for i in itertools.cycle(range(len(chosen))):
            if unchanged == len(chosen) or time.monotonic() > deadline:
                break
            depth[self._members(chosen[i])] -= 1
            gains = self.covers @ (depth == 0).astype(np.int32)
            better = gains.max() > gains[chosen[i]]
            chosen[i], unchanged = (gains.argmax(), 0) if better else (chosen[i], unchanged + 1)
            depth[self._members(chosen[i])] += 1
        self._offer(chosen, int((depth > 0).sum()))

    def _solve(
        self, cost: NDArray, rules: list[LinearConstraint], whole: bool, seconds: float
    ) -> tuple[float, NDArray | None]:
        """A bound on the cost, and the sites' values in the best solution that time allowed."""
        if seconds < 0.05 or self.covers.nnz > MAX_PROGRAM:
            return -math.inf, None
        options = {"mip_rel_gap": 0, "presolve": False, "time_limit": seconds}
        result = milp(cost, constraints=rules, integrality=whole, bounds=(0, 1), options=options)
        bound = result.fun if result.success else result.get("mip_dual_bound") if whole else None
        values = None if result.x is None else result.x[: len(self.sites)]
        return -math.inf if bound is None else bound - 1e-6, values

    def smallest_cover(self, deadline: float) -> None:
        rules = [LinearConstraint(self.by_point, lb=1)]
        # The linear relaxation comes first: it often settles the matter, and always gives a bound.
        for whole in (False, True):
            if self.lower_bound < self.size:
                seconds = deadline - time.monotonic()
                bound, values = self._solve(np.ones(len(self.sites)), rules, whole, seconds)
                self.lower_bound = math.ceil(max(self.lower_bound, bound))
                if values is not None:
                    self.complete(np.flatnonzero(values > (0.5 if whole else 0.2)))

    def most_covered(self, k: int, whole: bool, deadline: float) -> None:
        """Maximise the points marked covered, each of which needs one of the k chosen sites."""
        if k >= self.size or self.best[k][0] == self.ceiling(k) or time.monotonic() > deadline:
            return
        is_site = np.arange(len(self.sites) + self.points) < len(self.sites)
        marks = sparse.hstack([self.by_point, -sparse.eye_array(self.points)])
        rules = [LinearConstraint(marks, lb=0), LinearConstraint(is_site, ub=k)]
        seconds = (deadline - time.monotonic()) / 2
        bound, values = self._solve(-(~is_site).astype(float), rules, whole, seconds)
        self.ceilings[k] = math.floor(min(self.ceiling(k), -bound))
        start = self.best[k][1] if values is None else np.argsort(-values, kind="stable")[:k]
        self._swap(start, deadline)
        self._grow(self.best[k][1])
        self._shrink(self.best[k][1])


def _groups(covers: sparse.csr_array) -> list[_Group]:
    sites = covers.shape[0]
    # A graph of sites, then points, with an edge from each site to its points.
    size = sites + covers.shape[1]
    starts = np.pad(covers.indptr, (0, covers.shape[1]), "edge")
    graph = sparse.csr_array((covers.data, covers.indices + sites, starts), (size, size))
    count, labels = connected_components(graph, connection="weak")
    groups = []
    for label in range(count):
        rows = np.flatnonzero(labels[:sites] == label)
        groups.append(_Group(covers[rows][:, np.flatnonzero(labels[sites:] == label)], rows))
    return sorted(groups, key=lambda group: group.covers.nnz)


def _knapsack(tables: list[list[int]]) -> tuple[NDArray, list[NDArray]]:
    """The best total for each number of sensors, and each group's share of that number."""
    totals, shares = np.zeros(1, int), []
    for table in tables:
        joined = np.full(len(totals) + len(table) - 1, -1)
        share = np.zeros(len(joined), np.int32)
        for k, covered in enumerate(table):
            window = slice(k, k + len(totals))
            share[window][totals + covered > joined[window]] = k
            joined[window] = np.maximum(joined[window], totals + covered)
        totals = joined
        shares.append(share)
    return totals, shares


def smallest_cover(covers: sparse.csr_array, deadline: float) -> tuple[NDArray, int]:
    """The sites of the smallest full cover found, and a lower bound on their number."""
    group = _Group(covers, np.arange(covers.shape[0]))
    group.smallest_cover(deadline)
    return group.best[group.size][1], group.lower_bound


def best_front(covers: sparse.csr_array, deadline: float = math.inf, known: int = 0) -> Front:
    """Every point must have a site; the last `known` sites are a good choice to start from.

    The smallest cover has first call on the time.
    """
    groups = _groups(covers)
    for group in groups:
        group.complete(np.flatnonzero(group.sites >= covers.shape[0] - known))
        group.smallest_cover(
            deadline if deadline == math.inf else 0.7 * deadline + 0.3 * time.monotonic()
        )
    for whole, group in itertools.product((False, True), groups):
        for k in range(1, group.size):
            group.most_covered(k, whole, deadline)
    totals, shares = _knapsack([[g.best[k][0] for k in range(g.size + 1)] for g in groups])
    ceilings, _ = _knapsack([[g.ceiling(k) for k in range(g.size + 1)] for g in groups])
    picks = [{k: group.sites[chosen] for k, (_, chosen) in group.best.items()} for group in groups]
    choices = []
    for left in range(len(totals)):
        parts = []
        for pick, share in zip(reversed(picks), reversed(shares)):
            parts.append(pick[share[left]])
            left -= share[left]
        choices.append(np.concatenate(parts))
    lower_bound = int(np.argmax(ceilings == covers.shape[1]))
    return Front(choices, totals.tolist(), (totals == ceilings).tolist(), lower_bound)
