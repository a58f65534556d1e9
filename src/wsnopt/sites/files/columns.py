"""Choosing the columns of a table that hold its positions. A guess that could be wrong is refused."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wsnopt.errors import InputError, unknown
from wsnopt.files.spreadsheets import numeric
from wsnopt.sites.files.account import doubt
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.headers import Heading, heading, is_placeholder, order_in
from wsnopt.sites.files.sheets import Row, is_data
from wsnopt.sites.files.values import is_angle, pair, shape

_SETTLE = "name the two with --columns A,B, x or longitude first"
_SECOND = ("y", "lat")
_SAMPLE = 500


class Choice(NamedTuple):
    """x or longitude first. With one column, `halves` picks the two out of each of its cells."""

    columns: list[int]
    headings: list[Heading]
    ordered: bool
    halves: tuple[int, ...] = (0, 1)
    overruled: bool = False  # The header has turned the order that the flags gave.
    told: tuple[list[int], ...] = ()  # By --columns: each axis's, with any minutes and seconds.


def named_columns(names: list[str]) -> list[int]:
    """Those that a row would name as coordinates, were it the header."""
    return [i for both in _named_pairs(list(map(heading, names))) for i in both]


def choose(names: list[str], body: list[Row], flags: Flags, path: Path) -> Choice:
    data = [row.cells for row in body[:_SAMPLE] if is_data(row)]
    headings = [heading(name) for name in names]
    shapes = {i for cells in data for i, cell in enumerate(cells) if shape(cell)}
    whole = sorted(shapes.union(_mostly(data, lambda cell: pair(cell) and not numeric(cell))))
    if flags.layout and names == ["x", "y"] and not (flags.own("columns") or flags.latlon):
        return Choice([0, 1], headings, True, told=([0], [1]))
    if words := _told_columns(flags, names, max(map(len, data), default=0)):
        chosen = [column_named(word, names, path) for word in words]
        if len(chosen) == 1 and chosen[0] in whole:
            return _one_column(chosen[0], names, data, flags, path)
        if len(set(chosen)) != len(chosen) or len(chosen) not in (2, 4, 6):
            raise InputError(f"--columns needs two different columns, not '{flags.columns}'")
        return _as_told(chosen, headings, flags, path)
    plain = [each._replace(role=None) if each.part else each for each in headings]
    pairs = _named_pairs(plain) or _named_pairs(headings)
    if pairs := pairs[-1:] if flags.latlon else pairs:
        rivals = sorted(i for each in pairs for i in each)
        if len(rivals) == 2 and headings[rivals[0]].role in ("x", "y"):
            rivals += [i for i in whole if not _repeats(data, i, pairs[0])]
        if len(rivals) > 2:
            listed = ", ".join(names[i] for i in rivals)
            raise doubt(path, f"any of the columns {listed} could be coordinates", _SETTLE)
        if flags.latlon:
            return _as_told(rivals, headings, flags, path)._replace(told=(), overruled=False)
        return Choice(pairs[0], [headings[i] for i in pairs[0]], True)
    if len(whole) == 1:
        return _one_column(whole[0], names, data, flags, path)
    if whole:
        listed = ", ".join(names[i] if i < len(names) else str(i + 1) for i in whole)
        raise doubt(path, f"columns {listed} all hold positions", "name one with --columns")
    return _unnamed(names, headings, body, flags, path)


def _told_columns(flags: Flags, names: list[str], width: int) -> list[str]:
    """The words of --columns. Those for another file count only where they fit this one."""
    if flags.columns is None:
        return []
    words = (
        [flags.columns] if flags.columns in names else re.split(" *, *", flags.columns.strip(" ,"))
    )
    by_name = {word.lower() for word in words} <= {name.lower() for name in names}
    by_number = all(word.isdecimal() and int(word) <= width for word in words)
    fit = by_name or (by_number and not named_columns(names))
    return words if fit or flags.own("columns") else []


def _mostly(data: list[list[str]], test: Callable[[str], object]) -> list[int]:
    """The columns in which most cells pass the test."""
    counts = Counter(i for cells in data for i, cell in enumerate(cells) if test(cell))
    return sorted(i for i, count in counts.items() if 2 * count > len(data))


def _named_pairs(headings: list[Heading]) -> list[list[int]]:
    """The columns named for the plane, and those named for degrees, where both axes have one."""
    for loose in (False, True):
        pairs = []
        for roles in (("x", "y"), ("lon", "lat")):
            axes = [
                [i for i, each in enumerate(headings) if each.role == role and each.loose <= loose]
                for role in roles
            ]
            pairs += [axes[0] + axes[1]] if all(axes) else []
        if pairs:
            return pairs
    return []


def _repeats(data: list[list[str]], column: int, named: list[int]) -> bool:
    """Whether a column of whole positions only repeats the two named ones."""
    try:
        cells = data[0]
        found = shape(cells[column])
        halves = found.position if found else pair(cells[column]) or []
        return np.allclose(sorted(map(float, halves)), sorted(float(cells[i]) for i in named))
    except (ValueError, IndexError):
        return False


def says_degrees(own: Heading) -> bool:
    return own.role in ("lon", "lat") and not own.implied


def _as_told(chosen: list[int], headings: list[Heading], flags: Flags, path: Path) -> Choice:
    """Two axes in the user's order. Columns that are named latitude or longitude keep that meaning."""
    told = chosen[: len(chosen) // 2], chosen[len(chosen) // 2 :]
    own = [headings[i] if i < len(headings) else Heading() for i, *_ in told]
    roles = [each.role if says_degrees(each) else None for each in own]
    if roles[0] and roles[0] == roles[1]:
        raise InputError(f"{path}: the header has both of --columns {flags.columns} on one axis")
    turned = roles[0] == "lat" or roles[1] == "lon" if any(roles) else flags.latlon
    step = -1 if turned else 1
    # What the user has put on the other axis keeps its unit, but no longer says which axis it is.
    axes = zip(own[::step], ("lon", "lat"))
    own = [each._replace(role=axis) if each.implied else each for each, axis in axes]
    first = [i for i, *_ in told[::step]]
    return Choice(first, own, True, overruled=turned != flags.latlon, told=told[::step])


def spelt(columns: list[int], names: list[str]) -> tuple[str, ...]:
    """As --columns takes them: by name where that is plain and unique, or else by number."""
    return tuple(
        names[i]
        if i < len(names) and re.fullmatch(r"[A-Za-z]\w*", names[i]) and names.count(names[i]) == 1
        else str(i + 1)
        for i in columns
    )


def _one_column(
    column: int, names: list[str], data: list[list[str]], flags: Flags, path: Path
) -> Choice:
    name = names[column] if column < len(names) else ""
    own = heading(name)._replace(role=None)
    if any(shape(cells[column]) for cells in data if column < len(cells)):
        shapes = (shape(cells[column]) for cells in data if column < len(cells))
        seconds = (each.position[-1] for each in shapes if each and each.position)
        if flags.latlon and not any(numeric(text) and abs(float(text)) > 90 for text in seconds):
            raise InputError(
                f"{path}: --latlon puts latitude first, but WKT has longitude first; "
                "for degrees, use --crs EPSG:4326 in its place"
            )
        return Choice([column], [own, own], True, (1, 0) if flags.latlon else (0, 1))
    roles = order_in(name)
    turned = roles[0] in _SECOND or (flags.latlon and roles[0] != "lon")
    step = -1 if turned else 1
    ordered = bool(roles[0] or flags.latlon or flags.columns)
    return Choice([column], [own._replace(role=r) for r in roles[::step]], ordered, (0, 1)[::step])


def column_named(word: str, names: Sequence[str], path: Path) -> int:
    names = [name.strip() for name in names]
    matches = [i for i, name in enumerate(names) if name.lower() == word.lower()]
    matches = [i for i in matches if names[i] == word] or matches
    if len(matches) == 1:
        return matches[0]
    if word.isdecimal() and int(word) > 0:
        return int(word) - 1
    cause = (
        f"several columns are named '{word}'; give its number, {' or '.join(str(i + 1) for i in matches)}"
        if matches
        else unknown("column", word, names or ["1", "2"])
    )
    raise InputError(f"{path}: {cause}")


def counts_rows(cells: list[str]) -> bool:
    return all(map(str.isdecimal, cells)) and bool((np.diff(np.array(cells, float)) == 1).all())


def _unnamed(
    names: list[str], headings: list[Heading], body: list[Row], flags: Flags, path: Path
) -> Choice:
    """Two columns of angles; or the two of numbers, leaving out one that only counts the rows."""
    data = [row.cells for row in body if is_data(row)]
    found = _mostly(data[:_SAMPLE], is_angle)
    if len(found) != 2:
        found = _mostly(data[:_SAMPLE], numeric)
        if not found:
            raise InputError(f"{path}: no rows with two coordinates")
        if len(found) == 3 and len(data) >= 3:
            found = found[counts_rows([row.at(found[0]) for row in body if is_data(row)]) :]
        if len(found) != 2:
            cause = f"{len(found)} columns hold numbers and no header says which are coordinates"
            raise doubt(path, cause, _SETTLE)
        if any(each.role for each in headings):
            raise doubt(path, "the header names only one coordinate", _SETTLE)
        if not all(is_placeholder(names[i]) for i in found if i < len(names)):
            first, second = (names[i] if i < len(names) else str(i + 1) for i in found)
            a, b = (i + 1 for i in found)
            swapped = f"--columns {b},{a}"
            raise doubt(
                path,
                "no column is named as a coordinate",
                f"if {first} and {second} are the two, use --columns {a},{b}"
                + ("" if flags.latlon else f" with x or longitude first, or else {swapped}"),
            )
    return Choice(found[:: -1 if flags.latlon else 1], [Heading()] * 2, flags.latlon)
