"""Connected covers of a rectangle: staggered rows of nodes, joined by one column of relays."""

import itertools
import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.solver.instances import FieldInstance, Point


def bridge(start: ArrayLike, goal: ArrayLike, range2: int, most: int) -> list[Point]:
    """At most `most` relays from `start` to `goal`, each the grid point in range that gets nearest."""
    relays: list[Point] = []
    here, end = np.array(start), np.array(goal)
    while len(relays) < most and ((end - here) ** 2).sum() > range2:
        hops = math.ceil(math.dist(here, end) / math.sqrt(range2))
        ideal = np.trunc((end - here) / hops).astype(int)
        steps = ideal + np.sign(end - here) * np.array([(0, 0), (0, 1), (1, 0), (1, 1)])
        steps = steps[(steps**2).sum(axis=1) <= range2]
        here = here + steps[((here + steps - end) ** 2).sum(axis=1).argmin()]
        relays.append((int(here[0]), int(here[1])))
    return relays


def _levels(radius: float, step: int, across: int) -> list[int]:
    """Where the fewest staggered rows, their nodes `step` apart, cover a field this far across."""
    x = np.arange(step)
    height = np.sqrt(math.floor(radius**2) - np.minimum(x, step - x) ** 2).astype(int)
    pitch = int((height + np.roll(height, step // 2)).min()) + 1
    span = max(across - 1 - 2 * int(height.min()), 0)
    count = math.ceil(span / pitch) + 1
    return [(across - 1 - span) // 2 + span * i // max(count - 1, 1) for i in range(count)]


def _steps(instance: FieldInstance, across: int) -> list[int]:
    """The two spacings in a row that need fewest nodes: closer nodes reach higher, and may save a row."""
    radius = instance.sensing_radius
    steps = range(int(min(instance.comm_radius, 1.8 * radius)), 0, -1)
    longest: dict[int, int] = {}
    for step in steps:
        longest.setdefault(len(_levels(radius, step, across)), step)
    return sorted(longest.values(), key=lambda step: len(_levels(radius, step, across)) / step)[:2]


def _rows(
    instance: FieldInstance, size: Point, sink: Point, step: int, phase: float, overhang: float
) -> list[Point]:
    """Rows along the first axis. An `overhang` of 1 keeps every node that the edges might need."""
    range2 = math.floor(instance.comm_radius**2)
    nodes, anchors = [], []
    for i, y in enumerate(_levels(instance.sensing_radius, step, size[1])):
        first = (int(phase * step) + i % 2 * (step // 2)) % step
        xs = range(first - step, size[0] + step, step)
        kept = {
            min(max(x, 0), size[0] - 1)
            for x in xs
            if -overhang * step <= x <= size[0] - 1 + overhang * step
        }
        row = [(x, y) for x in sorted(kept) or [0]]
        nodes += row
        if len(nodes) >= instance.capacity:
            return nodes
        anchors.append(min(row, key=lambda node: abs(node[0] - sink[0])))
    for start, goal in [
        *itertools.pairwise(anchors),
        (sink, min(nodes, key=lambda n: math.dist(n, sink))),
    ]:
        nodes += bridge(start, goal, range2, instance.capacity - len(nodes))
    return nodes


def constructions(instance: FieldInstance) -> list[NDArray]:
    """The first is sure to be feasible; later ones trim the rows' ends, and may not be."""
    size, sink = (instance.width, instance.height), instance.sink_point
    layouts, ways = [], {1: _steps(instance, size[1]), -1: _steps(instance, size[0])}
    for overhang, phase in itertools.product((1, 0.5, 0.25, 0), np.arange(4) / 4):
        for axes, steps in ways.items():
            for step in steps:
                rows = _rows(instance, size[::axes], sink[::axes], step, phase, overhang)  # type: ignore[arg-type]
                layouts.append(np.array(rows)[:, ::axes])
    return [layout[: instance.capacity] for layout in layouts]
