"""An instance's `boundary`, `keep_out` and `sink`, made into masks and checked before any search."""

import logging
import math
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files import gis
from wsnopt.sites.files.coordinates import Frame, middle_of, whereabouts
from wsnopt.sites.files.flags import NAMES
from wsnopt.sites.files.georeference import Georeference, projected
from wsnopt.sites.files.outlines import Corner, read_outlines, refuse_nested
from wsnopt.solver.checks import checked
from wsnopt.solver.instances import MAX_SIDE, Outline, Radius
from wsnopt.solver.masks import KEPT_OUT, OPEN, OUTSIDE, packed
from wsnopt.solver.reach import unreached

log = logging.getLogger("wsnopt")
MAX_POINTS = 25_000_000  # Of the grid around a boundary.
_SHAPES = ("boundary", "keep_out", "obstacles")
KEYS = (*_SHAPES, *(f"{key}_{name}" for key in _SHAPES for name in NAMES), *NAMES)
# Metres from any edge of a located field, so that no projection moves a node over it.
MARGIN = 0.02


class Site(NamedTuple):
    """An instance's polygons in metres; if they are located, on a map around `middle`."""

    field: Any
    blocked: Any
    obstacles: Any
    frame: Frame
    middle: tuple[float, float] | None
    choices: str  # For a refusal, if the boundary has several features.


def on_a_map(values: dict[str, Any], path: Path, radius: float | None) -> Site:
    import shapely

    for key in ("width", "height"):
        if key in values:
            raise InputError(f"{path}: give either boundary or {key}, not both")
    boundary = read_outlines(values, "boundary", path, None, radius)
    advice = (
        "add boundary_feature: {outer}, and if the inner one is no ground, give the same file as "
        "obstacles, with obstacles_feature: {inner}"
    )
    refuse_nested(boundary, path, advice)
    ground, frame, names = boundary.on_ground(), boundary.frame, list(dict.fromkeys(boundary.names))
    choices = (
        f". {values['boundary']} has {len(names):,} polygons ({', '.join(names[:10])}); "
        f"to solve one, add boundary_feature: {names[0]}"
        if len(names) > 1
        else ""
    )
    middle = middle_of(shapely.get_coordinates(ground)) if frame.located else None

    def united(shapes: Any) -> Any:
        if middle and len(shapes):
            shapes = shapely.transform(shapes, lambda points: projected(middle, points))
        return shapely.union_all(shapes)

    field = united(ground)
    blocked, holes = (
        united(read_outlines(values, key, path, frame).on_ground() if values.get(key) else [])
        for key in _SHAPES[1:]
    )
    for key, shapes in zip(_SHAPES[1:], (blocked, holes)):
        if not shapes.is_empty and not shapes.intersects(field):
            log.warning("%s: %s lies wholly outside the boundary", path, key)
    if not holes.is_empty and (field := field.difference(holes)).is_empty:
        raise InputError(f"{path}: the obstacles leave no ground")
    return Site(field, blocked, holes, frame, middle, choices)


def summary(site: Site) -> str:
    label = site.frame.label + (f", {whereabouts(np.array([site.middle]))}" if site.middle else "")
    width, height = np.ptp(np.reshape(site.field.bounds, (2, 2)), axis=0)
    spans = f"it spans {width:,.0f} × {height:,.0f} m"
    return f"read a field of {site.field.area / 1e4:,.4g} ha in {label}; {spans}"


def position(given: Any, site: Site, where: str) -> NDArray:
    """On the site's map, from [x, y] in the boundary's coordinates, or a latitude and longitude."""
    if not isinstance(given, dict):
        place = site.frame.ground(np.array([checked(Corner, given, where)]))
    elif set(given) == {"latitude", "longitude"} and site.middle:
        place = np.array([checked(Corner, [given["longitude"], given["latitude"]], where)])
    else:
        raise InputError(f"{where}: give [x, y], or for a located boundary latitude and longitude")
    return (projected(site.middle, place) if site.middle else place)[0]


