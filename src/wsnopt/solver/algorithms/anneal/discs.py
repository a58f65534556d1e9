"""Annealing on `coverage`. Each cell counts the discs over it, so a move is scored by what it changes."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.anneal.ascent import then_ascending
from wsnopt.solver.algorithms.anneal.loop import EXCESS, OBJECTIVE, annealing
from wsnopt.solver.algorithms.elite import Archive, record
from wsnopt.solver.algorithms.pool import Pool, Search, register
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import method
from wsnopt.solver.compiled.series import direction
from wsnopt.solver.plane_instances import CoverageInstance
from wsnopt.solver.problems.base import F1, SHORTFALL, VIOLATION
from wsnopt.solver.problems.plane.discs import (
    RADIUS,
    Discs,
    X,
    Y,
    apart,
    cached_ground,
    discs,
    place_discs,
    rows_of,
    span,
)
from wsnopt.solver.problems.plane.region import confined, nearest_allowed

# Each goes on from the best layout so far: its first and last temperature, as shares of a mean disc's
# cells, and its effort.
STAGES = [*[(0.15, 0.01, 1)] * 3, (0.015, 0.0015, 1)]
TOWARD, JUMP, SWAP = 0.85, 0.025, 0.04  # The shares of the moves that are no blind shift.
STRIDE = 0.6  # The longest blind shift, in radii.
_NO_GROUND = 1 << 20  # A count that no move brings to 0.


class DiscWalker(NamedTuple):
    site: Discs
    over: NDArray  # [row, column]: how many discs cover the cell.
    covered: NDArray  # One number: the cells of ground that some do.
    unusual: NDArray  # The nodes whose radius is not the commonest.

    @method
    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        self.site.assess_first(genome, genome.shape[1], score)
        score[OBJECTIVE], score[EXCESS] = score[F1], score[VIOLATION]

    @method
    def lay(self, node: int, change: int) -> None:
        """Add a node's disc, or with -1 take it away."""
        x, y, radius = (
            self.site.nodes[node, X],
            self.site.nodes[node, Y],
            self.site.nodes[node, RADIUS],
        )
        for row in rows_of(self.site, y, radius):
            first, last = span(self.site, x, row - y, radius)
            cells, turned = self.over[row, first : max(last + 1, first)], 0
            for i in range(cells.size):
                turned += cells[i] == (change < 0)
                cells[i] += change
            self.covered[0] += change * turned

    @method
    def shift_to(self, genome: NDArray, node: int, x: float, y: float) -> None:
        self.lay(node, -1)
        genome[0, node], genome[1, node] = x, y
        self.site.nodes[node, X] = x * self.site.per_metre - 0.5
        self.site.nodes[node, Y] = y * self.site.per_metre - 0.5
        self.lay(node, 1)

    @method
    def resume(self, pool: Pool, aim: float) -> None:
        genome, site, self.covered[0] = pool.genes[0], self.site, 0
        for row in range(len(self.over)):
            for column in range(site.columns):
                self.over[row, column] &= _NO_GROUND
        place_discs(site, genome)
        for node in range(len(self.site.nodes)):
            self.lay(node, 1)

    @method
    def bare_cell(self, rng: Generator) -> tuple[float, float]:
        """In metres. Where few cells are bare, it may be any."""
        row = column = 0
        for _ in range(300):
            row, column = below(rng, len(self.over)), below(rng, self.site.columns)
            if self.over[row, column] == 0:
                break
        return (column + 0.5) / self.site.per_metre, (row + 0.5) / self.site.per_metre

    @method
    def proposal(self, rng: Generator, genome: NDArray) -> tuple[int, float, float]:
        """A node and its new place: near a bare cell, on one, or a little way off at random."""
        site, node, kind = self.site, below(rng, genome.shape[1]), rng.random()
        if kind < JUMP:
            return (node, *self.bare_cell(rng))
        if kind < JUMP + TOWARD:
            (x, y), least, share = self.bare_cell(rng), np.inf, 0.0
            for each in range(genome.shape[1]):
                distance = math.sqrt((x - genome[0, each]) ** 2 + (y - genome[1, each]) ** 2)
                gap = max(distance - site.nodes[each, RADIUS] / site.per_metre, 0.0)
                # The nearest disc is likeliest, but its neighbours get their turns.
                chance = (gap + 0.3 / site.per_metre) * rng.random()
                if chance < least:
                    node, least, share = each, chance, gap / max(distance, 1e-9)
            share = min(share * (1 + 0.5 * rng.random()) + 0.02 * rng.random(), 1.0)
            x0, y0 = genome[0, node], genome[1, node]
            return node, x0 + share * (x - x0), y0 + share * (y - y0)
        length = STRIDE * site.nodes[node, RADIUS] / site.per_metre * (0.05 + rng.random() ** 2)
        dx, dy = direction(rng.random())
        return node, genome[0, node] + length * dx, genome[1, node] + length * dy

    @method
    def attempt(
        self, rng: Generator, pool: Pool, front: Archive, aim: float, price: float, allowance: float
    ) -> None:
        genome, score = pool.genes[0], pool.scores[0]
        node, x, y = self.proposal(rng, genome)
        x, y = nearest_allowed(self.site.region, x, y)
        other, old = node, (genome[0, node], genome[1, node])
        if self.unusual.size and rng.random() < SWAP:
            other = self.unusual[below(rng, self.unusual.size)]
            x, y = genome[0, other], genome[1, other]
            self.shift_to(genome, other, *old)
        self.shift_to(genome, node, x, y)
        value = -self.covered[0] / self.site.wanted
        # A connected layout stays so, and any other may only come nearer to it.
        lost = apart(self.site) if value - score[F1] <= allowance or score[EXCESS] else 0
        if lost < score[EXCESS] or (lost == score[EXCESS] and value - score[F1] <= allowance):
            score[F1] = score[OBJECTIVE] = value
            score[VIOLATION] = score[SHORTFALL] = score[EXCESS] = lost
            record(front, pool, 0)
        else:
            self.shift_to(genome, node, *old)
            if other != node:
                self.shift_to(genome, other, x, y)
        register(pool, 0, 1)


