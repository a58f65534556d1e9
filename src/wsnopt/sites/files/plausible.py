"""The one check after every reader: whether positions, as they were read, can be where they were meant."""

import logging
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.account import Found, bad, doubt, skipping
from wsnopt.sites.files.coordinates import (
    WGS84,
    Frame,
    could_be_degrees,
    parse_crs,
    to_degrees,
    whereabouts,
)
from wsnopt.sites.files.flags import Flags

log = logging.getLogger("wsnopt")
# Kilometres beyond a system's area of use. Countries stretch one UTM zone some 600 km past its edge.
_NEAR, _FAR = 50, 1000
_ROUGH = 5  # Metres of error in a datum shift.


def on_ground(
    found: Found, frame: Frame, flags: Flags, path: Path, radius: float | None = None
) -> NDArray:
    """The positions as `Frame.ground` gives them, if they pass. `radius` is that of the sensors."""
    ground = frame.ground(found.coordinates)
    if not len(ground):
        return ground
    if found.systems and not flags.all_are_points:
        _check_systems(found, frame, flags, path)
    if frame.geographic:
        _check_degrees(found, flags, path)
    else:
        _check_not_degrees(found, frame, radius, path)
    if frame.located and frame.crs != WGS84:
        _check_area(found, frame, ground, flags, path)
        _note_rough_shift(frame, path)
    return ground


def _degree_flags(found: Found) -> str:
    """The flags that read a file as degrees, for each order of its coordinates."""
    if not found.columns:
        return f"--crs {WGS84}"
    columns = ",".join(found.columns)
    return (
        f"--columns {columns} --crs {WGS84} if {_first(found)} the longitude, "
        f"or --columns {columns} --latlon if it is the latitude"
    )


def _first(found: Found) -> str:
    return f"column {found.columns[0]} is" if len(found.columns) == 2 else "the first number is"


def _check_degrees(found: Found, flags: Flags, path: Path) -> None:
    points = found.coordinates
    if not found.ordered and (abs(points) <= 90).all():
        way = f"add --latlon if it comes first, or else --columns {','.join(found.columns)}"
        raise doubt(path, "nothing says which coordinate is the latitude", way)
    for axis, name, limit in ((1, "latitude", 90), (0, "longitude", 360)):
        if len(wrong := np.flatnonzero(~(abs(points[:, axis]) <= limit))):
            lines = sorted({found.lines[i] for i in wrong})
            where = f"{path}, {found.item} {lines[0]}"
            cause = f"{points[wrong[0], axis]:.10g} is no {name}"
            if len(wrong) == len(points) and not could_be_degrees(points):
                raise doubt(where, cause, "if it is on a map, name the system with --crs")
            if not could_be_degrees(points):
                raise bad(path, flags, lines, cause, item=found.item)
            swapped = f"--columns {','.join(found.columns)} " * bool(found.columns) + "--latlon"
            if found.named and len(found.columns) == 2:
                swapped = f"--columns {','.join(found.columns[::-1])}"
            elif found.named:
                raise InputError(f"{where}: {cause}; if the header has the two swapped, rename it")
            raise doubt(where, cause, f"if {_first(found)} the latitude, use {swapped}")


def _check_not_degrees(found: Found, frame: Frame, radius: float | None, path: Path) -> None:
    points = found.coordinates
    if not could_be_degrees(points):
        return
    if frame.crs and _area_of_use(frame.crs):  # Nobody works within 400 m of a map's false origin.
        cause = f"these look like degrees, and not like coordinates of {frame.label}"
        raise doubt(path, cause, f"use {_degree_flags(found)}")
    extent = float(np.hypot(*np.ptp(points, axis=0)))
    if not (extent and radius and (frame.assumed or frame.located)):
        return
    # A local plane starts near its points, and is not measured in fractions for a radius of 100 m.
    remote = np.hypot(*points.T).min() > 2 * extent
    fractions = (points != np.round(points)).any()
    if radius > 50 * extent or (radius > extent and fractions and (remote or radius >= 100)):
        raise doubt(
            path,
            f"these could be degrees, and as metres they span only {extent:.3g} m, "
            f"for a radius of {radius:g} m",
            f"for degrees, use {_degree_flags(found)}; for a plane, use --units m",
        )


