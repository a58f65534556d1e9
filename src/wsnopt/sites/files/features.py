"""The points or the outlines among a GIS file's features. What is left out is named."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.sites.files.gis import Layer
from wsnopt.sites.files.source import Flags, Found, listed, naming_column, several, skip_blank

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


def _is_walk(shape: Any) -> bool:
    """A line that ends near its start, as a walk around a field does."""
    return _encloses(shape) or (
        len(shape.coords) > 3 and shape.boundary.envelope.length / 2 <= 0.03 * shape.length
    )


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
        if "LineString" in held and flags.layer_flag == "boundary_layer":
            only += "; to close a line, name it or give its number, as in boundary_feature: 1"
        raise InputError(f"{path}: no {what}{only}")
    if len(fitting) > 1:
        counts = {
            layer.name: sum(_is_point(shape) == (what == "points") for _, shape in _parts(layer))
            for layer in fitting
        }
        raise several(path, "layers", counts, "point" if what == "points" else "shape", flags)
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
    layers: list[Layer], flags: Flags, path: Path, feature: Any = None, lines: bool = False
) -> tuple[NDArray, list[int], Layer]:
    """Polygons and lines, their features' numbers, and their layer.

    A line counts if it is closed, or nearly so and beside no polygon; or with `lines`, or as the
    one `feature` that is wanted, by its name or its number from 1.
    """
    wanted: Callable[[Any], bool] = _is_walk
    if lines or feature is not None:
        wanted = lambda shape: not _is_point(shape)  # noqa: E731
    drawn = [] if flags.layer or lines else _holding(layers, _is_polygon)
    layer = _chosen(
        layers, drawn or _holding(layers, wanted), "polygons or closed lines", flags, path
    )
    if feature is not None:
        rows = enumerate(zip(layer.shapes, *layer.columns.values()), 1)
        numbers = [i for i, (_, *row) in rows if isinstance(feature, str) and feature in row]
        kept = [
            (i, each) for i, each in _parts(layer) if i in (numbers or [feature]) and wanted(each)
        ]
        if not kept:
            known = names_of(layer, [i for i, each in _parts(layer) if wanted(each)])
            raise InputError(f"{path}: {unknown('boundary_feature', feature, known)}")
    else:
        if wanted is _is_walk and _holding([layer], _encloses):
            wanted = _encloses
        blank = [i for i, shape in enumerate(layer.shapes, 1) if not shape]
        skip_blank(blank, "feature", flags, path)
        kept = _kept(layer, wanted, "points and open lines enclose no ground", path)
    return np.array([shape for _, shape in kept]), [i for i, _ in kept], layer


def names_of(layer: Layer, numbers: list[int]) -> list[str]:
    """Of these features; their numbers, where they have none."""
    column = naming_column(list(layer.columns))
    names = [None] * len(layer.shapes) if column is None else [*layer.columns.values()][column]
    return [
        name if isinstance(name := names[i - 1], str) and name else str(i)
        for i in dict.fromkeys(numbers)
    ]