def spread_out(instance: CoverageInstance) -> NDArray:
    """Each node in turn, the widest first, on the cell that is farthest from the discs so far.

    It keeps away from the field's edge, and if it must be connected, within a link of another.
    """
    from scipy import ndimage

    ground, radii = cached_ground(instance), np.array(instance.all_radii)
    inland = ndimage.distance_transform_edt(np.pad(ground, 1))[1:-1, 1:-1][ground] * instance.cell
    stride = len(inland) // 20_000 + 1
    places = confined(instance, (np.argwhere(ground)[::stride, ::-1] + 0.5) * instance.cell)
    room, linked = 1.4 * inland[::stride], np.zeros(len(places), bool)
    layout = np.array([*[(0.0, 0.0)] * instance.capacity, *(each[:2] for each in instance.fixed)])
    widest = np.argsort(-radii[: instance.capacity], kind="stable")
    for node in [*range(instance.capacity, len(radii)), *widest]:
        if node < instance.capacity:
            merit = np.minimum(room, radii[node])
            layout[node] = places[np.where(linked | ~linked.any(), merit, -np.inf).argmax()]
        distances = np.sqrt(((places - layout[node]) ** 2).sum(axis=1))
        room = np.minimum(room, 1.4 * (distances - radii[node]))
        linked |= distances <= (instance.comm_radius or np.inf)
    return layout[: instance.capacity]


def search(instance: CoverageInstance, evaluations: int) -> Search:
    site, radii = discs(instance), instance.all_radii[: instance.capacity]
    over = np.where(cached_ground(instance), 0, _NO_GROUND).astype(np.int32)
    walker = DiscWalker(
        site,
        over,
        np.zeros(1, np.int64),
        np.flatnonzero(np.array(radii) != max(radii, key=radii.count)),
    )
    disc = min(math.pi * float(np.mean(np.square(radii))) * site.per_metre**2 / site.wanted, 1)
    stages = np.array([[0, hot * disc, cold * disc, effort, 0] for hot, cold, effort in STAGES])
    blank = np.zeros((2, instance.capacity))
    by_cells = annealing(walker, stages, [spread_out(instance)], blank, 1, evaluations)
    return then_ascending(by_cells, instance) if instance.measure == "exact" else by_cells
