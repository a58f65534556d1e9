"""Local searches that move one sensor at a time to the best place through an uncovered point."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.sites.cover.kernels.spaces import Space
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import bits, copy
from wsnopt.solver.compiled.refs import by_address

SENSORS, LACKING, CLOCK, BEST = range(4)  # Items of `State.sizes`.
_FEW = 200  # Up to so many uncovered points, their list is quicker than a search of the bands.


class State(NamedTuple):
    lacking: NDArray  # How many more sensors a point needs; negative if it has spare ones.
    weights: NDArray
    partial: float  # The worth of a sensor that is not a point's last, as a share of its weight.
    gains: NDArray  # What one more sensor is worth to each point.
    holders: NDArray  # [point, word]: a bit for each sensor that covers it.
    open: NDArray  # The points that lack a sensor.
    open_at: NDArray
    places: NDArray
    losses: NDArray
    moved: NDArray  # When each sensor was placed.
    best: NDArray  # The places of the best layout met.
    found: NDArray
    sizes: NDArray


def state(demand: NDArray, weights: NDArray, room: int, partial: float) -> State:
    """No sensor is placed yet."""
    count = len(demand)
    return State(
        demand.astype(np.int32),
        weights.astype(float),
        partial,
        gains=weights * np.where(demand > 1, partial, 1.0),
        holders=np.zeros((count, room // 64 + 1), np.int64),
        open=np.arange(count, dtype=np.int32),
        open_at=np.arange(count, dtype=np.int32),
        places=np.zeros((room, 2)),
        losses=np.zeros(room),
        moved=np.zeros(room, np.int64),
        best=np.zeros((room, 2)),
        found=np.zeros(count + 1, np.int32),
        sizes=np.array([0, count, 0, -1]),
    )


@kernel
def _worth(state: State, point: int, lacking: int) -> float:
    """Of the next sensor, to a point that lacks so many."""
    return 0.0 if lacking <= 0 else state.weights[point] * (1.0 if lacking == 1 else state.partial)


@kernel
def _credit(state: State, point: int, sign: float) -> None:
    """Add the point's part to the losses of its sensors, or take it away."""
    if state.lacking[point] >= 0:
        part = sign * _worth(state, point, state.lacking[point] + 1)
        for word in range(state.holders.shape[1]):
            for bit in bits(state.holders[point, word]):
                state.losses[64 * word + bit] += part


@kernel
def _toggle(space: Space, state: State, sensor: int, change: int) -> None:
    """Switch a sensor on (1) or off (-1) where it stands."""
    x, y, sizes = state.places[sensor, 0], state.places[sensor, 1], state.sizes
    space.occupy(x, change)
    for point in state.found[: space.covered_by(x, y, state.found)]:
        _credit(state, point, -1.0)
        state.holders[point, sensor >> 6] ^= 1 << (sensor & 63)
        state.lacking[point] -= change
        _credit(state, point, 1.0)
        state.gains[point] = _worth(state, point, state.lacking[point])
        if change > 0 and state.lacking[point] == 0:
            sizes[LACKING] -= 1
            last = state.open[sizes[LACKING]]
            state.open[state.open_at[point]], state.open_at[last] = last, state.open_at[point]
        elif change < 0 and state.lacking[point] == 1:
            state.open[sizes[LACKING]], state.open_at[point] = point, sizes[LACKING]
            sizes[LACKING] += 1


@kernel
def _put(space: Space, state: State, sensor: int, x: float, y: float) -> None:
    state.sizes[CLOCK] += 1
    state.places[sensor, 0], state.places[sensor, 1] = x, y
    state.losses[sensor], state.moved[sensor] = 0, state.sizes[CLOCK]
    _toggle(space, state, sensor, 1)


@kernel
def _cheapest(state: State) -> int:
    """The sensor of least loss; of equal ones, the longest in its place.

    The one just placed is not spared: forcing other moves costs 5 to 8% more sensors.
    """
    chosen = 0
    for sensor in range(1, state.sizes[SENSORS]):
        own, least = state.losses[sensor], state.losses[chosen]
        if own < least or (own == least and state.moved[sensor] < state.moved[chosen]):
            chosen = sensor
    return chosen


