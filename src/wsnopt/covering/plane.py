"""The fewest sensors for real-valued points, in metres or in degrees."""

import time
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from annotated_types import Gt
from numpy.typing import ArrayLike, NDArray

from wsnopt.covering.front import MAX_PROGRAM, best_front
from wsnopt.covering.sites import centre, plane_sites, spread_out
from wsnopt.covering.wide import wide_cover, with_places
from wsnopt.errors import InputError
from wsnopt.files.documents import checked

MAX_POINTS = 10_000
MAX_COORDINATE = 1e10
MAX_SPREAD = 300_000  # Metres from the middle; the projection then stretches by under 0.04%.


@dataclass(frozen=True)
class Cover:
    """Item k of each list is for k sensors; the last leaves nothing uncovered."""

    points: NDArray  # Distinct, in the input's coordinates, as are the layouts.
    layouts: list[NDArray]
    uncovered: list[int]
    proven: list[bool]
    lower_bound: int
    seconds: float

    @property
    def sensors(self) -> int:
        return len(self.layouts[-1])

    @property
    def optimal(self) -> bool:
        return self.sensors == self.lower_bound


class Projection:
    """(longitude, latitude) to metres and back: azimuthal equidistant, about the points' middle.

    It never shortens a distance, so what is covered on the map is covered on the ground.
    """

    def __init__(self, degrees: NDArray) -> None:
        from pyproj import Proj

        for axis, name, limit in ((1, "latitude", 90), (0, "longitude", 360)):
            if abs(degrees[:, axis]).max() > limit:
                worst = degrees[abs(degrees[:, axis]).argmax(), axis]
                raise InputError(f"{worst:g} is no {name}; are the columns swapped, or in metres?")
        lon, lat = np.radians(degrees.T)
        x, y = (np.cos(lat) * np.cos(lon)).mean(), (np.cos(lat) * np.sin(lon)).mean()
        middle = np.degrees([np.arctan2(y, x), np.arctan2(np.sin(lat).mean(), np.hypot(x, y))])
        self._map: Any = Proj(proj="aeqd", lon_0=middle[0], lat_0=middle[1], ellps="WGS84")
        farthest = np.hypot(*self.metres(degrees).T).max()
        if not farthest <= MAX_SPREAD:
            raise InputError(
                f"the points are spread too widely for one projection: up to {farthest / 1000:,.0f} km "
                f"from their middle, where the limit is {MAX_SPREAD // 1000} km; split them by region"
            )

    def metres(self, degrees: NDArray) -> NDArray:
        return np.array(self._map(*degrees.T.tolist())).T.reshape(-1, 2)

    def degrees(self, metres: NDArray) -> NDArray:
        return np.array(self._map(*metres.T.tolist(), inverse=True)).T.reshape(-1, 2)


def cover(
    points: ArrayLike, radius: float, time_limit: float = 60, geographic: bool = False
) -> Cover:
    """Cover (x, y) points, or (longitude, latitude) if `geographic`. Repeated points count once."""
    start = time.monotonic()
    radius = checked(Annotated[float, Gt(0)], radius, "radius")
    time_limit = checked(Annotated[float, Gt(0)], time_limit, "time limit")
    given = np.asarray(points, float)
    if given.ndim != 2 or given.shape[1] != 2 or not given.size:
        raise InputError("points must be a list of (x, y) pairs, and not an empty one")
    if not (abs(given) <= MAX_COORDINATE).all():
        raise InputError(f"coordinates must be numbers within ±{MAX_COORDINATE:g}")
    given = np.unique(given + 0.0, axis=0)
    if len(given) > MAX_POINTS:
        raise InputError(f"{len(given):,} points are over the limit of {MAX_POINTS:,}")
    projection = Projection(given) if geographic else None
    # A far origin would leave few digits for the geometry.
    origin = np.zeros(2) if projection else np.floor(given.min(axis=0))
    local = projection.metres(given) if projection else given - origin

    whole = centre(local)
    radius = min(radius, 2 * np.hypot(*(local - whole).T).max() + 1)
    sites = plane_sites(local, radius, start + 0.2 * time_limit)
    known, bound = np.empty((0, 2)), len(spread_out(local, radius))
    if not sites.complete or sites.covers.nnz > MAX_PROGRAM:
        known, bound = wide_cover(local, radius, start + 0.55 * time_limit)
        sites = with_places(sites, local, known, radius)
    # The rest of the time is for joining the groups' answers and writing them.
    front = best_front(sites.covers, start + 0.75 * time_limit, len(known))
    places = np.zeros((len(sites.places), 2))
    used = np.unique(np.concatenate(front.choices))
    for site in used:
        places[site] = centre(local[sites.covers[[site]].indices])
    places[used] = projection.degrees(places[used]) if projection else places[used] + origin
    bound = max(front.lower_bound if sites.complete else 0, bound)
    proven = [bool(flag and sites.complete) for flag in front.proven]
    proven[0], proven[-1] = True, bound == len(proven) - 1
    uncovered = [len(given) - covered for covered in front.covered]
    layouts = [places[choice] for choice in front.choices]
    return Cover(given, layouts, uncovered, proven, bound, time.monotonic() - start)
