"""Candidate sensor sites: one for each largest set of points that a single sensor can cover."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from wsnopt.solver import clock

# Two points exactly a diameter apart share a sensor, whatever rounding does to their distance.
TOLERANCE = 1e-9
MAX_ENTRIES = 10_000_000  # Of the sites × points matrix, which must fit well within 2 GB.
_MAX_SUBSET_WORK, _MAX_DENSE = 3e8, 2e7


class Sites(NamedTuple):
    places: NDArray
    covers: sparse.csr_array  # [site, point]
    complete: bool  # False if there were too many to list, so that optimality cannot be proven.


def _assemble(found: dict[bytes, tuple[float, float]], points: int, complete: bool) -> Sites:
    """`found` maps a set of points, as sorted int32 bytes, to a place that covers it."""
    members = np.frombuffer(b"".join(found), np.int32)
    starts = np.cumsum([0, *(len(key) // 4 for key in found)])
    covers = sparse.csr_array(
        (np.ones(len(members), np.int32), members, starts), (len(found), points)
    )
    kept = maximal(covers)
    return Sites(np.array(list(found.values()))[kept], covers[kept], complete)


def maximal(covers: sparse.csr_array) -> NDArray:
    """The sites whose set is within no other's; all of them where finding out costs too much."""
    sizes, kept = np.diff(covers.indptr), np.ones(covers.shape[0], bool)
    if (covers.sum(axis=0).astype(float) ** 2).sum() < _MAX_SUBSET_WORK:
        transposed, step = covers.T.tocsr(), max(10_000_000 // len(sizes), 1)
        for start in range(0, len(sizes), step):
            shared = (covers[start : start + step] @ transposed).tocoo()
            own = shared.row + start
            kept[own[(shared.data == sizes[own]) & (sizes[shared.col] > sizes[own])]] = False
    elif covers.shape[0] * covers.shape[1] < _MAX_DENSE:
        # Wide discs overlap too much for that. Largest first, a set meets only the few kept ones.
        order, largest = (
            np.argsort(-sizes, kind="stable"),
            np.zeros((0, covers.shape[1]), np.float32),
        )
        for part in np.array_split(order, len(order) // 500 + 1):
            rows = covers[part].toarray().astype(np.float32)
            holders = (rows @ np.vstack([largest, rows]).T == sizes[part, None]).sum(axis=1)
            kept[part] = holders == 1
            largest = np.vstack([largest, rows[holders == 1]])
    return np.flatnonzero(kept)


def _row_intervals(points: NDArray, range2: int, y: int) -> tuple[NDArray, NDArray, NDArray]:
    """The points in range of grid row `y`, and the interval of x that reaches each."""
    room = range2 - (points[:, 1] - y) ** 2
    near = np.flatnonzero(room >= 0).astype(np.int32)
    half = np.sqrt(room[near]).astype(np.int64)
    return near, points[near, 0] - half, points[near, 0] + half


def grid_sites(points: NDArray, radius: float, corner: tuple[int, int]) -> Sites:
    """Sites at whole metres. In each row, a set can be largest only where an interval starts."""
    found: dict[bytes, tuple[float, float]] = {}
    entries = 0
    for y in range(corner[1] + 1):
        near, low, high = _row_intervals(points, math.floor(radius**2), y)
        starts = np.unique(np.maximum(low, 0))
        ended = np.searchsorted(np.sort(high), starts)
        # Unless an interval ends before the next start, the next set holds this one.
        for x in starts[np.diff(ended, append=len(near) + 1) > 0]:
            key = near[(low <= x) & (x <= high)].tobytes()
            if key not in found:
                found[key] = (x, y)
                entries += len(key) // 4
        if entries > MAX_ENTRIES:
            return Sites(np.empty((0, 2)), sparse.csr_array((0, len(points))), False)
    return _assemble(found, len(points), True)


def sites_on(points: NDArray, radius: float) -> Sites:
    """The points themselves, for where there are too many sites to list."""
    near = KDTree(points).query_ball_point(points, radius, return_sorted=True)
    found = {np.array(each, np.int32).tobytes(): tuple(point) for each, point in zip(near, points)}
    return _assemble(found, len(points), False)


def free_grid_point(
    points: NDArray, radius: float, corner: tuple[int, int]
) -> tuple[int, int] | None:
    """A grid point out of range of every point, if there is one."""
    for y in range(corner[1] + 1):
        _, low, high = _row_intervals(points, math.floor(radius**2), y)
        for x in np.append(0, high + 1):
            if x <= corner[0] and not ((low <= x) & (x <= high)).any():
                return int(x), y
    return None


def plane_sites(points: NDArray, radius: float, deadline: float) -> Sites:
    """Sites anywhere in the plane, for distinct points.

    Any disc can be slid until a point is on its rim. So a disc is swung around each point, and a
    site is kept wherever one point has just come in and the next event is a point leaving.
    """
    tree, reach = KDTree(points), radius * (1 + TOLERANCE)
    found: dict[bytes, tuple[float, float]] = {}
    entries, complete = 0, True
    for i, point in enumerate(points):
        near = np.array(sorted(tree.query_ball_point(point, 2 * reach)), np.int32)
        dx, dy = (points[near[near != i]] - point).T
        towards = np.arctan2(dy, dx)
        half = np.arccos(np.minimum(np.hypot(dx, dy) / (2 * reach), 1))
        events = np.concatenate([towards - half, towards + half]) % (2 * np.pi)
        order = np.argsort(events, kind="stable")
        enters, angles = order < len(dx), events[order]
        peaks = np.flatnonzero(enters & ~np.roll(enters, -1))
        middles = angles[peaks] + (np.roll(angles, -1)[peaks] - angles[peaks]) % (2 * np.pi) / 2
        depth = np.cumsum(np.where(enters, 1, -1))[peaks]
        # Each point may use its share of the room left; the deepest sites go first.
        allowed = 3 * (MAX_ENTRIES - entries) // (len(points) - i) // len(near)
        allowed = max(allowed, 1) if clock.now() < deadline else 1
        if len(peaks) > allowed:
            complete, middles = False, middles[np.argsort(-depth, kind="stable")[:allowed]]
        swung = point + reach * np.stack([np.cos(middles), np.sin(middles)], axis=1)
        places = swung if len(swung) else point[None]
        inside = np.hypot(*(places[:, None] - points[near]).T).T <= radius * (1 + 2 * TOLERANCE)
        for place, members in zip(places, inside | (near == i)):
            key = near[members].tobytes()
            if key not in found:
                found[key] = tuple(place)
                entries += len(key) // 4
    return _assemble(found, len(points), complete)
