"""The one reader of point and layout files. It logs how it read each, and what it skipped."""

import dataclasses
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, plural, unknown
from wsnopt.sites.files import gis
from wsnopt.sites.files.columns import column_named
from wsnopt.sites.files.coordinates import (
    Frame,
    check_not_degrees,
    check_range,
    extent_of,
    frame_of,
    in_space,
)
from wsnopt.sites.files.positions import MARKS, read_table
from wsnopt.sites.files.sheets import read_sheet
from wsnopt.sites.files.source import Flags, Found
from wsnopt.sites.files.text import read_bytes
from wsnopt.sites.files.tsplib import is_tsplib, read_tsplib
from wsnopt.sites.files.values import numbers
from wsnopt.solver.layouts import first_fault

log = logging.getLogger("wsnopt")
_NO_FLAGS = Flags()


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
        """Such as "lines 3, 4 and 12 more"."""
        shown = ", ".join(str(self.found.lines[i]) for i in indices[:most])
        more = f" and {len(indices) - most:,} more" if len(indices) > most else ""
        return f"{plural(self.found.item, len(indices))} {shown}{more}"

    def column(self, name: str, decimal: str | None) -> NDArray:
        """Another column, by its name or its number from 1, as numbers."""
        found, i = (
            self.found,
            column_named(name, [each.strip() for each in self.found.names], self.path),
        )
        texts = [
            "" if i >= len(row) or row[i] is None else str(row[i]).strip() for row in found.rows
        ]
        if "" in texts:
            raise InputError(f"{self.place(texts.index(''))}: {name} is missing")
        cells = list(zip(found.lines, texts))
        return np.array(numbers(cells, found.delimiter, MARKS[decimal], self.path))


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
    if flags.decimal not in MARKS:
        raise InputError(f"--decimal: {unknown('mark', flags.decimal, ['point', 'comma'])}")
    if beside:
        flags = dataclasses.replace(flags, crs=None, units=None)
    found = _find(path, flags, beside is not None)
    frame = frame_of(found, flags, path, beside.frame if beside else None)
    if beside and frame.located != beside.frame.located:
        raise InputError(
            f"{path} is in {frame.label}, but {beside.path} in {beside.frame.label}; "
            "name the points' system with --crs, or give both in the same one"
        )
    points = Points(path, found, frame, frame.ground(found.coordinates))
    check_range(found, frame, points.ground, path)
    if frame.assumed and radius is not None and not beside:
        check_not_degrees(found.coordinates, radius, path)
    if not quiet:
        _describe(points)
    _name_strays(points)
    return points


def _find(path: Path, flags: Flags, lenient: bool) -> Found:
    """`lenient`: --columns and --layer were meant for another file, and apply only if they fit."""
    data = read_bytes(path)
    if kind := gis.kind_of(data, path):
        if not lenient and (flags.columns or flags.latlon):
            flag = "--columns" if flags.columns else "--latlon"
            raise InputError(f"{flag}: {path} is a GIS file, which says where its points are")
        return gis.read_point_layer(path, data, kind, flags.layer, lenient)
    sheet = read_sheet(data, path, None if lenient else flags.layer)
    if is_tsplib(sheet.rows):
        return read_tsplib(sheet.rows, flags, path)
    if lenient and flags.columns:
        try:
            found = read_table(sheet, dataclasses.replace(flags, columns=None), path)
            if found.ordered or found.coordinates.shape[1] == len(found.names):
                return dataclasses.replace(found, ordered=True)
        except InputError:
            pass
    return read_table(sheet, flags, path)


def _describe(points: Points) -> None:
    count = len(points.ground)
    line = f"{points.path}: read {count:,} {plural('point', count)} from {points.found.origin}"
    line += f", in {points.frame.label}"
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
    path: Path, corner: tuple[int, int], limit: int, flags: Flags = _NO_FLAGS, quiet: bool = False
) -> NDArray:
    """Nodes at whole metres in `0..corner`. Coincident nodes stay."""
    points = read_points(path, flags, quiet=quiet)
    if points.frame.located:
        raise InputError(
            f"{path}: is in {points.frame.label}, where metres in the field are needed"
        )
    if len(points.ground) > limit:
        raise InputError(f"{path}: {len(points.ground):,} rows are over the limit of {limit:,}")
    # 0.029 km is not quite 29 m in binary.
    metres = points.ground if points.frame.unit == "m" else points.ground.round(6)
    fault = first_fault(metres, corner)
    if fault:
        raise InputError(f"{points.place(fault[0])}: {fault[1]}")
    return metres.astype(np.int64)


def without_repeats(points: NDArray, path: Path) -> NDArray:
    """Targets in their first order of appearance."""
    first = np.sort(np.unique(points + 0, axis=0, return_index=True)[1])
    if len(first) < len(points):
        log.warning("%s: %d repeated points count once", path, len(points) - len(first))
    return points[first]
