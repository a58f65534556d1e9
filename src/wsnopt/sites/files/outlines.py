"""The polygons of a boundary or a keep-out: from a GIS file, a table of corners or a list."""

import dataclasses
import logging
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
from annotated_types import Interval, MinLen
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.text import read_bytes
from wsnopt.sites.files import features, gis
from wsnopt.sites.files.coordinates import Frame, extent_of, frame_of
from wsnopt.sites.files.plausible import on_ground
from wsnopt.sites.files.points import Beside, encoding_for, read_points
from wsnopt.sites.files.source import Flags, Found, flags_as_keys, flags_of
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
FLAG_KEYS = (
    "crs",
    "units",
    "columns",
    "latlon",
    "decimal",
    "skip_blank",
    "encoding",
    "o_means",
    "signs",
)
_Coordinate = Annotated[float, Interval(ge=-1e10, le=1e10)]
Corner = tuple[_Coordinate, _Coordinate]
_Corners = Annotated[list[Corner], MinLen(3)]


class Outlines(NamedTuple):
    shapes: NDArray  # In the frame's own coordinates.
    frame: Frame
    names: list[str]  # Of their features.

    def on_ground(self) -> NDArray:
        import shapely

        return shapely.transform(self.shapes, self.frame.ground)


def read_outlines(
    values: dict[str, Any], key: str, path: Path, beside: Frame | None, radius: float | None = None
) -> Outlines:
    """Those under a key of an instance file. `beside` is the boundary's frame, for a keep-out."""
    import shapely

    given, layer = values[key], values.get(f"{key}_layer")
    flags = dataclasses.replace(
        flags_of(values, FLAG_KEYS, str(path)),
        layer=None if layer is None else str(layer),
        layer_flag=f"{key}_layer",
        own=("layer",),
    )
    other, feature = Beside(path, beside) if beside else None, values.get(f"{key}_feature")
    with flags_as_keys():
        if isinstance(given, str):
            return outlines_of(path.parent / given, key, flags, other, radius, feature)
        rings = checked(list[_Corners], [given] if key == "boundary" else given, f"{path}: {key}")
        shapes, numbers = np.array(list(map(shapely.Polygon, rings))), [*range(1, len(rings) + 1)]
        frame = _checked_frame(shapes, numbers, None, flags, path, beside, radius, key)
    return Outlines(_valid(shapes, key, path), frame, [])


def outlines_of(
    path: Path,
    key: str,
    flags: Flags,
    beside: Beside | None,
    radius: float | None = None,
    feature: Any = None,
    lines: bool = False,
) -> Outlines:
    """Those in a file. With `lines`, open lines stay what they are."""
    import shapely

    if not (kind := gis.kind_of(data := read_bytes(path), path)):
        corners = read_points(path, flags, radius, beside)
        if len(corners.ground) < 3:
            raise InputError(f"{path}: an outline needs at least three corners")
        ring = np.array([shapely.Polygon(corners.found.coordinates)])
        return Outlines(_valid(ring, key, path), corners.frame, [])
    layers = gis.read_layers(path, data, kind, encoding_for(data, flags, beside))
    shapes, numbers, layer = features.outlines_in(layers, flags, path, feature, lines)
    crs = flags.crs if "crs" in flags.own else layer.crs
    frame = _checked_frame(shapes, numbers, crs, flags, path, beside and beside.frame, radius, key)
    for i, shape in enumerate(shapes):
        if shape.geom_type != "Polygon" and (shape.is_closed or not lines):
            shapes[i] = _closed(shape, frame, f"{path}, feature {numbers[i]}")
    _valid(shapes, key, path)
    if key == "boundary":
        _name_inner(shapes, numbers, path)
    return Outlines(shapes, frame, features.names_of(layer, numbers))


def _closed(line: Any, frame: Frame, where: str) -> Any:
    import shapely

    if len(line.coords) < 3:
        raise InputError(f"{where}: an outline needs at least three corners")
    polygon = shapely.Polygon(line.coords)
    if line.is_closed:
        log.info("%s: a closed line is read as an outline", where)
        return polygon
    gap = np.hypot(*extent_of(frame.ground(np.array(line.coords)[[0, -1]]), frame.located))
    log.warning("%s: the line ends %s m from its start, and is closed", where, f"{gap:,.1f}")
    # A walk that goes on past its start leaves a small loop there.
    parts = shapely.get_parts(shapely.make_valid(polygon))
    areas = shapely.area(parts)
    return parts[areas.argmax()] if areas.max() > 0.99 * areas.sum() else polygon


def _valid(shapes: NDArray, key: str, path: Path) -> NDArray:
    import shapely

    for shape in shapes[~shapely.is_valid(shapes)]:
        reason, _, place = shapely.is_valid_reason(shape).partition("[")
        cause = "crosses itself" if "intersection" in reason else f"is no valid polygon ({reason})"
        raise InputError(
            f"{path}: the outline of {key} {cause} at ({place.rstrip(']').replace(' ', ', ')})"
        )
    return shapes


def _checked_frame(
    shapes: NDArray,
    numbers: list[int],
    crs: str | None,
    flags: Flags,
    path: Path,
    beside: Frame | None,
    radius: float | None,
    key: str,
) -> Frame:
    import shapely

    if not beside and (flags.columns or flags.latlon):
        raise InputError(
            f"{path}: columns and latlon are for a table of corners, which this is not"
        )
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    found = Found(corners, [numbers[i] for i in owners], "", [], [], crs=crs, item="feature")
    frame = frame_of(found, Flags() if beside else flags, path, beside)
    if beside and frame.located != beside.located:
        other = "the points" if flags.given_as else "the boundary"
        advice = f"; name the system of {other} with --crs" if frame.located else ""
        raise InputError(
            f"{path}: {key} is in {frame.label}, but {other} in {beside.label}{advice}"
        )
    if beside and beside.geographic and crs is None:
        raise InputError(
            f"{path}: has no coordinate system; name it with {flags.given_as}-crs"
            if flags.given_as
            else f"{path}: the boundary is in degrees, so {key} must be a GIS file with a CRS, or a table"
        )
    on_ground(found, frame, flags, path, radius)
    return frame


def _name_inner(shapes: NDArray, numbers: list[int], path: Path) -> None:
    import shapely

    for inner, outer in shapely.STRtree(shapes).query(shapes, "within").T:
        if shapes[inner].area < shapes[outer].area:
            log.warning(
                "%s, feature %d: lies inside feature %d, so it is ground like the rest; if no node may "
                "stand there, make it a hole of the outer polygon, or move it to keep_out",
                *(path, numbers[inner], numbers[outer]),
            )
