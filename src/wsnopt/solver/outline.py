"""The shape of a field that is no rectangle, and where its grid lies among the user's coordinates.

It holds masks and no geometry, so that a solve job or a run file needs no GIS library.
"""

import base64
import functools
import zlib
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from wsnopt.sites.files.coordinates import Frame

OUTSIDE, KEPT_OUT, OPEN = range(3)  # The last two are to be covered; nodes stand only on the last.


@dataclass(frozen=True)
class Outline:
    runs: str  # The mask, packed.
    digest: str  # Of the shapes that it was made from.
    area: int  # Grid points to cover.
    room: int  # The most nodes that a search may place.
    origin: tuple[int, int]  # Of the grid, in metres on the plane or on the map around `middle`.
    middle: tuple[float, float] | None = None  # The longitude and latitude of a located field.
    crs: str | None = None
    unit: str = "m"

    @property
    def frame(self) -> "Frame":
        from wsnopt.sites.files.coordinates import Frame

        return Frame(self.crs, self.unit)

    def mask(self, height: int) -> NDArray:
        """[x, y]: OUTSIDE, KEPT_OUT or OPEN."""
        return _unpacked(self.runs).reshape(-1, height)

    def on_ground(self, nodes: NDArray) -> NDArray:
        """Grid points as metres, or as WGS 84 longitudes and latitudes."""
        metres = np.reshape(nodes, (-1, 2)).astype(int) + self.origin
        return metres if self.middle is None else projected(self.middle, metres, inverse=True)

    def given(self, nodes: NDArray) -> NDArray:
        """Grid points in the boundary's own coordinates."""
        ground = self.on_ground(nodes)
        return ground if self.middle is None and self.unit == "m" else self.frame.own(ground)

    def on_grid(self, ground: NDArray) -> NDArray:
        """The inverse of `on_ground`. A located position goes to the nearest grid point."""
        if self.middle is None:
            return ground.round(6) - self.origin
        return projected(self.middle, ground).round() - self.origin


def projected(middle: tuple[float, float], points: NDArray, inverse: bool = False) -> NDArray:
    """By azimuth and distance from `middle`, which never shortens a distance."""
    from pyproj import Proj

    flat = Proj(proj="aeqd", lon_0=middle[0], lat_0=middle[1], ellps="WGS84")
    x, y = points.T.tolist()
    return np.array(flat(x, y, inverse=inverse)).T.reshape(-1, 2)


def packed(mask: NDArray) -> str:
    """The lengths and values of its runs, compressed."""
    flat = mask.ravel()
    starts = np.flatnonzero(np.append(True, flat[1:] != flat[:-1]))
    runs = np.diff(starts, append=len(flat)) * 4 + flat[starts]
    return base64.b64encode(zlib.compress(runs.astype("<u4").tobytes(), 9)).decode()


@functools.lru_cache(4)
def _unpacked(text: str) -> NDArray:
    runs = np.frombuffer(zlib.decompress(base64.b64decode(text)), "<u4")
    return np.repeat((runs % 4).astype(np.uint8), runs // 4)
