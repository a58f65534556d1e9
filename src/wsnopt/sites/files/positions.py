"""The coordinates in a table's rows, as numbers."""

import logging
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, plural
from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.account import Found, bad, doubt, skipping
from wsnopt.sites.files.columns import Choice, says_degrees, spelt
from wsnopt.sites.files.coordinates import frame_in
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.headers import Heading
from wsnopt.sites.files.neighbours import Neighbours
from wsnopt.sites.files.rows import Table
from wsnopt.sites.files.sheets import Row
from wsnopt.sites.files.signs import may_count_down, signed
from wsnopt.sites.files.values import Cells, angle, is_angle, measured, numbers, pair, shape

log = logging.getLogger("wsnopt")


def positions_in(table: Table, flags: Flags, path: Path) -> Found:
    header, rows, choice, delimiter = table
    neighbours, own = Neighbours(table, flags, path), choice.headings
    names, used, ordered, srid = neighbours.names, list(choice.columns), choice.ordered, None
    degrees = any(each.role in ("lon", "lat") for each in own)
    maybe_degrees = degrees or flags.latlon
    maybe_degrees |= bool(flags.crs and frame_in(flags.crs, "--crs").geographic)
    if len(choice.columns) == 2:
        texts, more = neighbours.whole_texts(maybe_degrees)
        cells = [(row.line, text) for row, both in zip(rows, zip(*texts)) for text in both]
        used += more
    else:
        cells, srid = _halves(rows, choice, flags, path)
    cells, unit = _without_unit(cells, _unit(own, flags, path), flags, path)
    plain = [(line, c.rstrip("°º˚ ") if c[-1:] in "°º˚" else c) for line, c in cells]
    # "40 27 36" passes for a number with its thousands spaced, but not for a latitude.
    spaced = maybe_degrees and any(" " in cell or ":" in cell for _, cell in plain)
    if spaced or any(not numeric(a) and is_angle(b) for (_, a), (_, b) in zip(plain, cells)):
        values, lettered = _angles(cells, choice, flags, path)
        degrees, ordered = True, ordered or lettered
    else:
        values = np.array(numbers(plain, delimiter, flags, path)).reshape(-1, 2)
    if huge := [rows[i].line for i in np.flatnonzero(~np.isfinite(values).all(axis=1))]:
        raise bad(path, flags, huge, "a number is too large")
    _refuse_totals(rows, values, [cell for _, cell in plain], flags, path)
    turnable = len(used) > 2
    for axis, (column, each) in enumerate(zip(choice.columns, own)) if len(used) > 1 else ():
        lettered = all(re.search("(?i)^[NSEWO]|[NSEWO]$", text) for _, text in cells[axis::2])
        if each.role in ("lon", "lat") and not lettered:
            values[:, axis] = signed(values[:, axis], names[column], each.role, flags, path)
            turnable |= may_count_down(names[column], each.role)
    if flags.own("signs") == "turn" and not turnable:
        raise InputError(f"--signs turn: no column of {path} is headed west or south")
    largest = abs(values).max(axis=0, initial=0)
    if choice.overruled and largest[0] <= 90 < largest[1] <= 360:
        log.warning("%s: --columns is obeyed, though the header has them the other way round", path)
        values, choice = values[:, ::-1], choice._replace(columns=choice.columns[::-1])
    titles = ["" if each is None else str(each) for each in header.raw[: len(header.cells)]]
    *first, last = (names[i] or str(i + 1) for i in used)
    shown = f"{', '.join(first)} and {last}" if first else last
    wkt = len(used) == 1 and any(shape(row.at(used[0])) for row in rows[:1])
    return Found(
        values,
        [row.line for row in rows],
        f"{plural('column', len(choice.columns))} {shown}",
        titles + [f"column{i + 1}" for i in range(len(titles), len(names))],
        [row.raw for row in rows],
        degrees=degrees or plain != cells,
        unit=unit,
        crs=srid or own[0].crs or own[1].crs,
        ordered=ordered,
        delimiter=delimiter,
        columns=() if wkt else spelt(choice.columns, names),
        named=any(map(says_degrees, own)),
        compass=bool(choice.told or re.search("(?i)east|rechts|ost", names[choice.columns[0]])),
        systems=neighbours.systems(values),
    )


