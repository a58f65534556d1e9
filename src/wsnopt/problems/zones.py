"""PACO's equivalent deployment area for a pair of nodes (molina2011 section 4.2).

Every condition but "some parent" says that the new node lies in a disc. An intersection of discs
is convex, so it is held as one interval of x for each row, and a disc clips 64 rows at a time.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.compiled.draws import below
from wsnopt.compiled.jit import kernel
from wsnopt.compiled.lanes import (
    LANES,
    bits,
    copy,
    leading_zeros,
    load,
    maximum,
    minimum,
    store,
    total,
    trailing_zeros,
    where,
    widen,
)
from wsnopt.problems.coverage import Discs, corner
from wsnopt.problems.network import CHILD, LINKS, NODES, PARENT, REACHED, Network

NONE = -1
BOTTOM, TOP, PARENTS, CHILDREN, SPANS = 0, 1, 2, 3, 4  # Items of `Zone.sizes`.
_FAR = 16_000  # Beyond any field, yet safe to add a radius to in 16 bits.


class Zone(NamedTuple):
    width: int
    height: int
    sensing_chords: NDArray  # Half the width of a disc, by row.
    comm_chords: NDArray
    outside: NDArray  # The plane with its margins set, so that they count as well covered.
    depth: NDArray  # Two planes: the low and high bit of how many nodes cover each point.
    last_link: NDArray  # [node, PARENT or CHILD]: its last link in that role.
    earlier_link: NDArray  # [link, PARENT or CHILD]: the one before, for the same node.
    relatives: NDArray  # [PARENT or CHILD, i]: the pair's parents and children.
    spans: NDArray  # [y, leftmost, rightmost] of the points that only the pair covers.
    ends: NDArray
    low: NDArray  # The zone's interval in each row from BOTTOM to TOP.
    high: NDArray
    sizes: NDArray


def _chords(range2: int) -> NDArray:
    reach = math.isqrt(range2)
    half = [math.isqrt(range2 - dy * dy) for dy in range(-reach, reach + 1)]
    return np.array(half + [-_FAR] * LANES, np.int16)


def zone(width: int, height: int, sensing2: int, net: Network, ground: NDArray) -> Zone:
    return Zone(
        width,
        height,
        _chords(min(sensing2, width**2 + height**2)),
        _chords(net.range2),
        ~ground,
        depth=np.zeros((2, ground.size), np.uint8),
        last_link=np.zeros((net.x.size, 2), np.int32),
        earlier_link=np.empty(net.links.shape, np.int32),
        relatives=np.zeros((2, 2 * net.x.size), np.uint32),
        spans=np.zeros((2 * height, 3), np.int32),
        ends=np.zeros((2, LANES), np.int16),
        low=np.zeros(height + LANES, np.int16),
        high=np.zeros(height + LANES, np.int16),
        sizes=np.zeros(5, np.int64),
    )


@kernel
def survey(zone: Zone, net: Network, discs: Discs) -> None:
    """Index a routed network's links, and count how many nodes cover each point, up to three."""
    for node in range(net.sizes[NODES]):
        zone.last_link[node, PARENT] = zone.last_link[node, CHILD] = NONE
    for link in range(net.sizes[LINKS]):
        for role in range(2):
            zone.earlier_link[link, role] = zone.last_link[net.links[link, role], role]
            zone.last_link[net.links[link, role], role] = link
    low, high = zone.depth[0], zone.depth[1]
    copy(low, zone.outside)
    copy(high, zone.outside)
    for node in net.order[: net.sizes[REACHED]]:
        plane, stamp = corner(discs, net.x[node], net.y[node])
        for row in range(0, discs.rows, LANES):
            for strip in range(discs.strips):
                at = plane + row + strip * discs.pitch
                disc = load(discs.stamps, stamp + row + strip * discs.stamp_pitch)
                ones, twos = load(low, at), load(high, at)
                # Adds one to each two-bit count under the disc; a count of three stays.
                store(low, at, (ones ^ disc) | (ones & twos))
                store(high, at, twos | (ones & disc))


