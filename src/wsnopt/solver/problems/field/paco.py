"""The Proximity Avoidance Coverage-preserving Operator (molina2011 Algorithm 1)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import EMPTY, F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.field.bottleneck import Bottleneck, bottleneck, cannot_relieve, mark
from wsnopt.solver.problems.field.network import (
    NODES,
    REACHED,
    Network,
    append_links,
    connect,
    near,
    number,
    route,
    signed,
)
from wsnopt.solver.problems.field.placement import allowed
from wsnopt.solver.problems.field.scoring import Field, network_of, score_child, shortfall
from wsnopt.solver.problems.field.windows import count_unsensed
from wsnopt.solver.problems.field.zones import (
    Zone,
    draw_point,
    equivalent_area,
    has_coverage_zone,
    index_links,
    zone,
)

_MERGED = -1
_REDRAWS = 8  # An area that gives no allowed point in so many counts as empty.


class Paco(NamedTuple):
    close2: int  # The largest squared distance below the threshold.
    bands: int  # How many bands that distance can cross.
    one_pair: bool  # Try one close pair, drawn uniformly, in place of all.
    pairs: NDArray  # Close nodes, by their numbers before any replacement.
    renumbered: NDArray  # By that number: the node's present one, or _MERGED.
    first_number: NDArray  # By slot.
    spare: Network  # Holds a trial while the current network stays whole, and the reverse.
    zone: Zone
    bottleneck: Bottleneck


def paco(instance: FieldInstance, field: Field, threshold: float, one_pair: bool) -> Paco:
    slots, (width, height) = instance.capacity, (instance.width, instance.height)
    close2 = min(max(math.ceil(threshold**2) - 1, 0), width**2 + height**2)
    return Paco(
        close2,
        bands=-(-math.isqrt(close2) // max(math.isqrt(field.net.range2), 1)),
        one_pair=one_pair,
        pairs=np.empty((slots * slots // 2 + slots + 4, 2), np.uint16),
        renumbered=np.zeros(slots + 2, np.int32),
        first_number=np.zeros(slots + 1, np.uint32),
        spare=network_of(instance, slots),
        zone=zone(width, height, int(instance.sensing_radius**2), field.net),
        bottleneck=bottleneck(field.net),
    )


@kernel
def close_pairs(paco: Paco, net: Network, sink: int) -> int:
    """List the pairs closer than the threshold, from south to north."""
    count = 0
    for node in range(net.sizes[NODES]):
        band = min(net.band_of[np.uint32(net.y[node])] + paco.bands + 1, net.band_start.size - 1)
        base, stop = node + 1, 0 if node == sink else signed(net.band_start[np.uint32(band)])
        while base < stop:
            close = near(net, base, net.x[node], net.y[node], paco.close2)
            close &= ~(-2 << min(stop - base - 1, LANES - 1))
            close &= ~(signed(np.uint64(sink - base) < LANES) << ((sink - base) & 63))
            count = append_links(paco.pairs, count, node, base, close)
            base += LANES
    return count


@kernel
def merge_close_pairs(
    paco: Paco,
    field: Field,
    rng: Generator,
    genome: NDArray,
    score: NDArray,
    parent: NDArray,
    feasible_only: bool,
    budget: int,
) -> int:
    """`Problem.develop`: score a child, and try to replace each close pair by one node."""
    net = field.net
    sink = number(net, genome)
    first, end = 0, close_pairs(paco, net, sink)
    if paco.one_pair and end:
        first = below(rng, end)
        a, b = signed(paco.pairs[first, 0]), signed(paco.pairs[first, 1])
        end = first + has_coverage_zone(paco.zone, net, field.windows, genome, a, b)
    routed = score_child(field, genome, score, parent, feasible_only and first == end, sink)
    if first == end:
        return 0
    if not routed:
        connect(net, sink)
    return _try_pairs(paco, field, rng, genome, score, paco.pairs[first:end], budget)


@kernel
def _try_pairs(
    paco: Paco,
    field: Field,
    rng: Generator,
    genome: NDArray,
    score: NDArray,
    pairs: NDArray,
    budget: int,
) -> int:
    """A replacement stays if the energy strictly falls and no more points are uncovered."""
    net, trial = field.net, paco.spare
    for node in range(net.sizes[NODES]):
        paco.renumbered[node], paco.first_number[net.slot[node]] = node, node
    spent, indexed, marked, steady = 0, False, False, False
    for pair in range(len(pairs)):
        a, b = signed(paco.renumbered[pairs[pair, 0]]), signed(paco.renumbered[pairs[pair, 1]])
        if a == _MERGED or b == _MERGED or spent >= budget:
            continue
        if not indexed:
            index_links(paco.zone, net)
            indexed = True
        size = equivalent_area(paco.zone, net, field.windows, genome, a, b)
        if size == 0:
            continue
        x, y = draw_point(paco.zone, net, rng, size)
        for _ in range(_REDRAWS):
            if not allowed(field.placement, x, y):
                x, y = draw_point(paco.zone, net, rng, size)
        if not allowed(field.placement, x, y):
            continue
        spent += 1
        if not marked:
            marked, steady = True, mark(paco.bottleneck, net)
        if steady and cannot_relieve(paco.bottleneck, net, a, b, x, y):
            continue
        if _replace(field, net, trial, genome, score, (a, b), (x, y)):
            net, trial, indexed, marked = trial, net, False, False
            paco.renumbered[pairs[pair, 0]] = paco.renumbered[pairs[pair, 1]] = _MERGED
            for node in range(net.sizes[NODES]):
                before = paco.first_number[net.slot[node]]
                paco.renumbered[before] = _MERGED if paco.renumbered[before] == _MERGED else node
    return spent


@kernel
def _replace(
    field: Field,
    net: Network,
    trial: Network,
    genome: NDArray,
    score: NDArray,
    pair: tuple[int, int],
    place: tuple[int, int],
) -> bool:
    """Put one node at `place` for the pair if that passes the test, with its network in `trial`."""
    a, b = net.slot[pair[0]], net.slot[pair[1]]
    before, after = (genome[0, a], genome[1, a], genome[0, b], genome[1, b]), (*place, EMPTY, EMPTY)
    genome[0, a], genome[1, a], genome[0, b], genome[1, b] = after
    energy = route(trial, genome)
    genome[0, a], genome[1, a], genome[0, b], genome[1, b] = before
    if energy >= score[F2]:
        return False
    bare = int(score[SHORTFALL])
    if net.sizes[REACHED] < net.sizes[NODES] or trial.sizes[REACHED] < trial.sizes[NODES]:
        bare = shortfall(field, trial)
    elif bare:
        # Where every node senses, the new one covers all that the pair did.
        bare -= count_unsensed(field.windows, genome, *place)
    if bare > score[SHORTFALL]:
        return False
    genome[0, a], genome[1, a], genome[0, b], genome[1, b] = after
    score[F1], score[F2], score[VIOLATION], score[SHORTFALL] = score[F1] - 1, energy, bare, bare
    return True
