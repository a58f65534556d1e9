"""The Proximity Avoidance Coverage-preserving Operator (molina2011 Algorithm 1)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.compiled.draws import below
from wsnopt.compiled.jit import kernel
from wsnopt.compiled.lanes import LANES, bits
from wsnopt.instances import FieldInstance
from wsnopt.problems.base import EMPTY, F1, F2, SHORTFALL, VIOLATION
from wsnopt.problems.coverage import uncovered
from wsnopt.problems.field import Field, network_of
from wsnopt.problems.network import NODES, REACHED, SINK_SLOT, Network, route, within
from wsnopt.problems.zones import Zone, draw_point, equivalent_area, survey, zone

_MERGED = -1


class Paco(NamedTuple):
    close2: int  # The largest squared distance below the threshold.
    bands: int  # How many bands that distance can cross.
    one_pair: bool  # Try one close pair, drawn uniformly, in place of all.
    pairs: NDArray  # Slots of close nodes.
    node_of: NDArray  # The node number of each slot, or _MERGED.
    spare: Network  # Holds a trial while the current network stays whole, and the reverse.
    zone: Zone


def paco(instance: FieldInstance, field: Field, threshold: float, one_pair: bool) -> Paco:
    slots, (width, height) = instance.capacity, (instance.width, instance.height)
    close2 = min(math.ceil(threshold**2) - 1, width**2 + height**2)
    return Paco(
        close2,
        bands=-(-math.isqrt(close2) // max(math.isqrt(field.net.range2), 1)),
        one_pair=one_pair,
        pairs=np.empty((slots * slots // 2 + slots, 2), np.uint16),
        node_of=np.zeros(slots + 1, np.int64),
        spare=network_of(instance, slots),
        zone=zone(width, height, int(instance.sensing_radius**2), field.net, field.cover.bare),
    )


@kernel
def _close_pairs(paco: Paco, net: Network) -> int:
    """List the pairs closer than the threshold, from south to north."""
    count, nodes = 0, net.sizes[NODES]
    for node in range(nodes):
        paco.node_of[net.slot[node]] = node
        band = min(net.band_of[net.y[node]] + paco.bands + 1, net.band_start.size - 1)
        for base in range(node + 1, net.band_start[band], LANES):
            for lane in bits(within(net.x, net.y, base, net.x[node], net.y[node], paco.close2)):
                a, b = net.slot[node], net.slot[base + lane]
                paco.pairs[np.uint64(count), 0], paco.pairs[np.uint64(count), 1] = a, b
                count += (base + lane < nodes) & (a != SINK_SLOT) & (b != SINK_SLOT)
    return count


@kernel
def merge_close_pairs(
    paco: Paco, field: Field, rng: Generator, genome: NDArray, score: NDArray, budget: int
) -> int:
    """Try to replace each close pair by one node; returns the evaluations spent.

    `field.net` must be the genome's network. A replacement stays if the energy strictly falls
    and no more points are uncovered.
    """
    net, trial, discs = field.net, paco.spare, field.cover.discs
    spent, surveyed = 0, False
    first, end = 0, _close_pairs(paco, net)
    if paco.one_pair and end:
        first = below(rng, end)
        end = first + 1
    for pair in range(first, end):
        if spent >= budget:
            break
        a, b = paco.pairs[pair, 0], paco.pairs[pair, 1]
        if paco.node_of[a] == _MERGED or paco.node_of[b] == _MERGED:
            continue
        if not surveyed:
            survey(paco.zone, net, discs)
            surveyed = True
        size = equivalent_area(paco.zone, net, discs, paco.node_of[a], paco.node_of[b])
        if size == 0:
            continue
        before = genome[0, a], genome[1, a], genome[0, b], genome[1, b]
        genome[0, a], genome[1, a] = draw_point(paco.zone, net, rng, size)
        genome[0, b] = genome[1, b] = EMPTY
        spent += 1
        energy = route(trial, genome)
        if energy < score[F2]:
            bare = uncovered(field.cover, trial.x, trial.y, trial.order[: trial.sizes[REACHED]])
            if bare <= score[SHORTFALL]:
                score[F1], score[F2] = score[F1] - 1, energy
                score[VIOLATION] = score[SHORTFALL] = bare
                net, trial, surveyed = trial, net, False
                paco.node_of[a] = paco.node_of[b] = _MERGED
                for node in range(net.sizes[NODES]):
                    if paco.node_of[net.slot[node]] != _MERGED:
                        paco.node_of[net.slot[node]] = node
                continue
        genome[0, a], genome[1, a], genome[0, b], genome[1, b] = before
    return spent
