"""SBX and polynomial mutation, as jMetal defines them (η = 20)."""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.compiled.draws import skip
from wsnopt.solver.compiled.jit import inlined, kernel, method
from wsnopt.solver.compiled.series import root21
from wsnopt.solver.instances import Instance
from wsnopt.solver.problems.base import EMPTY, Traits


@inlined
def _power21(x: float) -> float:
    fourth = (x * x) * (x * x)
    return (fourth * fourth) * (fourth * fourth) * (fourth * x)


@inlined
def sbx_child(u: float, a: float, b: float, limit: float, upper: bool) -> float:
    """The upper or lower child of the distinct values `a` and `b` in `0..limit`."""
    gap = abs(a - b)
    room = limit - max(a, b) if upper else min(a, b)
    # Flooring 1/β changes no digit of α, and keeps slow subnormal numbers out of the power.
    scaled = u * (2 - _power21(max(gap / (gap + 2 * room), 0.01)))
    spread = root21(max(scaled, 1e-300) if scaled <= 1 else 1 / (2 - scaled)) * gap
    return min(max(0.5 * (a + b + (spread if upper else -spread)), 0.0), limit)


@kernel
def blend(u: NDArray, a: NDArray, b: NDArray, limit: float, flip: bool, child: NDArray) -> None:
    """SBX of many variables at once. A negative draw means the upper child, unless `flip`."""
    for i in range(u.size):
        child[i] = sbx_child(abs(u[i]), a[i], b[i], limit, (u[i] < 0) != flip)


@kernel
def polynomial(u: float, value: float, limit: float) -> float:
    """Polynomial mutation of `value` in `0..limit`, for a uniform draw `u`."""
    share = value / max(limit, 1.0)
    if u <= 0.5:
        shift = root21(max(2 * u + (1 - 2 * u) * _power21(1 - share), 1e-300)) - 1
    else:
        shift = 1 - root21(2 * (1 - u) + (2 * u - 1) * _power21(share))
    return min(max(value + shift * limit, 0.0), limit)


@inlined
def upper(traits: Traits, axis: int) -> float:
    """The limit of a genome's row."""
    return float(traits.x_max if axis == 0 else traits.y_max) if axis < 2 else 1.0


@kernel
def scatter_all(rng: Generator, traits: Traits, genome: NDArray) -> None:
    for node in range(genome.shape[1]):
        for axis in range(len(genome)):
            genome[axis, node] = rng.random() * upper(traits, axis)


class RealGenes(NamedTuple):
    """The operators of any problem whose genome is a few real numbers for each of so many nodes."""

    traits: Traits
    blank: NDArray
    gene_rate: float
    blended: NDArray
    work: NDArray
    scorer: Any

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        scatter_all(rng, self.traits, genome)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        """SBX: half of the genes are exchanged as they are, and the rest blended."""
        u, from_a, from_b, child = self.work[0], self.work[1], self.work[2], self.work[3]
        for axis in range(len(a)):
            first, second, count, coins = a[axis], b[axis], 0, 0
            for gene in range(first.size):
                # One draw holds 32 fair coins.
                coins = coins >> 1 if gene % 32 else int(rng.random() * 2.0**32)
                at = np.uint32(count)
                self.blended[at], from_a[at], from_b[at] = gene, first[gene], second[gene]
                count += coins & (abs(first[gene] - second[gene]) > 1e-14)
                first[gene], second[gene] = second[gene], first[gene]
            for i in range(count):
                u[i] = 2 * rng.random() - (1 - 2.0**-53)
            limit = upper(self.traits, axis)
            for index in range(1 + both):
                blend(u[:count], from_a, from_b, limit, index == 1, child)
                genes = second if index else first
                for i in range(count):
                    genes[self.blended[i]] = child[i]

    @method
    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        gene = skip(rng, self.gene_rate)
        while gene < genome.size:
            axis, sensor = gene % len(genome), gene // len(genome)
            limit = upper(self.traits, axis)
            genome[axis, sensor] = polynomial(rng.random(), genome[axis, sensor], limit)
            gene += 1 + skip(rng, self.gene_rate)
        return True

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        self.scorer.assess_first(genome, genome.shape[1], score)


def real_genes(
    kind: type[RealGenes], instance: Instance, factors: Factors, scorer: Any
) -> RealGenes:
    nodes, front = instance.capacity, PROBLEMS[instance.problem].front(instance)
    return kind(
        Traits(instance.corner[0], instance.corner[1], factors["pc"], False, front),
        np.full((instance.gene_rows, nodes), float(EMPTY)),
        gene_rate=factors["pm"] / (instance.gene_rows * nodes),
        blended=np.zeros(nodes + 1, np.uint32),
        work=np.zeros((4, nodes + 1)),
        scorer=scorer,
    )
