"""The files of one covering task: the points, and the sensors, sites and ground that go with them."""

import dataclasses
import logging
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from annotated_types import Interval
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.cover.keep_out import KeepOut
from wsnopt.sites.cover.solve import Demand, Positive, demand_of, first_bad_weight
from wsnopt.sites.files.account import bad, doubt
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.gis import require_extra
from wsnopt.sites.files.outlines import UNSAID, Outlines, outlines_of, refuse_nested
from wsnopt.sites.files.points import Beside, Points, read_points
from wsnopt.sites.files.values import is_figure
from wsnopt.sites.request import Request
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
_RANGE = re.compile(r"(?i)(sensing[ _]?)?(radius|range|reach|reichweite|rayon|alcance)(\W*_?m\W*)?")


@dataclass(frozen=True)
class Survey:
    points: Points
    demand: Demand
    sites: Points | None
    existing: Points | None


def read_survey(path: Path, radius: float, request: Request) -> Survey:
    points = read_points(path, request.flags, radius)
    if not len(points.ground):
        raise InputError(f"{path}: no points")
    sensors = _read_beside(points, request.existing, request.flags_of("existing"))
    poles = _read_beside(points, request.sites, request.flags_of("sites"))
    placed, free = (each.ground if each else None for each in (sensors, poles))
    weights = _weights(points, request)
    demand = demand_of(
        points.ground, radius, points.frame.located, placed, free, request.times, weights
    )
    if repeats := len(points.ground) - len(demand.points):
        summed = ", with their weights added" if request.weight else ""
        log.warning("%s: repeated points count once (%d)%s", path, repeats, summed)
    if poles and demand.sites is not None and (left := len(poles.ground) - len(demand.sites)):
        log.warning("%s: sites that are repeated or taken are left out (%d)", poles.path, left)
    if sensors:
        ranges = _ranges(sensors, radius, request.existing_radius)
        demand = dataclasses.replace(demand, existing_radii=ranges)
        if (demand.unmet == demand.times).all():
            log.warning("%s: none of these sensors reaches a point", sensors.path)
    if request.keep_out or request.within:
        keep_out, sites = _read_ground(points, radius, request), demand.sites
        if poles and sites is not None and (barred := keep_out.bars(sites)).any():
            log.warning("%s: sites that are kept out are left out (%d)", poles.path, barred.sum())
            sites = sites[~barred]
        demand = dataclasses.replace(demand, sites=sites, keep_out=keep_out)
    return Survey(points, demand, poles, sensors)


def _read_beside(points: Points, path: Path | None, flags: Flags) -> Points | None:
    if path is None:
        return None
    if (
        points.found.layers > 1
        and not flags.own("layer")
        and path.resolve() == points.path.resolve()
    ):
        raise doubt(path, "has several layers", f"name one with --{flags.given_as}-layer")
    return read_points(path, flags, beside=points)


def _weights(points: Points, request: Request) -> NDArray | None:
    if request.weight is None:
        return None
    way = "give such rows a weight, as with --missing-weight 0"
    weights = points.column(request.weight, request.missing_weight, way)
    if (i := first_bad_weight(weights)) is not None:
        cause, found = f"{request.weight} must be from 0 to 1e15", points.found
        raise bad(points.path, points.flags, [found.lines[i]], cause, item=found.item)
    return weights


def _ranges(sensors: Points, radius: float, told: str | None) -> NDArray:
    """`told` is a number of metres, or the name of a column."""
    if told is None:
        for name in filter(_RANGE.fullmatch, sensors.found.names):
            texts = sensors.texts(sensors.found.names.index(name))
            if other := [
                t for t in texts if is_figure(t) and t not in (f"{radius:.15g}", f"{radius}")
            ]:
                cause = f"its column {name} has {other[0]}, and --radius is {radius:g}"
                ways = "give their range with --existing-radius METRES", f"--existing-radius {name}"
                raise doubt(sensors.path, cause, *ways)
    try:
        given = [float(told or radius)]
    except ValueError:
        given = sensors.column(str(told)).tolist()
    ranges = [checked(Positive, each, "--existing-radius") for each in given]
    return np.broadcast_to(ranges, len(sensors.ground))


def _read_ground(points: Points, radius: float, request: Request) -> KeepOut:
    require_extra(request.within or request.keep_out[0])
    import shapely

    beside, clearance = Beside(points.path, points.frame), request.clearance
    taken_as = request.keep_out_as or (UNSAID if clearance else "areas")
    shapes, within = [], []
    for path in request.keep_out:
        for found in outlines_of(path, request.flags_of("keep-out"), beside, taken_as=taken_as):
            if clearance is None and (shapely.get_dimensions(found.shapes) < 2).any():
                cause = "has a point or a line, which has no inside"
                raise doubt(
                    path, cause, "say how many metres to keep away from it with --clearance"
                )
            shapes += _on_ground(found)
    if request.within:
        (found,) = outlines_of(request.within, request.flags_of("within"), beside)
        advice = (
            "add --within-feature {outer}, and if no sensor may stand in the inner one, give the "
            "same file as --keep-out, with --keep-out-feature {inner}"
        )
        refuse_nested(found, request.within, advice)
        within = _on_ground(found)
    clearance = checked(Annotated[float, Interval(ge=0, le=1e6)], clearance or 0, "--clearance")
    keep_out = KeepOut(shapes, points.ground, points.frame.located, clearance, radius, within)
    if shapes and not len(keep_out.near):
        log.warning("%s: --keep-out is out of range of every point", points.path)
    return keep_out


def _on_ground(found: Outlines) -> list[Any]:
    import shapely

    if found.frame.located:  # What is straight in one map is bent in another.
        step = max(
            1e-3 if found.frame.geographic else 100, shapely.length(found.shapes).sum() / 1e5
        )
        found = found._replace(shapes=shapely.segmentize(found.shapes, step))
    return list(found.on_ground())
