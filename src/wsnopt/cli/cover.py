"""`wsnopt cover`."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from annotated_types import Ge

from wsnopt.cli import options
from wsnopt.cli.file_options import OTHER_FILES, reading
from wsnopt.errors import plural
from wsnopt.sites.files import out_folder
from wsnopt.sites.files.account import passed_over
from wsnopt.sites.request import Request
from wsnopt.solver import clock
from wsnopt.solver.checks import checked

if TYPE_CHECKING:
    from wsnopt.sites.cover.solve import Cover
    from wsnopt.sites.survey import Survey

log = logging.getLogger("wsnopt")
_START_SECONDS = 0.4  # Python's own start, before the clock can be read.


@reading(*OTHER_FILES)
def cover(
    points: Annotated[Path, typer.Argument(help="A file with the points to cover.")],
    radius: Annotated[float, typer.Option(help="The sensing radius, in metres on the ground.")],
    out: options.Out,
    time_limit: Annotated[
        float, typer.Option(help="Seconds in all, after which the best found is given.")
    ] = 60,
    budget: Annotated[
        int | None, typer.Option(help="At most so many new sensors, covering as much as they can.")
    ] = None,
    seed: Annotated[int, typer.Option(help="Of the search.")] = 1,
    force: options.Force = False,
    *,
    request: Request,
) -> None:
    """Find the fewest sensors that cover a set of points."""
    start = clock.now()
    from wsnopt.sites.cover.solve import Positive, solve
    from wsnopt.sites.cover_results import write_cover, writing_seconds
    from wsnopt.sites.survey import read_survey

    checked(Positive, time_limit, "time limit")
    checked(Positive, radius, "radius")
    checked(Annotated[int, Ge(0)], budget or 0, "budget")
    out_folder.claim(out, force, out_folder.COVER, [points, *request.files])
    survey = read_survey(points, radius, request)
    deadline = start + time_limit - _START_SECONDS - writing_seconds(survey)
    # However short the limit, a small input gets the moment that proves it.
    found = solve(survey.demand, start, max(deadline, clock.now() + 0.2), seed, budget)
    settings = {"points": points, "radius": radius, "time_limit": time_limit, "seed": seed}
    settings |= {"budget": budget} | {
        k: v for k, v in vars(request).items() if k not in ("flags", "own")
    }
    with out_folder.staged(out, force) as folder:
        write_cover(folder, survey, found, settings)
    _say(survey, found, budget, request, out)


def _say(survey: "Survey", found: "Cover", budget: int | None, request: Request, out: Path) -> None:
    import numpy as np

    from wsnopt.sites.cover_results import left_out

    times, proven = request.times, found.verdicts(budget)
    if len(found.unreachable):
        rows = np.flatnonzero(np.isin(survey.demand.of_given, found.unreachable))
        cause = "no site is in range" if times == 1 else f"fewer than {times} sites are in range"
        cause = cause if request.sites else "no allowed place is in range"
        lines = survey.points.listed(rows, 20)
        log.warning("%s, %s: cannot be covered, as %s", survey.points.path, lines, cause)
    size, total = len(proven) - 1, len(found.points)
    lost = int((survey.demand.lacking(layout := found.layouts[size]) > 0).sum())
    whole = "the 1 point" if total == 1 else f"all {total} points"
    share = f"{total - lost} of the {total} {plural('point', total)}" if lost else whole
    kind = plural("new sensor" if request.existing else "sensor", size)
    verb, depth = "covers" if size == 1 else "cover", f" {times} times" if times > 1 else ""
    bound = f"; the lower bound is {found.lower_bound}" * (size == found.sensors)
    proof = "proven optimal" if proven[-1] else f"the best found{bound}"
    print(f"{size} {kind} {verb} {share}{depth}: {proof}.{passed_over()} Written to {out}")
    if names := left_out(survey, layout):
        more = f" and {len(names) - 20:,} more, which run.json lists" * (len(names) > 20)
        amount = f" ({found.uncovered[size]:,} of {request.weight})" if request.weight else ""
        shown = "".join(each if each.isprintable() else " " for each in ", ".join(names[:20]))
        print(f"Left out{amount}: {shown}{more}")
    if budget and size < budget < found.sensors:
        none = "no layout" if proven[-1] else "no layout that was found"
        print(f"The budget is not spent, since {none} of {budget} sensors covers more.")
    if size < found.sensors:
        print(f"The smallest full cover found has {found.sensors}.")
    if not all(proven):
        print(
            f"{sum(proven)} of the front's {len(proven)} points are proven; front.csv says which."
        )
