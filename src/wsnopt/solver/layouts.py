"""Checking a layout, an array with a row (x, y) for each node, before a kernel sees it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.solver.instances import Instance
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.plane_instances import PlaneInstance


def as_pairs(instance: Instance, layout: ArrayLike) -> NDArray:
    """With a further column for each variable."""
    names = ["x", "y", *(each.name for each in instance.variables)]
    try:
        points = np.asarray(_with_numbers(instance, layout), float)
    except (TypeError, ValueError):
        raise InputError(f"a layout is a list of ({', '.join(names)}) rows of numbers") from None
    if points.size and (points.ndim != 2 or points.shape[1] != len(names)):
        row = ", ".join(names)
        raise InputError(f"a layout has a row ({row}) for each node, not the shape {points.shape}")
    points = points.reshape(-1, len(names))
    if len(points) > instance.node_limit:
        raise InputError(f"{len(points):,} nodes are over the limit of {instance.node_limit:,}")
    return points


def _with_numbers(instance: Instance, layout: Any) -> Any:
    """A level that is a word may be given as that word."""
    if not instance.variables or (isinstance(layout, np.ndarray) and layout.dtype.kind == "f"):
        return layout
    lists = [(), (), *(each.levels for each in instance.variables)]
    return [
        [
            own.index(v) if isinstance(v, str) and v in own else v
            for v, own in zip(row, lists, strict=True)
        ]
        for row in layout
    ]


def named_values(instance: Instance, layout: NDArray) -> dict[str, NDArray]:
    """Each variable's values, as an own problem's function gets them."""
    return {
        name: np.array(levels)[values.astype(int)] if levels else values
        for (name, _, _, levels), values in zip(instance.variables, layout.T[2:])
    }


def node_counts(instance: Instance) -> range:
    """How many nodes a layout of a search may have."""
    least = getattr(instance, "least", None) or instance.capacity * instance.fixed_count
    return range(least, instance.capacity + 1)


def wrong_count(allowed: range, count: int) -> str:
    if len(allowed) == 1:
        return f"a layout has a row for each of the {allowed[0]:,} nodes, and this has {count:,}"
    return f"a layout has from {allowed[0]:,} to {allowed[-1]:,} nodes, and this has {count:,}"


def variable_fault(instance: Instance, points: NDArray) -> tuple[int, str] | None:
    """The index of a node with a value that its variable cannot have, and why."""
    for (name, least, most, levels), values in zip(instance.variables, points.T[2:]):
        bad = ~((values >= least) & (values <= most)) | ((values % 1 != 0) & bool(levels))
        if bad.any():
            allowed = (
                f"the number of a level, from 0 to {most:g}"
                if levels
                else f"from {least:g} to {most:g}"
            )
            return int(bad.argmax()), f"has {name} {values[bad][0]:g}, which must be {allowed}"
    return None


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
    if not whole and len(points) not in node_counts(instance):
        raise InputError(wrong_count(node_counts(instance), len(points)))
    if fault := variable_fault(instance, points):
        raise InputError(f"node {fault[0] + 1} {fault[1]}")
    if instance.outline and whole:
        points = points[~((points < 0) | (points > instance.corner)).any(axis=1)]
    elif instance.outline and (abs(points) < 1e9).all():
        return points
    if fault := first_fault(points[:, :2], instance.corner, whole):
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
