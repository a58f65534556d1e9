"""The one reader of point and layout files. It logs how it read each, and what it skipped."""

import contextlib
import dataclasses
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, Unsettled, plural
from wsnopt.files.spreadsheets import numeric
from wsnopt.files.text import likely_encodings, read_bytes, unicode_of
from wsnopt.sites.files import features, gis
from wsnopt.sites.files.columns import column_named, names_coordinates
from wsnopt.sites.files.coordinates import Frame, extent_of, frame_of, in_space, whereabouts
from wsnopt.sites.files.plausible import on_ground
from wsnopt.sites.files.positions import MARKS, read_table
from wsnopt.sites.files.sheets import Sheet, read_sheet
from wsnopt.sites.files.source import Flags, Found, listed, naming_column
from wsnopt.sites.files.tsplib import is_tsplib, read_tsplib
from wsnopt.sites.files.values import is_angle, measured, numbers, pair, shape, tidy
from wsnopt.solver.layouts import first_fault

log = logging.getLogger("wsnopt")
_NO_FLAGS = Flags()
_POSITIONS = (numeric, measured, is_angle, pair, shape)


class Beside(NamedTuple):
    path: Path
    frame: Frame


@dataclass(frozen=True)
class Points:
    path: Path
    found: Found
    frame: Frame
    ground: NDArray  # Metres; or, if the frame is located, WGS 84 longitudes and latitudes.

    def place(self, index: int) -> str:
        return f"{self.path}, {self.found.item} {self.found.lines[index]}"

    def listed(self, indices: NDArray, most: int = 10) -> str:
        return listed(self.found.item, [self.found.lines[i] for i in indices], most)

    def names(self, indices: NDArray) -> list[str]:
        """What the file calls these points: by its names, or its first column of text, or by place."""
        found = self.found
        column = naming_column(found.names)
        if column is None:
            texts = (i for row in found.rows[:1] for i, cell in enumerate(row) if _is_word(cell))
            column = next(texts, len(found.names))
        cells = ([*found.rows[i], *[None] * (column + 1)][column] for i in indices)
        return [
            f"{found.item} {found.lines[i]}" if cell in (None, "") else str(cell)
            for i, cell in zip(indices, cells)
        ]

    def column(self, name: str, decimal: str | None) -> NDArray:
        """Another column, by its name or its number from 1, as numbers."""
        found, i = (
            self.found,
            column_named(name, [each.strip() for each in self.found.names], self.path),
        )
        texts = ["" if i >= len(row) or row[i] is None else tidy(str(row[i])) for row in found.rows]
        if "" in texts:
            raise InputError(f"{self.place(texts.index(''))}: {name} is missing")
        cells = list(zip(found.lines, texts))
        return np.array(numbers(cells, found.delimiter, MARKS[decimal], self.path))


def _is_word(cell: object) -> bool:
    text = tidy(cell) if isinstance(cell, str) else ""
    return any(map(str.isalpha, text)) and not any(kind(text) for kind in _POSITIONS)


def encoding_for(data: bytes, flags: Flags, beside: object) -> str | None:
    """--encoding is for the points, and for any file beside them that is not in Unicode."""
    return None if beside and unicode_of(data) else flags.encoding


def read_points(
    path: Path,
    flags: Flags = _NO_FLAGS,
    radius: float | None = None,
    beside: Points | Beside | None = None,
    quiet: bool = False,
) -> Points:
    """With `radius`, refuses what may be unlabelled degrees.

    A file `beside` the points, such as a layout, may name its own columns and frame. Where it is
    silent, it has theirs.
    """
    try:
        points = _placed(path, flags, radius, beside)
    except Unsettled as error:
        if not beside:
            raise
        advice = (
            f"give {flags.given_as}-columns A,B, x or longitude first, and if its system differs, "
            f"{flags.given_as}-crs"
            if flags.given_as
            else "head its columns latitude and longitude, or x and y if it is in the same system"
        )
        raise InputError(f"{error.cause}; the flags describe {beside.path}, so {advice}") from None
    if not quiet:
        _describe(points)
    _name_strays(points)
    return points


def _placed(
    path: Path, flags: Flags, radius: float | None, beside: Points | Beside | None
) -> Points:
    if beside:
        crs = flags.crs if "crs" in flags.own else None
        latlon = flags.latlon and not crs and "columns" not in flags.own
        flags = dataclasses.replace(flags, crs=crs, units=None, latlon=latlon)
    found = _find(path, flags, beside is not None)
    frame = frame_of(found, flags, path, beside.frame if beside else None)
    if beside and frame.located != beside.frame.located:
        raise InputError(
            f"{path} is in {frame.label}, but {beside.path} in {beside.frame.label}; "
            "name the points' system with --crs, or give both in the same one"
        )
    return Points(
        path, found, frame, on_ground(found, frame, flags, path, None if beside else radius)
    )


