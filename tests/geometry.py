"""Checking a layout on a located site by geodesics and polygons, with none of the package's code."""

import json

import numpy as np
import shapely
from pyproj import Geod
from scipy.sparse.csgraph import connected_components

EARTH = Geod(ellps="WGS84")


def shapes(path):
    return shapely.force_2d(
        shapely.union_all(shapely.get_parts(shapely.from_geojson(path.read_text())))
    )


def metres(first, second):
    a, b = np.repeat(first, len(second), axis=0), np.tile(second, (len(first), 1))
    return EARTH.inv(*a.T, *b.T)[2].reshape(len(first), len(second))


def check(network, boundary, keep_out, radius, samples=3000):
    """Asserts that a written layout stands, links and covers; returns its number of nodes."""
    features = json.loads(network.read_text())["features"]
    places = np.array(
        [
            each["geometry"]["coordinates"]
            for each in features
            if each["geometry"]["type"] == "Point"
        ]
    )
    field = shapes(boundary)
    assert shapely.intersects_xy(field, *places[1:].T).all()
    assert keep_out is None or not shapely.contains_xy(shapes(keep_out), *places[1:].T).any()
    assert connected_components(metres(places, places) <= radius + 1e-6)[0] == 1
    ground = np.random.default_rng(0).uniform(*np.reshape(field.bounds, (2, 2)), (samples, 2))
    ground = ground[shapely.contains_xy(field, *ground.T)]
    # Only whole metres are covered, and at an edge the nearest of them can be a diagonal away.
    assert metres(ground, places).min(axis=1).max() <= radius + 2**0.5
    return len(places) - 1
