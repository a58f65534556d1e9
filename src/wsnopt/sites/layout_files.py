"""Writing an instance's layouts: on its grid, or in the coordinates of its boundary."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from wsnopt.files.spreadsheets import as_text
from wsnopt.sites.files.georeference import Georeference, circle
from wsnopt.sites.files.outputs import layout_name, write_front, write_geojson, write_rows
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import named_values
from wsnopt.solver.plane_instances import CoverageInstance, OwnInstance


def _as_table(instance: Instance, layout: NDArray) -> tuple[list[str], NDArray]:
    """The names of its file's columns, and its rows."""
    axes, places = ["x", "y"], layout[:, :2]
    if instance.outline:
        names, order = (place := Georeference(instance.outline)).frame.axes
        axes, places = list(names), place.given(places)[:, order]
    named = named_values(instance, layout)
    values = [np.array([*map(as_text, each.tolist())], object) for each in named.values()]
    return [*axes, *named], np.column_stack([places.astype(object), *values])


def write_layout(path: Path, instance: Instance, layout: NDArray) -> None:
    write_rows(path, *_as_table(instance, layout))


def write_layouts(
    folder: Path, instance: Instance, objectives: NDArray, layouts: Sequence[NDArray]
) -> None:
    names, outline, evaluator = (
        list(objectives_of(instance)),
        instance.outline,
        GridEvaluator(instance),
    )
    further = _further(evaluator, layouts)
    rows = [
        [*row, *more] for row, *more in zip(objectives[:, : len(names)].tolist(), *further.values())
    ]
    axes = _as_table(instance, np.empty((0, 2 + len(instance.variables))))[0]
    tables = [_as_table(instance, each)[1] for each in layouts]
    write_front(folder, [*names, *map(as_text, further)], rows, tables, axes)
    for number, layout in enumerate(layouts, 1) if outline and outline.middle else ():
        path = folder / Path(layout_name(number)).with_suffix(".geojson")
        place = Georeference(cast(Any, outline))
        if instance.whole_metres:
            _write_network(path, evaluator, place, layout)
        else:
            radii = (
                {"radius": np.array(instance.all_radii)}
                if isinstance(instance, CoverageInstance)
                else {}
            )
            _write_discs(
                path, place.on_ground(layout[:, :2]), radii | named_values(instance, layout)
            )


def _further(evaluator: GridEvaluator, layouts: Sequence[NDArray]) -> dict[str, list[Any]]:
    """What an own problem's function returns besides its objectives, for each layout."""
    if not (isinstance(evaluator.instance, OwnInstance) and evaluator.instance.source and layouts):
        return {}
    usual = {*objectives_of(evaluator.instance), "violation", "feasible", "misplaced", "layout"}
    names = [name for name in evaluator.on_grid(layouts[0]) if name not in usual]
    scores = [evaluator.on_grid(layout) for layout in layouts] if names else []
    return {name: [as_text(score.get(name)) for score in scores] for name in names}


def _write_discs(path: Path, nodes: NDArray, values: dict[str, NDArray]) -> None:
    """Each node with its values, and if it has a radius, its disc."""
    about = [
        {"node": i + 1} | {k: own[i].item() for k, own in values.items()} for i in range(len(nodes))
    ]
    discs = [
        ("Polygon", [circle(node, each["radius"])], each)
        for node, each in zip(nodes, about)
        if isinstance(each.get("radius"), int | float)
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
