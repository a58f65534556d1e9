"""What one cell of a table can hold: a number, an angle, or a whole position."""

import re
from pathlib import Path
from typing import NamedTuple, cast

from wsnopt.errors import InputError
from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.signs import undecided_o

_PLAIN = re.compile(r"[-+]?\d+(\.\d*)?(e[-+]?\d+)?", re.ASCII | re.IGNORECASE)
_FIGURE = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEWO])? ?(?P<sign>[-+])?(?P<degrees>{_FIGURE})(?P<mark> ?(?:[°º˚:]|deg|d))?"
    rf"(?: ?(?<![\d.,])(?P<minutes>{_FIGURE})(?: ?['′:]|m)?"
    rf"(?: ?(?<![\d.,])(?P<seconds>{_FIGURE})(?: ?(?:[\"″”]|''|′′)|(?-i:s)(?= ?[NSEWO]))?)?)?"
    r" ?(?P<after>[NSEWO])?",
    re.ASCII | re.IGNORECASE,
)
_SHAPES = "POINT|LINESTRING|POLYGON|MULTIPOINT|MULTILINESTRING|MULTIPOLYGON|GEOMETRYCOLLECTION"
_WKT = re.compile(rf"(?:SRID=(\d+); ?)?({_SHAPES}) ?(?:Z|M|ZM)? ?(\([-+\d.eE ,()]*\)|EMPTY)", re.I)
_REAL = r"[-+]?\d+(?:\.\d+)?"
_PAIRS = (
    re.compile(rf".*[(\[] ?({_REAL}) ?[,;] ?({_REAL}) ?[)\]]"),
    re.compile(r"([-+]?\d+\.\d+)°? ?[,; ] ?([-+]?\d+\.\d+)"),
    re.compile(rf"({_REAL})°?, ({_REAL})"),
    re.compile(r"(\d[^NSEWO]*[NSEWO]) ?[,;]? ?(\d[^NSEWO]*[NSEWO])"),
)


class Angle(NamedTuple):
    degrees: float
    axis: str | None  # "lat" or "lon", where a hemisphere says so.


class Shape(NamedTuple):
    srid: str | None
    kind: str
    position: list[str]  # Empty unless the shape is one point.


def measured(cell: str) -> tuple[str, str] | None:
    """The number and the unit of a cell such as `12.5 m`."""
    parts = re.fullmatch(r"(.*\d) ?(m|km|ft|mi|yd)", cell) if cell[-1:].isalpha() else None
    return (parts[1], parts[2]) if parts and numeric(parts[1]) else None


def tidy(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = re.sub(r"\s", " ", cell).replace("−", "-").replace("’", "'")
    return cell.strip().lstrip("'") or cell.strip()


def is_angle(cell: str) -> bool:
    """Whether the cell is marked as an angle, by a hemisphere or by a sign for degrees."""
    parts = _ANGLE.fullmatch(cell)
    return bool(parts and (parts["before"] or parts["after"] or (parts["mark"] or ":") != ":"))


def angle(cell: str, where: str, o_means: str | None = None) -> Angle | None:
    """Degrees, minutes and seconds, with or without a hemisphere; None for anything else."""
    parts = _ANGLE.fullmatch(cell)
    if not parts:
        return None
    letter = ((parts["before"] or "") + (parts["after"] or "")).upper()
    figures = [
        float(text.replace(",", "."))
        for text in parts.group("degrees", "minutes", "seconds")
        if text
    ]
    if letter == "O":
        if not o_means:
            raise InputError(f"{where}: {undecided_o(cell)}")
        letter = o_means[0].upper()
    if len(letter) > 1 or (letter and parts["sign"] == "-"):
        raise InputError(f"{where}: '{cell}' gives its hemisphere twice")
    if any(part >= 60 for part in figures[1:]) or any(part % 1 for part in figures[:-1]):
        raise InputError(f"{where}: '{cell}' is not in degrees, minutes and seconds")
    size = sum(part / 60**place for place, part in enumerate(figures))
    axis = {"N": "lat", "S": "lat", "E": "lon", "W": "lon"}.get(letter)
    return Angle(-size if parts["sign"] == "-" or letter in ("S", "W") else size, axis)


def shape(cell: str) -> Shape | None:
    """Well-known text, such as `POINT (1 2)`."""
    parts = _WKT.fullmatch(cell)
    if not parts:
        return None
    single = parts[2].upper().endswith("POINT") and "," not in parts[3] and "(" in parts[3]
    return Shape(parts[1], parts[2].upper(), parts[3].strip("() ").split()[:2] if single else [])


def pair(cell: str) -> list[str] | None:
    """Two coordinates in one cell, such as `38.9, -77.1`."""
    for form in _PAIRS if len(cell) < 300 else ():
        if parts := form.fullmatch(cell):
            return [parts[1].strip(), parts[2].strip()]
    return None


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
    if delimiter != ";" and decimal != "," and all(_PLAIN.fullmatch(cell) for _, cell in cells):
        return [float(cell) for _, cell in cells]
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
