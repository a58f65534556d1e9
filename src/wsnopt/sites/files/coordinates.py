"""What a file's numbers mean on the ground: units, coordinate systems, and the checks on both."""

import functools
import math
import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.account import Found, doubt
from wsnopt.sites.files.flags import Flags

METRES = {
    "m": 1.0,
    "km": 1000.0,
    "ft": 0.3048,
    "us-ft": 1200 / 3937,
    "mi": 1609.344,
    "cm": 0.01,
    "mm": 0.001,
    "yd": 0.9144,
    "nmi": 1852.0,
}
WGS84 = "EPSG:4326"


@functools.cache
def parse_crs(text: str) -> Any:
    """The horizontal part of a coordinate system."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(text).to_2d()
    except CRSError:
        raise InputError(f"'{text[:60]}' is no known CRS; give one such as EPSG:32633") from None
    if not (crs.is_geographic or crs.is_projected or crs.is_engineering):
        raise InputError(f"{crs.name} is a {crs.type_name}, which gives no position on a map")
    return crs


@functools.cache
def to_degrees(text: str, near: tuple[float, float] | None = None) -> Any:
    """Without `near`, PROJ chooses a datum shift for each point, and maybe another for the way back."""
    from pyproj.exceptions import ProjError
    from pyproj.transformer import AreaOfInterest, Transformer, TransformerGroup

    systems = parse_crs(text), WGS84
    try:
        if near:
            area = AreaOfInterest(*((near[0] + 180) % 360 - 180, near[1]) * 2)
            with warnings.catch_warnings(action="ignore"):  # That a better one would need a grid.
                for best in TransformerGroup(*systems, True, area).transformers:
                    return best
        return Transformer.from_crs(*systems, always_xy=True)
    except ProjError:
        raise InputError(f"{parse_crs(text).name} cannot be placed on the Earth") from None


@dataclass(frozen=True)
class Frame:
    """Coordinates on the Earth, in `crs`; or else on a plane, in `unit`."""

    crs: str | None = None
    unit: str = "m"
    assumed: bool = False  # Neither the file nor a flag said so.
    near: tuple[float, float] | None = None  # The place that chooses the datum shift.

    def around(self, coordinates: NDArray) -> "Frame":
        """With the one datum shift that suits the middle of these positions."""
        if self.crs in (None, WGS84) or self.near:
            return self
        ground = self.ground(coordinates)
        ground = ground[np.isfinite(ground).all(axis=1)]
        return replace(self, near=middle_of(ground)) if len(ground) else self

    @property
    def located(self) -> bool:
        return self.crs is not None

    @property
    def geographic(self) -> bool:
        return self.crs is not None and (self.crs == WGS84 or parse_crs(self.crs).is_geographic)

    @property
    def axes(self) -> tuple[tuple[str, str], list[int]]:
        """The columns in which positions are written, and which coordinate each holds."""
        return (("latitude", "longitude"), [1, 0]) if self.geographic else (("x", "y"), [0, 1])

    @property
    def label(self) -> str:
        if self.crs is None:
            return f"{self.unit} (assumed)" if self.assumed else self.unit
        crs = parse_crs(self.crs)
        code = crs.to_authority(min_confidence=90)
        name = f"{crs.name} ({':'.join(code)})" if code else crs.name
        return f"degrees, {name}" if self.geographic else name

    def ground(self, coordinates: NDArray) -> NDArray:
        """As metres; or, if located, as WGS 84 longitudes and latitudes."""
        return self._moved(coordinates, "FORWARD") if self.crs else coordinates * METRES[self.unit]

    def own(self, ground: NDArray) -> NDArray:
        """The inverse of `ground`."""
        if not self.crs:
            return ground / METRES[self.unit]
        # A datum shift's inverse is off by up to millimetres; one correction removes that.
        first = self._moved(ground, "INVERSE")
        if self.crs == WGS84:
            return first
        again = self._moved(self._moved(first, "FORWARD"), "INVERSE")
        return np.where(abs(again - first) < 1, 2 * first - again, first)

    def _moved(self, points: NDArray, direction: str) -> NDArray:
        if self.crs == WGS84 or not len(points):
            return points
        operation = to_degrees(self.crs, self.near)
        return np.array(operation.transform(*points.T.tolist(), direction=direction)).T


def could_be_degrees(points: NDArray) -> bool:
    """In either order."""
    largest = np.sort(abs(points).max(axis=0, initial=0))
    return bool(largest[0] <= 90 and largest[1] <= 360)


def frame_of(found: Found, flags: Flags, path: Path, beside: Frame | None = None) -> Frame:
    """The frame that the file and the flags agree on. A silent file takes that of the one `beside`."""
    frame = _stated_frame(found, flags, path, beside)
    same = beside and frame.crs and beside.crs and parse_crs(frame.crs) == parse_crs(beside.crs)
    return beside if beside and same else frame.around(found.coordinates)


def _stated_frame(found: Found, flags: Flags, path: Path, beside: Frame | None) -> Frame:
    if flags.units is not None and flags.units not in METRES:
        raise InputError(f"--units: {unknown('unit', flags.units, METRES)}")
    told = None if flags.crs is None else frame_in(flags.crs, "--crs")
    if told and flags.units:
        _same_unit(told, flags.units, f"--units {flags.units} contradicts --crs {flags.crs}")
    told = told or (Frame(unit=flags.units) if flags.units else None)
    if flags.latlon and told and not told.geographic:
        raise InputError(f"--latlon means degrees, but {_flag(flags)} does not")
    if found.crs is not None:
        return _with_own_crs(found, frame_in(found.crs, str(path)), told, flags, path)
    if found.degrees:
        if told and not told.geographic:
            if could_be_degrees(found.coordinates):
                raise InputError(f"{path}: has degrees, which {_flag(flags)} contradicts")
            return told  # Such files often head eastings "longitude".
        return told or (beside if beside and beside.geographic else Frame(WGS84))
    told = told or (Frame(WGS84) if flags.own("latlon") else None)
    if found.unit == "other":
        if not (told or beside):
            raise doubt(path, "the header's unit is not known", "name one with --units")
    elif found.unit:
        if told:
            flag = "--latlon" if flags.latlon else _flag(flags)
            conflict = f"{path}: the header says {found.unit}, which {flag} contradicts"
            _same_unit(told, found.unit, conflict)
        elif beside and beside.located:
            _same_unit(beside, found.unit, f"{path}: is in {found.unit}, unlike the points")
        else:
            return Frame(unit=found.unit)
    return told or beside or Frame(assumed=True)


def _flag(flags: Flags) -> str:
    return f"--crs {flags.crs}" if flags.crs else f"--units {flags.units}"


def frame_in(text: str, where: str) -> Frame:
    try:
        crs = parse_crs(text)
        if crs.is_engineering:  # A local grid: a plane with a unit.
            size = crs.axis_info[0].unit_conversion_factor
            if units := [unit for unit, metres in METRES.items() if math.isclose(size, metres)]:
                return Frame(unit=units[0])
        if crs.equals(WGS84, ignore_axis_order=True):
            return Frame(WGS84)
        to_degrees(text)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return Frame(text)


def _same_unit(frame: Frame, unit: str, conflict: str) -> None:
    """The two kinds of foot pass for each other, as headers seldom tell them apart."""
    axis = frame.crs and parse_crs(frame.crs).axis_info[0]
    size = axis.unit_conversion_factor if axis else METRES[frame.unit]
    if frame.geographic or not math.isclose(size, METRES[unit], rel_tol=1e-5):
        raise InputError(conflict)


def _with_own_crs(found: Found, own: Frame, told: Frame | None, flags: Flags, path: Path) -> Frame:
    """A file's CRS is the default; a flag may replace it, but not turn its degrees into lengths."""
    if told is None:
        return own
    if own.geographic and not told.geographic:
        if could_be_degrees(found.coordinates):
            raise InputError(f"{path}: has degrees, which {_flag(flags)} contradicts")
    elif not told.located:
        _same_unit(own, told.unit, f"{path}: is in {own.label}, which {_flag(flags)} contradicts")
        return own
    return told


