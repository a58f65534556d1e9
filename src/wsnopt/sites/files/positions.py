"""The positions in a table: its header, its rows of data, and their coordinates as numbers."""

import logging
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, plural
from wsnopt.sites.files.columns import Choice, choose, names_coordinates
from wsnopt.sites.files.headers import Heading
from wsnopt.sites.files.sheets import Row, Sheet, is_data
from wsnopt.sites.files.source import Flags, Found
from wsnopt.sites.files.values import angle, is_angle, numbers, numeric, pair, shape

log = logging.getLogger("wsnopt")
MARKS = {"point": ".", "comma": ",", None: None}
_SUMMARIES = ("total", "totals", "grand total", "sum", "mean", "average")
Cells = list[tuple[int, str]]  # With their lines.


def read_table(sheet: Sheet, flags: Flags, path: Path) -> Found:
    header, body = _split_header(sheet.rows, path)
    if not body and not (header and names_coordinates(header)):
        raise InputError(f"{path}: no rows with two coordinates")
    return read_rows(header, body, sheet.delimiter, flags, path)


def read_rows(
    header: Row | None, body: list[Row], delimiter: str, flags: Flags, path: Path
) -> Found:
    names = header.cells if header else []
    choice = choose(names, body, flags, path)
    rows = list(_data_rows(header, body, delimiter, path))
    cells, srid = _cells(rows, choice, path)
    own = choice.headings
    degrees = any(each.role in ("lon", "lat") for each in own)
    ordered = choice.ordered
    plain = [(line, cell.rstrip("°º˚ ")) for line, cell in cells]
    marked = plain != cells
    # "40 27 36" passes for a number with its thousands spaced, but not for a latitude.
    spaced = (degrees or flags.latlon) and any(" " in cell or ":" in cell for _, cell in plain)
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
    for axis, each in enumerate(own):
        if each.flipped:
            values[:, axis] = _turned(values[:, axis], path)
    width = max([len(names), *(len(row.cells) for row in rows)])
    titles = [*(header.raw if header else [])][: len(names)]
    titles += [f"column{i + 1}" for i in range(len(titles), width)]
    shown = " and ".join(names[i] if i < len(names) else str(i + 1) for i in choice.columns)
    return Found(
        values,
        [row.line for row in rows],
        f"{plural('column', len(choice.columns))} {shown}",
        titles,
        [row.raw for row in rows],
        degrees=degrees or marked,
        unit=_unit(own, path),
        crs=srid or own[0].crs or own[1].crs,
        ordered=ordered,
        delimiter=delimiter,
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


def _cells(rows: list[Row], choice: Choice, path: Path) -> tuple[Cells, str | None]:
    """Each row's two coordinates as text, and the CRS if its shapes state one."""

    def cell(row: Row, column: int) -> str:
        return row.cells[column] if column < len(row.cells) else ""

    if len(choice.columns) == 2:
        # A hemisphere may have a column of its own, just after its coordinate.
        lettered = [
            i
            for i in choice.columns
            if rows
            and any(
                all(cell(row, i + 1) in letters for row in rows)
                for letters in (("N", "S"), ("E", "W"))
            )
            and choice.headings[choice.columns.index(i)].role in ("lon", "lat")
        ]
        return [
            (row.line, cell(row, i) + (cell(row, i + 1) if i in lettered else ""))
            for row in rows
            for i in choice.columns
        ], None
    cells, codes = [], set()
    for row in rows:
        text = cell(row, choice.columns[0])
        found = shape(text)
        halves = found.position if found else pair(text) or []
        if len(halves) != 2:
            what = f"a {found.kind}" if found and "(" in text else f"'{text[:40]}'"
            cause = f"{what} is not one point" if text else "the position is missing"
            raise InputError(f"{path}, line {row.line}: {cause}")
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
        read = angle(cell, where)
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


def _turned(values: NDArray, path: Path) -> NDArray:
    """Under a heading such as "°W", people write west as positive and as negative alike."""
    if (values > 0).any() and (values < 0).any():
        raise InputError(
            f"{path}: the header counts degrees west or south, and the values have both signs; "
            "rename the column to plain longitude or latitude, with east and north positive"
        )
    return -abs(values)


def _unit(own: list[Heading], path: Path) -> str | None:
    units = {each.unit for each in own if each.role not in ("lon", "lat")} - {None, "deg"}
    if "other" in {each.unit for each in own if each.role in ("lon", "lat")}:
        raise InputError(
            f"{path}: the header gives longitude and latitude in another unit than degrees"
        )
    if len(units) > 1:
        raise InputError(f"{path}: the header gives the two coordinates different units")
    return next(iter(units), None)
