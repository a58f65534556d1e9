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

    files = opened(find_archive(archive))
    scored = list(rescore(files))
    _tell(scored, "layouts scored")
    solved = list(replay(files, replays, seed, longest))
    if replays:
        _tell(solved, "runs solved")
    causes = {
        "an older revision of the solver made them": lambda file: not file.current,
        "they ran pymoo or a user's code": (
            lambda file: file.current and not file.settings.repeatable
        ),
    }
    for cause, applies in causes.items():
        if count := sum(len(file.runs) for file in files.values() if applies(file)):
            print(f"{count:,} runs cannot be replayed: {cause}")
    if replays and not solved:
        print(
            f"Nothing is verified by replay; no run that can be replayed took {longest:g} s or less."
        )
    checked = bool(solved if replays else scored)
    raise typer.Exit(0 if checked and not any([*scored, *solved]) else 1)


def _tell(outcomes: list[str | None], what: str) -> None:
    faults = list(filter(None, outcomes))
    differing = f": {len(faults)} differ" * bool(outcomes)
    print(*faults, f"{len(outcomes):,} {what} again{differing}", sep="\n")
