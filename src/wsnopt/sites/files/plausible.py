"""The one check after every reader: whether positions, as they were read, can be where they were meant."""

import contextlib
import logging
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, Unsettled
from wsnopt.sites.files.coordinates import (
    WGS84,
    Frame,
    could_be_degrees,
    parse_crs,
    to_degrees,
    whereabouts,
)
from wsnopt.sites.files.source import Flags, Found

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
    if frame.geographic:
        _check_degrees(found, path)
    else:
        _check_not_degrees(found, frame, radius, path)
    if frame.located and frame.crs != WGS84:
        _check_zone(found, frame, path)
        _check_area(found, frame, ground, flags, path)
        _note_rough_shift(found, frame, path)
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


def _check_degrees(found: Found, path: Path) -> None:
    points = found.coordinates
    if not found.ordered and (abs(points) <= 90).all():
        raise Unsettled(
            f"{path}: nothing says which coordinate is the latitude",
            f"add --latlon if it comes first, or else --columns {','.join(found.columns)}",
        )
    for axis, name, limit in ((1, "latitude", 90), (0, "longitude", 360)):
        if (bad := ~(abs(points[:, axis]) <= limit)).any():
            i = int(bad.argmax())
            cause = f"{path}, {found.item} {found.lines[i]}: {points[i, axis]:.10g} is no {name}"
            if not could_be_degrees(points[i : i + 1]):
                raise Unsettled(cause, "if these are map coordinates, name their system with --crs")
            if not could_be_degrees(points):
                raise InputError(f"{cause}; are latitude and longitude swapped in that row?")
            swapped = f"--columns {','.join(found.columns)} --latlon"
            if found.named and len(found.columns) == 2:
                swapped = f"--columns {','.join(found.columns[::-1])}"
            elif found.named:
                raise InputError(f"{cause}; if the header has the two swapped, rename the column")
            elif not found.columns:
                swapped = "--latlon"
            raise Unsettled(cause, f"if {_first(found)} the latitude, use {swapped}")


def _check_not_degrees(found: Found, frame: Frame, radius: float | None, path: Path) -> None:
    points = found.coordinates
    if not could_be_degrees(points):
        return
    if frame.crs and _area_of_use(frame.crs):  # Nobody works within 400 m of a map's false origin.
        raise Unsettled(
            f"{path}: these look like degrees, and not like coordinates of {frame.label}",
            f"use {_degree_flags(found)}",
        )
    extent = float(np.hypot(*np.ptp(points, axis=0)))
    if not (extent and radius and (frame.assumed or frame.located)):
        return
    # A local plane starts near its points, and is not measured in fractions for a radius of 100 m.
    remote = np.hypot(*points.T).min() > 2 * extent
    fractions = (points != np.round(points)).any()
    if radius > 50 * extent or (radius > extent and fractions and (remote or radius >= 100)):
        raise Unsettled(
            f"{path}: these could be degrees, and as metres they span only {extent:.3g} m, "
            f"for a radius of {radius:g} m",
            f"for degrees, use {_degree_flags(found)}; for a plane, use --units m",
        )


def _check_zone(found: Found, frame: Frame, path: Path) -> None:
    zone, system = found.zone, parse_crs(frame.crs).utm_zone
    if zone and system and system not in [f"{zone.number}{h}" for h in zone.hemisphere or "NS"]:
        raise Unsettled(
            f"{path}: its zone column says {zone.number}{zone.hemisphere}, "
            f"but {frame.label} is of zone {system}",
            "name that zone's system with --crs",
        )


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
    i, free = int(beyond.argmax()), len(found.columns) == 2 and not found.named
    doubted = free and not flags.columns and (beyond[i] > _NEAR or _x_is_north(frame))
    fits_swapped = (doubted or beyond[i] > _FAR) and _beyond(
        frame, found.coordinates[:, ::-1]
    ).max() <= _NEAR
    swap = f"--columns {','.join(found.columns[::-1])}"
    if beyond[i] <= _NEAR:
        if fits_swapped:
            log.warning(
                "%s: %s is taken as east, though %s calls north X; if it is north, use %s",
                *(path, found.columns[0], frame.label, swap),
            )
        return
    x, y = found.coordinates[i]
    where = (
        f"{whereabouts(ground[i : i + 1])}, {beyond[i]:,.0f} km"
        if np.isfinite(beyond[i])
        else "far"
    )
    cause = f"{path}, {found.item} {found.lines[i]}: ({x:.10g}, {y:.10g}) lies {where}"
    cause += f" outside the area of {frame.label}"
    if fits_swapped and free and not flags.latlon:
        kept = "" if beyond[i] > _FAR else f", or else --columns {','.join(found.columns)}"
        raise Unsettled(cause, f"if column {found.columns[0]} counts north, use {swap}{kept}")
    if beyond[i] > _FAR:
        raise Unsettled(cause, "check the file, or name its true system with --crs")
    log.warning("%s", cause)


def _x_is_north(frame: Frame) -> bool:
    return any(
        axis.abbrev.upper() == "X" and axis.direction == "north"
        for axis in parse_crs(frame.crs).axis_info
    )


def _note_rough_shift(found: Found, frame: Frame, path: Path) -> None:
    from pyproj.exceptions import ProjError

    operation = to_degrees(frame.crs)
    operation.transform(*found.coordinates[0])
    with contextlib.suppress(ProjError):  # It has none to report where there was only one.
        operation = operation.get_last_used_operation()
    unknown = "ballpark" in operation.description.lower()
    if unknown or operation.accuracy > _ROUGH:
        error = "perhaps by hundreds of metres" if unknown else f"by up to {operation.accuracy:g} m"
        log.warning(
            "%s: PROJ has only a rough datum shift from %s to WGS 84, so positions on a map, or "
            "against a file in another system, may be off %s",
            *(path, frame.label, error),
        )
