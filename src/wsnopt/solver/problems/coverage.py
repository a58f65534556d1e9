"""Counting uncovered grid cells on a bit plane.

The plane is cut into strips eight cells wide, a byte to a row, so 64 rows of a strip are one
vector. A sensing disc is a stamp in the same form, one for each position within a byte. Covering
clears the stamp's bits, and counting is a popcount. The margins are zero and stay zero.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES, load, padded, popcount, store

PLANE, STAMP = 0, 1


class Discs(NamedTuple):
    stamps: NDArray
    by_x: NDArray  # [x, PLANE or STAMP] and [y, ...] add up to where a node's stamp starts.
    by_y: NDArray
    strips: int  # The size of a stamp.
    rows: int
    pitch: int  # From one strip to the next, in the plane and among the stamps.
    stamp_pitch: int
    reach: int  # Cells from a stamp's first row or column to its centre.


class Coverage(NamedTuple):
    discs: Discs
    bare: NDArray  # The plane: a set bit is an uncovered cell.
    bare_words: NDArray  # The field's part of `bare`, as 64-bit words.
    ground_words: NDArray  # The same before any stamp.


def coverage(
    columns: int, rows: int, radius: float, cell: int = 1, mask: NDArray | None = None
) -> Coverage:
    """Coverage of the centres of `columns × rows` cells, or those in `mask`, by nodes at whole metres."""
    radius = min(radius, math.hypot(columns + 1, rows + 1) * cell)
    reach = int(radius) if cell == 1 else int(radius // cell) + 1
    strips, tall = (2 * reach + 15) // 8, padded(2 * reach + 1)
    # A blank vector lies between strips, so that PACO can read a stamp shifted by some rows.
    stamp_pitch, pitch = tall + LANES, -(-(rows + reach + 1) // 8) * 8
    stamps = np.zeros((8 * cell, cell, strips, stamp_pitch), np.uint8)
    dy = (np.arange(tall) - reach) * cell + cell // 2 - np.arange(cell)[:, None]
    room = math.floor(radius**2) - dy * dy
    for phase in range(8 * cell):
        dx = (np.arange(8 * strips) - reach) * cell + cell // 2 - phase
        inside = (dx * dx)[:, None] <= room[:, None, :]
        stamps[phase, ..., LANES:] = np.packbits(inside, axis=1, bitorder="little")

    margin = -(-reach // 8) + 1
    x, y = np.arange((columns + 1) * cell), np.arange((rows + 1) * cell)
    left = x // cell - reach + 8 * margin
    by_x = np.stack([left // 8 * pitch, (left % 8 * cell + x % cell) * stamps[0].size], axis=1)
    by_y = np.stack([y // cell - reach, y % cell * stamps[0, 0].size + LANES], axis=1)

    ground = np.zeros((-(-columns // 8), pitch), np.uint8)
    wanted = np.ones((columns, 1), bool) if mask is None else mask > 0
    ground[:, :rows] = np.packbits(wanted, axis=0, bitorder="little")
    bare = np.zeros(ground.size + (2 * margin + 2) * pitch + tall, np.uint8)
    field = bare[margin * pitch :][: ground.size]
    field[:] = ground.ravel()
    # On cache lines, so that reading a stamp never straddles two.
    size = stamps.size + 2 * LANES
    spare = np.zeros(size + LANES, np.uint8)
    flat = spare[-spare.ctypes.data % LANES :][:size]
    flat[: stamps.size] = stamps.ravel()
    discs = Discs(flat, by_x, by_y, strips, tall, pitch, stamp_pitch, reach)
    return Coverage(discs, bare, field.view(np.int64), ground.ravel().view(np.int64))


@kernel
def corner(discs: Discs, x: int, y: int) -> tuple[int, int]:
    """Where the stamp of a node at (x, y) starts in the plane, and among the stamps."""
    column, row = discs.by_x[np.uint32(x)], discs.by_y[np.uint32(y)]
    return column[PLANE] + row[PLANE], column[STAMP] + row[STAMP]


@kernel
def uncovered(cover: Coverage, x: NDArray, y: NDArray, nodes: NDArray) -> int:
    """The number of cells that none of `nodes` covers. Leaves the plane clean."""
    discs, bare = cover.discs, cover.bare
    for row in range(0, discs.rows, LANES):
        for node in nodes:
            at, source = corner(discs, x[node], y[node])
            at, source, end = at + row, source + row, at + row + discs.strips * discs.pitch
            while at < end:
                store(bare, at, load(bare, at) & ~load(discs.stamps, source))
                at += discs.pitch
                source += discs.stamp_pitch
    count = 0
    for i in range(cover.bare_words.size):
        count += popcount(cover.bare_words[i])
        cover.bare_words[i] = cover.ground_words[i]
    return count
