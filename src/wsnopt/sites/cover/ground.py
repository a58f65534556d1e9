"""Distances on the ground, and flat charts of it.

Points are metres on a plane; or, if `located`, longitudes and latitudes on WGS 84.
"""

import functools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from wsnopt.sites.files.coordinates import in_space
from wsnopt.solver.setcover.candidates import TOLERANCE

_CURVATURE_RADIUS = 6_356_752  # The least that the ellipsoid has anywhere, in Gauss's sense.
_MOST_PAIRS = 3_000_000


@functools.cache
def _earth() -> Any:
    from pyproj import Geod

    return Geod(ellps="WGS84")


def _geodesics(method: str, *columns: NDArray) -> list[NDArray]:
    # pyproj takes an array of one item for a scalar, so that one goes as a list.
    given = [each if len(each) > 1 else each.tolist() for each in columns]
    return [np.asarray(each, float) for each in getattr(_earth(), method)(*given)]


class Ground(NamedTuple):
    radius: float
    located: bool

    @property
    def reach(self) -> float:
        """The radius, with room for rounding; degrees hold a position to a few nanometres."""
        return self.radius * (1 + 2 * TOLERANCE) + 1e-8 * self.located

    def spaced(self, points: NDArray) -> NDArray:
        """Coordinates in which a straight line is never longer than the way on the ground."""
        return in_space(points) if self.located else points

    def distances(self, first: NDArray, second: NDArray) -> NDArray:
        if not self.located or not len(first):
            return np.hypot(*(first - second).T)
        return _geodesics("inv", *first.T, *second.T)[2]

    def entries(self, sensors: NDArray, points: NDArray) -> int:
        """About how many entries `covers` would have."""
        sample = self.spaced(sensors[:: len(sensors) // 2000 + 1])
        counts = KDTree(self.spaced(points)).query_ball_point(
            sample, self.reach, return_length=True
        )
        return int(counts.mean() * len(sensors)) if len(sensors) else 0

    def covers(self, sensors: NDArray, points: NDArray) -> sparse.csr_array:
        """[sensor, point]: 1 where the one reaches the other."""
        first, second = (
            KDTree(self.spaced(each), balanced_tree=False) for each in (sensors, points)
        )
        pairs = first.sparse_distance_matrix(second, self.reach + 1e-8, output_type="ndarray")
        # A chord is shorter than its arc by at most this share.
        short = min(self.radius / 6.3e6, 3) ** 2 / 20 * self.located
        unsure = np.flatnonzero(pairs["v"] > self.radius * (1 - short) - 1e-7)
        kept = np.ones(len(pairs), bool)
        kept[unsure] = (
            self.distances(sensors[pairs["i"][unsure]], points[pairs["j"][unsure]]) <= self.reach
        )
        where = pairs["i"][kept].astype(np.int32), pairs["j"][kept].astype(np.int32)
        return sparse.csr_array((np.ones(kept.sum(), np.int32), where), (len(sensors), len(points)))

    def nearest(self, sensors: NDArray, points: NDArray, count: int = 1) -> tuple[NDArray, NDArray]:
        """[point, i]: the numbers of the nearest sensors, and their distances; infinite if none."""
        numbers, distances = (
            np.zeros((len(points), count), int),
            np.full((len(points), count), np.inf),
        )
        if len(sensors):
            ranks = list(range(1, min(count, len(sensors)) + 1))
            found = KDTree(self.spaced(sensors)).query(self.spaced(points), ranks)[1]
            numbers[:, : len(ranks)] = found
            for i, column in enumerate(found.T):
                distances[:, i] = self.distances(sensors[column], points)
        return numbers, distances

    def depth(self, sensors: NDArray, points: NDArray, most: int) -> NDArray:
        """How many sensors reach each point, counted up to `most`."""
        return (self.nearest(sensors, points, most)[1] <= self.reach).sum(axis=1)

    def groups(self, points: NDArray) -> NDArray:
        """A label for each point, such that no sensor reaches points with different labels."""
        places, span = self.spaced(points), 2 * self.reach + 1e-8
        inverse = np.arange(len(places))
        if 2 * self._replace(radius=2 * self.radius).entries(points, points) > _MOST_PAIRS:
            # Too many pairs to list: link cells instead, which may join groups but never splits one.
            cells, inverse = np.unique(np.floor(places / self.radius), axis=0, return_inverse=True)
            places, span = cells * self.radius, span + self.radius * np.sqrt(places.shape[1])
        pairs = KDTree(places).query_pairs(span, output_type="ndarray")
        graph = sparse.coo_array((np.ones(len(pairs), bool), tuple(pairs.T)), (len(places),) * 2)
        return connected_components(graph, directed=False)[1][inverse.ravel()]


def per_group(join: np.ufunc, labels: NDArray, values: NDArray, start: float) -> NDArray:
    joined = np.full((labels.max() + 1, *values.shape[1:]), float(start))
    join.at(joined, labels, values)
    return joined


def stretch_within(distance: Any, ground: Ground) -> Any:
    """The most that a chart lengthens anything up to this far from its middle."""
    return 1 / np.sinc(np.minimum(distance / _CURVATURE_RADIUS, 3.1) * ground.located / np.pi)


class Chart:
    """Each group flat, about its own middle, and the groups side by side, out of each other's range.

    A `simple` group is one or two points that a sensor at their middle reaches; all lie around 0.

    Degrees are projected by azimuth and distance, which never shortens a distance: what is covered
    on the chart is covered on the ground. It lengthens none by more than the group's `stretch`, so
    what cannot be done among the `shrunk` points cannot be done on the ground.
    """

    def __init__(self, ground: Ground, points: NDArray, labels: NDArray) -> None:
        self._located = ground.located
        if ground.located:
            x, y, z = per_group(np.add, labels, in_space(points), 0).T
            up = np.arctan2(z, 0.99330562 * np.hypot(x, y))
            self._middles = np.degrees(np.stack([np.arctan2(y, x), up], axis=1))
            # A lone point is its own middle, to the last digit.
            lone = np.bincount(labels)[labels] == 1
            self._middles[labels[lone]] = points[lone]
            azimuths, _, lengths = _geodesics("inv", *self._middles[labels].T, *points.T)
            flat = (
                lengths * np.array([np.sin(np.radians(azimuths)), np.cos(np.radians(azimuths))])
            ).T
        else:
            low, high = (
                per_group(np.minimum, labels, points, np.inf),
                per_group(np.maximum, labels, points, -np.inf),
            )
            self._middles = (low + high) / 2
            flat = points - self._middles[labels]
        farthest = per_group(np.maximum, labels, np.hypot(*flat.T), 0)
        self.stretch = stretch_within(farthest + 2 * ground.radius, ground)
        # These need no search, and so no room of their own.
        self.simple = (np.bincount(labels) <= 2) & (farthest <= ground.radius)
        self._offsets = _side_by_side(2 * farthest + 6 * ground.radius, ~self.simple)
        self.flat = flat + self._offsets[labels]
        self.shrunk = flat / self.stretch[labels, None] + self._offsets[labels]

    def unfolded(self, places: NDArray, labels: NDArray) -> NDArray:
        """Places on the chart, each in the group given, as they lie on the ground."""
        flat, middles = places - self._offsets[labels], self._middles[labels]
        if not self._located or not len(places):
            return flat + middles
        lengths = np.hypot(*flat.T)
        lon, lat, _ = _geodesics("fwd", *middles.T, np.degrees(np.arctan2(*flat.T)), lengths)
        return np.where(lengths[:, None] > 0, np.stack([lon, lat], axis=1), middles)


def _side_by_side(sides: NDArray, chosen: NDArray) -> NDArray:
    """The middles of squares with these sides, in rows, largest first. Those not chosen stay at 0."""
    order = np.flatnonzero(chosen)[np.argsort(-sides[chosen], kind="stable")]
    middles, width = np.zeros((len(sides), 2)), np.sqrt((sides[order] ** 2).sum())
    left = bottom = height = 0.0
    for group, side in zip(order.tolist(), sides[order].tolist()):
        if left + side > width:
            left, bottom, height = 0.0, bottom + height, 0.0
        middles[group], left, height = (
            (left + side / 2, bottom + side / 2),
            left + side,
            max(height, side),
        )
    return middles - middles[order[:1]].sum(axis=0) * chosen[:, None]
