"""The one reader of point and layout files. What it skips or infers, it logs."""

import logging
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, unknown
from wsnopt.files.tabular import Row, is_data, numbers, numeric, read_sheet

log = logging.getLogger("wsnopt")

_AFFIX = r"(?:coord|coordinate|pos|position|loc|location|utm|point)?"
_ROLES = {
    "x": rf"{_AFFIX}(?:x|east|eastings?){_AFFIX}",
    "y": rf"{_AFFIX}(?:y|north|northings?){_AFFIX}",
    "lon": r"lon|long|lng|longitude",
    "lat": r"lat|latitude",
}
_SUMMARIES = ("total", "totals", "grand total", "sum", "mean", "average")
_SETTLE = "name the two with --columns, such as --columns 2,3"


class Points(NamedTuple):
    coordinates: NDArray  # (x, y), or (longitude, latitude).
    geographic: bool
    lines: list[int]


def read_points(
    path: Path, columns: str | None = None, decimal: str | None = None, latlon: bool = False
) -> Points:
    """`columns` is two header names or numbers from 1, x first; with `latlon`, latitude first."""
    if decimal not in (None, "point", "comma"):
        raise InputError(f"--decimal: {unknown('mark', decimal, ['point', 'comma'])}")
    rows, delimiter = read_sheet(path)
    if any("NODE_COORD_SECTION" in row.cells[0].upper() for row in rows):
        return _tsplib(path, rows, columns, latlon)
    header, body = _split_header(rows, path)
    if not body and not (header and _recognised(header)):
        raise InputError(f"{path}: no rows with two coordinates")
    chosen, geographic = _choose(header, body, columns, latlon, path)
    return _read(path, header, body, chosen, geographic, delimiter, decimal)


def read_layout(
    path: Path,
    corner: tuple[int, int],
    limit: int,
    columns: str | None = None,
    decimal: str | None = None,
) -> NDArray:
    """Nodes at whole metres in `0..corner`. Coincident nodes stay."""
    points = read_points(path, columns, decimal)
    if points.geographic:
        raise InputError(
            f"{path}: has latitudes and longitudes, where metres in the field are needed"
        )
    if len(points.lines) > limit:
        raise InputError(f"{path}: {len(points.lines):,} rows are over the limit of {limit:,}")
    fault = first_fault(points.coordinates, corner)
    if fault:
        raise InputError(f"{path}, line {points.lines[fault[0]]}: {fault[1]}")
    return points.coordinates.astype(np.int64)


def without_repeats(points: NDArray, path: Path) -> NDArray:
    """Targets in their first order of appearance."""
    first = np.sort(np.unique(points + 0, axis=0, return_index=True)[1])
    if len(first) < len(points):
        log.warning("%s: %d repeated points count once", path, len(points) - len(first))
    return points[first]


def first_fault(points: NDArray, corner: tuple[int, int]) -> tuple[int, str] | None:
    """The index of the first point that a kernel must not see, and why."""
    for cause, bad in (
        ("is not a number", ~np.isfinite(points)),
        (f"is outside the field 0..{corner[0]} × 0..{corner[1]}", (points < 0) | (points > corner)),
        ("is not in whole metres", points != np.floor(points)),
    ):
        if bad.any():
            index = int(bad.any(axis=1).argmax())
            return index, f"({points[index, 0]:g}, {points[index, 1]:g}) {cause}"
    return None


def _role(name: str) -> str | None:
    words = re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
    found = [role for role, form in _ROLES.items() if any(re.fullmatch(form, w) for w in words)]
    degrees = [role for role in found if role in ("lon", "lat")]  # As in "latitude (north)".
    return (degrees or found)[0] if len(degrees or found) == 1 else None


def _recognised(row: Row) -> bool:
    roles = set(map(_role, row.cells))
    return not is_data(row) and ({"x", "y"} <= roles or {"lon", "lat"} <= roles)


def _split_header(rows: list[Row], path: Path) -> tuple[Row | None, list[Row]]:
    """Title lines, then perhaps a header, then the data."""
    widths = Counter(len(row.cells) for row in rows if is_data(row))
    width = widths.most_common(1)[0][0] if widths else 0
    usual = next((i for i, r in enumerate(rows) if is_data(r) and len(r.cells) == width), len(rows))
    named = [i for i, row in enumerate(rows[:usual]) if _recognised(row)]
    header: Row | None
    if named:
        start, header = named[-1] + 1, rows[named[-1]]
        if header.cells[0] == "#" and len(header.cells) == width + 1:
            header = Row(header.line, header.cells[1:])
    else:
        # A row with a number in it is data, however broken: it must fail, not pass for a title.
        start = usual
        while start and _broken_data(rows[start - 1], width):
            start -= 1
        header = rows[start - 1] if start and len(rows[start - 1].cells) == width else None
    for row in rows[: start - (header is not None)]:
        log.warning("%s, line %d: skipped as a title", path, row.line)
    return header, rows[start:]


def _broken_data(row: Row, width: int) -> bool:
    figures = sum(numeric(cell) or cell.lower() in ("nan", "inf", "na") for cell in row.cells)
    return (
        figures > 0
        and (len(row.cells) == width or figures == len(row.cells))
        and row.cells[0][:1] != "#"
    )


