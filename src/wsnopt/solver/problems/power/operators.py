"""konstantinidis2010's orderings, crossovers, mutations and repair (sections 2.4, 3.4, 3.5, 6.1)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.problems import ONE_IN_N
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.compiled.lanes import LANES, bits, load
from wsnopt.solver.instances import PowerInstance
from wsnopt.solver.problems.base import Traits, empty_genome
from wsnopt.solver.problems.field.network import within
from wsnopt.solver.problems.power.lifetime import (
    Deployment,
    deployment,
    pack,
    score_deployment,
    sort_keys,
    unpack,
)
from wsnopt.solver.problems.slots import scatter, swap_slots

R_OR, XY_OR, DTS_OR = range(3)
ONE_POINT, TWO_POINT, WINDOW, CLUSTERING, ADAPTIVE, NO_CROSSOVER = range(6)
_ORDERINGS = {"rOr": R_OR, "xyOr": XY_OR, "dtsOr": DTS_OR}
_CROSSOVERS = {
    "1X": ONE_POINT,
    "2X": TWO_POINT,
    "window": WINDOW,
    "clustering": CLUSTERING,
    "adaptive": ADAPTIVE,
    "none": NO_CROSSOVER,
}


@kernel
def window_share(weight: float) -> float:
    """Eq. 5: how often the adaptive crossover is the window crossover."""
    return 1.0 if weight >= 0.5 else weight + 0.1 if weight > 0.3 else 0.0


class Power(NamedTuple):
    traits: Traits
    blank: NDArray
    sensors: int
    ordering: int
    crossover: int
    adaptive_mutation: bool
    pm: float
    per_child: bool  # pm is the chance that a child has one sensor mutated, not each sensor's.
    sliding: bool  # Later locations move up into the window as others are taken.
    redrawn: bool  # rOr shuffles each solution anew.
    diagonal: float  # d_c
    longest_link: int  # R_max
    merged: NDArray  # Both parents' x and y, and 1 for each location still in the running.
    site: Deployment

    @method
    def window(self, rng: Generator, child: NDArray, weight: float) -> None:
        """Algorithm 5: N of the w locations nearest to the sink."""
        keys = self.site.spare_keys
        size = int(self.sensors * (2 - weight) + 1e-9)
        for i in range(2 * self.sensors):
            keys[i] = self.site.keys[i]
        for slot in range(self.sensors):
            end = min(size + slot * self.sliding, 2 * self.sensors)
            drawn = slot + below(rng, end - slot)
            child[0, slot], child[1, slot] = unpack(keys[drawn])
            keys[drawn] = keys[slot]

    @method
    def clustering(self, rng: Generator, child: NDArray) -> None:
        """Algorithm 6: drop one of any two locations within a growing distance, until N are left."""
        x, y, alive = self.merged[0], self.merged[1], self.merged[2]
        count = left = 2 * self.sensors
        for j in range(count):
            x[j], y[j] = unpack(self.site.keys[j])
            alive[j] = 1
        distance = 0.0
        while left > self.sensors:
            distance += self.diagonal
            range2 = int(distance * distance + 1e-6)
            for j in range(count):
                # Each earlier survivor has had its turn, so only later ones can be this close.
                base = j + 1
                while base < count and alive[j]:
                    near = within(x, y, base, x[j], y[j], range2) & (load(alive, base) != 0)
                    for lane in bits(near):
                        if alive[j] and left > self.sensors:
                            alive[j if rng.random() < 0.5 else base + lane] = 0
                            left -= 1
                    base += LANES
        slot = 0
        for j in range(count):
            if alive[j]:
                child[0, slot], child[1, slot] = x[j], y[j]
                slot += 1

    @method
    def repair(self, rng: Generator, genome: NDArray) -> None:
        """Move a sensor off the sink or off another sensor; then the ordering."""
        site, slot = self.site, 0
        while slot < self.sensors:
            x, y = genome[0, slot], genome[1, slot]
            clash = x == site.x[0] and y == site.y[0]
            for base in range(0, slot, LANES):
                apart = (load(genome, base) != x) | (load(genome, genome.shape[1] + base) != y)
                for lane in bits(~apart):
                    clash |= base + lane < slot
            if clash:
                scatter(rng, self.traits, genome, slot)
            else:
                slot += 1
        if self.ordering != R_OR:
            pack(site, genome, self.sensors, 0, self.ordering == DTS_OR)
            sort_keys(site, self.sensors)
            for slot in range(self.sensors):
                genome[0, slot], genome[1, slot] = unpack(site.keys[slot])
        elif self.redrawn:
            for slot in range(self.sensors - 1):
                other = slot + below(rng, self.sensors - slot)
                for axis in range(2):
                    genome[axis, slot], genome[axis, other] = (
                        genome[axis, other],
                        genome[axis, slot],
                    )

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        for slot in range(self.sensors):
            scatter(rng, self.traits, genome, slot)
        self.repair(rng, genome)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        n = self.sensors
        if self.crossover <= TWO_POINT:
            first = 1 + below(rng, n - 1)
            second = n if self.crossover == ONE_POINT else 1 + below(rng, n - 1)
            swap_slots(a, b, min(first, second), max(first, second))
            if rng.random() < 0.5:
                swap_slots(a, b, 0, n)
            return
        pack(self.site, a, n, 0, True)
        pack(self.site, b, n, n, True)
        sort_keys(self.site, 2 * n)
        weight = weight if weight >= 0 else rng.random()
        share = window_share(weight) if self.crossover == ADAPTIVE else self.crossover == WINDOW
        for index in range(1 + both):
            if rng.random() < share:
                self.window(rng, b if index else a, weight)
            else:
                self.clustering(rng, b if index else a)

    @method
    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        """rM, or Algorithm 8: a step of at most d_c (Eq. 7) or a jump around the sink (Eq. 8)."""
        weight = weight if weight >= 0 else rng.random()
        first, stop = 0, self.sensors
        if self.per_child:
            first = below(rng, self.sensors)
            stop = first + 1
        for slot in range(first, stop):
            if rng.random() >= self.pm:
                continue
            if not self.adaptive_mutation:
                scatter(rng, self.traits, genome, slot)
                continue
            for axis in range(2):
                centre, half = genome[axis, slot], int(self.diagonal)
                if weight <= 0.5:
                    sink = self.site.y[0] if axis else self.site.x[0]
                    centre, half = sink, abs(centre - sink) + self.longest_link
                low = max(centre - half, 0)
                high = min(centre + half, self.traits.y_max if axis else self.traits.x_max)
                genome[axis, slot] = low + below(rng, high - low + 1)
        self.repair(rng, genome)
        return True

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        score_deployment(self.site, genome, self.sensors, score)


def power(instance: PowerInstance, factors: Factors) -> Power:
    sensors = instance.sensors
    return Power(
        Traits(instance.width, instance.height, factors["pc"], False, instance.rounds + 1),
        empty_genome(sensors),
        sensors,
        ordering=_ORDERINGS[factors["ordering"]],
        crossover=_CROSSOVERS[factors["crossover"]],
        adaptive_mutation=factors["mutation"] == "aM",
        pm=1 / instance.sensors if factors["pm"] == ONE_IN_N else factors["pm"],
        per_child=factors["pm_per"] == "child",
        sliding=factors["window"] == "sliding",
        redrawn=factors["random_order"] == "redrawn",
        diagonal=instance.cell * math.sqrt(2),
        longest_link=int(instance.comm_radius),
        merged=np.zeros((3, 2 * sensors + LANES), np.int32),
        site=deployment(instance, sensors, factors),
    )
