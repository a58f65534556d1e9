"""Reading an instance's layout: on its grid, or in the coordinates of its boundary."""

import dataclasses
import logging
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.columns import column_named
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.georeference import Georeference, projected
from wsnopt.sites.files.points import Beside, Points, in_field, read_points, require_alike
from wsnopt.sites.files.values import tidy
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import misplaced, node_counts, variable_fault, wrong_count
from wsnopt.solver.plane_instances import Variable

log = logging.getLogger("wsnopt")


def read_nodes(
    path: Path, instance: Instance, limit: int, flags: Flags, quiet: bool = False
) -> NDArray:
    """On the instance's grid. Nodes that stand where an outline allows none are named, and kept."""
    points, nodes = _read(path, instance, limit, flags, quiet)
    if not instance.whole_metres and len(nodes) not in node_counts(instance):
        raise InputError(
            f"{path}: on {instance.name}, {wrong_count(node_counts(instance), len(nodes))}"
        )
    nodes = np.column_stack([nodes, *(_values(points, each) for each in instance.variables)])
    if fault := variable_fault(instance, nodes):
        raise InputError(f"{points.place(fault[0])}: the node {fault[1]}")
    return nodes


def _values(points: Points, variable: Variable) -> NDArray:
    if not variable.levels:
        return points.column(variable.name)
    given: Any = points.texts(column_named(variable.name, points.found.names, points.path))
    if not isinstance(variable.levels[0], str | bool):
        given = points.column(variable.name).tolist()
    known = {_plain(level): place for place, level in enumerate(variable.levels)}
    for i, level in enumerate(given):
        if _plain(level) not in known:
            raise InputError(
                f"{points.place(i)}: {unknown(variable.name, level, map(str, variable.levels))}"
            )
    return np.array([known[_plain(level)] for level in given])


def _plain(level: Any) -> Any:
    return tidy(str(level)).lower() if isinstance(level, str | bool) else level


def _read(
    path: Path, instance: Instance, limit: int, flags: Flags, quiet: bool
) -> tuple[Points, NDArray]:
    whole = instance.whole_metres
    if not (outline := instance.outline):
        points = read_points(path, flags, quiet=quiet)
        return points, in_field(points, instance.corner, limit, whole)
    place = Georeference(outline)
    boundary = Beside(Path("the boundary"), place.frame)
    beside = None if flags.crs or flags.units else boundary
    flags = dataclasses.replace(flags, layout=True)
    points = _without_sink(read_points(path, flags, beside=beside, quiet=quiet))
    require_alike(path, points.frame, boundary)
    nodes = place.on_grid(points.ground)
    if whole and (between := (nodes != np.floor(nodes)).any(axis=1)).any():
        raise InputError(f"{points.place(between.argmax())}: the position is not in whole metres")
    if outline.middle and len(nodes):
        moved = np.hypot(*(projected(outline.middle, points.ground) - outline.origin - nodes).T)
        if moved.max() > 0.05:
            log.warning("%s: nodes move by up to %.2f m, to whole metres", path, moved.max())
    if (wrong := misplaced(instance, nodes)).any():
        where = points.listed(np.flatnonzero(wrong))
        log.warning("%s, %s: no node may stand there", path, where)
    return points, nodes


def _without_sink(points: Points) -> Points:
    """Our own GeoJSON has the sink too, and it is no node."""
    found = points.found
    if found.item != "feature" or "kind" not in found.names:
        return points
    kinds = [row[found.names.index("kind")] for row in found.rows]
    if kinds.count("sink") != 1 or set(kinds) - {"sink", "node"}:
        return points
    sink = kinds.index("sink")
    log.info("%s: left out, as it is the sink", points.place(sink))
    nodes = np.arange(len(kinds)) != sink
    return dataclasses.replace(points, found=found.only(nodes), ground=points.ground[nodes])
