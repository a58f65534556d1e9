"""Where a bounded field's grid lies among the user's coordinates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.coordinates import Frame
from wsnopt.solver.instances import Instance, Outline
from wsnopt.solver.layouts import as_pairs
from wsnopt.solver.plane_instances import Shape


class Georeference(NamedTuple):
    outline: Outline | Shape

    @property
    def frame(self) -> Frame:
        return Frame(self.outline.crs, self.outline.unit, near=self.outline.middle)

    def on_ground(self, nodes: NDArray) -> NDArray:
        """Grid points as metres, or as WGS 84 longitudes and latitudes."""
        metres, middle = np.reshape(nodes, (-1, 2)) + self.outline.origin, self.outline.middle
        return metres if middle is None else projected(middle, metres, inverse=True)

    def given(self, nodes: NDArray) -> NDArray:
        """Grid points in the boundary's own coordinates. Any variables stay beside them."""
        nodes = np.atleast_2d(nodes)
        ground = self.on_ground(nodes[:, :2])
        plain = self.outline.middle is None and self.outline.unit == "m"
        return np.hstack([ground if plain else self.frame.own(ground), nodes[:, 2:]])

    def on_grid(self, ground: NDArray) -> NDArray:
        """The inverse of `on_ground`. On a grid, a located position goes to the nearest point."""
        if isinstance(self.outline, Shape):
            middle = self.outline.middle
            return (projected(middle, ground) if middle else ground) - self.outline.origin
        if self.outline.middle is None:
            return ground.round(6) - self.outline.origin
        return projected(self.outline.middle, ground).round() - self.outline.origin


def projected(middle: tuple[float, float], points: NDArray, inverse: bool = False) -> NDArray:
    """By azimuth and distance from `middle`, which never shortens a distance."""
    from pyproj import Proj

    flat = Proj(proj="aeqd", lon_0=middle[0], lat_0=middle[1], ellps="WGS84")
    x, y = points.T.tolist()
    return np.array(flat(x, y, inverse=inverse)).T.reshape(-1, 2)


def circle(centre: NDArray, radius: float) -> list[list[float]]:
    """A closed ring of longitudes and latitudes, anticlockwise, `radius` metres around `centre`."""
    from pyproj import Geod

    bearings = np.linspace(360, 0, 65) % 360
    longitudes, latitudes, bearings, radii = np.broadcast_arrays(*centre, bearings, radius)
    x, y, _ = Geod(ellps="WGS84").fwd(longitudes, latitudes, bearings, radii)
    # A ring that crosses the date line goes on beyond it, and not back round the world.
    return np.column_stack([centre[0] + (x - centre[0] + 180) % 360 - 180, y]).round(8).tolist()


def on_own_grid(instance: Instance, layout: ArrayLike) -> ArrayLike:
    """A layout as the API takes it, on the instance's grid. A rectangle's is there already."""
    if not instance.outline:
        return layout
    place = Georeference(instance.outline)
    given = as_pairs(instance, layout)
    nodes = place.on_grid(place.frame.ground(given[:, :2]))
    if not np.isfinite(nodes).all():
        raise InputError(f"a node has no position in {place.frame.label}, x or longitude first")
    return np.hstack([nodes, given[:, 2:]])
