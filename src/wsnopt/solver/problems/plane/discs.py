"""The problem `coverage`: so many discs, to cover as many of the cells' centres as they can."""

import functools
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import entry, inlined, kernel, method
from wsnopt.solver.compiled.lanes import LANES, popcount
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.plane_instances import CoverageInstance
from wsnopt.solver.problems.base import COLUMNS, F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.plane.exact import Ground, exact_coverage, ground
from wsnopt.solver.problems.plane.region import Region, confine_all, ground_cells, region
from wsnopt.solver.problems.real import RealGenes, real_genes

_EDGE = 1e-9  # Of a cell, so that rounding drops no centre on a disc's edge.
X, Y, RADIUS = range(3)


class Discs(NamedTuple):
    """Lengths are in cells, and a cell's centre has whole coordinates."""

    per_metre: float
    columns: int
    wanted: int  # Cells of ground.
    ground: NDArray  # [row, word]: a bit for each of 64 cells.
    bare: NDArray
    nodes: NDArray  # [node, X, Y or RADIUS]: those to place, and then the fixed ones.
    link2: float  # The longest link, squared; 0 if the nodes need not be connected.
    queue: NDArray
    region: Region

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        confine_all(self.region, genome)
        score_discs(self, genome, score)


class TrueDiscs(NamedTuple):
    """For `measure: exact`."""

    cells: Discs
    ground: Ground

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        confine_all(self.cells.region, genome)
        place_discs(self.cells, genome)
        score[F1], score[F2] = -exact_coverage(self.ground, genome), 0
        score[VIOLATION] = score[SHORTFALL] = apart(self.cells)


def scorer(instance: CoverageInstance) -> Discs | TrueDiscs:
    cells = discs(instance)
    return TrueDiscs(cells, ground(instance)) if instance.measure == "exact" else cells


@functools.lru_cache(4)
def cached_ground(instance: CoverageInstance) -> NDArray:
    return ground_cells(instance)


def discs(instance: CoverageInstance) -> Discs:
    cells, per_metre = cached_ground(instance), 1 / instance.cell
    padded = np.pad(cells, ((0, 0), (0, -cells.shape[1] % LANES)))
    bits = np.packbits(padded, axis=1, bitorder="little").view(np.int64)
    nodes = np.zeros((len(instance.all_radii), 3))
    nodes[:, RADIUS] = np.array(instance.all_radii) * per_metre + _EDGE
    places = np.reshape([each[:2] for each in instance.fixed], (-1, 2))
    nodes[instance.capacity :, :RADIUS] = places * per_metre - 0.5
    link = instance.comm_radius * per_metre + _EDGE if instance.comm_radius else 0.0
    return Discs(
        per_metre,
        columns=cells.shape[1],
        wanted=int(cells.sum()),
        ground=bits,
        bare=bits.copy(),
        nodes=nodes,
        link2=link**2,
        queue=np.zeros(len(nodes), np.int64),
        region=region(instance),
    )


@inlined
def rows_of(site: Discs, y: float, radius: float) -> range:
    return range(max(math.ceil(y - radius), 0), min(math.floor(y + radius) + 1, len(site.ground)))


@inlined
def span(site: Discs, x: float, dy: float, radius: float) -> tuple[int, int]:
    """The first and the last column that a disc covers in a row `dy` from its centre."""
    half = math.sqrt(max(radius * radius - dy * dy, 0.0))
    return max(math.ceil(x - half), 0), min(math.floor(x + half), site.columns - 1)


@kernel
def apart(site: Discs) -> int:
    """How many nodes are outside the largest connected group."""
    nodes, queue, count = site.nodes, site.queue, len(site.nodes) if site.link2 else 0
    for i in range(count):
        queue[i] = i
    # The queue has the nodes that are found, up to `found`, and then the rest.
    found, start, largest = 0, 0, 0
    for head in range(count):
        if head == found:
            start, found = head, found + 1
        x, y = nodes[queue[head], X], nodes[queue[head], Y]
        for i in range(found, count):
            if (nodes[queue[i], X] - x) ** 2 + (nodes[queue[i], Y] - y) ** 2 <= site.link2:
                queue[i], queue[found] = queue[found], queue[i]
                found += 1
        largest = max(largest, found - start)
    return count - largest


@kernel
def place_discs(site: Discs, genome: NDArray) -> None:
    for node in range(genome.shape[1]):
        site.nodes[node, X] = genome[0, node] * site.per_metre - 0.5
        site.nodes[node, Y] = genome[1, node] * site.per_metre - 0.5


@kernel
def score_discs(site: Discs, genome: NDArray, score: NDArray) -> None:
    """Minus the share of the ground's cells that are covered, and the disconnected nodes."""
    nodes, bare, words = site.nodes, site.bare, site.bare.shape[1]
    place_discs(site, genome)
    for node in range(len(nodes)):
        x, y, radius = nodes[node, X], nodes[node, Y], nodes[node, RADIUS]
        for row in rows_of(site, y, radius):
            first, last = span(site, x, row - y, radius)
            for word in range(first >> 6, (last >> 6) + 1):
                low, high = max(first - LANES * word, 0), min(last - LANES * word, LANES - 1)
                # The bits from `low` on, less those beyond `high`.
                bare[np.uint32(row), np.uint32(word)] &= ~((-1 << low) & ~(-2 << high))
    left = 0
    for row in range(len(bare)):
        for word in range(words):
            left += popcount(bare[row, word])
            bare[row, word] = site.ground[row, word]
    score[F1], score[F2] = (left - site.wanted) / site.wanted, 0
    score[VIOLATION] = score[SHORTFALL] = apart(site)


class CoverageReadout:
    def __init__(self, instance: CoverageInstance, slots: int, factors: Factors) -> None:
        self._instance, self.scorer = instance, scorer(instance)
        self._cells, self._ground = discs(instance), ground(instance)

    def scores(self, points: NDArray) -> dict[str, Any]:
        """Unlike a search, this moves no node; a misplaced one senses from where it is."""
        instance, score = self._instance, np.zeros(COLUMNS)
        genome = np.ascontiguousarray(points.T, float)
        entry(score_discs)(self._cells, genome, score)
        true = entry(exact_coverage)(self._ground, genome)
        wrong = int(misplaced(instance, points).sum())
        return {
            "coverage": true if instance.measure == "exact" else 0.0 - float(score[F1]),
            "exact_coverage": true,
            "disconnected": int(score[SHORTFALL]),
            "feasible": bool(not score[SHORTFALL] and not wrong),
            "misplaced": wrong,
        }


class Coverage(RealGenes):
    """The compile cache tells problems apart by their classes."""


class TrueCoverage(RealGenes):
    """Likewise."""


def coverage(instance: CoverageInstance, factors: Factors) -> RealGenes:
    kind = TrueCoverage if instance.measure == "exact" else Coverage
    return real_genes(kind, instance, factors, scorer(instance))
