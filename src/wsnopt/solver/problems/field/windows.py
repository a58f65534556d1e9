"""Coverage around one node, without the rest of the field.

A window is 64 × 64 points in one vector: eight strips, each eight points wide with a byte to a row.
It starts as part of a node's disc, and the discs of the nodes around are taken out of it. A disc of
up to 31 m is one window.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import (
    LANES,
    any_set,
    bits,
    load,
    popcount,
    store,
    tile,
    total,
    where,
)
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.masks import mask_of
from wsnopt.solver.problems.base import EMPTY, empty_genome
from wsnopt.solver.problems.slots import differing

TOO_MANY = -1


class Windows(NamedTuple):
    x_max: int
    y_max: int
    reach: int
    most: int  # For more lost nodes than this, counting the whole field is faster.
    stamps: NDArray  # A disc's strips, for each position within a byte, among blank ones.
    by_column: NDArray  # Where a window starts among them, by its offset from the disc.
    pitch: int
    quadrant: NDArray  # Set bits, to the lower left of the middle.
    masked: bool
    ground: NDArray  # [phase, strip, row] of the points to cover, if not all are.
    starts: NDArray  # Of the windows of the discs to take out.
    others: NDArray  # A genome of the sink, and of the lost nodes whose ground is counted already.


def windows(instance: FieldInstance, slots: int) -> Windows:
    range2 = min(math.floor(instance.sensing_radius**2), instance.width**2 + instance.height**2)
    reach = math.isqrt(range2)
    # A blank window lies before each row and column of stamps, and is also the next one's margin.
    strips, pitch = (2 * reach + 7) // 8 + 9, 2 * reach + 1 + LANES
    room = range2 - (np.arange(pitch) - LANES - reach) ** 2
    stamps = np.zeros((8 * strips + 9, pitch), np.uint8)
    for phase in range(8):
        dx = np.arange(8 * strips) + phase - LANES - reach - 7
        inside = (dx * dx)[:, None] <= room
        stamps[phase * strips :][:strips] = np.packbits(inside, axis=0, bitorder="little")
    column = np.arange(2 * reach + LANES + 1) + 7
    by_column = (column % 8 * strips + column // 8) * pitch
    quadrant = np.zeros((8, 16, 2 * LANES), np.uint8)
    for phase in range(8):
        inside = np.arange(2 * LANES) + phase < LANES
        quadrant[phase, :, :LANES] = np.packbits(inside, bitorder="little")[:, None]
    others = empty_genome(1)
    others[:, 0] = instance.sink_point
    most = min(slots // 32 + 1, LANES - 1)
    starts = np.zeros(slots + 2 * LANES, np.int64)
    return Windows(
        *instance.corner,
        reach,
        most,
        stamps,
        by_column,
        pitch,
        quadrant,
        instance.outline is not None,
        _ground(instance),
        starts,
        others,
    )


def _ground(instance: FieldInstance) -> NDArray:
    if (mask := mask_of(instance)) is None:
        return np.zeros((1, 1, 1), np.uint8)
    margins = (0, LANES + 16 - instance.width % 8), (0, LANES)
    ground = np.pad(mask > 0, margins)
    return np.ascontiguousarray(
        [np.packbits(ground[phase : phase - 8], axis=0, bitorder="little") for phase in range(8)]
    )


@inlined
def extent(windows: Windows, x: int, y: int) -> tuple[int, int, int, int]:
    """The left, right, bottom and top of a node's disc within the field."""
    reach = windows.reach
    right, top = min(x + reach, windows.x_max), min(y + reach, windows.y_max)
    return max(x - reach, 0), right, max(y - reach, 0), top


@inlined
def _start(windows: Windows, x: int, y: int, left: int, bottom: int) -> int:
    """Where the window at (left, bottom) starts on the disc around (x, y), which it must touch."""
    margin = windows.reach + LANES
    return windows.by_column[np.uint32(left - x + margin)] + bottom - y + margin


@inlined
def _list(windows: Windows, genome: NDArray, box: tuple[int, int, int, int], count: int) -> int:
    left, right, bottom, top = box
    reach = windows.reach
    for base in range(0, genome.shape[1], LANES):
        x, y = load(genome, base), load(genome, base + genome.shape[1])
        near = (x >= max(left - reach, 0)) & (x <= right + reach)
        for lane in bits(near & (y >= bottom - reach) & (y <= top + reach)):
            slot = np.uint32(base + lane)
            start = _start(windows, genome[0, slot], genome[1, slot], left, bottom)
            windows.starts[np.uint32(count)] = start
            count += 1
    return count


@inlined
def unsensed(windows: Windows, genome: NDArray, x: int, y: int, left: int, bottom: int) -> Any:
    """A window of the points around (x, y) that neither the genome nor `others` covers."""
    _, right, _, top = extent(windows, x, y)
    box = left, min(right, left + LANES - 1), bottom, min(top, bottom + LANES - 1)
    count = _list(windows, windows.others, box, _list(windows, genome, box, 0))
    columns, rows = left + LANES - 1 - box[1], bottom + LANES - 1 - box[3]  # Those to leave out.
    at = ((columns & 7) * 16 + (columns >> 3)) * 2 * LANES + rows
    points = tile(windows.quadrant, at, 2 * LANES)
    if windows.masked:
        _, strips, pitch = windows.ground.shape
        points = points & tile(
            windows.ground, ((left & 7) * strips + (left >> 3)) * pitch + bottom, pitch
        )
    sensed = ~(points & tile(windows.stamps, _start(windows, x, y, left, bottom), windows.pitch))
    for i in range(count):
        sensed = sensed | tile(windows.stamps, windows.starts[i], windows.pitch)
    return ~sensed


@kernel
def count_unsensed(windows: Windows, genome: NDArray, x: int, y: int) -> int:
    """How many points a node at (x, y) would add to those that the genome covers."""
    first, right, lowest, top = extent(windows, x, y)
    count = 0
    for left in range(first, right + 1, LANES):
        for bottom in range(lowest, top + 1, LANES):
            points = unsensed(windows, genome, x, y, left, bottom)
            if any_set(points):
                count += total(popcount(points))
    return count


@inlined
def _lost(before: NDArray, after: NDArray, base: int) -> int:
    return differing(before, after, base) & (load(before, base) >= 0)


@kernel
def exposed(windows: Windows, before: NDArray, after: NDArray, any_will_do: bool) -> int:
    """The points that `before` covers and `after` does not, connected or not; or TOO_MANY.

    With `any_will_do`, the count stops at the first node that leaves a hole.
    """
    lost = 0
    for base in range(0, before.shape[1], LANES):
        lost += popcount(_lost(before, after, base))
    if lost == 0:
        return 0
    if lost > windows.most and not any_will_do:
        return TOO_MANY
    others, count, counted = windows.others, 0, 0
    for base in range(0, before.shape[1], LANES):
        for lane in bits(_lost(before, after, base)):
            if counted < windows.most and not (any_will_do and count):
                x, y = before[0, np.uint32(base + lane)], before[1, np.uint32(base + lane)]
                count += count_unsensed(windows, after, x, y)
                counted += 1
                others[0, np.uint32(counted)], others[1, np.uint32(counted)] = x, y
    store(others, 0, where(1, load(others, 0), EMPTY))
    return count if counted == lost or (any_will_do and count) else TOO_MANY
