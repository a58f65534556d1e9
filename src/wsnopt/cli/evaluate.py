"""`wsnopt evaluate`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.options import Columns, Decimal, Force, InstanceName, Units
from wsnopt.errors import InputError
from wsnopt.files.source import Flags
from wsnopt.instances import load_instance


def evaluate(
    instance: InstanceName,
    layout: Annotated[Path, typer.Argument(help="A file with the x and y of each node.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    draw: Annotated[
        Path | None, typer.Option(help="Draw the layout to this .png, .pdf or .svg.")
    ] = None,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
    units: Units = None,
) -> None:
    """Score a layout."""
    from wsnopt.evaluation import Evaluator, node_limit
    from wsnopt.files.points import read_layout

    if draw and draw.suffix not in (".png", ".pdf", ".svg"):
        raise InputError(f"--draw: {draw} must end in .png, .pdf or .svg")
    if draw and draw.exists() and not force:
        raise InputError(f"{draw} exists; choose another name, or add --force to replace it")
    site = load_instance(instance)
    nodes = read_layout(layout, site.corner, node_limit(site), Flags(columns, decimal, units=units))
    score = Evaluator(site)(nodes)
    if draw:
        from wsnopt.presentation.single import save_layout

        save_layout(site, nodes, draw)
    lines = (
        f"{name}: {f'{value:.10g}' if isinstance(value, float) else json.dumps(value)}"
        for name, value in score.items()
    )
    print(json.dumps(score) if as_json else "\n".join(lines))
