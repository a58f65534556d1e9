"""For each number of sensors, the sites that cover the most points.

Points that share no site fall into independent groups. Each group's table of (sensors, covered)
comes from greedy choices, which integer programs then improve or prove. A knapsack joins them.
"""

import math
import time
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp
from scipy.sparse.csgraph import connected_components

_MAX_PROGRAM = 1_500_000  # Entries; on more, HiGHS overruns its time limit before it starts.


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
        self._grow(self.best[0][1])
        self._shrink(self.best[self.size][1])

    @property
    def size(self) -> int:
        """The smallest full cover found."""
        return min(k for k, (covered, _) in self.best.items() if covered == self.points)

    def ceiling(self, k: int) -> int:
        """No k sites cover more points than this."""
        most = min(k * self.widest, self.points - max(self.lower_bound - k, 0))
        return min(most, self.ceilings.get(k, most))

    def _members(self, site: int) -> NDArray:
        return self.covers.indices[self.covers.indptr[site] : self.covers.indptr[site + 1]]

    def _offer(self, chosen: NDArray, covered: int) -> None:
        if covered > self.best.get(len(chosen), (-1,))[0]:
            self.best[len(chosen)] = covered, chosen

    def _grow(self, chosen: NDArray) -> None:
        """Add the site that covers most new points, until none are left."""
        open_ = np.bincount(self.covers[chosen].indices, minlength=self.points) == 0
        gains = self.covers @ open_.astype(np.int32)
        while True:
            self._offer(chosen, self.points - int(open_.sum()))
            if not open_.any():
                return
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

    def _solve(
        self, cost: NDArray, rules: list[LinearConstraint], seconds: float
    ) -> OptimizeResult | None:
        """The first variables choose sites. Takes in whatever solution the time allows."""
        if seconds < 0.05 or self.covers.nnz > _MAX_PROGRAM:
            return None
        count = len(self.sites)
        options = {"mip_rel_gap": 0, "presolve": False} | (
            {"time_limit": seconds} if seconds < math.inf else {}
        )
        result = milp(cost, constraints=rules, integrality=1, bounds=Bounds(0, 1), options=options)
        if result.x is not None:
            chosen = np.flatnonzero(result.x[:count] > 0.5)
            self._grow(chosen)
            self._shrink(chosen)
        return result if np.isfinite(result.get("mip_dual_bound") or np.nan) else None

    def smallest_cover(self, seconds: float) -> None:
        if self.lower_bound < self.size:
            result = self._solve(
                np.ones(len(self.sites)), [LinearConstraint(self.by_point, lb=1)], seconds
            )
            if result:
                self.lower_bound = max(self.lower_bound, math.ceil(result.mip_dual_bound - 1e-6))

    def most_covered(self, k: int, seconds: float) -> None:
        """Maximise the points marked covered, each of which needs one of the k chosen sites."""
        if self.best[k][0] < self.ceiling(k):
            is_site = np.arange(len(self.sites) + self.points) < len(self.sites)
            marks = sparse.hstack([self.by_point, -sparse.eye_array(self.points)])
            rules = [LinearConstraint(marks, lb=0), LinearConstraint(is_site, ub=k)]
            result = self._solve(-(~is_site).astype(float), rules, seconds)
            if result:
                self.ceilings[k] = math.floor(1e-6 - result.mip_dual_bound)


def _groups(covers: sparse.csr_array) -> list[_Group]:
    sites = covers.shape[0]
    count, labels = connected_components(sparse.block_array([[None, covers], [covers.T, None]]))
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


def best_front(covers: sparse.csr_array, deadline: float = math.inf) -> Front:
    """Every point must have a site. The smallest cover has first call on the time."""
    groups = _groups(covers)
    for group in groups:
        group.smallest_cover(0.7 * (deadline - time.monotonic()))
    for group in groups:
        for k in range(1, group.size):
            if k < group.size:
                group.most_covered(k, (deadline - time.monotonic()) / 2)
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
