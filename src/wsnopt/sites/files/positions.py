"""The positions in a table: its header, its rows of data, and their coordinates as numbers."""

import dataclasses
import logging
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, plural
from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.columns import Choice, choose, names_coordinates, says_degrees, spelt
from wsnopt.sites.files.coordinates import frame_in
from wsnopt.sites.files.headers import Heading
from wsnopt.sites.files.neighbours import Neighbours
from wsnopt.sites.files.sheets import Row, Sheet, is_data
from wsnopt.sites.files.signs import signed
from wsnopt.sites.files.source import Flags, Found, skip_blank
from wsnopt.sites.files.values import angle, is_angle, measured, numbers, pair, shape

log = logging.getLogger("wsnopt")
MARKS = {"point": ".", "comma": ",", None: None}
_SUMMARIES = ("total", "totals", "grand total", "sum", "mean", "average")
_BLANKS = ("", "na", "n/a", "nan", "null", "none", "-", "#n/a")
Cells = list[tuple[int, str]]  # With their lines.


def read_table(sheet: Sheet, flags: Flags, path: Path) -> Found:
    header, body = _split_header(sheet.rows, path)
    if not body and not (header and names_coordinates(header)):
        raise InputError(f"{path}: no rows with two coordinates")
    found = read_rows(header, body, sheet.delimiter, flags, path)
    return dataclasses.replace(found, layers=sheet.sheets)


def read_rows(
    header: Row | None, body: list[Row], delimiter: str, flags: Flags, path: Path
) -> Found:
    names = header.cells if header else []
    choice = choose(names, body, flags, path)
    rows = _filled(list(_data_rows(header, body, delimiter, path)), choice, flags, path)
    own, neighbours, used = (
        choice.headings,
        Neighbours(names, rows, choice, path),
        list(choice.columns),
    )
    degrees = any(each.role in ("lon", "lat") for each in own)
    ordered, srid = choice.ordered, None
    maybe_degrees = (
        degrees or flags.latlon or bool(flags.crs and frame_in(flags.crs, "--crs").geographic)
    )
    if len(choice.columns) == 2:
        texts, more = neighbours.whole_texts(maybe_degrees)
        cells = [(row.line, text) for row, both in zip(rows, zip(*texts)) for text in both]
        used += more
    else:
        cells, srid = _halves(rows, choice, path)
    cells, unit = _without_unit(cells, _unit(own, path), path)
    plain = [(line, cell.rstrip("°º˚ ")) for line, cell in cells]
    marked = plain != cells
    # "40 27 36" passes for a number with its thousands spaced, but not for a latitude.
    spaced = maybe_degrees and any(" " in cell or ":" in cell for _, cell in plain)
    if spaced or any(
        not numeric(cell) and is_angle(text) for (_, cell), (_, text) in zip(plain, cells)
    ):
        values, lettered = _angles(cells, choice, flags, path)
        degrees, ordered = True, ordered or lettered
    else:
        values = np.array(numbers(plain, delimiter, MARKS[flags.decimal], path)).reshape(-1, 2)
    if not np.isfinite(values).all():
        line = rows[np.isfinite(values).all(axis=1).argmin()].line
        raise InputError(f"{path}, line {line}: a number is too large")
    for axis, (column, each) in enumerate(zip(choice.columns, own)) if len(used) > 1 else ():
        lettered = all(re.search("(?i)^[NSEWO]|[NSEWO]$", text) for _, text in cells[axis::2])
        if each.role in ("lon", "lat") and not lettered:
            values[:, axis] = signed(values[:, axis], names[column], each.role, flags, path)
    largest = abs(values).max(axis=0, initial=0)
    if choice.overruled and largest[0] <= 90 < largest[1] <= 360:
        log.warning("%s: --columns is obeyed, though the header has them the other way round", path)
        values, choice = values[:, ::-1], choice._replace(columns=choice.columns[::-1])
    width = max([len(names), *(len(row.cells) for row in rows)])
    titles = [*(header.raw if header else [])][: len(names)]
    titles += [f"column{i + 1}" for i in range(len(titles), width)]
    *first, last = ((names[i] if i < len(names) else "") or str(i + 1) for i in used)
    shown = f"{', '.join(first)} and {last}" if first else last
    wkt = len(choice.columns) == 1 and any(
        shape(text) for text in neighbours.texts(choice.columns[0])[:1]
    )
    return Found(
        values,
        [row.line for row in rows],
        f"{plural('column', len(choice.columns))} {shown}",
        titles,
        [row.raw for row in rows],
        degrees=degrees or marked,
        unit=unit,
        crs=srid or own[0].crs or own[1].crs,
        ordered=ordered,
        delimiter=delimiter,
        columns=() if wkt else spelt(choice.columns, names),
        named=any(map(says_degrees, own)),
        zone=neighbours.zone(values),
    )