@kernel
def _drop(space: Space, state: State) -> None:
    sensor, last = _cheapest(state), state.sizes[SENSORS] - 1
    _toggle(space, state, sensor, -1)
    if sensor != last:
        _toggle(space, state, last, -1)
        _put(space, state, sensor, state.places[last, 0], state.places[last, 1])
    state.sizes[SENSORS] = last


@kernel
def _through(space: Space, state: State, rng: Generator, point: int) -> tuple[float, float, float]:
    count = state.sizes[LACKING]
    return space.best_through(rng, point, state.gains, state.open[: count if count <= _FEW else 0])


def load(space: Space, state: State, places: NDArray) -> None:
    space, state = by_address(space), by_address(state)
    for sensor in range(len(places)):
        _put(space, state, sensor, places[sensor, 0], places[sensor, 1])
    state.sizes[SENSORS] = len(places)


def shrink(space: Space, state: State, rng: Generator, floor: int, moves: int) -> None:
    """Look for ever smaller full covers, down to `floor` sensors, and keep the smallest as `best`.

    Points gain weight for as long as they stay uncovered, which leads out of local optima.
    """
    space, state = by_address(space), by_address(state)
    sizes = state.sizes
    for _ in range(moves):
        while sizes[LACKING] == 0:
            copy(state.best, state.places)
            sizes[BEST] = sizes[SENSORS]
            if sizes[SENSORS] <= floor:
                return
            _drop(space, state)
        sensor = _cheapest(state)
        _toggle(space, state, sensor, -1)
        x, y, _ = _through(space, state, rng, state.open[below(rng, sizes[LACKING])])
        _put(space, state, sensor, x, y)
        for point in state.open[: sizes[LACKING]]:
            _credit(state, point, -1.0)
            state.weights[point] += 1
            _credit(state, point, 1.0)
            state.gains[point] = _worth(state, point, state.lacking[point])


def reach_most(space: Space, state: State, rng: Generator, size: int, moves: int) -> None:
    """Come to `size` sensors, anneal the weight that they cover, and keep the best as `best`."""
    space, state = by_address(space), by_address(state)
    sizes = state.sizes
    while sizes[SENSORS] > size:
        _drop(space, state)
    tries = moves // (8 * max(size - sizes[SENSORS], 1))
    while sizes[SENSORS] < size and sizes[LACKING]:
        chosen = (0.0, 0.0, -1.0)
        for _ in range(1 + tries):
            tried = _through(space, state, rng, state.open[below(rng, sizes[LACKING])])
            chosen = tried if tried[2] > chosen[2] else chosen
        _put(space, state, sizes[SENSORS], chosen[0], chosen[1])
        sizes[SENSORS] += 1
    copy(state.best, state.places)
    sizes[BEST], ahead, heat = sizes[SENSORS], 0.0, 0.0
    for sensor in range(sizes[SENSORS]):
        heat += 0.02 * state.losses[sensor] / sizes[SENSORS]
    for move in range(moves):
        if sizes[LACKING] == 0:
            return
        sensor, opened = below(rng, sizes[SENSORS]), sizes[LACKING]
        far = rng.random() < 0.3
        if far and rng.random() < 0.5:
            sensor = _cheapest(state)
        loss = state.losses[sensor]
        _toggle(space, state, sensor, -1)
        # The points that it has just left are the last in the list.
        first = 0 if far or opened == sizes[LACKING] else opened
        x, y, gain = _through(
            space, state, rng, state.open[first + below(rng, sizes[LACKING] - first)]
        )
        if gain - loss < heat * (1 - move / moves) * math.log(1 - rng.random()):
            x, y, gain = state.places[sensor, 0], state.places[sensor, 1], loss
        _put(space, state, sensor, x, y)
        ahead += gain - loss
        if ahead > 0:
            ahead = 0.0
            copy(state.best, state.places)
