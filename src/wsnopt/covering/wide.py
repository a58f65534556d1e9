"""Covers for discs that hold too many points for one integer program."""

import time

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from wsnopt.covering.front import smallest_cover
from wsnopt.covering.sites import TOLERANCE, Sites, centre, plane_sites, spread_out


def wide_cover(points: NDArray, radius: float, deadline: float) -> tuple[NDArray, int]:
    """Places that cover all the points if time allows, and a lower bound on any cover."""
    places, bound = _cover_of_a_sample(points, radius, (time.monotonic() + deadline) / 2)
    places = places if len(places) else points[:1]
    while True:
        places, distances = _settled(
            points, places, radius, 1 if time.monotonic() > deadline else 30
        )
        if distances.max() <= radius * (1 + 2 * TOLERANCE) or time.monotonic() > deadline:
            return places, bound
        places = np.vstack([places, points[distances.argmax()]])


def _settled(
    points: NDArray, places: NDArray, radius: float, rounds: int
) -> tuple[NDArray, NDArray]:
    """Move each sensor to the centre of the points nearest to it, until all are in range."""
    distances, nearest = KDTree(places).query(points)
    for _ in range(rounds):
        if distances.max() <= radius * (1 + 2 * TOLERANCE):
            break
        before, places = (
            nearest,
            np.array([centre(points[nearest == i]) for i in np.unique(nearest)]),
        )
        distances, nearest = KDTree(places).query(points)
        if (nearest == before).all():
            break
    return places, distances


def _cover_of_a_sample(points: NDArray, radius: float, deadline: float) -> tuple[NDArray, int]:
    """Cover a few points, add the worst missed, repeat.

    What the sample needs bounds what all the points need.
    """
    sample = spread_out(points, radius)
    places, bound = np.empty((0, 2)), len(sample)
    while time.monotonic() < deadline:
        sites = plane_sites(points[sample], radius, deadline)
        if not sites.complete:
            break
        chosen, needed = smallest_cover(sites.covers, deadline)
        places = np.array([centre(points[sample][sites.covers[[site]].indices]) for site in chosen])
        distances, nearest = KDTree(places).query(points)
        bound, missed = max(bound, needed), distances > radius * (1 + 2 * TOLERANCE)
        if not missed.any():
            break
        sample += [int((distances * (nearest == i)).argmax()) for i in np.unique(nearest[missed])]
    return places, bound


def with_places(sites: Sites, points: NDArray, places: NDArray, radius: float) -> Sites:
    covers = np.hypot(*(places[:, None] - points).T).T <= radius * (1 + 2 * TOLERANCE)
    joined = sparse.vstack([sites.covers, sparse.csr_array(covers, dtype=np.int32)], format="csr")
    return Sites(np.concatenate([sites.places, places]), joined, sites.complete)
