"""Where a result that was made again differs from the committed one."""

import csv
import itertools
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image

from wsnopt.study.plan.plan import ARCHIVED, CHECK

Row = dict[str, str]


def rows(path: Path) -> list[Row]:
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        return list(csv.DictReader(file))


def _same(ours: str | None, theirs: str | None) -> bool:
    try:
        return ours == theirs or math.isclose(float(ours or ""), float(theirs or ""), abs_tol=1e-12)
    except (TypeError, ValueError):
        return False


def in_rows(name: Path, made: list[Row], committed: list[Row], skipped: set[str]) -> Iterator[str]:
    if len(made) != len(committed):
        yield f"{name} has {len(committed)} rows, and the check made {len(made)}"
        return
    for number, (ours, theirs) in enumerate(zip(made, committed), 1):
        for place, column in enumerate(ours | theirs):
            if column not in skipped and not _same(ours.get(column), theirs.get(column)):
                labels = ", ".join(text[:30] for text in list(ours.values())[: min(place, 6)])
                yield (
                    f"{name}, row {number} ({labels}), column {column}: "
                    f"committed {theirs.get(column)}, made {ours.get(column)}"
                )


def in_file(made: Path, committed: Path) -> list[str]:
    """For a table in any form, a caption, a layout or a PNG."""
    if not committed.is_file():
        return [f"{committed} is missing"]
    if made.suffix == ".csv":
        return list(in_rows(committed, rows(made), rows(committed), {"scale"}))
    if made.suffix == ".png":
        return [] if _same_picture(made, committed) else [f"{committed}: drawn again, it differs"]
    ours, theirs = (
        each.read_text(encoding="utf-8", errors="replace") for each in (made, committed)
    )
    ours = ours.replace(f"Scale: {CHECK}", f"Scale: {ARCHIVED}")
    lines = itertools.zip_longest(ours.splitlines(), theirs.splitlines())
    return [f"{committed}, line {i}: differs" for i, (a, b) in enumerate(lines, 1) if a != b]


def _same_picture(made: Path, committed: Path) -> bool:
    """Pixel for pixel, since another zlib packs the same pixels differently."""
    if made.read_bytes() == committed.read_bytes():
        return True
    try:
        ours, theirs = (np.asarray(Image.open(each).convert("RGB")) for each in (made, committed))
    except OSError:
        return False
    return np.array_equal(ours, theirs)
