"""The arguments and flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

InstanceName = Annotated[
    str, typer.Argument(help="A built-in instance, such as area-250, or a YAML file.")
]
Out = Annotated[Path, typer.Option(help="The folder for the results.")]
Force = Annotated[bool, typer.Option("--force", help="Replace earlier results.")]
Columns = Annotated[
    str | None, typer.Option(help="The coordinate columns, by name or number from 1: A,B.")
]
Decimal = Annotated[
    str | None, typer.Option(help="The decimal mark, where it is unclear: point or comma.")
]
ArchivePath = Annotated[
    Path | None, typer.Option(help="The archived runs [default: results/archived/runs].")
]
Units = Annotated[
    str | None, typer.Option(help="Plane coordinates are in this unit: m, km, ft, us-ft or mi.")
]
Crs = Annotated[
    str | None,
    typer.Option(help="The coordinate system, such as EPSG:3857 [default: a GIS file's own]."),
]
LatLon = Annotated[bool, typer.Option("--latlon", help="The columns are latitude, then longitude.")]
LayerName = Annotated[
    str | None, typer.Option("--layer", help="The layer or sheet, in a file that has several.")
]
Existing = Annotated[Path | None, typer.Option(help="A file of sensors already in place.")]
Sites = Annotated[
    Path | None, typer.Option(help="A file of the only places where a sensor may stand, one each.")
]
Times = Annotated[int, typer.Option(help="A point is covered once this many sensors reach it.")]
Weight = Annotated[str | None, typer.Option(help="The column that says how much a point matters.")]
SkipBlank = Annotated[
    bool, typer.Option("--skip-blank", help="Leave out rows that have no position.")
]
Encoding = Annotated[
    str | None, typer.Option(help="Of a text file or shapefile that is not UTF-8, such as cp1250.")
]
OMeans = Annotated[str | None, typer.Option(help="The letter O beside a longitude: east or west.")]
Signs = Annotated[
    str | None, typer.Option(help="Under a header that may count west or south: keep or turn.")
]
KeepOut = Annotated[
    list[Path] | None,
    typer.Option(help="A file of polygons inside which no sensor may stand. May be repeated."),
]
Clearance = Annotated[
    float | None, typer.Option(help="Metres to keep from the polygons and lines of --keep-out.")
]
OwnLayer = Annotated[str | None, typer.Option(help="As --layer, for that file.")]
OwnColumns = Annotated[str | None, typer.Option(help="As --columns, for that file.")]
OwnCrs = Annotated[str | None, typer.Option(help="As --crs, for that file.")]