def _check_systems(found: Found, frame: Frame, flags: Flags, path: Path) -> None:
    """A column of UTM zones or EPSG codes must have just one, and that of the frame."""
    counts = Counter(found.systems)
    fitting = [each for each, _ in counts.most_common() if _is_of(each, frame)]
    names = f"{'systems' if ':' in found.systems[0] else 'UTM zones'} {', '.join(sorted(counts))}"
    way = f"if that column is about something else, {skipping(flags, [0])}"
    if not fitting:
        cause = f"a column gives the {names}, which {frame.label} is not"
        raise doubt(path, cause, "name its true system with --crs", way)
    if others := [line for line, each in zip(found.lines, found.systems) if each != fitting[0]]:
        raise bad(path, flags, others, f"the {names} lie in no one plane", way)


def _is_of(system: str, frame: Frame) -> bool:
    if not frame.crs or frame.geographic:
        return True
    crs = parse_crs(frame.crs)
    if ":" in system:
        return crs.to_authority(min_confidence=90) in (None, tuple(system.split(":")))
    return crs.utm_zone is None or system in (crs.utm_zone, crs.utm_zone[:-1])


def _area_of_use(text: str) -> Any:
    """A shapefile's .prj states none, but may match a registered system that does."""
    crs = parse_crs(text)
    code = None if crs.area_of_use else crs.to_authority(min_confidence=90)
    return (parse_crs(":".join(code)) if code else crs).area_of_use


def _beyond(frame: Frame, coordinates: NDArray) -> NDArray:
    """How many kilometres each position lies outside the system's area; infinite if it has no place."""
    ground, area = frame.ground(coordinates), _area_of_use(frame.crs or "")
    placed = np.isfinite(ground).all(axis=1)
    if not frame.geographic:  # Far from its middle, a projection's inverse gives nonsense.
        placed[placed] = abs(frame.own(ground[placed]) - coordinates[placed]).max(axis=1) < 1
    beyond = np.where(placed, 0.0, np.inf)
    if area:
        lon, lat = ground[placed].T
        width = area.east - area.west + (360 if area.east < area.west else 0)
        across = np.maximum(abs((lon - area.west - width / 2 + 180) % 360 - 180) - width / 2, 0)
        along = lat - np.clip(lat, area.south, area.north)
        beyond[placed] = 111 * np.hypot(across * np.cos(np.radians(lat)), along)
    return beyond


def _check_area(found: Found, frame: Frame, ground: NDArray, flags: Flags, path: Path) -> None:
    beyond = _beyond(frame, found.coordinates)
    i, free = int(beyond.argmax()), len(found.columns) == 2 and not (found.named or flags.latlon)
    doubted = not found.compass and (beyond[i] > _NEAR or _x_is_north(frame))
    swapped = Frame(frame.crs).around(turned := found.coordinates[:, ::-1])
    if beyond[i] <= _NEAR:
        where, cause = str(path), f"{frame.label} calls north X, and either order fits"
    else:
        x, y = found.coordinates[i]
        far = np.isfinite(beyond[i]) and f"{whereabouts(ground[i : i + 1])}, {beyond[i]:,.0f} km"
        where = f"{path}, {found.item} {found.lines[i]}"
        cause = f"({x:.10g}, {y:.10g}) lies {far or 'far'} outside the area of {frame.label}"
    if free and (doubted or beyond[i] > _FAR) and _beyond(swapped, turned).max() <= _NEAR:
        east, north = found.columns
        kept = [f"else --columns {east},{north}"] * bool(beyond[i] <= _FAR)
        way = f"if column {east} counts north, use --columns {north},{east}"
        raise doubt(where, cause, way, *kept)
    if beyond[i] > _FAR:
        lines = sorted({found.lines[each] for each in np.flatnonzero(beyond > _FAR)})
        some = [f"leave such ones out with {skipping(flags, lines)}"] * bool(beyond.min() <= _FAR)
        raise doubt(where, cause, *some, "name the file's true system with --crs")
    if beyond[i] > _NEAR:
        log.warning("%s: %s", where, cause)


def _x_is_north(frame: Frame) -> bool:
    axes = parse_crs(frame.crs).axis_info
    return any(axis.abbrev.upper() == "X" and axis.direction == "north" for axis in axes)


def _note_rough_shift(frame: Frame, path: Path) -> None:
    operation = to_degrees(frame.crs, frame.near)
    unknown = "ballpark" in operation.description.lower()
    if unknown or operation.accuracy > _ROUGH:
        error = "perhaps by hundreds of metres" if unknown else f"by up to {operation.accuracy:g} m"
        log.warning(
            "%s: PROJ has only a rough datum shift from %s to WGS 84, so positions on a map, or "
            "against a file in another system, may be off %s",
            *(path, frame.label, error),
        )
