"""Run files as a folder holds them: a range of seeds each, made by one revision of the solver."""

import json
import os
import re
import shutil
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from wsnopt.files.atomic import atomic
from wsnopt.solver.settings import FRONT, Settings
from wsnopt.solver.sources import content_digest

SeedsByFile = dict[Path, range]
ARCHIVE = Path("results", "archived", "runs")


def file_name(seeds: range) -> str:
    return f"seeds-{seeds[0]}-{seeds[-1]}.parquet"


def seeds_in(path: Path) -> range | None:
    match = re.fullmatch(r"seeds-(\d+)-(\d+)\.parquet", path.name)
    return range(int(match[1]), int(match[2]) + 1) if match else None


def stored_files(folder: Path) -> SeedsByFile:
    names = sorted(os.listdir(folder)) if folder.is_dir() else []
    return {folder / name: held for name in names if (held := seeds_in(Path(name)))}


def stored_revision(path: Path) -> int | None:
    return stored_settings(path).get("revision")


def stored_settings(path: Path) -> dict[str, Any]:
    """Empty for a damaged file, which is left for whatever reads its runs to name.

    Planning has no pyarrow. A Parquet file ends with its metadata, their length, and "PAR1", and
    the metadata hold our JSON header as plain text.
    """
    try:
        with path.open("rb") as file:
            file.seek(-8, os.SEEK_END)
            length, magic = struct.unpack("<I4s", file.read(8))
            file.seek(-8 - length, os.SEEK_END)
            footer = file.read(length).decode("latin-1") if magic == b"PAR1" else ""
        header, _ = json.JSONDecoder().raw_decode(footer, footer.index('{"format": '))
        return dict(header["settings"])
    except (OSError, KeyError, TypeError, ValueError):
        return {}


def of_revision(files: SeedsByFile, revision: int | None = None) -> SeedsByFile:
    """The files of one revision, by default the newest among them."""
    made = {path: stored_revision(path) for path in files}
    revision = revision or max(filter(None, made.values()), default=None)
    return {path: held for path, held in files.items() if made[path] in (revision, None)}


def serves(path: Path, settings: Settings) -> bool | None:
    """Whether the file is current, and has any history that a cell needs; None if it is damaged."""
    if not (stored := stored_settings(path)):
        return None
    return is_current(path, settings) and has_history(stored, settings.recorded)


def is_current(path: Path, settings: Settings) -> bool:
    """Whether today's code would repeat its runs. A damaged file is left for its reader to name."""
    stored = stored_settings(path)
    helpers = stored.get("helpers", {})
    return stored.get("revision", settings.revision) == settings.revision and (
        not helpers or helpers == helper_digests(settings, helpers)
    )


def helper_digests(settings: Settings, files: Iterable[str | Path]) -> dict[str, str]:
    """Of the user's files that a run imported or read, by their paths from the folder of the function's own.

    Planning runs none of the user's code, so it cannot know beforehand which those will be.
    """
    folder = next((each.parent for each in settings.sources), Path())
    found = {os.path.relpath(folder / file, folder): folder / file for file in files}
    return {name: content_digest(path) for name, path in sorted(found.items())}


def has_history(stored: dict[str, Any], wanted: bool | str = FRONT) -> bool:
    """Whether the runs of a file with these settings have as much of one as `Settings.recorded` asks."""
    return not wanted or stored.get("recorded") in (True, wanted)


def outdated(path: Path, settings: Settings) -> list[Path]:
    """The files that the run file `path` takes the place of.

    They are those of other code whose first seed it has, so that two jobs never move the same
    file; and one of its own name that lacks the history. Any other file without one stays in use.
    """
    seeds = seeds_in(path) or ()
    found = [each for each, held in stored_files(path.parent).items() if held[0] in seeds]
    return [
        each
        for each in found
        if not is_current(each, settings) or (each == path and serves(each, settings) is False)
    ]


def set_aside(path: Path, runs: Path) -> Path:
    """Move a file from the folder `runs` to `superseded/revision-N` beside it, replacing nothing."""
    kept, copy = runs.parent / "superseded" / f"revision-{stored_revision(path)}", 1
    while (target := kept / path.relative_to(runs)).exists():
        copy += 1
        kept = kept.with_name(f"{kept.name.partition('.')[0]}.{copy}")
    target.parent.mkdir(parents=True, exist_ok=True)
    return path.rename(target)


def spare_of(path: Path) -> Path:
    """A second name for a run file, of which Snakemake does not know."""
    return path.with_name(f".{path.stem}.spare")


def keep_spare(path: Path) -> None:
    """Snakemake deletes the outputs of a job that it takes to have failed, even whole ones."""
    with atomic(spare_of(path)) as temporary:
        try:
            temporary.hardlink_to(path)
        except OSError:
            shutil.copy(path, temporary)


def drop_spares(runs: Path) -> None:
    """Those whose run files are in place."""
    for spare in runs.glob("*/*/.seeds-*.spare"):
        if spare.with_name(f"{spare.stem[1:]}.parquet").exists():
            spare.unlink(missing_ok=True)
