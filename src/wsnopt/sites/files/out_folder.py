"""The folder given as --out. Only what an earlier run wrote there, unchanged, is ever deleted."""

import hashlib
import itertools
import json
import logging
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from wsnopt.errors import InputError

log = logging.getLogger("wsnopt")
MANIFEST = ".wsnopt-written.json"  # Each file that the last run wrote, with its digest.
# What each command may write.
_FRONT = ("run.json", "front.csv", "front.png", "layout-first.png", "layouts/layout-*.csv")
_MAPS = ("sensors.geojson", "sensors.kml", "plan.kml", "ranges.geojson")
INFEASIBLE = "infeasible-layout.csv"
SOLVE = (*_FRONT, INFEASIBLE, "targets.csv", "layout-last.png", "layouts/layout-*.geojson")
COVER = (*_FRONT, "targets.csv", "assignment.csv", "chosen-sites.csv", *_MAPS)
COMPARE = ("ranking.csv", "ranking.md", "ranking.tex", "tests.csv", "attainment.png")


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def earlier_results(folder: Path) -> list[Path]:
    try:
        written = dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return []
    candidates = (path for pattern in {*SOLVE, *COVER, *COMPARE} for path in folder.glob(pattern))
    return sorted(
        path
        for path in candidates
        if path.is_file() and written.get(path.relative_to(folder).as_posix()) == _digest(path)
    )


def claim(folder: Path, force: bool, names: Sequence[str], inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a folder that could not take results of these `names`."""
    nearest = next(
        path for path in (folder / "layouts", folder, *folder.absolute().parents) if path.exists()
    )
    if not nearest.is_dir():
        raise InputError(f"--out: {nearest} is a file, not a folder")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"--out: {nearest} is not writable")
    earlier = earlier_results(folder)
    at_risk = [
        *earlier,
        *(path for name in names for path in sorted(folder.glob(name)) if path not in earlier),
    ]
    for path in inputs:
        if path.resolve() in map(Path.resolve, at_risk):
            raise InputError(
                f"--out: the results would replace the input {path}; choose another folder"
            )
    if at_risk and not force:
        raise InputError(
            f"{at_risk[0]} exists; choose another --out, or add --force to replace the results"
        )


@contextmanager
def staged(folder: Path, force: bool) -> Iterator[Path]:
    """A place to write everything. Only then do earlier results go, and others' files step aside."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".writing-", dir=folder) as temporary:
        stage = Path(temporary)
        yield stage
        made = {
            path.relative_to(stage).as_posix(): _digest(path)
            for path in sorted(stage.rglob("*"))
            if path.is_file()
        }
        claim(folder, force, [] if force else list(made))
        for path in earlier_results(folder):
            path.unlink()
        (stage / MANIFEST).write_text(json.dumps(made, indent=1) + "\n", encoding="utf-8")
        (stage / MANIFEST).replace(folder / MANIFEST)
        for name in made:
            (folder / name).parent.mkdir(exist_ok=True)
            if os.path.lexists(folder / name):
                _set_aside(folder / name)
            (stage / name).replace(folder / name)


def _set_aside(path: Path) -> None:
    names = (path.with_name(f"{path.name}.kept-{number}") for number in itertools.count(1))
    kept = next(each for each in names if not os.path.lexists(each))
    log.warning("%s is not as an earlier run left it, so it is kept as %s", path, kept.name)
    path.rename(kept)