@functools.cache
def _geocentric() -> Any:
    from pyproj import Transformer

    return Transformer.from_pipeline("+proj=cart +ellps=WGS84")


def in_space(degrees: NDArray) -> NDArray:
    """Longitudes and latitudes as metres from the Earth's centre."""
    return np.column_stack(_geocentric().transform(*degrees.T.tolist(), [0.0] * len(degrees)))


def extent_of(ground: NDArray, located: bool) -> NDArray:
    """From west to east, and from south to north, in metres."""
    if not located:
        return np.ptp(ground, axis=0)
    lon = np.sort(ground[:, 0] % 360)
    across = 360 - np.diff(lon, append=lon[0] + 360).max()
    shrink = np.cos(np.radians(ground[:, 1].mean()))
    return np.array([across * shrink, np.ptp(ground[:, 1])]) * 111_250


def middle_of(degrees: NDArray) -> tuple[float, float]:
    turns = (degrees[:, 0] - degrees[0, 0] + 180) % 360 - 180  # Across the date line too.
    lon = degrees[0, 0] + (turns.min() + turns.max()) / 2
    lat = (degrees[:, 1].min() + degrees[:, 1].max()) / 2
    return round(float(lon), 6), round(float(lat), 6)


def whereabouts(degrees: NDArray) -> str:
    """Of most of the points, such as "around 4.61 N, 74.10 W"."""
    places = in_space(degrees)
    central = places[np.linalg.norm(places - np.median(places, axis=0), axis=1).argmin()]
    distances = np.linalg.norm(places - central, axis=1)
    bulk = degrees[distances <= 25 * np.median(distances)]
    lon, lat = np.unwrap(bulk[:, 0], period=360).mean(), bulk[:, 1].mean()
    lon = (lon + 180) % 360 - 180
    return f"around {abs(lat):.2f} {'NS'[int(lat < 0)]}, {abs(lon):.2f} {'EW'[int(lon < 0)]}"
