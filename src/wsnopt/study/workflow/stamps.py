"""How Snakemake learns that a step is out of date.

Each job after solving has a *stamp* among its inputs: a small file with a digest of the code and data
that the job rests on, which is rewritten only when that changes. Unlike a rule's `params`, this works
with any rerun triggers, and in a fresh clone, which has results but none of Snakemake's records.
"""

import contextlib
import functools
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.files.atomic import write_text
from wsnopt.solver.sources import PACKAGE, digest

_IMPORT = re.compile(r"^ *from wsnopt\.([\w.]+) import (\([^)]*|.*)", re.MULTILINE)
_BY_CATALOGUE = re.compile(
    r'\bimported\("(\w+)"'
)  # It names a package, of which any file may load.


def stamp(path: Path, content: str) -> Path:
    with contextlib.suppress(OSError):
        if path.read_bytes() == content.encode():
            return path
    write_text(path, content)
    return path


def describe(files: Iterable[Path], *about: object) -> str:
    """What a stamp holds. Files count by their content, since a checkout's dates say nothing."""
    listed = sorted(set(map(str, files)))
    return json.dumps(
        {"about": digest(*about), "digest": _digest(listed), "files": listed}, indent=0
    )


def check_unchanged(content: str) -> None:
    described = json.loads(content)
    if _digest(described["files"]) != described["digest"]:
        raise InputError(
            "wsnopt's code, published values or docs changed while the workflow ran; "
            "run it again, and no run is lost"
        )


def _digest(files: list[str]) -> str:
    return digest(*(path.read_bytes() if path.is_file() else b"" for path in map(Path, files)))


def code_of(*starts: Path) -> set[Path]:
    """These files, and every file of the package that they import, however indirectly."""
    found, left = set(), list(starts)
    while left:
        if (path := left.pop()) not in found:
            found.add(path)
            left += _imported_by(path)
    return found | {PACKAGE / "__init__.py"}


@functools.cache
def _imported_by(path: Path) -> list[Path]:
    if path.suffix != ".py":
        return []
    text = path.read_text(encoding="utf-8")
    named = [file for module, names in _IMPORT.findall(text) for file in _files(module, names)]
    packages = (PACKAGE / "solver" / name for name in _BY_CATALOGUE.findall(text))
    data = PACKAGE.glob("solver/data/fronts/*") if path.name == "best_known.py" else ()
    return [*named, *data] + [file for package in packages for file in package.rglob("*.py")]


def _files(module: str, names: str) -> Iterator[Path]:
    """A name may be a module too."""
    place = PACKAGE.joinpath(*module.split("."))
    inner = (place / f"{name}.py" for name in re.findall(r"\w+", names))
    return filter(Path.is_file, (place.with_suffix(".py"), place / "__init__.py", *inner))
