"""A text or xlsx file as numbered rows of cells."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.files.text import MAX_BYTES, as_lines
from wsnopt.sites.files.account import several, unskipped
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.headers import heading
from wsnopt.sites.files.values import is_figure, pair, shape, tidy

MAX_ROWS = 250_000
UNSAVED = "=unsaved "  # Before its address, this stands for a formula with no stored value.
_DELIMITERS = ("\t", ";", "|", " ", ",")  # On a tie the earlier wins, as a comma may be decimal.


class Row(NamedTuple):
    line: int
    cells: list[str]  # Tidied.
    raw: Sequence[Any]
    figures: int  # How many cells are numbers, lengths or angles, counted up to two.

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    rows: list[Row]  # Without the blank ones.
    delimiter: str  # Empty for xlsx.
    sheets: int = 1  # Those of the file that hold numbers.


def is_data(row: Row) -> bool:
    if row.at(0) == "#" or row.at(0).startswith("# "):
        return False
    return row.figures >= 2 or any(shape(cell) or pair(cell) for cell in row.cells)


def _row(line: int, cells: Sequence[Any]) -> Row:
    tidied, figures = list(map(tidy, cells)), 0
    while tidied and not tidied[-1]:
        tidied.pop()
    for cell in tidied:
        figures += is_figure(cell)
        if figures == 2:
            break
    return Row(line, tidied, cells, figures)


def _split(lines: list[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    for cells in reader:
        rows.append(_row(line, cells))
        # A quotation may span lines, but must not swallow rows of coordinates.
        inner = lines[line : reader.line_num]
        split = [_row(0, text.split(delimiter)) for text in inner and [lines[line - 1], *inner]]
        whole = sum(is_data(row) and len(row.raw) >= len(cells) for row in split)
        unquoted = (row for text, row in zip(inner, split[1:]) if '"' not in text)
        if whole > 1 or any(map(is_data, unquoted)):
            raise csv.Error(f"line {line}: a quotation mark is never closed")
        line = reader.line_num + 1
    return [row for row in rows if row.cells]


def _fit(lines: list[str], delimiter: str) -> tuple[int, int, int, int]:
    """How many lines hold shapes, two figures or any position; how few cut a number in two."""
    split = (
        next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
        for line in lines
    )
    data = [row for cells in split if is_data(row := _row(0, cells))]
    cells = [cell for row in data for cell in row.cells]
    cut = sum(cell.count(",") > 1 or cell.endswith(",") or ",-" in cell for cell in cells)
    shapes = sum(any(map(shape, row.cells)) for row in data)
    return shapes, sum(row.figures >= 2 for row in data), len(data), -cut


def _has_commas_between_cells(lines: list[str]) -> bool:
    """Whether a line with the usual number of commas has one that is no decimal mark."""
    counts = Counter(line.count(",") for line in lines)
    usual = counts.most_common(1)[0][0]
    return any(line.count(",") == usual and re.search(r"[^\W\d],|,[^\W\d]", line) for line in lines)


def read_sheet(data: bytes, path: Path, flags: Flags) -> Sheet:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: the old .xls format is not read; save it as .xlsx or .csv")
    sheet = (_workbook if data.startswith(b"PK\x03\x04") else _text)(data, path, flags)
    kept = unskipped([row.line for row in sheet.rows], "line", flags, path)
    return sheet._replace(rows=list(compress(sheet.rows, kept)))


def _text(data: bytes, path: Path, flags: Flags) -> Sheet:
    if flags.own("layer"):
        raise InputError(f"--layer: {path} is a plain table, which has no layers")
    lines = as_lines(data, path, flags.encoding).split("\n")
    if len(lines) > MAX_ROWS:
        raise InputError(f"{path}: {len(lines):,} lines are over the limit of {MAX_ROWS:,}")
    left = (text for line, text in enumerate(lines, 1) if line not in flags.skipped)
    sample = [text for text in left if text.strip() and len(text) < 100_000][:200] or [""]
    delimiter = max(_DELIMITERS, key=lambda each: _fit(sample, each))
    commas = delimiter == " " and _has_commas_between_cells(sample)
    if commas and _fit(sample, ",")[:3] >= _fit(sample, " ")[:3]:
        delimiter = ","
    if not any(_fit(sample, delimiter)):
        delimiter = next((each for each in "\t;,|" if each in "".join(sample)), " ")
    try:
        return Sheet(_split(lines, delimiter), delimiter)
    except csv.Error as error:
        raise InputError(f"{path}, {error}") from None


def unzipped(data: bytes, path: Path, kind: str) -> dict[str, bytes]:
    try:
        packed = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in packed.infolist()) <= 4 * MAX_BYTES:
            return {part.filename: packed.read(part) for part in packed.infolist()}
    except Exception:  # zipfile raises whatever its decoders do.
        raise InputError(f"{path}: not a readable {kind}") from None
    raise InputError(f"{path}: unpacks to over the limit of {4 * MAX_BYTES // 10**6} MB")


def _workbook(data: bytes, path: Path, flags: Flags) -> Sheet:
    parts = unzipped(data, path, "xlsx workbook").values()
    try:
        sheets = dict(_sheets(data, any(re.search(rb"[<:]f[ >]", part) for part in parts)))
    except Exception:  # openpyxl raises whatever its parsers do.
        raise InputError(f"{path}: not a readable xlsx workbook") from None
    tables = {name: rows for name, rows in sheets.items() if _is_table(rows)}
    if (layer := flags.fitted(list(sheets)).layer) is not None:
        refuse_unknown(path, "sheet", [layer], sheets)
        return Sheet(sheets[layer], "", len(tables))
    if len(tables) > 1:
        counts = {name: sum(row.figures > 0 for row in rows) for name, rows in tables.items()}
        raise several(path, "sheets", counts, "row")
    return Sheet(next(iter(tables.values()), []), "")


def _is_table(rows: list[Row]) -> bool:
    named = ({heading(cell).role for cell in row.cells} - {None} for row in rows[:-1][:50])
    return any(map(is_data, rows)) or any(len(roles) > 1 for roles in named)


def _sheets(data: bytes, formulas: bool) -> Iterator[tuple[str, list[Row]]]:
    import openpyxl

    books = [
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
        for values in (True, False)[: 1 + formulas]
    ]

    def value(stored: Any, typed: Any = None) -> Any:
        unsaved = typed and (stored.value, stored.data_type, typed.data_type) == (None, "n", "f")
        return UNSAVED + typed.coordinate if unsaved else stored.value

    for views in zip(*books):
        for view in views:
            view.reset_dimensions()  # Some writers state a size that would cut rows off.
        rows = (_row(line, list(map(value, *cells))) for line, cells in enumerate(zip(*views), 1))
        yield views[0].title, [row for row in rows if row.cells]
