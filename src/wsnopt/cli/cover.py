"""`wsnopt cover`."""

from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.options import Columns, Crs, Decimal, Force, LayerName, Out, Units
from wsnopt.errors import InputError
from wsnopt.files import outputs
from wsnopt.files.source import Flags


def cover(
    points: Annotated[Path, typer.Argument(help="A file with the points to cover.")],
    radius: Annotated[float, typer.Option(help="The sensing radius, in metres.")],
    out: Out,
    time_limit: Annotated[
        float, typer.Option(help="Seconds, after which the best found is given.")
    ] = 60,
    latlon: Annotated[
        bool, typer.Option("--latlon", help="The columns are latitude, then longitude.")
    ] = False,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
    crs: Crs = None,
    units: Units = None,
    layer: LayerName = None,
) -> None:
    """Find the fewest sensors that cover a set of points."""
    from wsnopt.covering import plane
    from wsnopt.files.points import read_points, without_repeats

    outputs.claim(out, force, [points])
    read = read_points(points, Flags(columns, decimal, latlon, crs, units, layer), radius)
    try:
        found = plane.cover(
            without_repeats(read.ground, points), radius, time_limit, read.frame.located
        )
    except InputError as error:
        raise InputError(f"{points}: {error}") from None
    from wsnopt.presentation.single import write_cover

    summary = {
        "points": str(points),
        "radius": radius,
        "time_limit": time_limit,
        "geographic": read.frame.located,
    }
    with outputs.staged(out, force) as folder:
        write_cover(folder, found, radius, read.frame.located, summary)
    proof = (
        "proven optimal"
        if found.optimal
        else f"the best found; the lower bound is {found.lower_bound}"
    )
    print(
        f"{found.sensors} sensors cover all {len(found.points)} points: {proof}. Written to {out}"
    )
    if not all(found.proven):
        print(
            f"{sum(found.proven)} of the front's {len(found.proven)} points are proven; front.csv says which."
        )
