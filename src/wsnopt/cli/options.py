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
