"""`wsnopt cover`."""

import logging
from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.options import (
    Columns,
    Crs,
    Decimal,
    Existing,
    ExistingLayer,
    Force,
    LatLon,
    LayerName,
    Out,
    Sites,
    SitesLayer,
    SkipBlank,
    Times,
    Units,
    Weight,
)
from wsnopt.errors import plural
from wsnopt.sites.files import out_folder
from wsnopt.sites.files.source import Flags
from wsnopt.solver import clock
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
_START_SECONDS = 0.4  # Python's own start, before the clock can be read.


def cover(
    points: Annotated[Path, typer.Argument(help="A file with the points to cover.")],
    radius: Annotated[float, typer.Option(help="The sensing radius, in metres on the ground.")],
    out: Out,
    time_limit: Annotated[
        float, typer.Option(help="Seconds in all, after which the best found is given.")
    ] = 60,
    existing: Existing = None,
    sites: Sites = None,
    times: Times = 1,
    weight: Weight = None,
    columns: Columns = None,
    latlon: LatLon = False,
    crs: Crs = None,
    units: Units = None,
    layer: LayerName = None,
    existing_layer: ExistingLayer = None,
    sites_layer: SitesLayer = None,
    decimal: Decimal = None,
    skip_blank: SkipBlank = False,
    seed: Annotated[int, typer.Option(help="Of the search.")] = 1,
    force: Force = False,
) -> None:
    """Find the fewest sensors that cover a set of points."""
    start = clock.now()
    import numpy as np

    from wsnopt.sites.cover.solve import Positive, solve
    from wsnopt.sites.cover_results import write_cover, writing_seconds
    from wsnopt.sites.files.survey import read_survey

    checked(Positive, time_limit, "time limit")
    checked(Positive, radius, "radius")
    out_folder.claim(
        out, force, out_folder.COVER, [path for path in (points, existing, sites) if path]
    )
    flags = Flags(columns, decimal, latlon, crs, units, layer, skip_blank)
    survey = read_survey(
        points, flags, radius, existing, sites, times, weight, existing_layer, sites_layer
    )
    deadline = start + time_limit - _START_SECONDS - writing_seconds(survey)
    # However short the limit, a small input gets the moment that proves it.
    found = solve(survey.demand, start, max(deadline, clock.now() + 0.2), seed)
    summary = {
        "points": str(points),
        "radius": radius,
        "time_limit": time_limit,
        "times": times,
        "weight": weight,
    }
    summary |= {"seed": seed, "existing": existing and str(existing), "sites": sites and str(sites)}
    with out_folder.staged(out, force) as folder:
        write_cover(folder, survey, found, summary)
    total, lost = len(found.points), len(found.unreachable)
    if lost:
        rows = np.flatnonzero(np.isin(survey.demand.of_given, found.unreachable))
        cause = "no site is in range" if times == 1 else f"fewer than {times} sites are in range"
        log.warning(
            "%s, %s: cannot be covered, as %s", points, survey.points.listed(rows, 20), cause
        )
    proof = (
        "proven optimal"
        if found.optimal
        else f"the best found; the lower bound is {found.lower_bound}"
    )
    whole = "the 1 point" if total == 1 else f"all {total} points"
    share = f"{total - lost} of the {total} {plural('point', total)}" if lost else whole
    kind = plural("new sensor" if existing else "sensor", found.sensors)
    verb, depth = (
        "covers" if found.sensors == 1 else "cover",
        f" {times} times" if times > 1 else "",
    )
    print(f"{found.sensors} {kind} {verb} {share}{depth}: {proof}. Written to {out}")
    if not all(found.proven):
        print(
            f"{sum(found.proven)} of the front's {len(found.proven)} points are proven; front.csv says which."
        )