def _refuse_totals(
    rows: list[Row], values: NDArray, cells: list[str], flags: Flags, path: Path
) -> None:
    """A row at either end that is the sum or the mean of the others, in whichever language it says so."""
    last = range(max(len(rows) - 3, 2), len(rows))
    for at in [*last, 0] if len(rows) > 2 and not flags.all_are_points else ():
        others = values[:at] if at else values[1:]
        # Among a few round numbers it can be chance, so the row must have a word, and no mere A or W7.
        worded = any(re.fullmatch(r"\D{2,}|[^\0-~]", cell) for cell in rows[at].cells)
        decimals = max(len(re.sub(r"^[^.,]*[.,]?", "", c)) for c in cells[2 * at : 2 * at + 2])
        tolerance = 0.51 * 10.0**-decimals * (decimals > 1) + 1e-12 * abs(values[at])
        kinds = {"sum": others.sum(axis=0)}
        # Points that are close together all lie near their mean, to few decimals.
        if worded and (np.ptp(others, axis=0) > 20 * tolerance).all() and at:
            kinds["mean"] = others.mean(axis=0)
        for kind, total in kinds.items():
            enough = np.count_nonzero(others, axis=0).min() >= (2 if worded else 3)
            if enough and (abs(values[at] - total) <= tolerance).all():
                way = f"if it is a point, {skipping(flags, [0])}"
                raise bad(path, flags, [rows[at].line], f"it is the {kind} of the other rows", way)


def _without_unit(
    cells: Cells, unit: str | None, flags: Flags, path: Path
) -> tuple[Cells, str | None]:
    """Lengths such as `12 m` as plain numbers, and their one unit."""
    parts = [measured(text) for _, text in cells]
    if not any(parts):
        return cells, unit
    unit = unit or next(each[1] for each in parts if each)
    if wrong := [cell for cell, each in zip(cells, parts) if not each or each[1] != unit]:
        cause = f"'{wrong[0][1]}' is not given in {unit}, as others are"
        raise bad(path, flags, sorted(dict(wrong)), cause)
    return [(line, each[0]) for (line, _), each in zip(cells, parts) if each], unit


def _halves(rows: list[Row], choice: Choice, flags: Flags, path: Path) -> tuple[Cells, str | None]:
    """The two coordinates in each row's one cell, and the CRS if its shapes state one."""
    cells, codes = [], set()
    for row in rows:
        found = shape(text := row.at(choice.columns[0]))
        halves = found.position if found else pair(text) or []
        if len(halves) != 2:
            what = f"a {found.kind}" if found and "(" in text else f"'{text[:40]}'"
            raise bad(path, flags, [row.line], f"{what} is not one point")
        codes.add(found.srid if found else None)
        if len(codes) > 1:
            raise bad(path, flags, [row.line], "its SRID differs from that of earlier lines")
        cells += [(row.line, halves[i]) for i in choice.halves]
    code = next(iter(codes), None)
    return cells, code and f"EPSG:{code}"


def _angles(cells: Cells, choice: Choice, flags: Flags, path: Path) -> tuple[NDArray, bool]:
    """Longitudes and latitudes, and whether hemispheres told which is which."""
    values, axes = [], set()
    for i, (line, cell) in enumerate(cells):
        read = angle(cell, line, flags, path)
        values.append(read.degrees)
        if read.axis:
            axes.add(read.axis != ("lon", "lat")[i % 2])
            named = flags.latlon or choice.headings[i % 2].role
            if len(axes) > 1 or (True in axes and named):
                meant = "longitude" if i % 2 == 0 else "latitude"
                raise bad(path, flags, [line], f"'{cell}' stands where a {meant} is expected")
    return np.reshape(values, (-1, 2))[:, :: -1 if True in axes else 1], bool(axes)


def _unit(own: list[Heading], flags: Flags, path: Path) -> str | None:
    units = {each.unit for each in own if each.role not in ("lon", "lat")} - {None, "deg"}
    if "other" in {each.unit for each in own if each.role in ("lon", "lat")}:
        raise InputError(f"{path}: the header gives longitude and latitude in no degrees")
    if len(units) > 1 and not flags.units:
        cause = "the header gives the two coordinates different units"
        raise doubt(path, cause, "if they have the same, name it with --units")
    return units.pop() if len(units) == 1 else None
