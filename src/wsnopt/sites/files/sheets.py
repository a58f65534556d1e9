"""A text or xlsx file as numbered rows of cells."""

import csv
import io
import re
import zipfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.files.spreadsheets import numeric
from wsnopt.files.text import MAX_BYTES, decode
from wsnopt.sites.files.source import Flags, several
from wsnopt.sites.files.values import is_angle, measured, pair, shape, tidy

MAX_ROWS = 250_000
_DELIMITERS = ("\t", ";", "|", " ", ",")  # On a tie the earlier wins, as a comma may be decimal.


class Row(NamedTuple):
    line: int
    cells: list[str]  # Tidied.
    raw: list[str]
    figures: int  # How many cells are numbers, lengths or angles, counted up to two.


class Sheet(NamedTuple):
    rows: list[Row]  # Without the blank ones.
    delimiter: str  # Empty for xlsx.
    sheets: int = 1  # Those of the file that hold numbers.


def is_data(row: Row) -> bool:
    if not row.cells or row.cells[0].startswith("#"):
        return False
    return row.figures >= 2 or any(shape(cell) or pair(cell) for cell in row.cells)


def _row(line: int, cells: list[str]) -> Row:
    tidied, figures = list(map(tidy, cells)), 0
    while tidied and not tidied[-1]:
        tidied.pop()
    for cell in tidied:
        figures += numeric(cell) or is_angle(cell) or bool(measured(cell))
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
        if any('"' not in text and is_data(_row(0, text.split(delimiter))) for text in inner):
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
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, path, flags)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: the old .xls format is not read; save it as .xlsx or .csv")
    if flags.layer is not None:
        raise InputError(f"{flags.layer_flag}: {path} is a plain table, which has no layers")
    lines = decode(data, path, flags.encoding).split("\n")
    if len(lines) > MAX_ROWS:
        raise InputError(f"{path}: {len(lines):,} lines are over the limit of {MAX_ROWS:,}")
    sample = [line for line in lines if line.strip()][:200]
    sample = [line for line in sample if len(line) < 100_000] or [sample[0][:2000]]
    delimiter = max(_DELIMITERS, key=lambda each: _fit(sample, each))
    if (
        delimiter == " "
        and _has_commas_between_cells(sample)
        and _fit(sample, ",")[:3] >= _fit(sample, " ")[:3]
    ):
        delimiter = ","
    if not any(_fit(sample, delimiter)):
        delimiter = next((each for each in "\t;,|" if each in "".join(sample)), " ")
    try:
        return Sheet(_split(lines, delimiter), delimiter)
    except csv.Error as error:
        raise InputError(f"{path}, {error}") from None


def _workbook(data: bytes, path: Path, flags: Flags) -> Sheet:
    import openpyxl

    sheets = {}
    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > 4 * MAX_BYTES
        ):
            raise InputError(f"{path}: unpacks to over the limit of {4 * MAX_BYTES // 10**6} MB")
        for sheet in openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True
        ).worksheets:
            sheet.reset_dimensions()  # Some writers state a size that would cut rows off.
            cells = ([("" if v is None else str(v)) for v in row] for row in sheet.values)
            rows = [
                row for line, values in enumerate(cells, 1) if (row := _row(line, values)).cells
            ]
            if any(map(is_data, rows)):
                sheets[sheet.title] = rows
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its parsers do.
        raise InputError(f"{path}: not a readable xlsx workbook") from None
    if flags.layer is not None:
        refuse_unknown(path, "sheet", [flags.layer], sheets)
        return Sheet(sheets[flags.layer], "", len(sheets))
    if len(sheets) > 1:
        counts = {name: sum(map(is_data, rows)) for name, rows in sheets.items()}
        raise several(path, "sheets", counts, "row", flags)
    return Sheet(next(iter(sheets.values()), []), "")
