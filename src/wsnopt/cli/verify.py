"""`wsnopt verify`."""

from typing import Annotated

import typer

from wsnopt.cli.options import ArchivePath


def verify(
    archive: ArchivePath = None,
    replays: Annotated[int, typer.Option(min=0, help="How many runs to solve again.")] = 10,
    seed: Annotated[int, typer.Option(min=0, help="Chooses the sample.")] = 1,
    longest: Annotated[
        float, typer.Option(help="Sample only runs that took at most these seconds.")
    ] = 10,
) -> None:
    """Score every archived layout again, and replay a sample of runs from their seeds."""
    from wsnopt.study.runs.archive import find_archive, opened, replay, rescore

    files, sound = opened(find_archive(archive)), True
    for what, checks in (
        ("layouts scored", rescore(files)),
        ("runs solved", replay(files, replays, seed, longest)),
    ):
        outcomes = list(checks)
        faults = [fault for fault in outcomes if fault]
        print(*faults, f"{len(outcomes):,} {what} again: {len(faults)} differ", sep="\n")
        sound &= not faults
    if outdated := sum(len(file.runs) for file in files.values() if not file.current):
        print(f"{outdated:,} runs cannot be replayed: an older revision of the solver made them")
    raise typer.Exit(0 if sound else 1)
