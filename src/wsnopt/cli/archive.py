"""`wsnopt archive`."""

from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.options import ArchivePath


def add_to_archive(
    runs: Annotated[Path, typer.Argument(help="Finished runs.")] = Path("results/paper/runs"),
    archive: ArchivePath = None,
    fronts_only: Annotated[
        bool, typer.Option("--fronts-only", help="Keep no convergence curves, and few layouts.")
    ] = False,
) -> None:
    """Add finished runs to the archive, which keeps each cell's newest revision."""
    from wsnopt.study.runs.archive import add_runs
    from wsnopt.study.runs.best import export_records
    from wsnopt.study.runs.stored import ARCHIVE

    added = add_runs(runs, archive or ARCHIVE, fronts_only)
    print(f"Added {added:,} runs to {archive or ARCHIVE}")
    export_records(archive or ARCHIVE)