@kernel
def _gather(zone: Zone, net: Network, a: int, b: int, role: int) -> int:
    """List the pair's parents or children, itself excluded; a shared one is listed twice."""
    count = 0
    for node in (a, b):
        link = zone.last_link[node, 1 - role]
        while link != NONE:
            other = net.links[np.uint32(link), role]
            zone.relatives[role, np.uint32(count)] = other
            count += (other != a) & (other != b)
            link = zone.earlier_link[np.uint32(link), 1 - role]
    return count


@kernel
def _meets_children(zone: Zone, net: Network, node: int) -> bool:
    """Whether one point could be in range of `node` and of any one of the children."""
    farthest = 0
    for child in zone.relatives[CHILD, : zone.sizes[CHILDREN]]:
        dx, dy = net.x[node] - net.x[child], net.y[node] - net.y[child]
        farthest = max(farthest, dx * dx + dy * dy)
    return farthest <= 4 * net.range2


@kernel
def _reach(chords: NDArray) -> int:
    return (chords.size - LANES) // 2


@kernel
def _narrow(zone: Zone, lowest: int, highest: int, reach: int) -> bool:
    """Keep the rows within `reach` of both; says whether any are left."""
    zone.sizes[BOTTOM] = max(zone.sizes[BOTTOM], highest - reach)
    zone.sizes[TOP] = min(zone.sizes[TOP], lowest + reach)
    return bool(zone.sizes[BOTTOM] <= zone.sizes[TOP])


@kernel
def _exclusive_spans(zone: Zone, net: Network, discs: Discs, node: int, partner: int) -> bool:
    """Add the ends of each row of points that `node` covers alone, or with `partner` only."""
    x, y = net.x[node], net.y[node]
    plane, stamp = corner(discs, x, y)
    partner_stamp = corner(discs, net.x[partner], net.y[partner])[1]
    strip_shift = ((x - discs.reach) >> 3) - ((net.x[partner] - discs.reach) >> 3)
    for row in range(0, discs.rows, LANES):
        partner_row = row + y - net.y[partner]
        overlaps = net.seen[partner] and -LANES < partner_row < discs.rows
        right = load(zone.ends, 0) * 0 - _FAR
        left, occupied = right + 2 * _FAR, 0
        for strip in range(discs.strips):
            at = plane + row + strip * discs.pitch
            alone = ~load(zone.depth[1], at)
            if overlaps and 0 <= strip + strip_shift < discs.strips:
                source = partner_stamp + partner_row + (strip + strip_shift) * discs.stamp_pitch
                alone = alone | (~load(zone.depth[0], at) & load(discs.stamps, source))
            points = alone & load(discs.stamps, stamp + row + strip * discs.stamp_pitch)
            rows, first = points != 0, ((x - discs.reach) & -8) + 8 * strip
            lowest = widen(trailing_zeros(points), np.int16) + first
            highest = ~widen(leading_zeros(points), np.int16) + (first + 8)
            left, right = where(rows & ~occupied, lowest, left), where(rows, highest, right)
            occupied |= rows
        if occupied:
            y0 = y - discs.reach + row
            lowest, highest = y0 + trailing_zeros(occupied), y0 + 63 - leading_zeros(occupied)
            if not _narrow(zone, lowest, highest, _reach(zone.sensing_chords)):
                return False
            store(zone.ends, 0, left)
            store(zone.ends, LANES, right)
            count = zone.sizes[SPANS]
            for lane in bits(occupied):
                span = zone.spans[np.uint32(count)]
                span[0], span[1], span[2] = y0 + lane, zone.ends[0, lane], zone.ends[1, lane]
                count += 1
            zone.sizes[SPANS] = count
    return True


