"""Single passes over all the points: a first cover, a first bound, and the prices of discs."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.sites.cover.kernels.spaces import Plane, Space


def greedy(
    space: Space,
    rng: Generator,
    order: NDArray,
    lacking: NDArray,
    gains: NDArray,
    found: NDArray,
    places: NDArray,
) -> int:
    """Give each point in turn the sensors that it lacks; returns how many `places` were filled."""
    count = 0
    for point in order:
        while lacking[point] > 0:
            x, y, _ = space.best_through(rng, point, gains, found[:0])
            x, y = space.settled(rng, x, y, found[: space.covered_by(x, y, found)])
            before = lacking[point]
            for member in found[: space.covered_by(x, y, found)]:
                lacking[member] -= 1
                gains[member] = lacking[member] > 0
            if lacking[point] == before:
                return -1  # Rounding has swallowed the radius.
            space.occupy(x, 1)
            places[count, 0], places[count, 1] = x, y
            count += 1
    return count


def spread_out(space: Space, order: NDArray, apart: NDArray, found: NDArray) -> None:
    """Leave set in `apart` only points no two of which can share a sensor."""
    for point in order:
        if apart[point]:
            for other in found[: space.companions(point, found)]:
                apart[other] = other == point


def settle(space: Space, rng: Generator, places: NDArray, found: NDArray) -> None:
    """Move each sensor to the centre of its points."""
    for i in range(len(places)):
        members = found[: space.covered_by(places[i, 0], places[i, 1], found)]
        places[i, 0], places[i, 1] = space.settled(rng, places[i, 0], places[i, 1], members)


def price(
    space: Plane, rng: Generator, prices: NDArray, discs: NDArray, dearest: NDArray, found: NDArray
) -> None:
    """For each point with a price: the dearest disc through it, as (x, y, price).

    `dearest` bounds the price of every disc that holds the point, since any disc can be slid until
    one of its priced points is on the rim.
    """
    for point in range(prices.size):
        if prices[point] > 0:
            discs[point, 0], discs[point, 1], total = space.best_through(
                rng, point, prices, found[:0]
            )
            discs[point, 2] = total
            for other in found[: space.companions(point, found)]:
                dearest[other] = np.maximum(dearest[other], total)
