"""The `boundary`, `obstacles` and `keep_out` of an instance with real positions, as its `Shape`."""

import logging
from pathlib import Path
from typing import Any

import numpy as np

from wsnopt.errors import InputError
from wsnopt.sites.files import gis
from wsnopt.sites.files.boundary import KEYS, MARGIN, on_a_map, position, summary
from wsnopt.solver.checks import checked
from wsnopt.solver.plane_instances import MAX_CORNERS, Length, Reach, Rings, Shape

log = logging.getLogger("wsnopt")


def with_shape(values: dict[str, Any], path: Path) -> dict[str, Any]:
    """An instance file's values, with a size and an outline in place of its polygons."""
    gis.require_extra(path)
    import shapely

    if "boundary" not in values:
        right, top = (
            checked(Length, values.get(key), f"{path}: {key}") for key in ("width", "height")
        )
        values = {key: value for key, value in values.items() if key not in ("width", "height")}
        values |= {"boundary": [[0, 0], [right, 0], [right, top], [0, top]], "units": "m"}
    given = values.get("radii") or [values.get("sensing_radius")]
    radius = min(checked(list[Reach], given, f"{path}: the radius")) if given != [None] else None
    site = on_a_map(values, path, radius)
    allowed = site.field.difference(site.blocked)
    if site.middle:
        allowed = allowed.buffer(-MARGIN, join_style="mitre")
    if allowed.is_empty:
        raise InputError(f"{path}: the field has no place where a node may stand")
    low, high = np.reshape(site.field.bounds, (2, 2))
    ground, standing = (_rings(each, low, path) for each in (site.field, allowed))
    origin = float(low[0]), float(low[1])
    apart = standing if standing != ground else ()
    shape = Shape(ground, apart, origin, site.middle, site.frame.crs, site.frame.unit)
    log.info("%s: %s", path, summary(site))
    rest = {key: value for key, value in values.items() if key not in KEYS}
    if ":" in str(values["problem"]):
        rest["walls"] = _rings(site.obstacles, low, path)
    if "fixed" in values:
        rest["fixed"] = []
        listed = checked(list[dict[str, Any]], values["fixed"], f"{path}: fixed")
        for number, node in enumerate(listed, 1):
            where = {key: value for key, value in node.items() if key != "radius"}
            if set(where) not in ({"x", "y"}, {"latitude", "longitude"} if site.middle else None):
                either = ", or latitude and longitude" if site.middle else ""
                raise InputError(f"{path}: fixed node {number}: give x and y{either}, and a radius")
            pair = [where["x"], where["y"]] if "x" in where else where
            place = position(pair, site, f"{path}: fixed node {number}")
            gap = site.field.distance(shapely.Point(place)) if np.isfinite(place).all() else np.inf
            if gap > MARGIN:
                raise InputError(
                    f"{path}: fixed node {number} is outside the field, by {gap:,.1f} m"
                )
            x, y = (place.clip(low, high) - low).tolist()
            rest["fixed"].append({"x": x, "y": y, "radius": node.get("radius")})
    return rest | dict(zip(("width", "height"), (high - low).tolist())) | {"outline": shape}


def _rings(polygons: Any, origin: Any, path: Path) -> Rings:
    import shapely

    tidy = shapely.orient_polygons(shapely.simplify(polygons, 0))
    if (count := shapely.get_num_coordinates(tidy)) > MAX_CORNERS:
        raise InputError(f"{path}: the field has {count:,} corners; the limit is {MAX_CORNERS:,}")
    rings = shapely.get_rings(shapely.get_parts(tidy))
    corners = ((shapely.get_coordinates(ring)[:-1] - origin).tolist() for ring in rings)
    return tuple(tuple(map(tuple, ring)) for ring in corners)
