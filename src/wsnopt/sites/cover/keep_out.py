"""Ground on which no sensor may stand, and the sites outside it that are worth trying.

The places that reach a set of points form a convex region. If one of them is allowed, then so is
the centre of a largest such set, or the region meets a keep-out's edge. So those centres, and a place
on each stretch of an edge between two points' circles, do as well as all the allowed ground.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from wsnopt.sites.cover.ground import Ground, stretch_within
from wsnopt.sites.cover.tasks import Task
from wsnopt.sites.files.coordinates import middle_of
from wsnopt.sites.files.georeference import projected
from wsnopt.solver import clock
from wsnopt.solver.setcover.candidates import TOLERANCE, maximal, plane_sites
from wsnopt.solver.setcover.programs import MAX_PROGRAM

_MOST_LISTED, _MOST_ENTRIES = 10_000, 5_000_000  # Points; and pairs of a site and a point in range.
_MOST_CORNERS = 50_000


class KeepOut:
    """Shapes, as for `Ground`, on a chart around the points. A sensor may stand on their edge.

    With `within`, it may not stand outside those polygons either.
    """

    def __init__(
        self,
        shapes: Sequence[Any],
        points: NDArray,
        located: bool,
        clearance: float,
        radius: float,
        within: Sequence[Any] = (),
    ) -> None:
        import shapely

        self.middle, self._clearance = middle_of(points) if located else None, clearance
        every, inside = (
            shapely.make_valid(shapely.transform(np.array(each, object), self.flat))
            for each in (shapes, within)
        )
        self._tree, self.within = shapely.STRtree(every), shapely.union_all(inside)
        # Only what lies near a point can stand in a sensor's way.
        flat = self.flat(points)
        reach = 2 * radius * stretch_within(np.hypot(*flat.T).max(), Ground(radius, located))
        boxes = shapely.box(*(flat - reach - clearance).T, *(flat + reach + clearance).T)
        self.near = (
            every[np.unique(shapely.STRtree(boxes).query(every)[0])] if len(every) else every
        )
        self._box = shapely.box(*(flat.min(axis=0) - 2 * reach), *(flat.max(axis=0) + 2 * reach))
        self.corners = int(shapely.get_num_coordinates(self.near).sum())
        # Steps in a quarter of a circle, where the clearance goes round a corner.
        self._steps = int(np.clip(_MOST_CORNERS // (self.corners + 1), 2, 32))
        # Enough that no projection or rounding moves a sensor over an edge.
        self._margin = 1e-3 if located else 1e-13 * (abs(flat).max() + reach)

    def flat(self, ground: NDArray, inverse: bool = False) -> NDArray:
        return projected(self.middle, ground, inverse) if self.middle else ground

    def bars(self, places: NDArray) -> NDArray:
        import shapely

        spots = shapely.points(self.flat(places))
        barred = (
            np.zeros(len(places), bool)
            if self.within.is_empty
            else ~shapely.intersects(self.within, spots)
        )
        if self._clearance:
            barred[self._tree.query(spots, "dwithin", self._clearance * (1 - TOLERANCE))[0]] = True
        else:
            barred[self._tree.query(spots, "within")[0]] = True
            barred |= shapely.contains(self._united, spots)  # On an edge that two areas share.
        return barred

    @cached_property
    def _united(self) -> Any:
        import shapely

        return shapely.union_all(self.near[shapely.get_dimensions(self.near) == 2])

    def _grown(self, margin: float) -> Any:
        """All ground within the clearance and a positive `margin`, and a little more; or only such."""
        import shapely

        if not self._clearance:
            return self._united.buffer(margin, join_style="mitre")
        # A round corner is drawn by chords, and GEOS makes some up to half as long again as asked.
        outside = 1 / np.cos(0.375 * np.pi / self._steps) if margin > 0 else 1
        distance = self._clearance * outside + margin
        return shapely.union_all(shapely.buffer(self.near, distance, quad_segs=self._steps))

    def _closed(self, barred: Any, margin: float) -> Any:
        import shapely

        if not self.within.is_empty:
            barred = barred | (self._box - self.within.buffer(-margin, join_style="mitre"))
        shapely.prepare(barred)
        return barred

    @cached_property
    def barred(self) -> Any:
        """The shapes near the points, with their clearance."""
        return self._grown(self._margin)

    @cached_property
    def _outer(self) -> Any:
        """Near the points, every place outside this is allowed."""
        return self._closed(self.barred, self._margin)

    def as_rings(self) -> list[list[list[Any]]]:
        """The polygons of the barred ground and those of `within`, each as its rings on the ground."""
        import shapely

        def rings(polygon: Any) -> list[Any]:
            corners = map(shapely.get_coordinates, shapely.get_rings(polygon))
            return [self.flat(each, inverse=True).tolist() for each in corners]

        parts = (shapely.get_parts(each) for each in (self.barred, self.within))
        return [[rings(polygon) for polygon in each if polygon.area] for each in parts]

    def nearest_allowed(self, places: NDArray) -> NDArray:
        import shapely

        flat, moved = self.flat(places), places.copy()
        if (inside := shapely.contains_xy(self._outer, flat)).any():
            shapely.prepare(edge := self._outer.boundary)
            ways = shapely.shortest_line(edge, shapely.points(flat[inside]))
            moved[inside] = self.flat(shapely.get_coordinates(ways)[::2], inverse=True)
        return moved

    def all_sites(self, ground: Ground, points: NDArray, deadline: float) -> tuple[NDArray, bool]:
        """And whether no allowed place does better than they do. None, if there are too many."""
        flat, crowd = self.flat(points), ground.entries(points, points) / len(points)
        if len(points) > _MOST_LISTED or len(points) * crowd**2 > MAX_PROGRAM:
            return points[:0], False
        places, complete = _listed(flat, ground.radius, self._outer, deadline)
        sites = _worthwhile(ground, self.flat(places, inverse=True), points)
        if clock.now() > deadline:
            return sites, False
        # The chart and the margin cost a little; nothing was lost if a little more gains nothing.
        radius = ground.radius * stretch_within(np.hypot(*flat.T).max() + ground.radius, ground)
        margin = -self._margin * ground.located
        places, whole = _listed(flat, radius, self._closed(self._grown(margin), margin), deadline)
        sets = Ground(radius, False).covers(places, flat)
        sets = sets[_distinct(sets)]
        shared = (sets @ ground.covers(sites, points).T).tocoo()
        held = np.unique(shared.row[shared.data == np.diff(sets.indptr)[shared.row]])
        return sites, complete and whole and len(held) == sets.shape[0]

    def some_sites(self, ground: Ground, points: NDArray, sensors: NDArray) -> NDArray:
        """The allowed places nearest to these sensors and to the points, with some on the edges."""
        edges = _along(self._outer, self.flat(points), ground.radius)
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

    corners, rings = shapely.get_coordinates(
        shapely.get_rings(shapely.get_parts(shape)), return_index=True
    )
    edges = np.flatnonzero((rings[1:] == rings[:-1]) & np.diff(corners, axis=0).any(axis=1))
    tree, reach, places = KDTree(points), radius * (1 + TOLERANCE), [points[:0]]
    for some in np.array_split(edges, len(edges) // 2000 + 1):
        start, step = corners[some], corners[some + 1] - corners[some]
        length = np.hypot(*step.T)
        way, lists = (
            step / length[:, None],
            tree.query_ball_point(start + step / 2, length / 2 + reach),
        )
        edge = np.repeat(np.arange(len(some)), list(map(len, lists)))
        near = points[np.fromiter(chain.from_iterable(lists), int)] - start[edge]
        along, across = (near * way[edge]).sum(axis=1), (near * way[edge, ::-1]) @ [-1, 1]
        half = np.sqrt(np.maximum(reach**2 - across**2, 0))
        met = (abs(across) <= reach) & (along + half >= 0) & (along - half <= length[edge])
        edge = np.tile(edge[met], 2)
        events = np.concatenate([(along - half)[met], (along + half)[met]]).clip(0, length[edge])
        order = np.lexsort((events, edge))
        peaks = np.flatnonzero((order[:-1] < met.sum()) & (order[1:] >= met.sum()))
        on, middles = edge[order[peaks]], (events[order[peaks]] + events[order[peaks + 1]]) / 2
        places.append(start[on] + way[on] * middles[:, None])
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
