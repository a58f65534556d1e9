"""Starting layouts for a field: regular patterns, mended to cover any shape and to reach the sink.

In a pinwheel, trunks run out from the sink, and each one's ribs run beside the next trunk. So all
links lead toward the sink, and the trunks share the traffic.
"""

import itertools
import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.algorithms.anneal.mending import Mender
from wsnopt.solver.algorithms.anneal.rows import constructions
from wsnopt.solver.instances import FieldInstance

_TRUNKS = (4, 8, 6, 12, 5, 16, 7, 10, 3, 20)
# Grid points lie exactly on the edges of sectors, where the last digit of a sine would decide their
# side. That digit differs between maths libraries, so each such decision has this much slack.
_EDGE = 1e-7
_EVALUATIONS_A_PATTERN = 100  # For each node; a short search does not wait for many patterns.


def starts(instance: FieldInstance, evaluations: int = 10**12) -> list[NDArray]:
    """For a search of so many evaluations. The first is feasible, if the slots allow."""
    sensing, comm = instance.sensing_radius, instance.comm_radius
    layouts = [] if instance.outline else constructions(instance)
    nodes = instance.area / (2 * sensing * min(comm, 1.7 * sensing))
    if nodes > 2 * instance.capacity or (layouts and instance.area > 3e7):
        return layouts or [np.empty((0, 2), int)]
    mender = Mender(instance)
    count = int(evaluations / (_EVALUATIONS_A_PATTERN * (nodes + 20))) + (not layouts)
    layouts += [
        mender.mended(pattern.round(6))
        for pattern in itertools.islice(_patterns(instance, mender.ground), count)
    ]
    return [layout[: instance.capacity] for layout in layouts]


def _patterns(instance: FieldInstance, ground: NDArray) -> Iterator[NDArray]:
    """Points as complex numbers, from the sink."""
    stride = max(math.isqrt(ground.size) // 300, 1)
    points = (np.argwhere(ground[::stride, ::stride]) * stride - instance.sink_point) @ [1, 1j]
    points = np.append(points, 0)
    length = math.sqrt((points.real**2 + points.imag**2).max()) + instance.sensing_radius
    for i, trunks in enumerate(_TRUNKS):
        if instance.outline and i < 4:
            yield _rows(instance, 1j**i, length, i // 2 / 2)
        # Each trunk serves an equal share of the ground.
        angles = np.quantile(_turn(points), np.arange(trunks) / trunks)
        if (trunks == 4 and i == 0) or np.diff(angles, append=angles[0] + 2 * np.pi).min() < 0.02:
            angles = np.arange(trunks) * 2 * np.pi / trunks
        for tight in (False,) if instance.splits_evenly else (False, True):
            yield _pinwheel(instance, angles, length, points if tight else None)


def _turn(points: NDArray) -> NDArray:
    """Their angles from 0 to 2π. A point on the x axis has 0, and so has one at the sink."""
    return np.where(abs(points) < _EDGE, 0, (np.angle(points) + _EDGE) % (2 * np.pi) - _EDGE)


def _spacing(instance: FieldInstance, direction: complex) -> tuple[float, float]:
    """Of the nodes in a row, and of staggered rows. Off the axes, rounding needs some slack."""
    slack = 0 if min(abs(direction.real), abs(direction.imag)) < 1e-9 else 1.42
    sensing = instance.sensing_radius
    step = max(math.floor(min(instance.comm_radius, 1.7 * sensing)) - slack, 1)
    pitch = math.floor(sensing) + math.sqrt(max(sensing**2 - step**2 / 4, 0)) + 1 - 1.6 * slack
    return step, max(pitch if slack else math.floor(pitch), 1)


def _rows(instance: FieldInstance, direction: complex, length: float, phase: float) -> NDArray:
    step, pitch = _spacing(instance, direction)
    along, across = (
        np.arange(-(count := int(length / gap) + 1), count + 1) for gap in (step, pitch)
    )
    rows = (
        along * step
        + across[:, None] % 2 * (step // 2)
        + 1j * np.floor((across[:, None] + phase) * pitch)
    )
    return rows.ravel() * direction


def _pinwheel(
    instance: FieldInstance, angles: NDArray, length: float, ground: NDArray | None
) -> NDArray:
    """With `ground`, a trunk's links shorten as its traffic grows, since energy goes with d²."""
    parts = []
    for angle, opening in zip(angles, np.diff(angles, append=angles[0] + 2 * np.pi)):
        trunk, rib = np.exp(1j * angle), np.exp(1j * (angle + opening))
        step, pitch = _spacing(instance, rib)
        parts.append(trunk * _trunk(instance, trunk, rib, length, ground))
        for row in range(1, int(length / pitch) + 1):
            # Beyond a right angle, a rib starts behind the sink.
            root = round(row * pitch / math.tan(min(opening, 2.6)), 6)
            along = np.arange(math.ceil(root / step + 0.3), length / step + 1) * step + row % 2 * (
                step // 2
            )
            along = np.append(along[:1] - step, along)
            parts.append(rib * (along[along > root + 0.3 * step] - 1j * row * pitch))
    return np.concatenate(parts)


def _trunk(
    instance: FieldInstance, trunk: complex, rib: complex, length: float, ground: NDArray | None
) -> NDArray:
    step = _spacing(instance, trunk)[0]
    if ground is None:
        return np.arange(step, length, step)
    # A node two links away must be out of range, or traffic would skip one.
    shortest, turned = min(instance.comm_radius / 2 + 1, step), ground / trunk
    opening = float(_turn(np.array(rib / trunk)))
    served = turned[_turn(turned) < opening - _EDGE]
    roots = np.sort(served.real - served.imag / math.tan(min(opening, 2.6)))
    places = [shortest]
    while places[-1] < length:
        share = 1 - np.searchsorted(roots, places[-1] - _EDGE) / max(len(roots), 1)
        places.append(places[-1] + min(shortest / math.sqrt(max(share, 1e-9)), step))
    return np.array(places)
