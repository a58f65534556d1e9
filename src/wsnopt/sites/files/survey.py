"""The files of one covering task: the points, and the sensors and sites that go with them."""

import dataclasses
import logging
from dataclasses import dataclass
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.sites.cover.solve import Demand, demand_of, first_bad_weight
from wsnopt.sites.files.points import Points, read_points
from wsnopt.sites.files.source import Flags

log = logging.getLogger("wsnopt")


@dataclass(frozen=True)
class Survey:
    points: Points
    demand: Demand
    flags: Flags
    sites: Points | None


def _read_beside(
    points: Points, path: Path | None, flags: Flags, flag: str, layer: str | None
) -> Points | None:
    if path is None:
        if layer is not None:
            raise InputError(f"{flag}-layer needs {flag}")
        return None
    if layer is None and points.found.layers > 1 and path.exists() and path.samefile(points.path):
        raise InputError(f"{path}: has several layers; name that for {flag} with {flag}-layer")
    own = dataclasses.replace(
        flags, layer=layer or flags.layer, layer_flag=f"{flag}-layer", own_layer=layer is not None
    )
    return read_points(path, own, beside=points)


def read_survey(
    path: Path,
    flags: Flags,
    radius: float,
    existing: Path | None = None,
    sites: Path | None = None,
    times: int = 1,
    weight: str | None = None,
    existing_layer: str | None = None,
    sites_layer: str | None = None,
) -> Survey:
    points = read_points(path, flags, radius)
    if not len(points.ground):
        raise InputError(f"{path}: no points")
    sensors = _read_beside(points, existing, flags, "--existing", existing_layer)
    poles = _read_beside(points, sites, flags, "--sites", sites_layer)
    placed, free = (None if each is None else each.ground for each in (sensors, poles))
    weights = None if weight is None else points.column(weight, flags.decimal)
    if weights is not None and (i := first_bad_weight(weights)) is not None:
        raise InputError(f"{points.place(i)}: {weight} must be from 0 to 1e15")
    demand = demand_of(points.ground, radius, points.frame.located, placed, free, times, weights)
    if repeats := len(points.ground) - len(demand.points):
        summed = ", with their weights added" if weight else ""
        log.warning("%s: repeated points count once (%d)%s", path, repeats, summed)
    if free is not None and demand.sites is not None and len(demand.sites) < len(free):
        left = len(free) - len(demand.sites)
        log.warning(
            "%s: sites that are repeated or hold a sensor already are left out (%d)", sites, left
        )
    if existing and not demand.ground.depth(demand.existing, demand.points, 1).any():
        log.warning("%s: none of these sensors reaches a point", existing)
    return Survey(points, demand, flags, poles)
