"""Where sensors may stand: anywhere in the plane, or on given sites.

A place is a pair of numbers: x and y, or a site's number and 0.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse

from wsnopt.sites.cover.kernels.circle import centre
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.setcover.candidates import TOLERANCE

_GAPS = (29_524, 9841, 3280, 1093, 364, 121, 40, 13, 4, 1)
_MOST_SITES = 64  # Tried for one point at a time.


@kernel
def _first_at_least(values: NDArray, low: int, high: int, bound: float) -> int:
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if values[middle] < bound else (low, middle)
    return low


@kernel
def _turn(x: float, y: float) -> float:
    """A stand-in for the angle of (x, y), from 0 to 4, that needs no arctangent."""
    share = x / (abs(x) + abs(y))
    return 1 - share if y >= 0 else 3 + share


@kernel
def _sort(turns: NDArray, steps: NDArray, count: int) -> None:
    """Shell sort, which needs no memory."""
    for gap in _GAPS:
        for end in range(gap, count):
            turn, step, at = turns[end], steps[end], end
            while at >= gap and turns[at - gap] > turn:
                turns[at], steps[at] = turns[at - gap], steps[at - gap]
                at -= gap
            turns[at], steps[at] = turn, step


class Plane(NamedTuple):
    """The points are also kept by band, one radius high, and within a band by x."""

    x: NDArray
    y: NDArray
    radius: float
    bottom: float
    band_start: NDArray
    order: NDArray
    sorted_x: NDArray
    sorted_y: NDArray
    near: NDArray
    turns: NDArray
    steps: NDArray

    @method
    def within(self, x: float, y: float, reach: float, found: NDArray) -> int:
        first = max(math.floor((y - reach - self.bottom) / self.radius), 0)
        last = min(math.floor((y + reach - self.bottom) / self.radius), self.band_start.size - 2)
        count = 0
        for band in range(first, last + 1):
            stop = self.band_start[band + 1]
            at = _first_at_least(self.sorted_x, self.band_start[band], stop, x - reach)
            while at < stop and self.sorted_x[at] <= x + reach:
                found[count] = self.order[at]
                count += (self.sorted_x[at] - x) ** 2 + (self.sorted_y[at] - y) ** 2 <= reach**2
                at += 1
        return count

    @method
    def covered_by(self, x: float, y: float, found: NDArray) -> int:
        """List the points that a sensor at this place covers; returns how many."""
        return self.within(x, y, self.radius * (1 + 1.5 * TOLERANCE), found)

    @method
    def companions(self, point: int, found: NDArray) -> int:
        """List the points that could share a sensor with this one, itself included."""
        return self.within(self.x[point], self.y[point], 2 * self.radius * (1 + TOLERANCE), found)

    @method
    def best_through(
        self, rng: Generator, point: int, gains: NDArray, listed: NDArray
    ) -> tuple[float, float, float]:
        """The place with most gain that has `point` on its rim, and that gain.

        The disc is swung around the point. `listed`, unless empty, has all points with a gain.
        """
        x, y, reach = self.x[point], self.y[point], self.radius * (1 + TOLERANCE)
        near = listed if listed.size else self.near[: self.companions(point, self.near)]
        count, gain = 0, 0.0
        for other in near:
            dx, dy = self.x[other] - x, self.y[other] - y
            distance2 = dx * dx + dy * dy
            if gains[other] <= 0 or distance2 >= 4 * reach * reach:
                continue
            if distance2 == 0:
                gain += gains[other]
                continue
            side = math.sqrt(reach * reach / distance2 - 0.25)
            enters = _turn(dx / 2 + side * dy, dy / 2 - side * dx)
            leaves = _turn(dx / 2 - side * dy, dy / 2 + side * dx)
            self.turns[count], self.steps[count] = enters, gains[other]
            self.turns[count + 1], self.steps[count + 1] = leaves, -gains[other]
            gain += gains[other] * (enters > leaves)
            count += 2
        _sort(self.turns, self.steps, count)
        most, turn, ties = gain if count == 0 else -1.0, 4 * rng.random(), 0
        for i in range(count):
            gain += self.steps[i]
            if self.steps[i] > 0 and gain >= most:
                ties = ties + 1 if gain == most else 1
                if ties == 1 or below(rng, ties) == 0:
                    end = self.turns[i + 1] if i + 1 < count else self.turns[0] + 4
                    most, turn = gain, (self.turns[i] + rng.random() * (end - self.turns[i])) % 4
        along = 1 - turn if turn < 2 else turn - 3
        across = (1 - abs(along)) * (1 if turn < 2 else -1)
        scale = reach / math.hypot(along, across)
        return x + scale * along, y + scale * across, most

    @method
    def settled(self, rng: Generator, x: float, y: float, members: NDArray) -> tuple[float, float]:
        """The place that covers these members with most margin."""
        return centre(rng, self.x, self.y, members) if members.size else (x, y)

    @method
    def occupy(self, x: float, change: int) -> None:
        """Any number of sensors may share a place."""


def plane(points: NDArray, radius: float) -> Plane:
    x, y = np.ascontiguousarray(points.T)
    bands = ((y - y.min()) / radius).astype(np.int64)
    order = np.lexsort((x, bands)).astype(np.int32)
    starts = np.searchsorted(bands[order], np.arange(bands.max() + 2))
    work = np.zeros(len(x) + 1, np.int32), np.zeros(2 * len(x)), np.zeros(2 * len(x))
    return Plane(x, y, float(radius), float(y.min()), starts, order, x[order], y[order], *work)


class Poles(NamedTuple):
    """The same methods, for sites that take one sensor each."""

    site_start: NDArray
    site_points: NDArray
    point_start: NDArray
    point_sites: NDArray
    taken: NDArray
    listed: NDArray

    @method
    def covered_by(self, x: float, y: float, found: NDArray) -> int:
        points = self.site_points[self.site_start[int(x)] : self.site_start[int(x) + 1]]
        for i in range(points.size):
            found[i] = points[i]
        return points.size

    @method
    def companions(self, point: int, found: NDArray) -> int:
        count = 0
        for site in self.point_sites[self.point_start[point] : self.point_start[point + 1]]:
            for other in self.site_points[self.site_start[site] : self.site_start[site + 1]]:
                found[count] = other
                count += 1 - int(self.listed[other])
                self.listed[other] = 1
        for other in found[:count]:
            self.listed[other] = 0
        return count

    @method
    def best_through(
        self, rng: Generator, point: int, gains: NDArray, listed: NDArray
    ) -> tuple[float, float, float]:
        """The point must have a free site, as each point that lacks a sensor does."""
        sites = self.point_sites[self.point_start[point] : self.point_start[point + 1]]
        first, chosen, most, tried = below(rng, sites.size), sites[0], -1.0, 0
        for i in range(sites.size):
            site = sites[(first + i) % sites.size]
            if not self.taken[site] and tried < _MOST_SITES:
                gain, tried = 0.0, tried + 1
                for other in self.site_points[self.site_start[site] : self.site_start[site + 1]]:
                    gain += gains[other]
                if gain > most:
                    chosen, most = site, gain
        return float(chosen), 0.0, most

    @method
    def settled(self, rng: Generator, x: float, y: float, members: NDArray) -> tuple[float, float]:
        return x, y

    @method
    def occupy(self, x: float, change: int) -> None:
        self.taken[int(x)] += change


def poles(covers: sparse.csr_array) -> Poles:
    """`covers` is [site, point]."""
    by_point = covers.T.tocsr()
    lists = (covers.indptr, covers.indices, by_point.indptr, by_point.indices)
    start, points, other_start, sites = (each.astype(np.int32) for each in lists)
    return Poles(
        start, points, other_start, sites, *(np.zeros(size, np.int32) for size in covers.shape)
    )


Space = Plane | Poles
