"""Which row of a table is its header, and what each of the others is: a point, or a title or comment."""

import logging
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError
from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.account import bad, listed, skip_blank, skipping
from wsnopt.sites.files.columns import Choice, choose, counts_rows, named_columns
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.sheets import UNSAVED, Row, Sheet, is_data
from wsnopt.sites.files.values import is_blank, is_figure, is_position

log = logging.getLogger("wsnopt")


class Table(NamedTuple):
    header: Row  # With no cells, if there is none.
    rows: list[Row]  # Each has something in the chosen columns.
    choice: Choice
    delimiter: str


def table_of(sheet: Sheet, flags: Flags, path: Path) -> Table:
    rows, spaced = sheet.rows, sheet.delimiter == " "
    widths = Counter(len(row.cells) for row in rows[:2000] if is_data(row))
    width = max(widths, key=widths.__getitem__, default=0)
    first = next((i for i, r in enumerate(rows) if is_data(r) and len(r.cells) == width), len(rows))
    at = _header(rows, first, flags, path)
    above, body = (rows[:first], rows[first:]) if at is None else (rows[:at], rows[at + 1 :])
    header = Row(0, [], [], 0) if at is None else _aligned(rows[at], body, width)
    if not (body or named_columns(header.cells)):
        raise InputError(f"{path}: no rows with two coordinates")
    choice = choose(header.cells, body, flags, path)

    def placed(row: Row) -> bool:
        return all(is_position(row.at(i)) for i in choice.columns)

    def meant(row: Row) -> bool:
        """Whether a row outside the table's run of points looks as if it was to hold one."""
        some = any(_like_a_figure(row.at(i)) for i in choice.columns)
        if row.at(0).startswith("#"):
            return placed(row) or (some and not spaced)
        two = any(is_figure(a) and is_figure(b) for a, b in pairwise(row.cells))
        return two or (some and (not spaced or len(row.cells) <= width))

    if at is None:
        body = [row for row in above if meant(row)] + body
    elif flags.header is None and (early := [row.line for row in above if placed(row)]):
        way = f"if the table starts below, add --header {header.line}"
        raise bad(path, flags, early, "a position stands above the header", way)
    body = [row for row in body if row.cells not in (header.cells, header.cells[1:], ["EOF"])]
    body = [row for row in body if row.at(0)[:1] != "#" or meant(row)]
    used = {header.line, *(row.line for row in body)}
    if others := [row.line for row in rows if row.line not in used]:
        log.warning("%s, %s: skipped as a title or comment", path, listed("line", others))
    body = _filled(body, choice, flags, path)
    if sheet.delimiter:
        _check_widths(header, body, choice, spaced, flags, path)
    return Table(header, body, choice, sheet.delimiter)


def _like_a_figure(cell: str) -> bool:
    broken = re.fullmatch(r"(?i)[-+(#]?\d[\w.,]*\)?|inf", cell) or cell.startswith(UNSAVED)
    return bool(cell and (broken or is_blank(cell) or is_position(cell)))


def _header(rows: list[Row], first: int, flags: Flags, path: Path) -> int | None:
    """`first` is the first row that is like most rows of data."""
    if flags.header is not None:
        at = next((i for i, row in enumerate(rows) if row.line == flags.header), None)
        if flags.header and at is None:
            raise InputError(f"--header {flags.header}: {path} has no names on that line")
        return at
    wanted = set(re.split(" *, *", (flags.columns or "1").lower()))
    found = None
    for i, row in enumerate(rows[: min(first, 200) + 20]):
        told = not all(map(str.isdecimal, wanted)) and wanted <= set(map(str.lower, row.cells))
        named = named_columns(row.cells)
        # Names may be numbers, such as years, and a row of data may hold the words East and North.
        holds = numeric if is_data(row) else is_figure
        heads = named and any(all(holds(r.at(c)) for c in named) for r in rows[i + 1 : i + 20])
        if told or heads or (named and i < first and not is_data(row)):
            found = i
        elif found is not None and is_data(row) and i >= first:
            break
    if found is None and 0 < first < len(rows):
        names, cells = rows[first - 1].cells, rows[first].cells
        figures = (_like_a_figure(name) for name, cell in zip(names, cells) if is_position(cell))
        return first - 1 if len(names) == len(cells) and not any(figures) else None
    return found


def _aligned(header: Row, body: list[Row], width: int) -> Row:
    """Without the mark of a comment; and with a name for R's row names, which R gives none."""
    if header.cells[0] == "#" and len(header.cells) == width + 1:
        return header._replace(cells=header.cells[1:], raw=header.raw[1:])
    if len(body) > 1 and {len(row.raw) for row in body} == {len(header.raw) + 1}:
        shifted = any(not is_figure(body[0].at(i)) for i in named_columns(header.cells))
        if body[0].raw[-1] and (shifted or counts_rows(["0", *(row.at(0) for row in body)])):
            return header._replace(cells=["", *header.cells], raw=["", *header.raw])
    return header


def _filled(rows: list[Row], choice: Choice, flags: Flags, path: Path) -> list[Row]:
    cells = [(row.line, row.at(i)) for row in rows for i in choice.columns]
    if unsaved := [(line, cell) for line, cell in cells if cell.startswith(UNSAVED)]:
        names = ", ".join(cell.removeprefix(UNSAVED) for _, cell in unsaved[:10])
        cause = f"the formulas in {names} have no stored value"
        raise bad(path, flags, sorted(dict(unsaved)), cause, "save the file in a spreadsheet")
    filled = {line for line, cell in cells if not is_blank(cell)}
    skip_blank([row.line for row in rows if row.line not in filled], "line", flags, path)
    return [row for row in rows if row.line in filled]


def _check_widths(
    header: Row, rows: list[Row], choice: Choice, spaced: bool, flags: Flags, path: Path
) -> None:
    """A stray separator would shift the columns, and with spaces so would a missing cell."""
    usual = Counter((len(row.cells), len(row.raw)) for row in rows).most_common(1)
    width, room = (len(header.cells), len(header.raw)) if header.cells or not rows else usual[0][0]

    def shifted(row: Row) -> bool:
        if len(row.cells) <= width or len(row.raw) <= room:
            return spaced and len(row.cells) < width
        return any(map(is_figure, [row.at(max(choice.columns) + 1), *row.cells[width:]]))

    if wrong := [row for row in rows if shifted(row)]:
        cause = f"{len(wrong[0].cells)} columns where {width} are expected"
        bare = f"--header 0 {skipping(flags, range(1, header.line + 1))} --columns A,B"
        ways = [f"to go by the columns' numbers, {bare}"] * (len(wrong) == len(rows))
        raise bad(path, flags, [row.line for row in wrong], cause, *ways)
