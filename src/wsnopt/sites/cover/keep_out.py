"""Ground on which no sensor may stand, and the sites outside it that are worth trying.

The places that reach a set of points form a convex region. If one of them is allowed, then so is
the centre of a largest such set, or the region meets a keep-out's edge. So those centres, and a place
on each stretch of an edge between two points' circles, do as well as all the allowed ground.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from wsnopt.sites.cover.ground import Ground, stretch_within
from wsnopt.sites.cover.tasks import Task
from wsnopt.sites.files.coordinates import middle_of
from wsnopt.sites.files.georeference import projected
from wsnopt.solver.setcover.candidates import TOLERANCE, maximal, plane_sites
from wsnopt.solver.setcover.programs import MAX_PROGRAM

_MOST_LISTED, _MOST_ENTRIES = 10_000, 5_000_000  # Points; and pairs of a site and a point in range.


class KeepOut:
    """Shapes, as for `Ground`, on a chart around the points. A sensor may stand on their edge."""

    def __init__(self, shapes: Sequence[Any], points: NDArray, located: bool, clearance: float):
        import shapely

        self.middle = middle_of(points) if located else None
        flat = shapely.make_valid(shapely.transform(np.array(shapes), self.flat))
        self.shape = shapely.union_all(shapely.buffer(flat, clearance, quad_segs=32))
        # Enough that no projection or rounding moves a sensor over an edge.
        self._margin = 1e-3 if located else 1e-14 * abs(np.array(self.shape.bounds)).max()
        shapely.prepare(self.shape)

    def flat(self, ground: NDArray, inverse: bool = False) -> NDArray:
        return projected(self.middle, ground, inverse) if self.middle else ground

    def bars(self, places: NDArray) -> NDArray:
        import shapely

        return shapely.contains_xy(self.shape, self.flat(places))

    def near(self, points: NDArray, radius: float) -> bool:
        import shapely

        return bool(shapely.dwithin(self.shape, shapely.multipoints(self.flat(points)), radius))

    def _grown(self, margin: float) -> Any:
        import shapely

        shapely.prepare(grown := self.shape.buffer(margin, join_style="mitre"))
        return grown

    def nearest_allowed(self, places: NDArray) -> NDArray:
        import shapely

        flat, grown, moved = self.flat(places), self._grown(self._margin), places.copy()
        if (inside := shapely.contains_xy(grown, flat)).any():
            shapely.prepare(edge := grown.boundary)
            ways = shapely.shortest_line(edge, shapely.points(flat[inside]))
            moved[inside] = self.flat(shapely.get_coordinates(ways)[::2], inverse=True)
        return moved

    def all_sites(self, ground: Ground, points: NDArray, deadline: float) -> tuple[NDArray, bool]:
        """And whether no allowed place does better than they do. None, if there are too many."""
        flat, crowd = self.flat(points), ground.entries(points, points) / len(points)
        if len(points) > _MOST_LISTED or len(points) * crowd**2 > MAX_PROGRAM:
            return points[:0], False
        places, complete = _listed(flat, ground.radius, self._grown(self._margin), deadline)
        sites = _worthwhile(ground, self.flat(places, inverse=True), points)
        # The chart and the margin cost a little; nothing was lost if a little more gains nothing.
        radius = ground.radius * stretch_within(np.hypot(*flat.T).max() + ground.radius, ground)
        places, whole = _listed(flat, radius, self._grown(-self._margin * ground.located), deadline)
        sets = Ground(radius, False).covers(places, flat)
        sets = sets[_distinct(sets)]
        shared = (sets @ ground.covers(sites, points).T).tocoo()
        held = np.unique(shared.row[shared.data == np.diff(sets.indptr)[shared.row]])
        return sites, complete and whole and len(held) == sets.shape[0]

    def some_sites(self, ground: Ground, points: NDArray, sensors: NDArray) -> NDArray:
        """The allowed places nearest to these sensors and to the points, with some on the edges."""
        edges = _along(self._grown(self._margin), self.flat(points), ground.radius)
        others = np.concatenate([self.flat(edges, inverse=True), self.nearest_allowed(points)])
        others = others[:: ground.entries(others, points) // _MOST_ENTRIES + 1]
        sites = np.concatenate([self.nearest_allowed(sensors), others])
        missed = points[ground.depth(sites, points, 1) == 0]
        return np.concatenate([sites, self.nearest_allowed(missed)])


def _listed(points: NDArray, radius: float, shape: Any, deadline: float) -> tuple[NDArray, bool]:
    import shapely

    origin = points.mean(axis=0)  # Far from it, rounding would exceed the tolerance.
    local, ones = points - origin, np.ones(len(points), int)
    found = plane_sites(local, radius, deadline)
    task = Task(local, local, radius, ones, ones, 0 * ones)
    centres = task.settled(np.random.default_rng(0), found.places) + origin
    allowed = centres[~shapely.contains_xy(shape, centres)]
    return np.concatenate([allowed, _along(shape, points, radius)]), found.complete


def _along(shape: Any, points: NDArray, radius: float) -> NDArray:
    """The middle of each stretch of an edge where a circle has just begun, and the next thing is an end."""
    import shapely

    corners, rings = shapely.get_coordinates(shapely.get_parts(shape.boundary), return_index=True)
    edges = np.flatnonzero((rings[1:] == rings[:-1]) & np.diff(corners, axis=0).any(axis=1))
    tree, reach, places = KDTree(points), radius * (1 + TOLERANCE), [points[:0]]
    for start, end in zip(corners[edges], corners[edges + 1]):
        length = np.hypot(*(end - start))
        east, north = way = (end - start) / length
        near = points[tree.query_ball_point((start + end) / 2, length / 2 + reach)] - start
        room = reach**2 - (near @ [-north, east]) ** 2
        along, half = near[room >= 0] @ way, np.sqrt(room[room >= 0])
        met = (along + half >= 0) & (along - half <= length)
        events = np.concatenate([(along - half)[met], (along + half)[met]]).clip(0, length)
        order = np.argsort(events, kind="stable")
        peaks = np.flatnonzero((order[:-1] < met.sum()) & (order[1:] >= met.sum()))
        places.append(start + way * (events[order][peaks] + events[order][peaks + 1])[:, None] / 2)
    return np.concatenate(places)


def _distinct(covers: sparse.csr_array) -> NDArray:
    """The first row with each set that is not empty."""
    covers.sort_indices()
    rows = enumerate(np.split(covers.indices, covers.indptr[1:-1]))
    return np.array(
        sorted({row.tobytes(): i for i, row in [*rows][::-1] if len(row)}.values()), int
    )


def _worthwhile(ground: Ground, sites: NDArray, points: NDArray) -> NDArray:
    """For each largest set of points, the site that has the most range to spare."""
    pairs, farthest = ground.covers(sites, points).tocoo(), np.zeros(len(sites))
    np.maximum.at(farthest, pairs.row, ground.distances(sites[pairs.row], points[pairs.col]))
    order = np.argsort(farthest, kind="stable")
    order = order[_distinct(pairs.tocsr()[order])]
    return sites[order[maximal(pairs.tocsr()[order])]] if len(order) else sites[:0]
