"""The arguments and flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

InstanceName = Annotated[
    str, typer.Argument(help="A built-in instance, such as area-250, or a YAML file.")
]
Out = Annotated[Path, typer.Option(help="The folder for the results.")]
Force = Annotated[bool, typer.Option("--force", help="Replace earlier results.")]
ArchivePath = Annotated[
    Path | None, typer.Option(help="The archived runs [default: results/archived/runs].")
]
