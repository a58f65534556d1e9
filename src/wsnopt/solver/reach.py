"""Where on a masked field a node can be linked to the sink, and what ground that leaves out."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from wsnopt.solver.masks import OPEN

Point = tuple[int, int]


class Reach(NamedTuple):
    linked: NDArray  # A mask of the sink, and of where nodes can stand and reach it.
    bridges: list[tuple[Point, Point]]  # The radio link by which each separate piece is reached.


def _distances2(sources: NDArray) -> tuple[NDArray, NDArray]:
    distances, nearest = ndimage.distance_transform_edt(~sources, return_indices=True)
    return np.rint(distances**2), nearest


def reach(mask: NDArray, sink: Point, comm: float) -> Reach:
    usable = mask == OPEN
    usable[sink] = True
    pieces, count = ndimage.label(usable, np.ones((3, 3)) if comm**2 >= 2 else None)
    linked = pieces == pieces[sink]
    bridges: list[tuple[Point, Point]] = []
    while len(bridges) < count - 1:
        distances2, nearest = _distances2(linked)
        x, y = np.nonzero(usable & ~linked & (distances2 <= math.floor(comm**2)))
        if not len(x):
            break
        order = np.argsort(distances2[x, y], kind="stable")
        new, first = np.unique(pieces[x, y][order], return_index=True)
        bridges += [(tuple(nearest[:, x[i], y[i]]), (x[i], y[i])) for i in order[first]]
        linked |= np.isin(pieces, new)
    return Reach(linked, bridges)


def unreached(
    mask: NDArray, sink: Point, sensing: float, comm: float
) -> tuple[Point, str, str] | None:
    """The worst point that no layout covers, what lies there, and why; None if all can be covered."""
    linked, range2 = reach(mask, sink, comm).linked, math.floor(sensing**2)
    if linked[mask > 0].all():
        return None
    for sources, alone in ((linked | (mask == OPEN), True), (linked, False)):
        distances2 = _distances2(sources)[0] * (mask > 0)
        if distances2.max() <= range2:
            continue
        if alone:
            x, y = np.unravel_index(distances2.argmax(), mask.shape)
            gap = distances2[x, y] ** 0.5
            why = (
                f"the nearest place for a node is {gap:.1f} m away, and sensing_radius is "
                f"{sensing:g}. In all, {(distances2 > range2).sum():,} m² are out of range; "
                "a hole in the boundary would leave them out"
            )
            return (int(x), int(y)), "no node can cover the ground", why
        # The nearest place, of a piece that is needed, from which no link comes back.
        pieces = ndimage.label((mask == OPEN) & ~linked, np.ones((3, 3)))[0]
        x, y = _distances2(pieces > 0)[1][:, distances2 > range2]
        gaps = np.where(np.isin(pieces, pieces[x, y]), distances2, np.inf)
        x, y = np.unravel_index(gaps.argmin(), mask.shape)
        why = f"it is {gaps[x, y] ** 0.5:.1f} m from the nearest linked place, and comm_radius is {comm:g}"
        return (int(x), int(y)), "the radio cannot reach the part of the field", why
    return None
