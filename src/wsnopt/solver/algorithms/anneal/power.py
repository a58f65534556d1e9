"""Annealing on `power`: the most coverage for each of a range of lifetimes."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.anneal.loop import (
    EXCESS,
    OBJECTIVE,
    annealing,
    place_near,
    try_layout,
)
from wsnopt.solver.algorithms.elite import Archive
from wsnopt.solver.algorithms.pool import Pool, Search, clone
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import method
from wsnopt.solver.instances import PowerInstance
from wsnopt.solver.problems.base import F1, F2, Traits, empty_genome
from wsnopt.solver.problems.power.lifetime import DRAIN, Deployment, deployment, score_deployment

_STAGES = 10
_FILL = 0  # The aim of one more stage, which fills the front between the others' lifetimes.


class PowerWalker(NamedTuple):
    traits: Traits
    sensors: int
    site: Deployment

    @method
    def propose(self, rng: Generator, genome: NDArray, stride: float) -> None:
        """Shift a sensor by up to `stride` links, or move it to within a link of another or of the sink."""
        slot, link = below(rng, self.sensors), math.sqrt(self.site.range2)
        x, y, reach = (
            float(genome[0, slot]),
            float(genome[1, slot]),
            1.2 + stride * link * rng.random() ** 3,
        )
        if rng.random() < 0.15:
            other, reach = below(rng, self.sensors + 1), link
            x = genome[0, other] if other < self.sensors else self.site.x[0]
            y = genome[1, other] if other < self.sensors else self.site.y[0]
        place_near(rng, self.traits, genome, slot, x, y, reach)

    @method
    def stretch(self, genome: NDArray, factor: float) -> None:
        """Scale the layout about the sink, which keeps its routes and trades lifetime for coverage."""
        for slot in range(self.sensors):
            x = self.site.x[0] + factor * (genome[0, slot] - self.site.x[0])
            y = self.site.y[0] + factor * (genome[1, slot] - self.site.y[0])
            genome[0, slot] = min(max(math.floor(x + 0.5), 0), self.traits.x_max)
            genome[1, slot] = min(max(math.floor(y + 0.5), 0), self.traits.y_max)

    @method
    def vary_front(self, rng: Generator, pool: Pool, front: Archive) -> None:
        """Offer the front a variant of one of its own layouts."""
        clone(pool, 1, front.rows[below(rng, front.size[0])])
        if rng.random() < 0.15:
            self.stretch(pool.genes[1], math.exp(0.2 * (2 * rng.random() - 1) ** 3))
        else:
            self.propose(rng, pool.genes[1], 0.3)
        try_layout(self, pool, front, 1, float(_FILL))

    @method
    def resume(self, pool: Pool, aim: float) -> None:
        """Every move is evaluated whole, so there is nothing to set up."""

    @method
    def attempt(
        self, rng: Generator, pool: Pool, front: Archive, aim: float, price: float, allowance: float
    ) -> None:
        if aim == _FILL:
            self.vary_front(rng, pool, front)
            return
        clone(pool, 1, 0)
        self.propose(rng, pool.genes[1], 1.0)
        try_layout(self, pool, front, 1, aim)
        old, new = pool.scores[0], pool.scores[1]
        if new[OBJECTIVE] - old[OBJECTIVE] + price * (new[EXCESS] - old[EXCESS]) <= allowance:
            clone(pool, 0, 1)

    @method
    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        """`aim` is the lifetime to reach, in rounds. Every overdrawn sensor adds to the excess."""
        site = self.site
        connected = score_deployment(site, genome, self.sensors, score)
        score[OBJECTIVE], score[EXCESS] = -math.log(1e-9 - score[F1]), 0
        if -score[F2] * site.rounds < aim - 0.5:
            score[EXCESS] = 1e-3
            for node in range(1, connected + 1):
                score[EXCESS] += max(site.state[node, DRAIN] * (aim - 1) / site.energy - 1, 0)


def constructions(instance: PowerInstance) -> list[NDArray]:
    """The points of a triangular lattice nearest to the sink, from touching to widest."""
    side = np.arange(-2 * math.isqrt(instance.sensors) - 2, 2 * math.isqrt(instance.sensors) + 3)
    i, j = (grid.ravel() for grid in np.meshgrid(side, side))
    unit = np.stack([i + j % 2 / 2, j * math.sqrt(3) / 2], axis=1)
    unit = unit[np.argsort((unit**2).sum(axis=1), kind="stable")][1:]
    # Rounding to whole metres must not stretch a link out of range.
    widest = max(min(instance.comm_radius - 1.5, 2 * instance.sensing_radius), 1)
    layouts = []
    for spacing in np.linspace(0.03, 1, 30) * widest:
        points = np.rint(instance.sink_point + spacing * unit)
        outside = ((points < 0) | (points > instance.corner)).any(axis=1)
        chosen = points[np.argsort(outside, kind="stable")][: instance.sensors]
        layouts.append(np.clip(chosen, 0, instance.corner).astype(int))
    return layouts


def search(instance: PowerInstance, evaluations: int) -> Search:
    sensors, limit = instance.sensors, instance.rounds + 1
    walker = PowerWalker(
        Traits(*instance.corner, 0.0, False, limit), sensors, deployment(instance, sensors, {})
    )
    aims = np.append(np.rint(np.geomspace(1, instance.rounds, _STAGES)), _FILL)
    # Coverage is on a log scale, where one sensor is worth about 1/N. The ends and the filling get more effort.
    effort = [2.5, *[1] * (_STAGES - 2), 3.5, 3.5]
    stages = np.stack(np.broadcast_arrays(aims, 0.02 / sensors, 0.001 / sensors, effort, 0), axis=1)
    return annealing(
        walker, stages, constructions(instance), empty_genome(sensors), limit, evaluations
    )
