"""An instance's `boundary`, `keep_out` and `sink`, made into masks and checked before any search."""

import hashlib
import logging
import math
import re
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from annotated_types import Interval, MinLen
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files import gis
from wsnopt.sites.files.coordinates import Frame, check_not_degrees, check_range, frame_of
from wsnopt.sites.files.georeference import Georeference, projected
from wsnopt.sites.files.source import Flags, Found
from wsnopt.sites.files.text import read_bytes
from wsnopt.solver.checks import checked
from wsnopt.solver.instances import MAX_SIDE, Outline, Radius
from wsnopt.solver.masks import KEPT_OUT, OPEN, OUTSIDE, packed
from wsnopt.solver.reach import unreached

log = logging.getLogger("wsnopt")
MAX_POINTS = 25_000_000  # Of the grid around a boundary.
KEYS = ("boundary", "keep_out", "boundary_layer", "keep_out_layer", "crs", "units")
_MARGIN = (
    0.02  # Metres from any edge of a located field, so that no projection moves a node over it.
)
Corner = tuple[
    Annotated[float, Interval(ge=-1e10, le=1e10)], Annotated[float, Interval(ge=-1e10, le=1e10)]
]
Corners = Annotated[list[Corner], MinLen(3)]


def with_outline(values: dict[str, Any], path: Path) -> dict[str, Any]:
    """An instance file's values, with a grid's size, sink and outline in place of its shapes."""
    gis.require_extra(path)
    import shapely

    for key in ("width", "height"):
        if key in values and "boundary" in values:
            raise InputError(f"{path}: give either boundary or {key}, not both")
    for key in ("sensing_radius", "comm_radius"):
        if key not in values:
            raise InputError(f"{path}: {key} is missing")
    sensing, comm = (
        checked(Radius, values[key], f"{path}: {key}") for key in ("sensing_radius", "comm_radius")
    )
    if "boundary" not in values:
        right, top = (
            checked(int, values.get(key), f"{path}: {key}") - 1 for key in ("width", "height")
        )
        values = values | {"boundary": [[0, 0], [right, 0], [right, top], [0, top]], "units": "m"}
        values.setdefault("sink", [(right + 1) // 2, (top + 1) // 2])
    ground, frame = _shapes(values, "boundary", path, None, sensing)
    blocked = _shapes(values, "keep_out", path, frame)[0] if values.get("keep_out") else []
    middle = _middle(shapely.get_coordinates(ground)) if frame.located else None
    if middle:
        ground, blocked = (
            shapely.transform(each, lambda p: projected(middle, p)) if len(each) else each
            for each in (ground, blocked)
        )
    field, blocked = shapely.union_all(ground), shapely.union_all(blocked)
    low, high = np.reshape(field.bounds, (2, 2))
    origin, size = np.ceil(low), np.floor(high) - np.ceil(low) + 1
    if not (size.max() <= MAX_SIDE and size.prod() <= MAX_POINTS):
        raise InputError(
            f"{path}: the boundary spans {size[0]:,.0f} × {size[1]:,.0f} m; "
            f"the limits are {MAX_SIDE:,} m a side and {MAX_POINTS // 10**6} km²"
        )
    mask = _mask(field, blocked, origin, size.astype(int), _MARGIN if middle else 0)
    if not (mask == OPEN).any():
        raise InputError(f"{path}: the field has no whole metre where a node may stand")
    if not blocked.is_empty and not blocked.intersects(field):
        log.warning("%s: keep_out lies wholly outside the boundary", path)
    cells = np.unique(np.argwhere(mask) // math.ceil(sensing) @ [1, MAX_SIDE])
    outline = Outline(
        packed(mask),
        hashlib.sha256(b"".join(shapely.to_wkb([field, blocked]))).hexdigest()[:16],
        int((mask != OUTSIDE).sum()),
        max(math.ceil(4 * len(cells) * sensing / min(sensing, comm)), 16),
        (int(origin[0]), int(origin[1])),
        middle,
        frame.crs,
        frame.unit,
    )
    sink = _sink(values.get("sink"), outline, mask, field, path)
    if fault := unreached(mask, sink, sensing, comm):
        raise InputError(f"{path}: {fault[1]} at {_place(outline, fault[0])}: {fault[2]}")
    log.info(
        "%s: read a field of %s ha in %s; it spans %s × %s m, with the sink at %s",
        *(
            path,
            f"{field.area / 1e4:,.4g}",
            frame.label,
            *(f"{side:,.0f}" for side in high - low),
            _place(outline, sink),
        ),
    )
    rest = {key: value for key, value in values.items() if key not in KEYS}
    return rest | {
        "width": mask.shape[0],
        "height": mask.shape[1],
        "sink": sink,
        "outline": outline,
    }


def _shapes(
    values: dict[str, Any], key: str, path: Path, beside: Frame | None, radius: float | None = None
) -> tuple[Any, Frame]:
    """The polygons under a key, on the ground, and their frame."""
    import shapely

    given, where, crs = values[key], path, None
    if isinstance(given, str):
        where = path.parent / given
        data = read_bytes(where)
        if not (kind := gis.kind_of(data, where)):
            raise InputError(f"{where}: {key} needs a GIS file with polygons, or a list of corners")
        name = None if f"{key}_layer" not in values else str(values[f"{key}_layer"])
        layer = gis.chosen_layer(
            gis.read_layers(where, data, kind), "Polygon", name, where, f"{key}_layer"
        )
        shapes, crs = layer.shapes, layer.crs
    else:
        rings = [given] if key == "boundary" else given
        shapes = np.array(
            [shapely.Polygon(each) for each in checked(list[Corners], rings, f"{path}: {key}")]
        )
    polygons = np.isin(shapely.get_type_id(shapes), (3, 6))
    for i in np.flatnonzero(~polygons):
        if shapes[i] is None or shapes[i].geom_type not in ("Point", "MultiPoint"):
            what = f"a {shapes[i].geom_type}" if shapes[i] else "an empty feature"
            raise InputError(f"{where}, feature {i + 1}: {what} encloses no ground")
        log.warning("%s, feature %d: skipped, as it is a point", where, i + 1)
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    found = Found(corners, (owners + 1).tolist(), key, [], [], crs=crs, item="feature")
    own = {flag: str(values[flag]) for flag in ("crs", "units") if flag in values and not beside}
    try:
        frame = frame_of(found, Flags(**own), where, beside)  # type: ignore[arg-type]
        if beside and frame.located != beside.located:
            raise InputError(
                f"{path}: keep_out is in {frame.label}, but the boundary in {beside.label}"
            )
        if beside and beside.geographic and crs is None:
            raise InputError(
                f"{path}: the boundary is in degrees, so keep_out must be a GIS file with a CRS"
            )
        check_range(found, frame, frame.ground(corners), where)
        if frame.assumed and radius:
            check_not_degrees(corners, radius, where)
    except InputError as error:
        # The same remedies are keys here.
        text = re.sub(
            r"( or|; if latitude comes first, add) --latlon( \(latitude first\)|, and)",
            lambda m: ";" if m[2] == ", and" else "",
            str(error),
        )
        raise InputError(
            re.sub(
                r"--(crs|units)\b( (?=EPSG|m\b))?", lambda m: f"{m[1]}: " if m[2] else m[1], text
            )
        ) from None
    for shape in shapes[polygons]:
        if not shape.is_valid:
            reason, _, place = shapely.is_valid_reason(shape).partition("[")
            cause = (
                "crosses itself" if "intersection" in reason else f"is no valid polygon ({reason})"
            )
            raise InputError(
                f"{where}: the outline of {key} {cause} at ({place.rstrip(']').replace(' ', ', ')})"
            )
    return shapely.transform(shapes[polygons], frame.ground), frame


def _middle(degrees: NDArray) -> tuple[float, float]:
    turns = (degrees[:, 0] - degrees[0, 0] + 180) % 360 - 180  # Across the date line too.
    lon, lat = (
        degrees[0, 0] + (turns.min() + turns.max()) / 2,
        (degrees[:, 1].min() + degrees[:, 1].max()) / 2,
    )
    return round(float(lon), 6), round(float(lat), 6)


def _mask(field: Any, blocked: Any, origin: NDArray, size: NDArray, margin: float) -> NDArray:
    import shapely

    inner, outer = (field.buffer(-margin), blocked.buffer(margin)) if margin else (field, blocked)
    shapely.prepare([field, inner, outer])
    mask, y = np.zeros(np.maximum(size, 0), np.uint8), origin[1] + np.arange(size[1])
    for i in range(size[0]):
        inside = np.flatnonzero(shapely.intersects_xy(field, origin[0] + i, y))
        free = ~shapely.contains_xy(outer, origin[0] + i, y[inside])
        if margin:
            free &= shapely.intersects_xy(inner, origin[0] + i, y[inside])
        mask[i, inside] = np.where(free, OPEN, KEPT_OUT)
    return mask


def _sink(given: Any, outline: Outline, mask: NDArray, field: Any, path: Path) -> tuple[int, int]:
    import shapely

    ground = np.argwhere(mask)
    if given is None:
        wanted = np.array(field.centroid.coords[0])
    else:
        if isinstance(given, dict):
            if set(given) != {"latitude", "longitude"} or outline.middle is None:
                raise InputError(
                    f"{path}: sink: give [x, y], or for a located boundary latitude and longitude"
                )
            place = np.array(
                [checked(Corner, [given["longitude"], given["latitude"]], f"{path}: sink")]
            )
        else:
            place = Georeference(outline).frame.ground(
                np.array([checked(Corner, given, f"{path}: sink")])
            )
        wanted = (projected(outline.middle, place) if outline.middle else place)[0]
        gap = field.distance(shapely.Point(wanted)) if np.isfinite(wanted).all() else math.inf
        if gap > _MARGIN:
            hint = ""
            if Georeference(outline).frame.geographic and isinstance(given, list):
                hint = "; in degrees, give {latitude: ..., longitude: ...}"
            raise InputError(
                f"{path}: the sink {given} is outside the field, by {gap:,.1f} m{hint}"
            )
    x, y = ground[((ground + outline.origin - wanted) ** 2).sum(axis=1).argmin()]
    return int(x), int(y)


def _place(outline: Outline, point: tuple[int, int]) -> str:
    x, y = Georeference(outline).given(np.array([point]))[0]
    return (
        f"latitude {y:.6f}, longitude {x:.6f}"
        if Georeference(outline).frame.geographic
        else f"({x:.9g}, {y:.9g})"
    )
