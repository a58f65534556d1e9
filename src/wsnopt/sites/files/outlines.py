"""The polygons under an instance file's `boundary` or `keep_out`: from a GIS file, a table or a list."""

import dataclasses
import logging
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from annotated_types import Interval, MinLen
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.text import read_bytes
from wsnopt.sites.files import features, gis
from wsnopt.sites.files.coordinates import Frame, frame_of
from wsnopt.sites.files.plausible import on_ground
from wsnopt.sites.files.points import Beside, read_points
from wsnopt.sites.files.source import Flags, Found, flags_as_keys, flags_of
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
FLAG_KEYS = ("crs", "units", "columns", "latlon", "decimal", "skip_blank")
_Coordinate = Annotated[float, Interval(ge=-1e10, le=1e10)]
Corner = tuple[_Coordinate, _Coordinate]
_Corners = Annotated[list[Corner], MinLen(3)]


def read_outlines(
    values: dict[str, Any], key: str, path: Path, beside: Frame | None, radius: float | None = None
) -> tuple[NDArray, Frame]:
    """The polygons on the ground, and their frame. `beside` is the boundary's, for a keep-out."""
    import shapely

    given, layer = values[key], values.get(f"{key}_layer")
    flags = dataclasses.replace(
        flags_of(values, FLAG_KEYS, str(path)),
        layer=None if layer is None else str(layer),
        layer_flag=f"{key}_layer",
        own_layer=True,
    )
    where = path.parent / given if isinstance(given, str) else path
    with flags_as_keys():
        if not isinstance(given, str):
            rings = checked(
                list[_Corners], [given] if key == "boundary" else given, f"{path}: {key}"
            )
            shapes, numbers = (
                np.array(list(map(shapely.Polygon, rings))),
                list(range(1, len(rings) + 1)),
            )
            frame = _checked_frame(shapes, numbers, None, flags, where, beside, radius, key)
        elif kind := gis.kind_of(data := read_bytes(where), where):
            shapes, numbers, crs = features.outlines_in(
                gis.read_layers(where, data, kind), flags, where
            )
            frame = _checked_frame(shapes, numbers, crs, flags, where, beside, radius, key)
        else:
            corners = read_points(where, flags, radius, Beside(path, beside) if beside else None)
            if len(corners.ground) < 3:
                raise InputError(f"{where}: an outline needs at least three corners")
            shapes, numbers, frame = (
                np.array([shapely.Polygon(corners.found.coordinates)]),
                [1],
                corners.frame,
            )
    for shape in shapes:
        if not shape.is_valid:
            reason, _, place = shapely.is_valid_reason(shape).partition("[")
            cause = (
                "crosses itself" if "intersection" in reason else f"is no valid polygon ({reason})"
            )
            raise InputError(
                f"{where}: the outline of {key} {cause} at ({place.rstrip(']').replace(' ', ', ')})"
            )
    if key == "boundary":
        _name_inner(shapes, numbers, where)
    return shapely.transform(shapes, frame.ground), frame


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
        raise InputError(f"{path}: {key} is in {frame.label}, but the boundary in {beside.label}")
    if beside and beside.geographic and crs is None:
        raise InputError(
            f"{path}: the boundary is in degrees, so {key} must be a GIS file with a CRS, or a table"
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
