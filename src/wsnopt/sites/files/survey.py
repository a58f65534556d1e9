"""The files of one covering task: the points, and the sensors and sites that go with them."""

import dataclasses
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from annotated_types import Interval

from wsnopt.errors import InputError
from wsnopt.sites.cover.keep_out import KeepOut
from wsnopt.sites.cover.solve import Demand, demand_of, first_bad_weight
from wsnopt.sites.files.gis import require_extra
from wsnopt.sites.files.outlines import outlines_of
from wsnopt.sites.files.points import Beside, Points, read_points
from wsnopt.sites.files.source import Companion, Flags
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")


@dataclass(frozen=True)
class Survey:
    points: Points
    demand: Demand
    flags: Flags
    sites: Points | None


def _read_beside(points: Points, given: Companion, shared: Flags) -> Points | None:
    flags = given.flags(shared)
    for path in given.paths:
        if (
            not given.layer
            and points.found.layers > 1
            and path.exists()
            and path.samefile(points.path)
        ):
            raise InputError(
                f"{path}: has several layers; name that for {given.flag} with {flags.layer_flag}"
            )
        return read_points(path, flags, beside=points)
    return None


def _read_keep_out(
    points: Points, given: Companion, shared: Flags, clearance: float | None
) -> KeepOut | None:
    flags, beside = (
        given.flags(dataclasses.replace(shared, layer=None)),
        Beside(points.path, points.frame),
    )
    if not given.paths:
        if clearance is not None:
            raise InputError("--clearance needs --keep-out")
        return None
    require_extra(given.paths[0])
    import shapely

    shapes = []
    for path in given.paths:
        found = outlines_of(path, "--keep-out", flags, beside, lines=True)
        if not clearance and (shapely.get_dimensions(found.shapes) < 2).any():
            raise InputError(
                f"{path}: has an open line, which has no inside; "
                "say how many metres to keep away from it with --clearance"
            )
        if found.frame.located:  # What is straight in one map is bent in another.
            step = max(
                2e-4 if found.frame.geographic else 20, shapely.length(found.shapes).sum() / 1e5
            )
            found = found._replace(shapes=shapely.segmentize(found.shapes, step))
        shapes += list(found.on_ground())
    clearance = checked(Annotated[float, Interval(ge=0, le=1e6)], clearance or 0, "--clearance")
    return KeepOut(shapes, points.ground, points.frame.located, clearance)


def read_survey(
    path: Path,
    flags: Flags,
    radius: float,
    companions: tuple[Companion, Companion, Companion],
    times: int = 1,
    weight: str | None = None,
    clearance: float | None = None,
) -> Survey:
    """`companions` are the existing sensors, the sites and the keep-outs."""
    points = read_points(path, flags, radius)
    if not len(points.ground):
        raise InputError(f"{path}: no points")
    sensors, poles = (_read_beside(points, each, flags) for each in companions[:2])
    keep_out = _read_keep_out(points, companions[2], flags, clearance)
    placed, free = (None if each is None else each.ground for each in (sensors, poles))
    weights = None if weight is None else points.column(weight, flags.decimal)
    if weights is not None and (i := first_bad_weight(weights)) is not None:
        raise InputError(f"{points.place(i)}: {weight} must be from 0 to 1e15")
    demand = demand_of(points.ground, radius, points.frame.located, placed, free, times, weights)
    if repeats := len(points.ground) - len(demand.points):
        summed = ", with their weights added" if weight else ""
        log.warning("%s: repeated points count once (%d)%s", path, repeats, summed)
    if poles and demand.sites is not None and (left := len(poles.ground) - len(demand.sites)):
        log.warning(
            "%s: sites that are repeated or hold a sensor already are left out (%d)",
            poles.path,
            left,
        )
    if sensors and not demand.ground.depth(demand.existing, demand.points, 1).any():
        log.warning("%s: none of these sensors reaches a point", sensors.path)
    if keep_out:
        if not keep_out.near(demand.points, radius):
            log.warning("%s: --keep-out is out of range of every point", path)
        sites = demand.sites
        if poles and sites is not None and (barred := keep_out.bars(sites)).any():
            log.warning("%s: sites that are kept out are left out (%d)", poles.path, barred.sum())
            sites = sites[~barred]
        demand = dataclasses.replace(demand, sites=sites, keep_out=keep_out)
    return Survey(points, demand, flags, poles)