def _choose(
    header: Row | None, body: list[Row], columns: str | None, latlon: bool, path: Path
) -> tuple[list[int], bool]:
    """The columns of x and y, and whether they are longitude and latitude."""
    names = header.cells if header else []
    roles = list(map(_role, names))
    if columns is not None:
        chosen = [_column(word.strip(), names, path) for word in columns.split(",")]
        if len(chosen) != 2 or chosen[0] == chosen[1]:
            raise InputError(f"--columns needs two different columns, not '{columns}'")
        pair = [roles[i] if i < len(roles) else None for i in chosen]
        if pair in (["lon", "lat"], ["lat", "lon"]):
            return chosen if pair[0] == "lon" else chosen[::-1], True
        return chosen[::-1] if latlon else chosen, latlon
    pairs = [pair for pair in (("x", "y"), ("lon", "lat")) if set(pair) <= set(roles)]
    pairs = pairs[-1:] if latlon else pairs
    if len(pairs) == 1 and all(roles.count(role) == 1 for role in pairs[0]):
        return [roles.index(role) for role in pairs[0]], latlon or pairs[0][0] == "lon"
    if pairs:
        rivals = ", ".join(name for name, role in zip(names, roles) if role)
        raise InputError(f"{path}: any of the columns {rivals} could be coordinates; {_SETTLE}")
    chosen = _unnamed(body, path)
    if any(roles):
        raise InputError(
            f"{path}, line {header.line if header else 1}: the header names only one coordinate; {_SETTLE}"
        )
    if header or chosen != [0, 1] or latlon:
        meaning = "latitude and longitude" if latlon else "x and y"
        log.warning(
            "%s: reading columns %d and %d as %s", path, chosen[0] + 1, chosen[1] + 1, meaning
        )
    return chosen[::-1] if latlon else chosen, latlon


def _column(word: str, names: list[str], path: Path) -> int:
    matches = [i for i, name in enumerate(names) if name.lower() == word.lower()]
    if len(matches) == 1:
        return matches[0]
    if word.isdecimal() and int(word) > 0:
        return int(word) - 1
    cause = (
        f"several columns are named '{word}'"
        if matches
        else unknown("column", word, names or ["1", "2"])
    )
    raise InputError(f"{path}: {cause}")


def _unnamed(body: list[Row], path: Path) -> list[int]:
    """The two numeric columns, leaving out a first one that only counts the rows."""
    data = [row.cells for row in body if is_data(row)]
    counts = Counter(i for cells in data for i, cell in enumerate(cells) if numeric(cell))
    found = sorted(i for i, count in counts.items() if 2 * count > len(data))
    if not found:
        raise InputError(f"{path}: no rows with two coordinates")
    if len(found) == 3 and len(data) >= 3:
        first = [cells[found[0]] for cells in data]
        if all(map(str.isdecimal, first)) and (np.diff([float(cell) for cell in first]) == 1).all():
            return found[1:]
    if len(found) != 2:
        raise InputError(
            f"{path}: {len(found)} columns hold numbers and no header says which are coordinates; {_SETTLE}"
        )
    return found


def _read(
    path: Path,
    header: Row | None,
    body: list[Row],
    chosen: list[int],
    geographic: bool,
    delimiter: str = " ",
    decimal: str | None = None,
) -> Points:
    cells, lines = [], []
    widths = Counter(len(row.cells) for row in body)
    width = len(header.cells) if header else max(widths, key=widths.__getitem__, default=0)
    for row in body:
        comment = row.cells[0].startswith("#") and not any(
            numeric(c) for c in row.cells[1:] if delimiter != " "
        )
        if comment or row.cells == ["EOF"] or (header and row.cells == header.cells):
            log.warning("%s, line %d: skipped, as it holds no point", path, row.line)
            continue
        if row is body[-1] and row.cells[0].lower().rstrip(":") in _SUMMARIES:
            raise InputError(
                f"{path}, line {row.line}: '{row.cells[0]}' sums up the others; remove that row"
            )
        # A stray delimiter would shift the columns, and with spaces so would a missing cell.
        if (len(row.cells) > width and delimiter in (",", " ")) or (
            delimiter == " " and len(row.cells) < width
        ):
            raise InputError(
                f"{path}, line {row.line}: {len(row.cells)} columns where {width} are expected"
            )
        cells += [(row.line, row.cells[i] if i < len(row.cells) else "") for i in chosen]
        lines.append(row.line)
    mark = {"point": ".", "comma": ",", None: None}[decimal]
    values = np.array(numbers(cells, delimiter, mark, path), float).reshape(-1, 2)
    if not np.isfinite(values).all():
        raise InputError(
            f"{path}, line {lines[np.isfinite(values).all(axis=1).argmin()]}: a number is too large"
        )
    return Points(values, geographic, lines)


def _tsplib(path: Path, rows: list[Row], columns: str | None, latlon: bool) -> Points:
    start = next(i for i, row in enumerate(rows) if "NODE_COORD_SECTION" in row.cells[0].upper())
    preamble = "\n".join(" ".join(row.cells) for row in rows[:start]).upper()
    body = []
    for row in rows[start + 1 :]:
        if row.cells[0].upper().endswith(("EOF", "_SECTION")):
            break
        body.append(row)
    stated = re.search(r"DIMENSION\W*(\d+)", preamble)
    if stated and int(stated[1]) != len(body):
        raise InputError(f"{path}: DIMENSION is {stated[1]}, but {len(body)} points follow")
    in_minutes = re.search(r"EDGE_WEIGHT_TYPE\W*GEO\b", preamble) is not None
    chosen, geographic = _choose(None, body, columns or "2,3", latlon or in_minutes, path)
    points = _read(path, None, body, chosen, geographic, decimal="point")
    if in_minutes:  # GEO writes 38°24′ as 38.24.
        minutes, degrees = np.modf(points.coordinates)
        return points._replace(coordinates=degrees + minutes * 100 / 60)
    return points
