"""`wsnopt compare`."""

from pathlib import Path
from typing import Annotated

import typer

from wsnopt.cli.file_options import reading
from wsnopt.cli.options import ArchivePath, Force, InstanceName
from wsnopt.sites.files import out_folder
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.instance_files import load_instance


@reading()
def compare(
    instance: InstanceName,
    layouts: Annotated[
        list[Path],
        typer.Argument(
            help="For each algorithm, a folder with a subfolder of layouts for each run, or a cell's run files."
        ),
    ],
    evaluations: Annotated[
        int | None, typer.Option(min=1, help="The budget of each of your runs.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="A folder for the ranking, tests and a plot.")
    ] = None,
    archive: ArchivePath = None,
    force: Force = False,
    *,
    flags: Flags,
) -> None:
    """Score your own runs' layouts, and rank them against the archived baselines."""
    from wsnopt.study.analysis import compare as comparison
    from wsnopt.study.report.comparison import ranking_text, write_comparison
    from wsnopt.study.runs.archive import find_archive

    if out:
        out_folder.claim(out, force, out_folder.COMPARE)
    site = load_instance(instance)
    yours = comparison.submissions(site, layouts, flags, evaluations)
    others = comparison.baselines(site, find_archive(archive))
    ranking, tests = comparison.rank(site, yours, others)
    if out:
        with out_folder.staged(out, force) as folder:
            write_comparison(folder, site, yours | others, ranking, tests)
    print(ranking_text(site, yours | others, ranking))
