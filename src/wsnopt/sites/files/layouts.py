"""An instance's layouts as files: on its grid, or in the coordinates of its boundary."""

import dataclasses
import logging
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.georeference import Georeference, circle, projected
from wsnopt.sites.files.outputs import layout_name, write_front, write_geojson, write_rows
from wsnopt.sites.files.points import Beside, Points, read_layout, read_points, require_alike
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import misplaced

log = logging.getLogger("wsnopt")


def read_nodes(
    path: Path, instance: Instance, limit: int, flags: Flags, quiet: bool = False
) -> NDArray:
    """On the instance's grid. Nodes that stand where an outline allows none are named, and kept."""
    nodes, whole = _read(path, instance, limit, flags, quiet), instance.whole_metres
    if not whole and len(nodes) != instance.capacity:
        raise InputError(
            f"{path}: has {len(nodes):,} nodes, and {instance.name} has {instance.capacity:,}"
        )
    return nodes


def _read(path: Path, instance: Instance, limit: int, flags: Flags, quiet: bool) -> NDArray:
    whole = instance.whole_metres
    if not (outline := instance.outline):
        return read_layout(path, instance.corner, limit, flags, quiet, whole)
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
    return nodes


def _without_sink(points: Points) -> Points:
    """`_write_network` writes the sink too, and it is no node."""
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


def write_layout(path: Path, instance: Instance, layout: NDArray) -> None:
    if not instance.outline:
        return write_rows(path, "xy", layout.tolist())
    place = Georeference(instance.outline)
    axes, order = place.frame.axes
    write_rows(path, axes, place.given(layout)[:, order].tolist())


def write_layouts(
    folder: Path, instance: Instance, objectives: NDArray, layouts: Sequence[NDArray]
) -> None:
    names, outline = list(objectives_of(instance)), instance.outline
    objectives = objectives[:, : len(names)]
    if not outline:
        return write_front(folder, names, objectives.tolist(), layouts)
    place = Georeference(outline)
    axes, order = place.frame.axes
    given = [place.given(each)[:, order] for each in layouts]
    write_front(folder, names, objectives.tolist(), given, axes)
    evaluator = GridEvaluator(instance)
    for number, layout in enumerate(layouts if outline.middle else (), 1):
        path = folder / Path(layout_name(number)).with_suffix(".geojson")
        if instance.whole_metres:
            _write_network(path, evaluator, place, layout)
        else:
            _write_discs(path, place.on_ground(layout), getattr(instance, "all_radii", []))


def _write_discs(path: Path, nodes: NDArray, radii: Sequence[float]) -> None:
    """Each node, and if it has a radius, its disc."""
    about: list[dict[str, float]] = [{"node": number} for number in range(1, len(nodes) + 1)]
    for each, radius in zip(about, radii):
        each["radius"] = radius
    discs = [
        ("Polygon", [circle(node, radius)], each) for node, radius, each in zip(nodes, radii, about)
    ]
    points = [("Point", node, each) for node, each in zip(nodes.tolist(), about)]
    write_geojson(path, [*discs, *points])


def _write_network(
    path: Path, evaluator: GridEvaluator, place: Georeference, layout: NDArray
) -> None:
    """The sink, each node with the packets that it sends, and each link from a child to a parent."""
    net = evaluator.topology(layout)
    energy = "energy" in objectives_of(evaluator.instance)
    about = [{"kind": "sink"}] + [
        {"kind": "node", "load": load} | ({"energy": spent} if energy else {})
        for load, spent in zip(net.traffic[1:].tolist(), net.spent[1:].tolist())
    ]
    about += [{"kind": "node", "load": 0.0}] * len(net.disconnected)
    places = place.on_ground(np.concatenate([net.nodes, net.disconnected])).tolist()
    links = place.on_ground(net.links[:, ::-1]).reshape(-1, 2, 2).tolist()
    features = [("Point", *each) for each in zip(places, about)]
    write_geojson(path, features + [("LineString", link, {"kind": "link"}) for link in links])
