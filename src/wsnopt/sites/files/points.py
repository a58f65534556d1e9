"""The one reader of point and layout files. It logs how it read each, and what it skipped."""

import dataclasses
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, plural
from wsnopt.files.text import read_bytes
from wsnopt.sites.files import features, gis
from wsnopt.sites.files.account import Found, bad, listed, naming_column, skip_blank
from wsnopt.sites.files.columns import column_named
from wsnopt.sites.files.coordinates import Frame, extent_of, frame_of, in_space, whereabouts
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.plausible import on_ground
from wsnopt.sites.files.positions import positions_in
from wsnopt.sites.files.rows import table_of
from wsnopt.sites.files.sheets import read_sheet
from wsnopt.sites.files.tsplib import is_tsplib, read_tsplib
from wsnopt.sites.files.values import Number, is_blank, is_position, numbers, tidy
from wsnopt.solver.layouts import first_fault

log = logging.getLogger("wsnopt")
_NO_FLAGS = Flags()


class Beside(NamedTuple):
    path: Path
    frame: Frame


@dataclass(frozen=True)
class Points:
    path: Path
    flags: Flags
    found: Found
    frame: Frame
    ground: NDArray  # Metres; or, if the frame is located, WGS 84 longitudes and latitudes.

    def place(self, index: int | np.integer) -> str:
        return f"{self.path}, {self.found.item} {self.found.lines[index]}"

    def listed(self, indices: NDArray, most: int = 10) -> str:
        return listed(self.found.item, [self.found.lines[i] for i in indices], most)

    def texts(self, column: int) -> list[str]:
        return [tidy(row[column]) if column < len(row) else "" for row in self.found.rows]

    def names(self, indices: NDArray) -> list[str]:
        """What the file calls these points: by its names, or its first column of text, or by place."""
        found, column = self.found, naming_column(self.found.names)
        if column is None:
            texts = (i for row in found.rows[:1] for i, cell in enumerate(row) if _is_word(cell))
            column = next(texts, len(found.names))
        cells = (
            "".join(str(c) for c in found.rows[i][column:][:1] if c is not None) for i in indices
        )
        return [cell or f"{found.item} {found.lines[i]}" for i, cell in zip(indices, cells)]

    def column(self, name: str, blank: float | None = None, way: str | None = None) -> NDArray:
        """Another column, by its name or its number from 1. `way` says how to give `blank` a value."""
        found = self.found
        texts = self.texts(column_named(name, found.names, self.path))
        gaps = [line for line, text in zip(found.lines, texts) if is_blank(text)]
        with self.flags.spelt():
            if gaps and blank is None:
                ways = filter(None, [way])
                raise bad(self.path, self.flags, gaps, f"{name} is missing", *ways, item=found.item)
            cells = list(zip(found.lines, (Number(blank) if is_blank(t) else t for t in texts)))
            return np.array(numbers(cells, found.delimiter, self.flags, self.path, found.item))


def _is_word(cell: object) -> bool:
    return any(map(str.isalpha, text := tidy(cell))) and not is_position(text)


def read_points(
    path: Path,
    flags: Flags = _NO_FLAGS,
    radius: float | None = None,
    beside: Points | Beside | None = None,
    quiet: bool = False,
) -> Points:
    """With `radius`, refuses what may be unlabelled degrees.

    A file `beside` the points, such as a layout, has their frame unless it states its own.
    """
    theirs = beside.frame if beside else None
    with flags.spelt():
        found = _find(path, flags, beside is not None)
        frame = frame_of(found, flags, path, theirs)
        if frame.located and (null := _at_null(found, flags)).any():
            skip_blank([found.lines[i] for i in np.flatnonzero(null)], found.item, flags, path)
            frame = frame_of(found := found.only(~null), flags, path, theirs)
        points = Points(path, flags, found, frame, on_ground(found, frame, flags, path, radius))
    require_alike(path, frame, beside)
    if not quiet:
        _describe(points)
    _name_strays(points)
    return points


def require_alike(path: Path, frame: Frame, beside: Points | Beside | None) -> None:
    if beside and frame.located != beside.frame.located:
        advice = f"name the system of {beside.path} with --crs, or " * frame.located
        raise InputError(
            f"{path} is in {frame.label}, but {beside.path} in {beside.frame.label}; "
            f"{advice}give both in the same one"
        )


def _at_null(found: Found, flags: Flags) -> NDArray:
    """Programs write 0,0 for a position that they lack. Among others near it, that is a true one."""
    size = abs(found.coordinates).max(axis=1, initial=0)
    return (size == 0) & (size.any() and size[size > 0].min() > 1 and not flags.all_are_points)


def _find(path: Path, flags: Flags, may_be_empty: bool) -> Found:
    if not (kind := gis.kind_of(data := read_bytes(path), path)):
        sheet = read_sheet(data, path, flags)
        if is_tsplib(sheet.rows):
            return read_tsplib(sheet.rows, flags, path)
        found = positions_in(table_of(sheet, flags, path), flags, path)
        return dataclasses.replace(found, layers=sheet.sheets)
    layers = gis.read_layers(path, data, kind, flags)
    if may_be_empty and not layers:
        return Found(np.empty((0, 2)), [], "no layer", item="feature")
    found = features.points_in(layers, flags.fitted([layer.name for layer in layers]), path)
    if flags.own("latlon") and 90 < abs(found.coordinates[:, 1]).max() <= 360:
        return dataclasses.replace(found, coordinates=found.coordinates[:, ::-1])
    for flag in ("columns", "latlon", "header"):
        if flags.own(flag):
            raise InputError(f"--{flag}: {path} is a GIS file, which says where its points are")
    return found


def _describe(points: Points) -> None:
    count = len(points.ground)
    line = f"{points.path}: read {count:,} {plural('point', count)} from {points.found.origin}"
    line += f", in {points.frame.label}"
    if count and points.frame.located:
        line += f", {whereabouts(points.ground)}"
    elif points.found.systems:
        line += f", as a plane; for a map, name the system of {points.found.systems[0]} with --crs"
    if count > 1:
        extent = extent_of(points.ground, points.frame.located)
        size, unit = (1000, "km") if extent.max() >= 10_000 else (1, "m")
        sides = (f"{side:,.0f}" if side >= 100 else f"{side:.3g}" for side in extent / size)
        line += f"; they span {' × '.join(sides)} {unit}"
    log.info("%s", line)


def _name_strays(points: Points) -> None:
    """A few points that lie some 25 times farther out than the rest."""
    if len(points.ground) < 3:
        return
    places = in_space(points.ground) if points.frame.located else points.ground
    distances = np.linalg.norm(places - np.median(places, axis=0), axis=1)
    usual = np.quantile(distances, 0.7, method="lower")
    far = distances > 25 * usual
    if usual > 0 and far.any() and far.sum() <= max(10, len(places) // 100):
        gap = distances[far].min() - distances[~far].max()
        if gap > 10 * usual:
            log.warning(
                "%s, %s: at least %s km from the other points; check for a missing or mistyped position",
                *(points.path, points.listed(np.flatnonzero(far)), f"{gap / 1000:,.4g}"),
            )


def in_field(
    points: Points, corner: tuple[float, float], limit: int, whole: bool = True
) -> NDArray:
    """Nodes in `0..corner`, if `whole` at whole metres. Coincident nodes stay."""
    path = points.path
    if points.frame.located:
        raise InputError(f"{path}: is in {points.frame.label}, but metres in the field are needed")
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
