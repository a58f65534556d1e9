"""The scores and network of one layout on `power`."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import entry, method
from wsnopt.solver.instances import PowerInstance
from wsnopt.solver.problems.base import (
    COLUMNS,
    F1,
    F2,
    Topology,
    empty_genome,
    genome_of,
    topology_of,
)
from wsnopt.solver.problems.power.lifetime import ENERGY, Deployment, deployment, score_deployment


class PowerScorer(NamedTuple):
    site: Deployment

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        score_deployment(self.site, genome, count, score)


class PowerReadout:
    def __init__(self, instance: PowerInstance, slots: int, factors: Factors) -> None:
        self._site = deployment(instance, slots, factors)
        self._blank = empty_genome(slots)
        self.scorer = PowerScorer(self._site)

    def scores(self, points: NDArray) -> dict[str, Any]:
        genome, score = genome_of(points, self._blank), np.zeros(COLUMNS)
        connected = entry(score_deployment)(self._site, genome, len(points), score)
        return {
            "coverage": float(-score[F1]),
            "lifetime": float(-score[F2]),
            "disconnected": len(points) - connected,
        }

    def topology(self, points: NDArray) -> Topology:
        """The links are those that set each sensor's power."""
        site, count = self._site, len(points) + 1 - self.scores(points)["disconnected"]
        nodes, spent = np.stack([site.x, site.y], axis=1)[:count], -site.state[:count, ENERGY]
        nearest = [((nodes[:j] - nodes[j]) ** 2).sum(axis=1).argmin() for j in range(1, count)]
        links = np.array([(nodes[j], nodes[k]) for j, k in enumerate(nearest, 1)])
        return topology_of(points, nodes, links, spent, traffic=np.empty(0))
