"""The scores and network of one layout on `area` or `load`."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.compiled.jit import entry, method
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import (
    COLUMNS,
    F2,
    SHORTFALL,
    Topology,
    empty_genome,
    genome_of,
    topology_of,
)
from wsnopt.solver.problems.field.network import LINKS, NODES, REACHED, SPENT, TRAFFIC
from wsnopt.solver.problems.field.scoring import Field, field, score_field


class FieldScorer(NamedTuple):
    field: Field

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        score_field(self.field, genome, score)


class FieldReadout:
    def __init__(self, instance: FieldInstance, slots: int, factors: Factors) -> None:
        self._field, self._blank = field(instance, slots), empty_genome(slots)
        _, self._spending = objectives_of(instance)
        self.scorer = FieldScorer(self._field)

    def scores(self, points: NDArray) -> dict[str, Any]:
        score, sizes = np.zeros(COLUMNS), self._field.net.sizes
        entry(score_field)(self._field, genome_of(points, self._blank), score)
        return {
            "nodes": len(points),
            self._spending: float(score[F2]),
            "uncovered": int(score[SHORTFALL]),
            "disconnected": int(sizes[NODES] - sizes[REACHED]),
            "feasible": bool(score[SHORTFALL] == 0),
        }

    def topology(self, points: NDArray) -> Topology:
        self.scores(points)
        net = self._field.net
        places, reached = np.stack([net.x, net.y], axis=1), net.order[: net.sizes[REACHED]]
        links = places[net.links[: net.sizes[LINKS]]]
        spent, traffic = net.flow[reached, SPENT], net.flow[reached, TRAFFIC]
        return topology_of(points, places[reached], links, spent, traffic)
