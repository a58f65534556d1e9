"""The points or the outlines among a GIS file's features."""

from collections.abc import Callable
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.sites.files import account
from wsnopt.sites.files.account import Found, bad, listed, naming_column, several
from wsnopt.sites.files.flags import Flags

Test = Callable[[Any], bool]
Parts = list[tuple[int, Any]]  # Simple shapes, each with the number of its feature from 1.


class Layer(NamedTuple):
    name: str
    crs: str | None
    shapes: NDArray  # Of shapely; None where a feature has no geometry.
    columns: dict[str, list[Any]]

    def parts(self, wanted: Test = bool) -> Parts:
        def simple(shape: Any) -> list[Any]:
            if hasattr(shape, "geoms"):
                return [part for each in shape.geoms for part in simple(each)]
            return [shape] if shape and wanted(shape) else []

        return [(i, part) for i, shape in enumerate(self.shapes, 1) for part in simple(shape)]

    def names(self, numbers: list[int]) -> list[str]:
        """Of these features; their numbers, where they have none."""
        column = naming_column(list(self.columns))
        names = [None] * len(self.shapes) if column is None else [*self.columns.values()][column]
        return [name if isinstance(name := names[i - 1], str) and name else str(i) for i in numbers]


def is_point(shape: Any) -> bool:
    return shape.geom_type == "Point"


def _is_drawn(shape: Any) -> bool:
    return not is_point(shape)


def is_polygon(shape: Any) -> bool:
    return shape.geom_type == "Polygon"


def encloses(shape: Any) -> bool:
    return is_polygon(shape) or (len(shape.coords) > 3 and shape.is_closed)


def _is_walk(shape: Any) -> bool:
    """A line that ends near its start, as a walk around a field does."""
    gap = shape.boundary.envelope.length / 2
    return encloses(shape) or (len(shape.coords) > 3 and gap <= 0.03 * shape.length)


def _chosen(layers: list[Layer], wanted: Test, what: str, flags: Flags, path: Path) -> list[Layer]:
    """The one layer with such shapes, or those that are named."""
    names = [layer.name for layer in layers]
    told = flags.layer and ([flags.layer] if flags.layer in names else flags.layer.split(","))
    refuse_unknown(path, "layer", told or [], names)
    counts = [len(layer.parts(wanted)) * (not told or layer.name in told) for layer in layers]
    if not (fitting := list(compress(layers, counts))):
        held = sorted({shape.geom_type for layer in layers for _, shape in layer.parts()})
        only = f", only {' and '.join(held)} features" * bool(held and not told)
        if "LineString" in held and what != "points":
            only += "; to close a line, name it or give its number, as in --feature 1"
        raise InputError(f"{path}: no {what}{only}")
    if len(fitting) > 1 and not (told and wanted is bool):
        sizes = {name: count for name, count in zip(names, counts) if count}
        error = several(path, "layers", sizes, "point" if what == "points" else "shape")
        raise InputError(f"{error}{', or several with commas' * (wanted is bool)}")
    for layer in (layer for layer, count in zip(layers, counts) if not (told or count)):
        if shapes := layer.parts():
            account.pass_over(path, f"layer {layer.name}", len(shapes))
        elif all(shape is None for shape in layer.shapes):
            account.missing(f"{path}, layer {layer.name}", "no feature has a position", flags)
    return fitting


def _kept(layer: Layer, wanted: Test, flags: Flags, path: Path) -> Parts:
    import shapely

    numbers = range(1, len(layer.shapes) + 1)
    left = set(compress(numbers, account.unskipped(numbers, "feature", flags, path)))
    parts = [(i, shape) for i, shape in layer.parts() if i in left]
    account.skip_blank(sorted(left - {i for i, _ in parts}), "feature", flags, path)
    if others := [i for i, shape in parts if not wanted(shape)]:
        account.pass_over(path, listed("feature", sorted(set(others))), len(others))
    if not (parts := [(i, shape) for i, shape in parts if wanted(shape)]):
        raise InputError(f"{path}: --skip-lines leaves nothing")
    corners, owners = shapely.get_coordinates([shape for _, shape in parts], return_index=True)
    if wrong := sorted({parts[i][0] for i in owners[~np.isfinite(corners).all(axis=1)]}):
        raise bad(path, flags, wrong, "a coordinate is not a number", item="feature")
    return parts


def points_in(layers: list[Layer], flags: Flags, path: Path) -> Found:
    import shapely

    (layer,) = _chosen(layers, is_point, "points", flags, path)
    numbers, points = zip(*_kept(layer, is_point, flags, path))
    table = list(zip(*layer.columns.values())) or [()] * len(layer.shapes)
    return Found(
        shapely.get_coordinates(points),
        list(numbers),
        f"layer {layer.name}",
        list(layer.columns),
        [table[i - 1] for i in numbers],
        crs=layer.crs,
        item="feature",
        layers=1 + sum(bool(each.parts(is_point)) for each in layers if each is not layer),
    )


def outlines_in(
    layers: list[Layer], flags: Flags, path: Path, every: bool
) -> list[tuple[Layer, Parts]]:
    """`every` shape; or the one feature that is named; or else the outlines.

    A line is an outline if it is closed, or nearly so and beside no polygon.
    """
    # GPX has each point of a line once more.
    layers = [each for each in layers if each.name not in ("track_points", "route_points")]
    wanted: Test = bool if every else _is_drawn if flags.feature else _is_walk
    drawn = not (every or flags.layer) and any(layer.parts(is_polygon) for layer in layers)
    what = "polygons or closed lines"
    chosen = _chosen(layers, is_polygon if drawn else wanted, what, flags, path)
    if flags.feature is None:
        wanted = encloses if not every and chosen[0].parts(encloses) else wanted
        return [(layer, _kept(layer, wanted, flags, path)) for layer in chosen]
    layer, parts = chosen[0], chosen[0].parts(wanted)
    rows = enumerate(zip(layer.shapes, *layer.columns.values()), 1)
    named = [str(i) for i, (_, *row) in rows if flags.feature in row]
    if not (kept := [(i, shape) for i, shape in parts if str(i) in (named or [flags.feature])]):
        known = layer.names([i for i, _ in parts])
        raise InputError(f"{path}: --feature: {unknown('feature', flags.feature, known)}")
    return [(layer, kept)]
