"""The Proximity Avoidance Coverage-preserving Operator (molina2011 Algorithm 1)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.half_lanes import HALF, in_range
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES, bits, load, popcount, trailing_zeros, without_lowest
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import EMPTY, F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.field.bottleneck import Bottleneck, bottleneck, cannot_relieve, mark
from wsnopt.solver.problems.field.network import (
    NODES,
    REACHED,
    Network,
    append_links,
    connect,
    node_in,
    number,
    route,
    search,
    signed,
)
from wsnopt.solver.problems.field.placement import allowed
from wsnopt.solver.problems.field.scoring import (
    UNNUMBERED,
    Field,
    network_of,
    score_child,
    shortfall,
)
from wsnopt.solver.problems.field.windows import count_unsensed, exposed
from wsnopt.solver.problems.field.zones import (
    Zone,
    draw_point,
    equivalent_area,
    first_point,
    has_coverage_zone,
    index_links,
    zone,
)

_MERGED = -1
_PAIRS = {"all": 0, "one": 1, "first": 2}
_ALL, _ONE, _FIRST = _PAIRS.values()
# Columns of `Paco.masks`: a node, the first of 32 others, those close to it, and the pairs so far.
_NODE, _BASE, _CLOSE, _BEFORE = range(4)
_REDRAWS = 8  # An area that gives no allowed point in so many counts as empty.


class Paco(NamedTuple):
    close2: int  # The largest squared distance below the threshold.
    reach: int  # That distance along one axis.
    bands: int  # How many bands it can cross.
    tried: int  # Which close pairs: _ALL, _ONE drawn uniformly, or the _FIRST in slot order.
    first_place: bool  # The new node takes the area's first point, and not a uniform one.
    masks: NDArray
    pairs: NDArray  # Close nodes, by their numbers before any replacement.
    renumbered: NDArray  # By that number: the node's present one, or _MERGED.
    first_number: NDArray  # By slot.
    spare: Network  # Holds a trial while the current network stays whole, and the reverse.
    zone: Zone
    bottleneck: Bottleneck


def paco(instance: FieldInstance, field: Field, factors: Factors) -> Paco:
    slots, (width, height) = instance.capacity, (instance.width, instance.height)
    close2 = min(max(math.ceil(factors["paco_threshold"] ** 2) - 1, 0), width**2 + height**2)
    return Paco(
        close2,
        reach=min(math.isqrt(close2), max(width, height)),
        bands=-(-math.isqrt(close2) // max(math.isqrt(field.net.range2), 1)),
        tried=_PAIRS[factors["paco_pairs"]],
        first_place=factors["paco_place"] == "first",
        masks=np.empty(((slots + 2) * (slots // HALF + 2), 4), np.int64),
        pairs=np.empty((slots * slots // 2 + slots + 4, 2), np.uint16),
        renumbered=np.zeros(slots + 2, np.int32),
        first_number=np.zeros(slots + 1, np.uint32),
        spare=network_of(instance, slots),
        zone=zone(width, height, int(instance.sensing_radius**2), field.net),
        bottleneck=bottleneck(field.net),
    )


@kernel
def _find_close(paco: Paco, net: Network, sink: int) -> tuple[int, int]:
    """Fill `masks` with the pairs closer than the threshold, from south to north. Returns both counts."""
    rows = pairs = 0
    for node in range(net.sizes[NODES]):
        band = min(net.band_of[np.uint32(net.y[node])] + paco.bands + 1, net.band_start.size - 1)
        base, stop = node + 1, 0 if node == sink else signed(net.band_start[np.uint32(band)])
        while base < stop:
            close = in_range(net.xy, base, net.xy[node], paco.close2)
            close &= ~(-2 << min(stop - base - 1, HALF - 1))
            close &= ~(signed(np.uint64(sink - base) < HALF) << ((sink - base) & 63))
            row = paco.masks[np.uint32(rows)]
            row[_NODE], row[_BASE], row[_CLOSE], row[_BEFORE] = node, base, close, pairs
            rows, pairs, base = rows + 1, pairs + popcount(close), base + HALF
    return rows, pairs


@kernel
def _pair_at(masks: NDArray, index: int) -> tuple[int, int]:
    at = -1
    for i in range(len(masks)):
        at += masks[i, _BEFORE] <= index
    close = masks[at, _CLOSE]
    for _ in range(index - masks[at, _BEFORE]):
        close = without_lowest(close)
    return masks[at, _NODE], masks[at, _BASE] + trailing_zeros(close)


@kernel
def first_pair(paco: Paco, genome: NDArray) -> tuple[int, int]:
    """The slots of the close pair that a double loop meets first, or EMPTY twice."""
    slots, reach = genome.shape[1], paco.reach
    for lowest in range(0, slots, LANES):
        for offset in bits(load(genome, lowest) >= 0):
            a = lowest + offset
            x, y = signed(genome[0, np.uint32(a)]), signed(genome[1, np.uint32(a)])
            for base in range(lowest, slots, LANES):
                xs, ys = load(genome, base), load(genome, base + slots)
                near = (xs >= max(x - reach, 0)) & (xs <= x + reach)
                for lane in bits(near & (ys >= y - reach) & (ys <= y + reach)):
                    b = base + lane
                    dx, dy = genome[0, np.uint32(b)] - x, genome[1, np.uint32(b)] - y
                    if b > a and dx * dx + dy * dy <= paco.close2:
                        return a, b
    return EMPTY, EMPTY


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
    net, sink, rows, count = field.net, UNNUMBERED, 0, 0
    slots = EMPTY, EMPTY  # Of the only pair to try.
    if paco.tried == _FIRST:
        slots = first_pair(paco, genome)
    else:
        sink = number(net, genome)
        rows, count = _find_close(paco, net, sink)
    if paco.tried == _ONE and count:
        a, b = _pair_at(paco.masks[:rows], below(rng, count))
        slots, count = (signed(net.slot[a]), signed(net.slot[b])), 0
    if (
        slots[0] != EMPTY
        and budget > 0
        and has_coverage_zone(paco.zone, net, field.windows, genome, *slots)
    ):
        sink = number(net, genome) if sink == UNNUMBERED else sink
        pair = node_in(net, genome, slots[0]), node_in(net, genome, slots[1])
        return _try_one(paco, field, rng, genome, score, parent, feasible_only, sink, pair)
    routed = score_child(field, genome, score, parent, feasible_only and count == 0, sink)
    if count == 0:
        return 0
    if not routed:
        connect(net, sink)
    for row in paco.masks[:rows]:
        append_links(paco.pairs, row[_BEFORE], row[_NODE], row[_BASE], row[_CLOSE])
    return _try_pairs(paco, field, rng, genome, score, paco.pairs[:count], budget)


@kernel
def _choose_place(
    paco: Paco, field: Field, net: Network, rng: Generator, genome: NDArray, a: int, b: int
) -> tuple[int, int]:
    """Where the node that replaces a pair stands; x is EMPTY if it can stand nowhere."""
    size = equivalent_area(paco.zone, net, field.windows, genome, a, b, paco.tried != _ALL)
    if size and paco.first_place:
        return first_point(paco.zone, net, field.placement)
    for _ in range(1 + _REDRAWS if size else 0):
        x, y = draw_point(paco.zone, net, rng, size)
        if allowed(field.placement, x, y):
            return x, y
    return EMPTY, EMPTY


@kernel
def _try_one(
    paco: Paco,
    field: Field,
    rng: Generator,
    genome: NDArray,
    score: NDArray,
    parent: NDArray,
    feasible_only: bool,
    sink: int,
    pair: tuple[int, int],
) -> int:
    """Score a child and try one pair, which has a coverage zone.

    A child with a hole is discarded unless the trial mends it. So it is routed only as far as the
    trial's draws need, and scored only if the trial leaves no hole.
    """
    net, (a, b), whole = field.net, pair, score[SHORTFALL] == 0
    routed = score_child(field, genome, score, parent, feasible_only, sink)
    holed = feasible_only and whole and score[SHORTFALL] > 0
    if holed and not routed:
        search(net, sink, a, b)
    elif not routed:
        connect(net, sink)
    index_links(paco.zone, net)
    x, y = _choose_place(paco, field, net, rng, genome, a, b)
    if x == EMPTY:
        return 0
    if holed:
        _merge(net, genome, a, b, x, y)
        bare = exposed(field.windows, parent, genome, holed)
        _part(net, genome, a, b)
        if bare > 0:
            return 1
        if not routed:
            score[F2], score[F1] = connect(net, sink), net.sizes[NODES] - 1
        score[VIOLATION] = score[SHORTFALL] = shortfall(field, net)
    if not (mark(paco.bottleneck, net) and cannot_relieve(paco.bottleneck, net, a, b, x, y)):
        _replace(field, net, paco.spare, genome, score, pair, (x, y))
    return 1


@kernel
def _merge(net: Network, genome: NDArray, a: int, b: int, x: int, y: int) -> None:
    genome[0, net.slot[a]], genome[1, net.slot[a]] = x, y
    genome[0, net.slot[b]] = genome[1, net.slot[b]] = EMPTY


@kernel
def _part(net: Network, genome: NDArray, a: int, b: int) -> None:
    """Undo `_merge`."""
    for node in (a, b):
        genome[0, net.slot[node]], genome[1, net.slot[node]] = net.x[node], net.y[node]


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
        x, y = _choose_place(paco, field, net, rng, genome, a, b)
        if x == EMPTY:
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
    _merge(net, genome, *pair, *place)
    energy = route(trial, genome)
    _part(net, genome, *pair)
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
    _merge(net, genome, *pair, *place)
    score[F1], score[F2], score[VIOLATION], score[SHORTFALL] = score[F1] - 1, energy, bare, bare
    return True
