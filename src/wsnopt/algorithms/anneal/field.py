"""Annealing on `area` and `load`: a smooth maximum of the loads, plus a price on nodes."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.algorithms.anneal.loop import COST, EXCESS, annealing, place_near
from wsnopt.algorithms.anneal.rows import constructions
from wsnopt.algorithms.pool import Search
from wsnopt.compiled.draws import below
from wsnopt.compiled.jit import method
from wsnopt.instances import FieldInstance
from wsnopt.problems.base import EMPTY, F1, SHORTFALL, Traits, empty_genome
from wsnopt.problems.field.network import NODES, REACHED, SPENT
from wsnopt.problems.field.scoring import Field, field, score_field
from wsnopt.problems.slots import free_slot

POWER = 4  # Of the norm that stands in for the maximum, so that second-worst nodes count too.
STAGES = 10
# The last stage's aim. Load falls with every node beside the sink, so it would never level off.
_LAST_AIM = {"area": 0.4, "load": 1.6}


class FieldWalker(NamedTuple):
    traits: Traits
    slots: int
    reach: float  # The smaller radius, which sets the length of moves.
    field: Field

    @method
    def pick(self, rng: Generator, nearness: int) -> int:
        """A node of the last network; the higher `nearness`, the nearer to the sink it tends to be."""
        net = self.field.net
        return net.order[int(rng.random() ** nearness * net.sizes[REACHED])]

    @method
    def propose(self, rng: Generator, genome: NDArray) -> None:
        """Shift a node; or remove one, add one, or both. The sink's surroundings get most tries."""
        net, move = self.field.net, rng.random()
        slot = net.slot[self.pick(rng, 1 if rng.random() < 0.5 else 3)]
        deployed = slot >= 0 and genome[0, slot] != EMPTY
        if deployed and move < 0.8:
            reach = 1.2 + self.reach * rng.random() ** 3
            place_near(rng, self.traits, genome, slot, genome[0, slot], genome[1, slot], reach)
            return
        if deployed and move < 0.92:
            genome[0, slot] = genome[1, slot] = EMPTY
        elif net.sizes[REACHED] < net.sizes[NODES] and rng.random() < 0.5:
            stray = below(rng, net.sizes[NODES])
            if net.slot[stray] >= 0 and not net.seen[stray]:
                genome[0, net.slot[stray]] = genome[1, net.slot[stray]] = EMPTY
                return
        free = free_slot(genome, self.slots)
        if (move >= 0.86 or not deployed) and free < self.slots:
            node = self.pick(rng, 2)
            place_near(
                rng, self.traits, genome, free, net.x[node], net.y[node], math.sqrt(net.range2)
            )

    @method
    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        """`aim` is the relative fall in load that a relative rise in nodes must buy."""
        score_field(self.field, genome, score)
        net, total = self.field.net, 1.0
        for node in range(net.sizes[NODES]):
            total += net.flow[node, SPENT] ** POWER
        score[COST] = math.log(total) / POWER + aim * math.log(score[F1] + 1)
        score[EXCESS] = score[SHORTFALL] / self.reach**2


def search(instance: FieldInstance, evaluations: int) -> Search:
    layouts = constructions(instance)
    slots = min(instance.capacity, 2 * max(map(len, layouts)) + 16)
    reach = min(instance.sensing_radius, instance.comm_radius)
    walker = FieldWalker(
        Traits(*instance.corner, 0.0, False, slots + 1), slots, reach, field(instance, slots)
    )
    aims = np.geomspace(30, _LAST_AIM[instance.problem], STAGES)
    # Temperatures shrink with one node's share of the network, and with its price.
    node = np.sqrt(aims) / min(map(len, layouts))
    stages = np.stack([aims, 0.35 * node, 0.02 * node, np.ones_like(aims)], axis=1)
    return annealing(walker, stages, layouts, empty_genome(slots), slots + 1, evaluations)