def with_outline(values: dict[str, Any], path: Path) -> dict[str, Any]:
    """An instance file's values, with a grid's size, sink and outline in place of its shapes."""
    gis.require_extra(path)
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
        values = {key: value for key, value in values.items() if key not in ("width", "height")}
        values |= {"boundary": [[0, 0], [right, 0], [right, top], [0, top]], "units": "m"}
        values.setdefault("sink", [(right + 1) // 2, (top + 1) // 2])
    field, blocked, _, frame, middle, choices = site = on_a_map(values, path, sensing)
    low, high = np.reshape(field.bounds, (2, 2))
    origin, size = np.ceil(low), np.floor(high) - np.ceil(low) + 1
    if not (size.max() <= MAX_SIDE and size.prod() <= MAX_POINTS):
        raise InputError(
            f"{path}: the boundary's bounding box is {size[0]:,.0f} × {size[1]:,.0f} m, or "
            f"{size.prod() / 1e6:,.1f} km². It is that box that counts, and not the field's own "
            f"{field.area / 1e6:,.1f} km²; the limits are {MAX_SIDE:,} m a side and {MAX_POINTS // 10**6} km²"
            + choices
        )
    mask = _mask(field, blocked, origin, size.astype(int), MARGIN if middle else 0)
    if not (mask == OPEN).any():
        raise InputError(f"{path}: the field has no whole metre where a node may stand")
    cells = np.unique(np.argwhere(mask) // math.ceil(sensing) @ [1, MAX_SIDE])
    outline = Outline(
        packed(mask),
        "",
        int((mask != OUTSIDE).sum()),
        max(math.ceil(4 * len(cells) * sensing / min(sensing, comm)), 16),
        (int(origin[0]), int(origin[1])),
        middle,
        frame.crs,
        frame.unit,
    )
    sink = _sink(values.get("sink"), outline, mask, site, path)
    if fault := unreached(mask, sink, sensing, comm):
        raise InputError(f"{path}: {fault[1]} at {_place(outline, fault[0])}: {fault[2]}{choices}")
    log.info("%s: %s, with the sink at %s", path, summary(site), _place(outline, sink))
    rest = {key: value for key, value in values.items() if key not in KEYS}
    return rest | dict(zip(("width", "height"), mask.shape), sink=sink, outline=outline)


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


def _sink(given: Any, outline: Outline, mask: NDArray, site: Site, path: Path) -> tuple[int, int]:
    import shapely

    field = site.field
    if given is None:
        wanted = np.array(field.centroid.coords[0])
    else:
        wanted = position(given, site, f"{path}: sink")
        gap = field.distance(shapely.Point(wanted)) if np.isfinite(wanted).all() else math.inf
        if gap > MARGIN:
            grid = Georeference(outline)
            hint = ""
            if grid.frame.geographic and isinstance(given, list):
                hint = "; in degrees, give {latitude: ..., longitude: ...}"
            elif math.isfinite(gap):
                x, y = grid.given(_nearest(np.argwhere(mask == OPEN), wanted - outline.origin))[0]
                nearest = (
                    f"{{latitude: {y:.8f}, longitude: {x:.8f}}}"
                    if grid.frame.geographic
                    else f"[{x:.11g}, {y:.11g}]"
                )
                hint = f"; the nearest allowed place is {nearest}"
            cause = f"the sink {given} is outside the field, by {gap:,.1f} m{hint}"
            raise InputError(f"{path}: {cause}")
    x, y = _nearest(np.argwhere(mask), wanted - outline.origin)
    return int(x), int(y)


def _nearest(points: NDArray, wanted: NDArray) -> NDArray:
    return points[((points - wanted) ** 2).sum(axis=1).argmin()]


def _place(outline: Outline, point: tuple[int, int]) -> str:
    x, y = (grid := Georeference(outline)).given(np.array([point]))[0]
    return (
        f"latitude {y:.6f}, longitude {x:.6f}" if grid.frame.geographic else f"({x:.9g}, {y:.9g})"
    )
