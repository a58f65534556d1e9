"""Where on a plane a node may stand, and which cells' centres are ground."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import entry, kernel
from wsnopt.solver.plane_instances import CoverageInstance, PlaneInstance, Rings

ON_EDGE = 1e-6  # Metres. A position comes back from a map projection far more exactly.


def edges_of(rings: Rings) -> NDArray:
    """A row (x0, y0, x1, y1) for each."""
    return np.concatenate(
        [np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings], dtype=float
    )


class Region(NamedTuple):
    width: float
    height: float
    edges: NDArray  # None for a rectangle.


def region(instance: PlaneInstance) -> Region:
    edges = edges_of(instance.allowed) if instance.outline else np.zeros((0, 4))
    return Region(float(instance.width), float(instance.height), edges)


@kernel
def is_inside(edges: NDArray, x: float, y: float) -> bool:
    inside = False
    for x0, y0, x1, y1 in edges:
        if (y0 > y) != (y1 > y):
            inside ^= x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)
    return inside


@kernel
def nearest_allowed(region: Region, x: float, y: float) -> tuple[float, float]:
    """The point itself if a node may stand there, and otherwise the nearest one of an edge."""
    if not len(region.edges):
        return min(max(x, 0.0), region.width), min(max(y, 0.0), region.height)
    inside = is_inside(region.edges, x, y)
    least, found = np.inf, (x, y)
    for x0, y0, x1, y1 in region.edges[: 0 if inside else len(region.edges)]:
        dx, dy = x1 - x0, y1 - y0
        along = min(max(((x - x0) * dx + (y - y0) * dy) / max(dx * dx + dy * dy, 1e-300), 0.0), 1.0)
        px, py = x0 + along * dx, y0 + along * dy
        if (px - x) ** 2 + (py - y) ** 2 < least:
            least = (px - x) ** 2 + (py - y) ** 2
            found = min(max(px, 0.0), region.width), min(max(py, 0.0), region.height)
    return (x, y) if least <= ON_EDGE**2 else found


@kernel
def confine_all(region: Region, genome: NDArray) -> None:
    for node in range(genome.shape[1] if len(region.edges) else 0):
        genome[0, node], genome[1, node] = nearest_allowed(region, genome[0, node], genome[1, node])


def confined(instance: PlaneInstance, nodes: NDArray) -> NDArray:
    """The layout with each node where one may stand, as any search scores it."""
    genome = np.ascontiguousarray(nodes.T, float).copy()
    if not instance.outline:
        genome.T[:, :2] = nodes[:, :2].clip(0, instance.corner)
        return genome.T
    entry(confine_all)(region(instance), genome)
    return genome.T


def ground_cells(instance: CoverageInstance) -> NDArray:
    """[row, column]: whether the cell's centre is on the ground, its edge included."""
    (columns, rows), cell = instance.cells, instance.cell
    ground = np.zeros((rows, columns), bool)
    x0, y0, x1, y1 = edges_of(instance.ground).T
    # Just below and above each row, so that a centre on a level edge or a corner is met too.
    for row, shift in ((row, shift) for row in range(rows) for shift in (-1e-9, 1e-9)):
        y = (row + 0.5) * cell + shift
        met = (y0 > y) != (y1 > y)
        crossings = np.sort(x0[met] + (y - y0[met]) / (y1 - y0)[met] * (x1 - x0)[met])
        for left, right in crossings.reshape(-1, 2).tolist():
            first = max(math.ceil((left - ON_EDGE) / cell - 0.5), 0)
            ground[row, first : math.floor((right + ON_EDGE) / cell - 0.5) + 1] = True
    return ground
