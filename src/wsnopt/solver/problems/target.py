"""njoya2016's problem: cover point targets and leave as many sensors free as possible."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import entry, kernel, method
from wsnopt.solver.compiled.lanes import LANES, padded, popcount
from wsnopt.solver.instances import TargetInstance
from wsnopt.solver.problems.base import COLUMNS, F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.field.network import within
from wsnopt.solver.problems.real import RealGenes, real_genes, scatter_all

_AWAY = -15_000  # Where padding targets stand: out of every range, yet no square overflows.


class Targets(NamedTuple):
    """Targets in order of y, so that those near a sensor fall in a vector or two."""

    total: int
    range2: int
    x: NDArray
    y: NDArray
    vectors: NDArray  # [y, first or stop]: the vectors that can hold a target in range.
    covered: NDArray


def targets(instance: TargetInstance) -> Targets:
    points = np.array(sorted(instance.targets, key=lambda point: point[1]), np.int32)
    x, y = np.full((2, padded(len(points))), _AWAY, np.int32)
    x[: len(points)], y[: len(points)] = points.T
    rows, reach = np.arange(instance.height + 1), int(instance.sensing_radius)
    first = np.searchsorted(points[:, 1], rows - reach) // LANES
    stop = -(-np.searchsorted(points[:, 1], rows + reach, side="right") // LANES)
    vectors = np.stack([first, stop], axis=1).astype(np.uint16)
    covered = np.zeros(x.size // LANES, np.int64)
    return Targets(len(points), math.floor(instance.sensing_radius**2), x, y, vectors, covered)


@kernel
def score_targets(targets: Targets, genome: NDArray, score: NDArray) -> None:
    """Uncovered targets (Eq. 3) and minus the free sensors (Eq. 4); genes are rounded."""
    free = 0
    for sensor in range(genome.shape[1]):
        x, y, found = int(genome[0, sensor] + 0.5), np.uint32(genome[1, sensor] + 0.5), 0
        for vector in range(targets.vectors[y, 0], targets.vectors[y, 1]):
            near = within(targets.x, targets.y, vector * LANES, x, y, targets.range2)
            targets.covered[vector] |= near
            found |= near
        free += found == 0
    score[F1], score[F2], score[VIOLATION], score[SHORTFALL] = targets.total, -free, 0, 0
    for vector in range(targets.covered.size):
        score[F1] -= popcount(targets.covered[vector])
        targets.covered[vector] = 0


class TargetScorer(NamedTuple):
    targets: Targets

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        """Sensors that are not placed are free."""
        score_targets(self.targets, genome[:, :count], score)
        score[F2] -= self.targets.total - count


class TargetReadout:
    def __init__(self, instance: TargetInstance, slots: int, factors: Factors) -> None:
        self._targets = targets(instance)
        self.scorer = TargetScorer(self._targets)

    def scores(self, points: NDArray) -> dict[str, Any]:
        score = np.zeros(COLUMNS)
        entry(score_targets)(self._targets, np.ascontiguousarray(points.T, float), score)
        free = int(-score[F2])
        return {"uncovered": int(score[F1]), "free": free, "sensors": len(points) - free}


class Target(RealGenes):
    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        """Uniform, but for the last solution, with a sensor on every target (section 3.4.3)."""
        if not last:
            scatter_all(rng, self.traits, genome)
        for sensor in range(genome.shape[1] if last else 0):
            genome[0, sensor], genome[1, sensor] = self.scorer.x[sensor], self.scorer.y[sensor]

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        score_targets(self.scorer, genome, score)


def target(instance: TargetInstance, factors: Factors) -> RealGenes:
    return real_genes(Target, instance, factors, targets(instance))
