"""molina2008's problem: layouts of varying length, their operators and the penalty (section 4.3)."""

import math
from typing import NamedTuple

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import EMPTY, F1, F2, SHORTFALL, VIOLATION, Traits, empty_genome
from wsnopt.solver.problems.field.placement import confine, scatter_on
from wsnopt.solver.problems.field.scoring import Field, field, score_field
from wsnopt.solver.problems.slots import free_slot, swap_slots

SHIFT_SHARE = 0.6


@kernel
def penalty(u: float, progressive: bool) -> float:
    """Eq. 14 for `u` percent uncovered; `progressive` gives its flat steps a slope."""
    if u == 0:
        return 0.0
    if u > 1:
        return 10_000 * u
    step = 100 if u <= 0.001 else 200 if u <= 0.01 else 500 if u <= 0.1 else 1000
    return step + (10_000 * u if progressive else 0.0)


@kernel
def displace(
    rng: Generator, traits: Traits, genome: NDArray, slot: int, x: int, y: int, longest: float
) -> None:
    """Put a node a uniform distance and angle from (x, y), within the field (Eqs. 6 to 9)."""
    d, a = rng.random() * longest, rng.random() * 2 * math.pi
    genome[0, slot] = min(max(math.floor(x + d * math.cos(a) + 0.5), 0), traits.x_max)
    genome[1, slot] = min(max(math.floor(y + d * math.sin(a) + 0.5), 0), traits.y_max)


class Load(NamedTuple):
    traits: Traits
    blank: NDArray
    slots: int
    points: int
    initial_nodes: int
    sensing_radius: float
    pm: float
    # The two halves of the repair.
    progressive: bool
    uniform: bool
    field: Field

    @method
    def place(self, rng: Generator, genome: NDArray, slot: int) -> None:
        if self.uniform:
            scatter_on(self.field.placement, rng, self.traits, genome, slot)
        else:
            longest = (min(self.traits.x_max, self.traits.y_max) + 1) / 2
            net = self.field.net
            displace(rng, self.traits, genome, slot, net.sink_x, net.sink_y, longest)

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        for slot in range(self.initial_nodes):
            self.place(rng, genome, slot)
        confine(self.field.placement, rng, genome)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        shorter = min(free_slot(a, self.slots), free_slot(b, self.slots))
        first, second = below(rng, shorter), below(rng, shorter)
        swap_slots(a, b, min(first, second), max(first, second) + 1)

    @method
    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        if rng.random() >= self.pm:
            return False
        nodes = free_slot(genome, self.slots)
        if rng.random() < SHIFT_SHARE:
            slot = below(rng, nodes)
            x, y = genome[0, slot], genome[1, slot]
            displace(rng, self.traits, genome, slot, x, y, self.sensing_radius)
        elif rng.random() < 0.5:
            if nodes < self.slots:
                self.place(rng, genome, nodes)
        elif nodes >= 2:
            removed = below(rng, nodes)
            for axis in range(2):
                for slot in range(removed, nodes - 1):
                    genome[axis, slot] = genome[axis, slot + 1]
                genome[axis, nodes - 1] = EMPTY
        confine(self.field.placement, rng, genome)
        return True

    @method
    def repair(self, rng: Generator, genome: NDArray) -> None:
        confine(self.field.placement, rng, genome)

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        score_field(self.field, genome, score)
        added = penalty(100 * score[SHORTFALL] / self.points, self.progressive)
        score[F1], score[F2], score[VIOLATION] = score[F1] + added, score[F2] + added, 0


def load(instance: FieldInstance, factors: Factors) -> Load:
    slots = instance.capacity
    radius = min(instance.sensing_radius, instance.comm_radius)
    initial = int(4 * instance.area / (math.pi * radius**2))  # Eq. 5
    return Load(
        Traits(instance.width - 1, instance.height - 1, factors["pc"], True, slots + 1),
        empty_genome(slots),
        slots,
        points=instance.area,
        initial_nodes=min(max(initial, 1), slots),
        sensing_radius=float(instance.sensing_radius),
        pm=factors["pm"],
        progressive=factors["reading"] in ("repaired", "penalty-only"),
        uniform=factors["reading"] in ("repaired", "placement-only"),
        field=field(instance, slots),
    )
