"""Smaller covers and better partial ones, by local search within a time limit."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial import KDTree

from wsnopt.sites.cover.kernels import search
from wsnopt.sites.cover.kernels.search import BEST, State
from wsnopt.sites.cover.kernels.spaces import Poles, Space
from wsnopt.sites.cover.tasks import Task
from wsnopt.solver import clock
from wsnopt.solver.compiled.jit import entry

_FIRST_TILE, _LARGEST_TILE = 30, 120  # Sensors.
_CROWD = 60  # With more points than this to a sensor, a tile is searched on a sample of them.
_MOST_ENTRIES = 3_000_000
_POPULATION, _PATIENCE = 12, 400  # Layouts that are bred; children in a row that gain nothing.
_MOVES, _MOST_MOVES = 100, 20_000  # Of annealing a child: for each sensor, and in all.
MOST_SIZES = 300  # Of partial covers that are searched one by one.


def smaller_cover(
    task: Task, places: NDArray, floor: int, rng: Generator, deadline: float, effort: float = np.inf
) -> NDArray:
    """A full cover no larger than `places`, and no smaller than `floor`.

    The sensors are searched a tile at a time, while all others stay. Tiles grow, and get more
    moves, when a round over all of them gains little; past `effort` moves a sensor, it ends.
    """
    size, depth = float(_FIRST_TILE), task.depth(places)
    # The first round should take about a third of the time, at some 200,000 moves a second.
    moves = float(np.clip(30_000 * (deadline - clock.now()) / len(places), 10, 100))
    while len(places) > floor and moves <= effort:
        before, waiting = len(places), np.ones(len(places), bool)
        while waiting.any() and len(places) > floor:
            if clock.now() > deadline:
                return places
            positions = task.positions(places)
            gaps = ((positions - positions[rng.choice(np.flatnonzero(waiting))]) ** 2).sum(axis=1)
            count = min(int(size), len(places))
            inside = np.zeros(len(places), bool)
            inside[np.argpartition(gaps, count - 1)[:count]] = True
            members, own = np.unique(task.covers(places[inside]).indices, return_counts=True)
            demand = task.demand[members] - depth[members] + own
            waiting &= ~inside
            found = places[:0]
            if (demand > 0).any():
                tile = replace(task.part(members[demand > 0]), demand=demand[demand > 0])
                least = max(floor - len(places) + count, int(demand.max()))
                found = _tile(
                    tile, places[inside], places[~inside], least, int(moves * count), rng, deadline
                )
            if len(found) < count:
                depth[members] -= own
                np.add.at(depth, task.covers(found).indices, 1)
                places = np.concatenate([places[~inside], found])
                waiting = np.concatenate([waiting[~inside], np.zeros(len(found), bool)])
        if before - len(places) <= before // 50:
            size, moves = min(size * 1.4, _LARGEST_TILE), moves * 2
    return places


def _loaded(
    task: Task, weights: NDArray, places: NDArray, room: int, partial: float
) -> tuple[Space, State]:
    space, state = task.space(), search.state(task.demand, weights, room, partial)
    entry(search.load)(space, state, np.ascontiguousarray(places))
    return space, state


def _tile(
    task: Task,
    best: NDArray,
    others: NDArray,
    floor: int,
    moves: int,
    rng: Generator,
    deadline: float,
) -> NDArray:
    """The smallest cover found of one tile. A cover of a sample is checked, and adds what it missed."""
    sampled = len(task) > _CROWD * len(best)
    active = (
        rng.random(len(task)) < _CROWD / 2 * len(best) / len(task)
        if sampled
        else np.ones(len(task), bool)
    )
    active[0] = True
    places, weights = best, np.ones(len(task))
    while moves > 0 and len(best) > floor:
        space, state = _loaded(
            task.part(np.flatnonzero(active)), weights[active], places, len(best), 1.0
        )
        if isinstance(space, Poles):
            space.taken[others[:, 0].astype(int)] = 1
        goal, step = len(best) - 1 if sampled else floor, 50
        while moves > 0 and not 0 <= state.sizes[BEST] <= goal:
            start = clock.now()
            entry(search.shrink)(space, state, rng, goal, step)
            now = clock.now()
            moves = moves - step if now < deadline else 0
            step = min(2 * step if now - start < 0.02 else step, max(moves, 1))
        if not 0 <= state.sizes[BEST] < len(best):
            break
        places, weights[active] = task.settled(rng, state.best[: state.sizes[BEST]]), state.weights
        missed = np.flatnonzero(task.depth(places) < task.demand)
        if not len(missed):
            best = places
        elif active[missed].all():
            break
        active[rng.permutation(missed)[: 3 * len(places)]] = True
    return best


def partial_covers(
    task: Task, full: NDArray, rng: Generator, deadline: float, most: float = np.inf
) -> Iterator[NDArray]:
    """Layouts of each size up to `most`: up from none, and down from the full cover, as far as time allows."""
    sizes = range(1, int(min(len(full), MOST_SIZES, most + 1)))
    chains = [(full[:0], sizes), (full, sizes[::-1])][: 1 + (len(full) <= MOST_SIZES)]
    # Every layout is scored again at the end, which bounds how many of them can be kept.
    stride = math.ceil(task.covers(full[:50]).sum(axis=1).mean() * len(sizes) ** 2 / _MOST_ENTRIES)
    if stride > 1 or len(full) > MOST_SIZES:
        stride = max(stride, len(sizes) // 8 if len(task) > 20_000 else 1)
        chains = [(start, chain[min(stride, len(chain)) // 2 :: stride]) for start, chain in chains]
    left, speed = sum(len(chain) for _, chain in chains), 2000.0
    # A point that weighs nothing still has to draw a sensor in the end.
    weights = task.weights + 1e-9 * (task.weights.max() or 1)
    for start, chain in chains:
        if clock.now() > deadline:
            return
        space, state = _loaded(task, weights, start, min(len(full), MOST_SIZES), 0.3)
        entry(search.reach_most).compile(space, state, rng, 0, 0)
        for size in chain:
            now = clock.now()
            if now > deadline:
                return
            moves = int(
                np.clip(speed * (deadline - now) / left, 8, min(500 * (size + 4), speed / 5))
            )
            entry(search.reach_most)(space, state, rng, size, moves)
            speed, left = max(moves / (clock.now() - now + 1e-6), 40), left - 1
            yield task.settled(rng, state.best[: state.sizes[BEST]])


def best_of_size(task: Task, size: int, rng: Generator, deadline: float) -> NDArray:
    """The best layout found of so many sensors, by breeding annealed ones.

    A child has one parent's sensors around some place, and the other's elsewhere. It ends early
    once many children in a row have gained nothing.
    """
    weights = task.weights + 1e-9 * (task.weights.max() or 1)
    space, moves = task.space(), min(_MOVES * size, _MOST_MOVES)

    def annealed(start: NDArray) -> tuple[float, NDArray]:
        state = search.state(task.demand, weights, size, 0.3)
        if isinstance(space, Poles):
            space.taken[:] = 0
        entry(search.load)(space, state, np.ascontiguousarray(start))
        entry(search.reach_most)(space, state, rng, size, moves)
        places = state.best[: state.sizes[BEST]]
        return task.weights @ (task.depth(places) >= task.demand), places

    population: list[tuple[float, NDArray]] = []
    stalled, took = 0, 0.0
    while not population or (clock.now() + took < deadline and stalled < _PATIENCE):
        start = clock.now()
        if len(population) < _POPULATION:
            population.append(annealed(np.empty((0, 2))))
        else:
            first, second = (population[i][1] for i in rng.choice(_POPULATION, 2, replace=False))
            child = annealed(_crossed(task, first, second, rng))
            stalled = 0 if child[0] > max(score for score, _ in population) else stalled + 1
            # It competes with the layout that is most like it, which keeps the others unlike.
            own = task.positions(child[1])
            rival = np.argmin([_unlikeness(own, task.positions(each)) for _, each in population])
            if child[0] >= population[rival][0]:
                population[rival] = child
        took = clock.now() - start
    return task.settled(rng, max(population, key=lambda each: each[0])[1])


def _crossed(task: Task, first: NDArray, second: NDArray, rng: Generator) -> NDArray:
    middle = task.points[rng.integers(len(task))]
    near, far = (np.linalg.norm(task.positions(each) - middle, axis=1) for each in (first, second))
    count = rng.integers(1, len(first) // 2 + 2)
    chosen = np.concatenate([first[np.argsort(near)[:count]], second[np.argsort(far)[count:]]])
    return np.unique(chosen, axis=0)


def _unlikeness(first: NDArray, second: NDArray) -> float:
    return KDTree(second).query(first)[0].sum()
