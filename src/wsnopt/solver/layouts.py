"""Checking a layout, an array with a row (x, y) for each node, before a kernel sees it."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.solver.instances import Instance
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.plane_instances import PlaneInstance


def as_pairs(instance: Instance, layout: ArrayLike) -> NDArray:
    try:
        points = np.asarray(layout, float)
    except (TypeError, ValueError):
        raise InputError("a layout is a list of (x, y) pairs of numbers") from None
    if points.size and (points.ndim != 2 or points.shape[1] != 2):
        raise InputError(f"a layout has a row (x, y) for each node, not the shape {points.shape}")
    points = points.reshape(-1, 2)
    if len(points) > instance.node_limit:
        raise InputError(f"{len(points):,} nodes are over the limit of {instance.node_limit:,}")
    return points


def misplaced(instance: Instance, nodes: NDArray) -> NDArray:
    """A mask of the nodes that stand where an outline allows none."""
    if isinstance(instance, PlaneInstance):
        from wsnopt.solver.problems.plane.region import ON_EDGE, confined

        return abs(confined(instance, nodes) - nodes).max(axis=1, initial=0) > ON_EDGE
    if (mask := mask_of(instance)) is None:
        return np.zeros(len(nodes), bool)
    within = np.clip(nodes, 0, instance.corner).astype(int)
    return (within != nodes).any(axis=1) | (mask[*within.T] != OPEN)


def checked_layout(instance: Instance, layout: ArrayLike) -> NDArray:
    """Nodes beyond a rectangle are refused. Beyond an outline's grid of whole metres, they are left out."""
    points, whole = as_pairs(instance, layout), instance.whole_metres
    if not whole and len(points) != instance.capacity:
        raise InputError(
            f"a layout has a row for each of the {instance.capacity:,} nodes, and this has {len(points):,}"
        )
    if instance.outline and whole:
        points = points[~((points < 0) | (points > instance.corner)).any(axis=1)]
    elif instance.outline and (abs(points) < 1e9).all():
        return points
    if fault := first_fault(points, instance.corner, whole):
        raise InputError(f"node {fault[0] + 1} {fault[1]}")
    return points.astype(np.int16) if whole else points


def first_fault(
    points: NDArray, corner: tuple[float, float], whole: bool = True
) -> tuple[int, str] | None:
    """The index of the first point that a kernel must not see, and why."""
    for cause, bad in (
        ("is not a number", ~np.isfinite(points)),
        (
            f"is outside the field 0..{corner[0]:.10g} × 0..{corner[1]:.10g}",
            (points < 0) | (points > corner),
        ),
        ("is not in whole metres", (points != np.floor(points)) & whole),
    ):
        if bad.any():
            index = int(bad.any(axis=1).argmax())
            return index, f"({points[index, 0]:g}, {points[index, 1]:g}) {cause}"
    return None
