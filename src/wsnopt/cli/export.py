"""`wsnopt export` and `wsnopt check`."""

import os
from pathlib import Path
from typing import Annotated

import typer


def export(
    study: Annotated[str, typer.Argument(help="The file of a study that has run in this folder.")],
    out: Annotated[Path, typer.Option(help="A new folder.")],
    scale: Annotated[str, typer.Option(help="The scale at which it ran.")] = "paper",
) -> None:
    """Write all that a reviewer needs of a study: its code, data, runs, tables and figures."""
    from wsnopt.study.export.writing import export as write

    own = ", ".join(map(os.path.relpath, write(study, scale, out)))
    print(f"Written to {out}, with these files of yours: {own}. To check it: wsnopt check {out}")


def check(
    folder: Annotated[Path, typer.Argument(help="A folder that wsnopt export made.")],
    sample: Annotated[int, typer.Option(min=1, help="How many runs to solve again.")] = 6,
    seed: Annotated[int, typer.Option(min=0, help="Chooses the sample.")] = 1,
) -> None:
    """Solve a sample of an exported study again, and remake its tables. This runs the folder's code."""
    from wsnopt.study.export.checking import check as checked

    lines, passed = checked(folder, sample, seed)
    print(*lines, sep="\n")
    raise typer.Exit(0 if passed else 1)
