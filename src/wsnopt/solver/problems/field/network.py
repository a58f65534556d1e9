"""Hop-count routing to the sink (molina2008 Algorithm 1; molina2011 Eqs. 1 to 3, 8 and 9).

Nodes are numbered by horizontal band, one link length high. A node's neighbours then lie in one
short run of numbers, which a vector or two of distances covers.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.half_lanes import HALF, flagged, in_range
from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import (
    LANES,
    bits,
    load,
    popcount,
    squared_distances,
    store,
    trailing_zeros,
    without_lowest,
)

SINK_SLOT = -1
NODES, REACHED, LINKS = 0, 1, 2  # Items of `Network.sizes`; the sink counts in the first two.
PARENT, CHILD = 0, 1
TRAFFIC, WEIGHT, COST, SPENT = 0, 1, 2, 3  # Columns of `Network.flow`.


class Network(NamedTuple):
    sink_x: int
    sink_y: int
    range2: int  # The longest link, squared.
    even: bool  # molina2008 splits evenly and counts packets; molina2011 weighs by d².
    band_of: NDArray
    band_start: NDArray  # Band b's nodes are band_start[b]..band_start[b + 1] - 1.
    x: NDArray
    y: NDArray
    xy: NDArray  # x + (y << 16)
    slot: NDArray
    pending: NDArray  # 1 until the node's hop level is complete.
    seen: NDArray
    order: NDArray  # Reached nodes, breadth first, from the sink on.
    links: NDArray  # [link, PARENT or CHILD], in their parents' order.
    weights: NDArray
    flow: NDArray
    sizes: NDArray


def network(
    width: int, height: int, sink: tuple[int, int], radius: float, slots: int, even: bool
) -> Network:
    range2 = min(math.floor(radius**2), width**2 + height**2)
    band_of = np.arange(height, dtype=np.uint32) // max(math.isqrt(range2), 1) + 1
    size = slots + 1 + LANES
    links = (slots + 2) ** 2 // 4 + 4  # Two full levels; pages never touched cost no memory.
    return Network(
        *sink,
        range2,
        even,
        band_of,
        band_start=np.zeros(band_of[-1] + 4, np.uint32),
        x=np.zeros(size, np.int32),
        y=np.zeros(size, np.int32),
        xy=np.zeros(size, np.int32),
        slot=np.zeros(size, np.int32),
        pending=np.zeros(size + LANES, np.uint8),
        seen=np.zeros(size + LANES, np.uint8),
        order=np.zeros(size, np.uint32),
        links=np.empty((links, 2), np.uint32),
        weights=np.empty(links),
        flow=np.zeros((size, 4)),
        sizes=np.zeros(3, np.int64),
    )


@kernel
def within(xs: NDArray, ys: NDArray, at: int, x: Any, y: Any, range2: int) -> int:
    """The mask of the 64 points from `at` on that lie in range of (x, y)."""
    dx, dy = load(xs, at) - x, load(ys, at) - y
    return dx * dx + dy * dy <= range2


@inlined
def signed(index: Any) -> int:
    """numba's `int` leaves an unsigned value unsigned, and mixed arithmetic then gives floats."""
    return np.int64(index)  # type: ignore[return-value]


@inlined
def near(net: Network, base: int, x: Any, y: Any, range2: int) -> int:
    """`within`, for the 64 nodes from `base` on."""
    return squared_distances(load(net.xy, base), x + (y << 16)) <= range2


@inlined
def around(net: Network, y: Any) -> tuple[int, int]:
    """The run of node numbers that holds every node within a link of the row `y`."""
    band = signed(net.band_of[np.uint32(y)])
    return signed(net.band_start[np.uint64(band - 1)]), signed(net.band_start[band + 2])


@inlined
def _place(net: Network, node: Any, x: int, y: int, slot: int) -> None:
    net.x[node], net.y[node], net.xy[node], net.slot[node] = x, y, x + (y << 16), slot


@kernel
def number(net: Network, genome: NDArray) -> int:
    """Counting-sort the sink and the deployed nodes by band; returns the sink's number."""
    start, deployed, count = net.band_start, net.order, 0
    for band in range(start.size):
        start[band] = 0
    for base in range(0, genome.shape[1], LANES):
        for lane in bits(load(genome, base) >= 0):
            slot = np.uint32(base + lane)
            deployed[np.uint32(count)] = slot
            start[net.band_of[np.uint16(genome[1, slot])]] += 1
            count += 1
    start[net.band_of[net.sink_y]] += 1
    for band in range(1, start.size):
        start[band] += start[band - 1]
    # Filling each band from its end turns the ends into starts.
    for i in range(count):
        slot = deployed[i]
        y = genome[1, slot]
        band = net.band_of[np.uint16(y)]
        node = np.uint32(start[band] - 1)
        start[band] = node
        _place(net, node, genome[0, slot], y, slot)
    start[net.band_of[net.sink_y]] -= 1
    sink = start[net.band_of[net.sink_y]]
    _place(net, sink, net.sink_x, net.sink_y, SINK_SLOT)
    net.sizes[NODES] = count + 1
    return signed(sink)


