"""What one cell of a table can hold: a number, an angle, or a whole position."""

import re
from pathlib import Path
from typing import NamedTuple, cast

from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.account import bad, doubt
from wsnopt.sites.files.flags import Flags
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
_MISSING = "a coordinate is missing"
_REAL = r"[-+]?\d+(?:\.\d+)?"
_PAIRS = (
    re.compile(rf".*[(\[] ?({_REAL}) ?[,;] ?({_REAL}) ?[)\]]"),
    re.compile(r"([-+]?\d+\.\d+)°? ?[,; ] ?([-+]?\d+\.\d+)"),
    re.compile(rf"({_REAL})°?, ({_REAL})"),
    re.compile(r"(\d[^NSEWO]*[NSEWO]) ?[,;]? ?(\d[^NSEWO]*[NSEWO])"),
)


Cells = list[tuple[int, str]]  # With their lines.


class Number(str):
    """A number that its file stores as one, and which so has no decimal mark to doubt."""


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


def tidy(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Number(value)
    cell = "" if value is None else str(value)
    if not (cell.isascii() and cell.isprintable()):
        cell = re.sub(r"\s", " ", cell).replace("−", "-").replace("’", "'")
    return cell.strip().lstrip("'") or cell.strip()


def is_angle(cell: str) -> bool:
    """Whether the cell is marked as an angle, by a hemisphere or by a sign for degrees."""
    parts = _ANGLE.fullmatch(cell)
    return bool(parts and (parts["before"] or parts["after"] or (parts["mark"] or ":") != ":"))


def angle(cell: str, line: int, flags: Flags, path: Path) -> Angle:
    """Degrees, minutes and seconds, with or without a hemisphere."""
    if not (parts := _ANGLE.fullmatch(cell)):
        raise bad(path, flags, [line], f"'{cell}' is no angle" if cell else _MISSING)
    letter = ((parts["before"] or "") + (parts["after"] or "")).upper()
    texts = filter(None, parts.group("degrees", "minutes", "seconds"))
    figures = [float(text.replace(",", ".")) for text in texts]
    if letter == "O":
        if not flags.o_means:
            raise undecided_o(f"{path}, line {line}", cell)
        letter = flags.o_means[0].upper()
    if len(letter) > 1 or (letter and parts["sign"] == "-"):
        raise bad(path, flags, [line], f"'{cell}' gives its hemisphere twice")
    if any(part >= 60 for part in figures[1:]) or any(part % 1 for part in figures[:-1]):
        raise bad(path, flags, [line], f"'{cell}' is not in degrees, minutes and seconds")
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


def is_figure(cell: str) -> bool:
    """Whether the cell is a number, a length or an angle."""
    return numeric(cell) or is_angle(cell) or bool(measured(cell))


def is_position(cell: str) -> bool:
    """Whether the cell is a coordinate, or both."""
    return is_figure(cell) or bool(shape(cell) or pair(cell))


def is_blank(cell: str) -> bool:
    return cell.lower() in ("", "na", "n/a", "nan", "null", "none", "-", "#n/a")


def _reading(cell: str, decimal: str) -> float | None:
    """The cell's value if `decimal` is the decimal mark and any other mark groups thousands."""
    if isinstance(cell, Number):
        return float(cell)
    mark, group = re.escape(decimal), "[ ',]" if decimal == "." else "[ '.]"
    whole = rf"(\d*|[1-9]\d{{0,2}}({group}\d{{3}})+)"
    if not (numeric(cell) and re.fullmatch(rf"[-+]?{whole}({mark}\d*)?([eE][-+]?\d+)?", cell)):
        return None
    return float(re.sub(group, "", cell).replace(",", "."))


def numbers(
    cells: Cells, delimiter: str, flags: Flags, path: Path, item: str = "line"
) -> list[float]:
    """The values of the cells, under the one decimal mark that fits them all."""
    marks = {"point": ".", "comma": ",", None: ".,"}[flags.decimal]
    if delimiter != ";" and "." in marks and all(_PLAIN.fullmatch(cell) for _, cell in cells):
        return [float(cell) for _, cell in cells]
    readings = {mark: [_reading(cell, mark) for _, cell in cells] for mark in marks}
    if wrong := [cell for cell, *read in zip(cells, *readings.values()) if set(read) == {None}]:
        cause = f"'{wrong[0][1][:60]}' is not a number" if wrong[0][1] else _MISSING
        raise bad(path, flags, sorted({line for line, _ in wrong}), cause, item=item)
    fitting = {mark: values for mark, values in readings.items() if None not in values}
    if not fitting:
        point, comma = ([c for c, v in zip(cells, readings[mark]) if v is None] for mark in ",.")
        cause = (
            f"{item} {point[0][0]} has a decimal point ({point[0][1]}) and {item} {comma[0][0]} a "
            f"decimal comma ({comma[0][1]})"
        )
        fewer = point if len(point) < len(comma) else comma
        raise bad(path, flags, sorted(dict(fewer)), cause, item=item)
    if len(fitting) == 2 and fitting["."] != fitting[","]:
        line, cell = next(c for c, a, b in zip(cells, fitting["."], fitting[","]) if a != b)
        # Semicolons go with decimal commas, and everything else with points.
        usual = "," if delimiter == ";" else "."
        if usual not in cell:
            raise doubt(
                f"{path}, {item} {line}",
                f"'{cell}' could have a decimal mark or a thousands separator",
                "name the decimal mark with --decimal point or --decimal comma",
            )
        fitting = {usual: fitting[usual]}
    return cast(list[float], fitting.popitem()[1])
