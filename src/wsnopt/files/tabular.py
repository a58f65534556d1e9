"""A text or xlsx file as numbered rows of cells, and cells as numbers."""

import csv
import io
import re
import zipfile
from pathlib import Path
from typing import NamedTuple, cast

from wsnopt.errors import InputError
from wsnopt.files.text import MAX_BYTES, decode, read_bytes

MAX_ROWS = 200_000
_DELIMITERS = ("\t", ";", "|", " ", ",")  # On a tie the earlier wins, as a comma may be decimal.
_NUMBER = re.compile(r"[-+]?(\d[\d.,' ]*(?<=\d)\.?|[.,]\d+)(e[-+]?\d+)?", re.ASCII | re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    rows: list[Row]  # Without the blank ones.
    delimiter: str  # Empty for xlsx.


def numeric(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_data(row: Row) -> bool:
    return sum(map(numeric, row.cells)) >= 2 and not row.cells[0].startswith("#")


def _row(line: int, cells: list[str]) -> Row:
    tidy = [re.sub(r"\s", " ", cell).strip().replace("−", "-").replace("’", "'") for cell in cells]
    tidy = [cell.rstrip("°").lstrip("'") for cell in tidy]
    while tidy and not tidy[-1]:
        tidy.pop()
    return Row(line, tidy)


def _split(lines: list[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    for cells in reader:
        rows.append(_row(line, cells))
        # A quotation may span lines, but must not swallow rows of coordinates.
        inner = lines[line : reader.line_num]
        if any('"' not in text and is_data(_row(0, text.split(delimiter))) for text in inner):
            raise csv.Error(f"line {line}: a quotation mark is never closed")
        line = reader.line_num + 1
    return [row for row in rows if row.cells]


def _fit(lines: list[str], delimiter: str) -> tuple[int, int]:
    """How many lines read as data, and how few cells hold a number cut in two."""
    rows = [
        _row(
            0,
            next(
                csv.reader([line.strip(" ")[:2000]], delimiter=delimiter, skipinitialspace=True), []
            ),
        )
        for line in lines
    ]
    data = [row for row in rows if is_data(row)]
    return len(data), -sum(
        cell.count(",") > 1 or cell.endswith(",") for row in data for cell in row.cells
    )


def read_sheet(path: Path) -> Sheet:
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return Sheet(_workbook(data, path), "")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: the old .xls format is not read; save it as .xlsx or .csv")
    lines = decode(data, path).split("\n")
    if len(lines) > MAX_ROWS:
        raise InputError(f"{path}: {len(lines):,} lines are over the limit of {MAX_ROWS:,}")
    sample = [line for line in lines if line.strip()][:200]
    delimiter = max(_DELIMITERS, key=lambda each: _fit(sample, each))
    if _fit(sample, delimiter)[0] == 0:
        delimiter = next((each for each in "\t;,|" if each in "".join(sample)), " ")
    try:
        return Sheet(_split(lines, delimiter), delimiter)
    except csv.Error as error:
        raise InputError(f"{path}, {error}") from None


def _workbook(data: bytes, path: Path) -> list[Row]:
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
    if len(sheets) > 1:
        raise InputError(f"{path}: sheets {', '.join(sheets)} all hold numbers; keep one of them")
    return next(iter(sheets.values()), [])


def _reading(cell: str, decimal: str) -> float | None:
    """The cell's value if `decimal` is the decimal mark and any other mark groups thousands."""
    mark, group = re.escape(decimal), "[ ',]" if decimal == "." else "[ '.]"
    whole = rf"(\d*|[1-9]\d{{0,2}}({group}\d{{3}})+)"
    if not (numeric(cell) and re.fullmatch(rf"[-+]?{whole}({mark}\d*)?([eE][-+]?\d+)?", cell)):
        return None
    return float(re.sub(group, "", cell).replace(",", "."))


def numbers(
    cells: list[tuple[int, str]], delimiter: str, decimal: str | None, path: Path
) -> list[float]:
    """The values of (line, cell) pairs, under the one decimal mark that fits them all."""
    readings = {mark: [_reading(cell, mark) for _, cell in cells] for mark in decimal or ".,"}
    for i, (line, cell) in enumerate(cells):
        if all(values[i] is None for values in readings.values()):
            cause = f"'{cell}' is not a number" if cell else "a coordinate is missing"
            raise InputError(f"{path}, line {line}: {cause}")
    fitting = {mark: values for mark, values in readings.items() if None not in values}
    if not fitting:
        point, comma = (cells[readings[mark].index(None)] for mark in ",.")
        raise InputError(
            f"{path}: line {point[0]} has a decimal point ({point[1]}) and line {comma[0]} a "
            f"decimal comma ({comma[1]}); use one of them throughout"
        )
    if len(fitting) == 2 and fitting["."] != fitting[","]:
        line, cell = next(c for c, a, b in zip(cells, fitting["."], fitting[","]) if a != b)
        # Semicolons go with decimal commas, and everything else with points.
        usual = "," if delimiter == ";" else "."
        if usual not in cell:
            raise InputError(
                f"{path}, line {line}: '{cell}' could have a decimal mark or a thousands "
                "separator; name the decimal mark with --decimal point or --decimal comma"
            )
        fitting = {usual: fitting[usual]}
    return cast(list[float], fitting.popitem()[1])