def _split_header(rows: list[Row], path: Path) -> tuple[Row | None, list[Row]]:
    """Title lines, then perhaps a header, then the data."""
    widths = Counter(len(row.cells) for row in rows[:2000] if is_data(row))
    width = widths.most_common(1)[0][0] if widths else 0
    usual = next((i for i, r in enumerate(rows) if is_data(r) and len(r.cells) == width), len(rows))
    named = [i for i, row in enumerate(rows[:usual]) if names_coordinates(row)]
    header: Row | None
    if named:
        start, header = named[-1] + 1, rows[named[-1]]
        if header.cells[0] == "#" and len(header.cells) == width + 1:
            header = header._replace(cells=header.cells[1:], raw=header.raw[1:])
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


def _data_rows(header: Row | None, body: list[Row], delimiter: str, path: Path) -> Iterator[Row]:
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
        yield row


def _filled(rows: list[Row], choice: Choice, flags: Flags, path: Path) -> list[Row]:
    """Without the rows that have no position at all, if the user allows it."""
    blank = [
        row.line
        for row in rows
        if all(i >= len(row.cells) or row.cells[i].lower() in _BLANKS for i in choice.columns)
    ]
    skip_blank(blank, "line", flags, path)
    skipped = set(blank)
    return [row for row in rows if row.line not in skipped]


def _without_unit(cells: Cells, unit: str | None, path: Path) -> tuple[Cells, str | None]:
    """Lengths such as `12 m` as plain numbers, and their one unit."""
    parts = [measured(text) for _, text in cells]
    if not any(parts):
        return cells, unit
    unit = unit or next(each[1] for each in parts if each)
    for (line, text), each in zip(cells, parts):
        if not each or each[1] != unit:
            raise InputError(f"{path}, line {line}: '{text}' is not given in {unit}, as others are")
    return [(line, each[0]) for (line, _), each in zip(cells, parts) if each], unit


def _halves(rows: list[Row], choice: Choice, path: Path) -> tuple[Cells, str | None]:
    """The two coordinates in each row's one cell, and the CRS if its shapes state one."""
    cells, codes = [], set()
    for row in rows:
        text = row.cells[choice.columns[0]]
        found = shape(text)
        halves = found.position if found else pair(text) or []
        if len(halves) != 2:
            what = f"a {found.kind}" if found and "(" in text else f"'{text[:40]}'"
            raise InputError(f"{path}, line {row.line}: {what} is not one point")
        codes.add(found.srid if found else None)
        if len(codes) > 1:
            raise InputError(
                f"{path}, line {row.line}: its SRID differs from that of earlier lines"
            )
        cells += [(row.line, halves[i]) for i in choice.halves]
    code = next(iter(codes), None)
    return cells, code and f"EPSG:{code}"


def _angles(cells: Cells, choice: Choice, flags: Flags, path: Path) -> tuple[NDArray, bool]:
    """Longitudes and latitudes, and whether hemispheres told which is which."""
    values, axes = [], set()
    for i, (line, cell) in enumerate(cells):
        where = f"{path}, line {line}"
        read = angle(cell, where, flags.o_means)
        if read is None:
            raise InputError(
                f"{where}: {f'{cell!r} is no angle' if cell else 'a coordinate is missing'}"
            )
        values.append(read.degrees)
        if read.axis:
            axes.add(read.axis != ("lon", "lat")[i % 2])
            named = flags.latlon or choice.headings[i % 2].role
            if len(axes) > 1 or (True in axes and named):
                meant = "longitude" if i % 2 == 0 else "latitude"
                raise InputError(f"{where}: '{cell}' stands where a {meant} is expected")
    return np.reshape(values, (-1, 2))[:, :: -1 if True in axes else 1], bool(axes)


def _unit(own: list[Heading], path: Path) -> str | None:
    units = {each.unit for each in own if each.role not in ("lon", "lat")} - {None, "deg"}
    if "other" in {each.unit for each in own if each.role in ("lon", "lat")}:
        raise InputError(
            f"{path}: the header gives longitude and latitude in another unit than degrees"
        )
    if len(units) > 1:
        raise InputError(f"{path}: the header gives the two coordinates different units")
    return next(iter(units), None)