@kernel
def _clip(zone: Zone, net: Network) -> bool:
    """Intersect the children's discs and those of the exclusive points."""
    any_left = 0
    sensing, comm = zone.sensing_chords, zone.comm_chords
    for row in range(zone.sizes[BOTTOM], zone.sizes[TOP] + 1, LANES):
        low = load(zone.ends, 0) * 0
        high = low + (zone.width - 1)
        for child in zone.relatives[CHILD, : zone.sizes[CHILDREN]]:
            half = load(comm, row - net.y[child] + _reach(comm))
            low = maximum(low, half * -1 + net.x[child])
            high = minimum(high, half + net.x[child])
        # Every eighth span is usually enough to show that nothing is left.
        for stride in (8, 1):
            for i in range(0, zone.sizes[SPANS] if low <= high else 0, stride):
                span = zone.spans[np.uint32(i)]
                half = load(sensing, row - span[0] + _reach(sensing))
                low, high = maximum(low, half * -1 + span[2]), minimum(high, half + span[1])
        store(zone.low, row, low)
        store(zone.high, row, high)
        any_left |= low <= high
    store(zone.high, zone.sizes[TOP] + 1, -_FAR)
    return any_left != 0


@kernel
def _points_near(zone: Zone, net: Network, parent: int) -> int:
    """How many points of the zone are in range of `parent`."""
    reach, x, y, count = _reach(zone.comm_chords), net.x[parent], net.y[parent], 0
    for row in range(
        max(zone.sizes[BOTTOM], y - reach), min(zone.sizes[TOP], y + reach) + 1, LANES
    ):
        half = load(zone.comm_chords, row - y + reach)
        low = maximum(load(zone.low, row), half * -1 + x)
        high = minimum(load(zone.high, row), half + x)
        count += total(where(low <= high, high - low + 1, 0))
    return count


@kernel
def equivalent_area(zone: Zone, net: Network, discs: Discs, a: int, b: int) -> int:
    """Steps 1 to 3. Returns the area's size, a point counting once for each parent in range."""
    zone.sizes[CHILDREN] = _gather(zone, net, a, b, CHILD)
    # The cheap test first: along a chain of relays, parent and child are too far apart.
    parents = 0
    for parent in zone.relatives[PARENT, : _gather(zone, net, a, b, PARENT)]:
        zone.relatives[PARENT, parents] = parent
        parents += _meets_children(zone, net, parent)
    if parents == 0:
        return 0
    zone.sizes[PARENTS], zone.sizes[SPANS] = parents, 0
    zone.sizes[BOTTOM], zone.sizes[TOP] = 0, zone.height - 1
    for child in zone.relatives[CHILD, : zone.sizes[CHILDREN]]:
        y = net.y[child]
        if not (
            _meets_children(zone, net, child) and _narrow(zone, y, y, _reach(zone.comm_chords))
        ):
            return 0
    for node, partner in ((a, b), (b, a)):
        # A disconnected node covers nothing.
        if net.seen[node] and not _exclusive_spans(zone, net, discs, node, partner):
            return 0
    if not _clip(zone, net):
        return 0
    size = 0
    for parent in zone.relatives[PARENT, :parents]:
        size += _points_near(zone, net, parent)
    return size


@kernel
def area_point(zone: Zone, net: Network, index: int) -> tuple[int, int, bool]:
    """Point `index` of those `equivalent_area` counted, and whether this is its first listing."""
    parents, which = zone.relatives[PARENT], 0
    while True:
        count = _points_near(zone, net, parents[which])
        if index < count:
            break
        index -= count
        which += 1
    reach, x, y = _reach(zone.comm_chords), net.x[parents[which]], net.y[parents[which]]
    row = max(zone.sizes[BOTTOM], y - reach)
    while True:
        half = zone.comm_chords[row - y + reach]
        low, high = max(zone.low[row], x - half), min(zone.high[row], x + half)
        if low + index <= high:
            break
        index -= max(high - low + 1, 0)
        row += 1
    first = True
    for other in parents[:which]:
        first &= (net.x[other] - low - index) ** 2 + (net.y[other] - row) ** 2 > net.range2
    return low + index, row, first


@kernel
def draw_point(zone: Zone, net: Network, rng: Generator, size: int) -> tuple[int, int]:
    """A uniform point of the equivalent area: later listings of a point are drawn again."""
    while True:
        x, y, first = area_point(zone, net, below(rng, size))
        if first:
            return x, y
