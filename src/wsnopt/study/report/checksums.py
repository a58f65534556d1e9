"""A checksum of every committed result, and of all that it was made from.

`checksums.txt` is in the form of `sha256sum`, which can check it from the checkout's top folder.
"""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from wsnopt.solver.sources import versions
from wsnopt.study.design.design import Design
from wsnopt.study.plan.plan import ARCHIVED, Folders

NAME = "checksums.txt"
_DRAWN_WITH = "# Drawn with "


def drawing_libraries() -> str:
    from matplotlib import ft2font

    found = versions("matplotlib", "seaborn", "pillow", "typst")
    found["freetype"] = ft2font.__freetype_version__
    return ", ".join(f"{name} {version}" for name, version in found.items())


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("[!.]*") if path.is_file())


def sources(designs: Sequence[Design], folders: Folders) -> list[Path]:
    listed = (files for each in designs for files in (each.run_files, each.fresh_files))
    runs = {path for files in listed for paths in files.values() for path in paths}
    return [
        *_files_in(folders.checkout / "config" / "published"),
        *_files_in(folders.archive.parent / "best"),
        *sorted(path for path in runs if path.is_relative_to(folders.archive)),
    ]


def checksums(designs: Sequence[Design], folders: Folders, results: Iterable[Path]) -> str:
    named = {path.relative_to(folders.checkout): path for path in sources(designs, folders)}
    for path in sorted(results):
        named[Path("paper_figures", ARCHIVED, path.relative_to(folders.summary))] = path
    return listing(named)


def listing(named: Mapping[Path, Path]) -> str:
    """Of files, by the names that they are to have."""
    lines = [f"{_sha256(path)}  {name.as_posix()}\n" for name, path in named.items()]
    return "".join([f"{_DRAWN_WITH}{drawing_libraries()}\n", *lines])


class Listed:
    """A list of checksums, whose names start from the folder `top`."""

    def __init__(self, path: Path, top: Path) -> None:
        self.path = path
        text = self.path.read_text(encoding="utf-8", errors="replace") if self.path.exists() else ""
        first, *lines = text.splitlines() or [""]
        self.drawn_with = first.removeprefix(_DRAWN_WITH)
        self.sums = {top / line[66:]: line[:64] for line in lines}

    def faults(self, expected: list[Path]) -> Iterator[str]:
        """`expected` are the files that must be listed."""
        if not self.sums:
            yield f"{self.path} is missing or empty"
            return
        for path, wanted in self.sums.items():
            if not path.is_file():
                yield f"{path} is missing"
            elif _sha256(path) != wanted:
                yield f"{path} is not the file that was committed"
        for path in expected:
            if path not in self.sums:
                yield f"{path} has no checksum in {self.path}"
