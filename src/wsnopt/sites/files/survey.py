"""The files of one covering task: the points, and the sensors and sites that go with them."""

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


def read_survey(
    path: Path,
    flags: Flags,
    radius: float,
    existing: Path | None = None,
    sites: Path | None = None,
    times: int = 1,
    weight: str | None = None,
) -> Survey:
    points = read_points(path, flags, radius)
    if not len(points.ground):
        raise InputError(f"{path}: no points")
    placed, free = (
        None if each is None else read_points(each, flags, beside=points).ground
        for each in (existing, sites)
    )
    weights = None if weight is None else points.column(weight, flags.decimal)
    if weights is not None and (i := first_bad_weight(weights)) is not None:
        raise InputError(f"{points.place(i)}: {weight} must be from 0 to 1e15")
    demand = demand_of(points.ground, radius, points.frame.located, placed, free, times, weights)
    if repeats := len(points.ground) - len(demand.points):
        summed = ", with their weights added" if weight else ""
        log.warning("%s: %d repeated points count once%s", path, repeats, summed)
    if free is not None and demand.sites is not None and len(demand.sites) < len(free):
        left = len(free) - len(demand.sites)
        log.warning(
            "%s: %d sites are left out, as repeated or as holding a sensor already", sites, left
        )
    if existing and not demand.ground.depth(demand.existing, demand.points, 1).any():
        log.warning("%s: none of these sensors reaches a point", existing)
    return Survey(points, demand, flags)