def _find(path: Path, flags: Flags, lenient: bool) -> Found:
    """`lenient`: --columns and --layer were meant for another file, and apply only if they fit."""
    data, borrowed = read_bytes(path), lenient and "layer" not in flags.own
    flags = dataclasses.replace(flags, encoding=encoding_for(data, flags, lenient))
    if kind := gis.kind_of(data, path):
        layers = gis.read_layers(path, data, kind, flags.encoding)
        if borrowed and flags.layer not in [layer.name for layer in layers]:
            flags = dataclasses.replace(flags, layer=None)
        if lenient and not layers:
            return Found(np.empty((0, 2)), [], "no layer", [], [], item="feature")
        found = features.points_in(layers, flags, path)
        if not lenient and flags.latlon and 90 < abs(found.coordinates[:, 1]).max() <= 360:
            return dataclasses.replace(found, coordinates=found.coordinates[:, ::-1])
        if not lenient and (flags.columns or flags.latlon):
            flag = "--columns" if flags.columns else "--latlon"
            raise InputError(f"{flag}: {path} is a GIS file, which says where its points are")
        return found
    sheet = read_sheet(data, path, dataclasses.replace(flags, layer=None) if borrowed else flags)
    if sheet.delimiter and not (flags.encoding or flags.columns or unicode_of(data)):
        _refuse_foreign_header(data, sheet, path)
    if is_tsplib(sheet.rows):
        return read_tsplib(sheet.rows, flags, path)
    if lenient and flags.columns and "columns" not in flags.own:
        # Its own names for the columns go first, unless they are the very ones that were overruled.
        header = next((row.cells for row in sheet.rows[:50] if names_coordinates(row)), [])
        shared = {name.lower() for name in flags.columns.split(",")} <= {
            name.lower() for name in header
        }
        with contextlib.suppress(InputError):
            found = read_table(
                sheet,
                dataclasses.replace(flags, columns=None, latlon=flags.latlon and not header),
                path,
            )
            if (found.ordered or found.coordinates.shape[1] == len(found.names)) and not shared:
                return dataclasses.replace(found, ordered=True)
    return read_table(sheet, flags, path)


def _refuse_foreign_header(data: bytes, sheet: Sheet, path: Path) -> None:
    """One that names the coordinates only in another encoding than the assumed one."""
    if any(map(names_coordinates, sheet.rows[:50])):
        return
    for encoding in likely_encodings(data):
        with contextlib.suppress(InputError):
            if any(
                map(names_coordinates, read_sheet(data, path, Flags(encoding=encoding)).rows[:50])
            ):
                break
    else:
        return
    raise InputError(
        f"{path}: its header cannot be read, as the encoding is not UTF-8; add --encoding {encoding}"
    )


def _describe(points: Points) -> None:
    count = len(points.ground)
    line = f"{points.path}: read {count:,} {plural('point', count)} from {points.found.origin}"
    line += f", in {points.frame.label}"
    if count and points.frame.located:
        line += f", {whereabouts(points.ground)}"
    elif points.found.zone:
        line += f", as a plane; for a map, name the system of UTM zone {points.found.zone.number} with --crs"
    if count > 1:
        extent = extent_of(points.ground, points.frame.located)
        size, unit = (1000, "km") if extent.max() >= 10_000 else (1, "m")
        sides = (f"{side:,.0f}" if side >= 100 else f"{side:.3g}" for side in extent / size)
        line += f"; they span {' × '.join(sides)} {unit}"
    log.info("%s", line)


def _name_strays(points: Points) -> None:
    """A few points that lie some 25 times farther out than the rest, or a missing position as 0,0."""
    if len(points.ground) < 3:
        return
    places = in_space(points.ground) if points.frame.located else points.ground
    blank = ~points.found.coordinates.any(axis=1)
    bulk = places[~blank] if (~blank).sum() >= 2 else places
    distances = np.linalg.norm(places - np.median(bulk, axis=0), axis=1)
    usual = np.quantile(np.linalg.norm(bulk - np.median(bulk, axis=0), axis=1), 0.7, method="lower")
    far = distances > 25 * usual
    if usual > 0 and far.any() and (far & ~blank).sum() <= max(10, len(places) // 100):
        gap = distances[far].min() - distances[~far].max()
        if gap > 10 * usual:
            log.warning(
                "%s, %s: at least %s km from the other points; check for a missing or mistyped position",
                *(points.path, points.listed(np.flatnonzero(far)), f"{gap / 1000:,.4g}"),
            )


def read_layout(
    path: Path,
    corner: tuple[float, float],
    limit: int,
    flags: Flags = _NO_FLAGS,
    quiet: bool = False,
    whole: bool = True,
) -> NDArray:
    """Nodes in `0..corner`, if `whole` at whole metres. Coincident nodes stay."""
    points = read_points(path, flags, quiet=quiet)
    if points.frame.located:
        raise InputError(
            f"{path}: is in {points.frame.label}, where metres in the field are needed"
        )
    if len(points.ground) > limit:
        raise InputError(f"{path}: {len(points.ground):,} rows are over the limit of {limit:,}")
    # 0.029 km is not quite 29 m in binary.
    metres = points.ground if points.frame.unit == "m" else points.ground.round(6)
    fault = first_fault(metres, corner, whole)
    if fault:
        raise InputError(f"{points.place(fault[0])}: {fault[1]}")
    return metres.astype(np.int64 if whole else float)


def without_repeats(points: NDArray, path: Path) -> NDArray:
    """Targets in their first order of appearance."""
    first = np.sort(np.unique(points + 0, axis=0, return_index=True)[1])
    if len(first) < len(points):
        log.warning("%s: repeated points count once (%d)", path, len(points) - len(first))
    return points[first]