@inlined
def node_in(net: Network, genome: NDArray, slot: int) -> int:
    """The number that a deployed slot has been given."""
    node = signed(net.band_start[net.band_of[np.uint16(genome[1, slot])]])
    while net.slot[np.uint32(node)] != slot:
        node += 1
    return node


@inlined
def append_links(links: NDArray, end: int, parent: int, base: int, children: int) -> int:
    """Links go in four at a time, needed or not: a loop that stopped exactly would mispredict."""
    at, end = end, end + popcount(children)
    while True:
        for i in range(4):
            links[np.uint64(at + i), PARENT] = parent
            links[np.uint64(at + i), CHILD] = base + trailing_zeros(children)
            children = without_lowest(children)
        at += 4
        if at >= end:
            return end


@kernel
def search(net: Network, sink: int, a: int, b: int) -> None:
    """Breadth-first search, recording every link from a parent to a child.

    If `a` and `b` differ, it stops once both have their links.
    """
    for base in range(0, net.sizes[NODES], LANES):
        store(net.pending, base, 1)
        store(net.seen, base, 0)
    store(net.pending, net.sizes[NODES], 0)
    net.order[0] = sink
    head, tail, links = 0, 1, 0
    while head < tail:
        level_end, level_links = tail, links
        for i in range(head, level_end):
            net.pending[net.order[np.uint32(i)]] = 0
        for i in range(head, level_end):
            parent = net.order[np.uint32(i)]
            base, stop = around(net, net.y[parent])
            while base < stop:
                linked = in_range(net.xy, base, net.xy[parent], net.range2)
                links = append_links(
                    net.links, links, parent, base, linked & flagged(net.pending, base)
                )
                base += HALF
        if a != b and not (net.pending[a] | net.pending[b]):
            break
        for link in range(level_links, links):
            # Written always but kept only when new, which spares a branch.
            child = net.links[np.uint64(link), CHILD]
            net.order[np.uint32(tail)] = child
            tail += 1 - net.seen[child]
            net.seen[child] = 1
        head = level_end
    net.sizes[REACHED], net.sizes[LINKS] = tail, links


@kernel
def route(net: Network, genome: NDArray) -> float:
    """Build the network of a genome, and return what its most loaded node spends."""
    return connect(net, number(net, genome))


@kernel
def connect(net: Network, sink: int) -> float:
    """`route` for nodes that are numbered already."""
    search(net, sink, sink, sink)
    flow = net.flow
    for node in range(net.sizes[NODES]):
        flow[node, TRAFFIC], flow[node, WEIGHT], flow[node, COST], flow[node, SPENT] = 1, 0, 0, 0
    for link in range(net.sizes[LINKS]):
        parent, child = net.links[link, PARENT], net.links[link, CHILD]
        dx, dy = net.x[parent] - net.x[child], net.y[parent] - net.y[child]
        power = 1 if net.even else dx * dx + dy * dy
        # Only a node on the sink has a link of no length, and that is its only link.
        net.weights[link] = 1 / max(power, 1)
        flow[child, WEIGHT] += net.weights[link]
        flow[child, COST] += power > 0
    worst = 0.0
    # Backwards, a node has received everything before its own links come up.
    for back in range(net.sizes[LINKS]):
        at = np.uint64(net.sizes[LINKS] - 1 - back)
        parent, child = net.links[at, PARENT], net.links[at, CHILD]
        per_weight = flow[child, TRAFFIC] / flow[child, WEIGHT]
        flow[parent, TRAFFIC] += per_weight * net.weights[at]
        # Each link carries traffic ∝ 1/d² at a price ∝ d², so all of a node's links cost the same.
        flow[child, SPENT] = per_weight * flow[child, COST]
        worst = max(worst, flow[child, SPENT])
    return rounded(worst)


@inlined
def rounded(spent: float) -> float:
    """To 40 bits (Veltkamp's split), so that the order of the sums cannot break a tie."""
    scaled = spent * 8193.0
    return scaled - (scaled - spent)
