"""`wsnopt evaluate`."""

import dataclasses
import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wsnopt.cli import options
from wsnopt.cli.file_options import OTHER_FILES, reading
from wsnopt.errors import InputError
from wsnopt.sites.files.account import passed_over
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.instance_files import load_instance
from wsnopt.sites.request import Request
from wsnopt.solver.definitions import built_in
from wsnopt.solver.instances import Instance

if TYPE_CHECKING:
    from wsnopt.sites.survey import Survey

log = logging.getLogger("wsnopt")
_ON_SITE = 0.01  # Metres; a layout may have been rounded on its way.


@reading(*OTHER_FILES, "layout")
def evaluate(
    instance: Annotated[
        str,
        typer.Argument(
            help="A built-in instance, such as area-250, or a YAML file; with --radius, a file of points."
        ),
    ],
    layout: Annotated[Path, typer.Argument(help="A file with the position of each node.")],
    radius: Annotated[
        float | None, typer.Option(help="The sensing radius for points, in metres.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    draw: Annotated[
        Path | None, typer.Option(help="Draw the layout to this .png, .pdf or .svg.")
    ] = None,
    force: options.Force = False,
    *,
    request: Request,
) -> None:
    """Score a layout."""
    if draw and draw.suffix not in (".png", ".pdf", ".svg"):
        raise InputError(f"--draw: {draw} must end in .png, .pdf or .svg")
    if draw and draw.exists() and not force:
        raise InputError(f"{draw} exists; choose another name, or add --force to replace it")
    path = Path(instance)
    named = instance in built_in() or path.suffix.lower() in (".yaml", ".yml")
    if radius is not None:
        from wsnopt.sites.survey import read_survey

        if named:
            raise InputError(
                f"--radius is for a file of points; the instance {instance} has its own"
            )
        flags = dataclasses.replace(request.flags_of("layout"), layout=True)
        score = _among_points(read_survey(path, radius, request), layout, flags, draw)
    elif request.files or request.weight or request.times != 1:
        raise InputError(
            "--existing, --sites, --keep-out, --within, --times and --weight need a file of points and --radius"
        )
    else:
        try:
            site = load_instance(instance)
        except InputError as error:
            if named or not path.is_file():
                raise
            raise InputError(f"{error}; if it is a file of points, add --radius") from None
        flags = dataclasses.replace(request.flags, **request.own["layout"])
        score = _on_instance(site, layout, flags, draw)
    lines = (
        f"{name}: {f'{value:.10g}' if isinstance(value, float) else json.dumps(value)}"
        for name, value in score.items()
    )
    print(json.dumps(score) if as_json else "\n".join([*lines, passed_over().strip()]).strip())


def _on_instance(site: Instance, layout: Path, flags: Flags, draw: Path | None) -> dict[str, Any]:
    from wsnopt.sites.files.layouts import read_nodes
    from wsnopt.solver.evaluation import GridEvaluator

    nodes = read_nodes(layout, site, site.node_limit, flags)
    if draw:
        from wsnopt.sites.solve_results import save_layout

        save_layout(site, nodes, draw)
    return GridEvaluator(site).on_grid(nodes)


def _among_points(
    survey: "Survey", layout: Path, flags: Flags, draw: Path | None
) -> dict[str, Any]:
    import numpy as np

    from wsnopt.sites.files.points import read_points

    read = read_points(layout, flags, beside=survey.points)
    demand, sensors = survey.demand, read.ground
    missed = demand.weights @ (demand.lacking(sensors) > 0)
    score = {"sensors": len(sensors), "uncovered": demand.amount(np.array([missed]))[0]}
    if demand.sites is not None:
        nearest, distances = (each[:, 0] for each in demand.ground.nearest(demand.sites, sensors))
        on_site = np.flatnonzero(distances <= _ON_SITE)
        misplaced = np.setdiff1d(
            np.arange(len(sensors)), on_site[np.unique(nearest[on_site], return_index=True)[1]]
        )
        score |= {"unreachable": int(demand.unreachable().sum()), "misplaced": len(misplaced)}
        if len(misplaced):
            log.warning("%s, %s: not on a free site", layout, read.listed(misplaced))
    elif demand.keep_out:
        misplaced = np.flatnonzero(demand.keep_out.bars(sensors))
        score |= {"unreachable": int(demand.unreachable().sum()), "misplaced": len(misplaced)}
        if len(misplaced):
            log.warning("%s, %s: kept out", layout, read.listed(misplaced))
    if draw:
        from wsnopt.sites.cover_pictures import save_layout

        save_layout(survey, sensors, draw)
    return score
