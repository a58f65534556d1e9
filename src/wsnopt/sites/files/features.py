"""The points or the outlines among a GIS file's features. What is left out is named."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.sites.files.gis import Layer
from wsnopt.sites.files.source import Flags, Found, listed, skip_blank

log = logging.getLogger("wsnopt")


def _parts(layer: Layer) -> list[tuple[int, Any]]:
    """Each simple shape, with the number of its feature from 1."""

    def simple(shape: Any) -> list[Any]:
        if shape is None or shape.is_empty:
            return []
        return (
            [part for each in shape.geoms for part in simple(each)]
            if hasattr(shape, "geoms")
            else [shape]
        )

    return [(i, part) for i, shape in enumerate(layer.shapes, 1) for part in simple(shape)]


def _is_point(shape: Any) -> bool:
    return shape.geom_type == "Point"


def _is_polygon(shape: Any) -> bool:
    return shape.geom_type == "Polygon"


def _encloses(shape: Any) -> bool:
    return _is_polygon(shape) or (len(shape.coords) > 3 and shape.is_closed)


def _holding(layers: list[Layer], wanted: Callable[[Any], bool]) -> list[Layer]:
    return [layer for layer in layers if any(wanted(shape) for _, shape in _parts(layer))]


def _chosen(
    layers: list[Layer], fitting: list[Layer], what: str, flags: Flags, path: Path
) -> Layer:
    """The one fitting layer, or the one that is named."""
    if flags.layer is not None:
        refuse_unknown(path, "layer", [flags.layer], [layer.name for layer in layers])
        fitting = [layer for layer in fitting if layer.name == flags.layer]
    if not fitting:
        held = {shape.geom_type for layer in layers for _, shape in _parts(layer)}
        only = (
            f", only {' and '.join(sorted(held))} features" if held and flags.layer is None else ""
        )
        raise InputError(f"{path}: no {what}{only}")
    if len(fitting) > 1:
        names = ", ".join(layer.name for layer in fitting)
        raise InputError(
            f"{path}: layers {names} all hold {what}; name one with {flags.layer_flag}"
        )
    for layer in layers if flags.layer is None else ():
        if layer is not fitting[0]:
            log.warning("%s: layer %s skipped, as it has no %s", path, layer.name, what)
    return fitting[0]


def _kept(
    layer: Layer, wanted: Callable[[Any], bool], why: str, path: Path
) -> list[tuple[int, Any]]:
    parts = _parts(layer)
    kept = [(i, shape) for i, shape in parts if wanted(shape)]
    if others := sorted({i for i, _ in parts} - {i for i, _ in kept}):
        log.warning("%s, %s: skipped, as %s", path, listed("feature", others), why)
    return kept


def points_in(layers: list[Layer], flags: Flags, path: Path) -> Found:
    import shapely

    fitting = _holding(layers, _is_point)
    layer = _chosen(layers, fitting, "points", flags, path)
    skip_blank([i for i, shape in enumerate(layer.shapes, 1) if not shape], "feature", flags, path)
    numbers, points = zip(*_kept(layer, _is_point, "lines and polygons are no points", path))
    coordinates = shapely.get_coordinates(points)
    if not (finite := np.isfinite(coordinates).all(axis=1)).all():
        raise InputError(
            f"{path}, feature {numbers[finite.argmin()]}: a coordinate is not a number"
        )
    table = list(zip(*layer.columns.values())) or [()] * len(layer.shapes)
    return Found(
        coordinates,
        list(numbers),
        f"layer {layer.name}",
        list(layer.columns),
        [table[i - 1] for i in numbers],
        crs=layer.crs,
        item="feature",
        layers=len(fitting),
    )


def outlines_in(
    layers: list[Layer], flags: Flags, path: Path
) -> tuple[NDArray, list[int], str | None]:
    """Polygons, their features' numbers, and their CRS. A closed line counts as a polygon."""
    import shapely

    drawn = [] if flags.layer else _holding(layers, _is_polygon)
    layer = _chosen(
        layers, drawn or _holding(layers, _encloses), "polygons or closed lines", flags, path
    )
    skip_blank([i for i, shape in enumerate(layer.shapes, 1) if not shape], "feature", flags, path)
    kept = _kept(layer, _encloses, "points and open lines enclose no ground", path)
    if lines := [i for i, shape in kept if not _is_polygon(shape)]:
        log.info("%s, %s: a closed line is read as an outline", path, listed("feature", lines))
    polygons = [shape if _is_polygon(shape) else shapely.Polygon(shape.coords) for _, shape in kept]
    return np.array(polygons), [i for i, _ in kept], layer.crs
