"""`wsnopt compare`."""

from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.options import ArchivePath, Columns, Decimal, Force, InstanceName, SkipBlank, Units
from wsnopt.sites.files import out_folder
from wsnopt.sites.files.source import Flags
from wsnopt.sites.instance_files import load_instance


def compare(
    instance: InstanceName,
    layouts: Annotated[
        Path, typer.Argument(help="A folder with a subfolder of layouts for each run.")
    ],
    out: Annotated[
        Path | None, typer.Option(help="A folder for the ranking, tests and a plot.")
    ] = None,
    archive: ArchivePath = None,
    force: Force = False,
    columns: Columns = None,
    decimal: Decimal = None,
    units: Units = None,
    skip_blank: SkipBlank = False,
) -> None:
    """Score your own runs' layouts, and rank them against the archived baselines."""
    from wsnopt.study.analysis import compare as comparison
    from wsnopt.study.report.comparison import ranking_text, write_comparison
    from wsnopt.study.runs.archive import find_archive

    if out:
        out_folder.claim(out, force, out_folder.COMPARE)
    site = load_instance(instance)
    runs = {
        comparison.YOURS: comparison.read_foreign_runs(
            site, layouts, Flags(columns, decimal, units=units, skip_blank=skip_blank)
        )
    }
    baselines, outdated = comparison.baselines(site, find_archive(archive))
    runs |= baselines
    ranking, tests = comparison.rank(site, runs)
    if out:
        with out_folder.staged(out, force) as folder:
            write_comparison(folder, site, runs, ranking, tests, outdated)
    print(ranking_text(site, ranking, outdated))
