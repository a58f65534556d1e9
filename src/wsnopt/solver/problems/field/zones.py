"""PACO's equivalent deployment area for a pair of nodes (molina2011 section 4.2).

Every condition but "some parent" says that the new node lies in a disc. An intersection of discs
is convex, so it is held as one interval of x for each row, and a disc clips 64 rows at a time.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import (
    LANES,
    any_set,
    bits,
    by_rows,
    leading_zeros,
    load,
    maximum,
    minimum,
    store,
    total,
    trailing_zeros,
    where,
)
from wsnopt.solver.problems.base import EMPTY
from wsnopt.solver.problems.field.network import CHILD, LINKS, NODES, PARENT, Network, signed
from wsnopt.solver.problems.field.placement import Placement, allowed
from wsnopt.solver.problems.field.windows import Windows, extent, unsensed

NONE = -1
BOTTOM, TOP, PARENTS, CHILDREN, SPANS = 0, 1, 2, 3, 4  # Items of `Zone.sizes`.
_FAR = 16_000  # Beyond any field, yet safe to add a radius to in 16 bits.


class Zone(NamedTuple):
    width: int
    height: int
    sensing_chords: NDArray  # Half the width of a disc, by row.
    comm_chords: NDArray
    last_link: NDArray  # [node, PARENT or CHILD]: its last link in that role.
    earlier_link: NDArray  # [link, PARENT or CHILD]: the one before, for the same node.
    relatives: NDArray  # [PARENT or CHILD, i]: the pair's parents and children.
    spans: NDArray  # [y, leftmost, rightmost] of the points that only the pair covers.
    rows: NDArray  # A window of them.
    low: NDArray  # The zone's interval in each row from BOTTOM to TOP.
    high: NDArray
    sizes: NDArray


def _chords(range2: int) -> NDArray:
    reach = math.isqrt(range2)
    half = [math.isqrt(range2 - dy * dy) for dy in range(-reach, reach + 1)]
    return np.array(half + [-_FAR] * LANES, np.int16)


def zone(width: int, height: int, sensing2: int, net: Network) -> Zone:
    sensing2 = min(sensing2, width**2 + height**2)
    across = 2 * math.isqrt(sensing2) // LANES + 1
    return Zone(
        width,
        height,
        _chords(sensing2),
        _chords(net.range2),
        last_link=np.zeros((net.x.size, 2), np.int32),
        earlier_link=np.empty(net.links.shape, np.int32),
        relatives=np.zeros((2, 2 * net.x.size), np.uint32),
        spans=np.zeros((2 * across * height, 3), np.int16),
        rows=np.zeros(LANES, np.int64),
        low=np.zeros(height + LANES, np.int16),
        high=np.zeros(height + LANES, np.int16),
        sizes=np.zeros(5, np.int64),
    )


@kernel
def index_links(zone: Zone, net: Network) -> None:
    """Prepare for `equivalent_area` on a routed network."""
    for node in range(net.sizes[NODES]):
        zone.last_link[node, PARENT] = zone.last_link[node, CHILD] = NONE
    for link in range(net.sizes[LINKS]):
        for role in range(2):
            zone.earlier_link[link, role] = zone.last_link[net.links[link, role], role]
            zone.last_link[net.links[link, role], role] = link


@inlined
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


@inlined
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
def _exclusive_spans(zone: Zone, windows: Windows, genome: NDArray, x: int, y: int) -> bool:
    """Add the ends of each row of points around (x, y) that no node of `genome` covers."""
    first, right, lowest_row, top = extent(windows, x, y)
    for left in range(first, right + 1, LANES):
        for bottom in range(lowest_row, top + 1, LANES):
            points = unsensed(windows, genome, x, y, left, bottom)
            if not any_set(points):
                continue
            points = by_rows(points)
            rows = points != 0
            lowest, highest = bottom + trailing_zeros(rows), bottom + 63 - leading_zeros(rows)
            if not _narrow(zone, lowest, highest, windows.reach):
                return False
            store(zone.rows, 0, points)
            count = zone.sizes[SPANS]
            for lane in bits(rows):
                span, row = zone.spans[np.uint32(count)], zone.rows[np.uint32(lane)]
                span[0], span[1] = bottom + lane, left + trailing_zeros(row)
                span[2] = left + 63 - leading_zeros(row)
                count += 1
            zone.sizes[SPANS] = count
    return True


@kernel
def _clip(zone: Zone, net: Network) -> bool:
    """Intersect the children's discs and those of the exclusive points."""
    any_left = 0
    sensing, comm = zone.sensing_chords, zone.comm_chords
    for row in range(zone.sizes[BOTTOM], zone.sizes[TOP] + 1, LANES):
        low = load(zone.low, 0) * 0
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
def _keeps_ground(
    zone: Zone, net: Network, windows: Windows, genome: NDArray, a: int, b: int
) -> bool:
    """Clip the zone to where a node covers the ground that only the slots a and b cover.

    Every node's disc counts here, connected or not (section 4.1, step 2).
    """
    zone.sizes[SPANS] = 0
    xs, ys = (genome[0, a], genome[0, b]), (genome[1, a], genome[1, b])
    genome[0, a] = genome[0, b] = EMPTY
    possible = True
    for i in range(2):
        possible = possible and _exclusive_spans(zone, windows, genome, xs[i], ys[i])
    genome[0, a], genome[0, b] = xs
    return possible and _clip(zone, net)


@kernel
def has_coverage_zone(
    zone: Zone, net: Network, windows: Windows, genome: NDArray, a: int, b: int
) -> bool:
    """Step 1 alone, for the slots a and b. It needs no network."""
    zone.sizes[BOTTOM], zone.sizes[TOP], zone.sizes[CHILDREN] = 0, zone.height - 1, 0
    return _keeps_ground(zone, net, windows, genome, a, b)


@inlined
def equivalent_area(
    zone: Zone, net: Network, windows: Windows, genome: NDArray, a: int, b: int, begun: bool
) -> int:
    """Steps 1 to 3. Returns the area's size, a point counting once for each parent in range.

    `begun`: `has_coverage_zone` has just found the ground that only this pair covers.
    """
    zone.sizes[CHILDREN] = _gather(zone, net, a, b, CHILD)
    # The cheap test first: along a chain of relays, parent and child are too far apart.
    parents = 0
    for parent in zone.relatives[PARENT, : _gather(zone, net, a, b, PARENT)]:
        zone.relatives[PARENT, np.uint32(parents)] = parent
        parents += _meets_children(zone, net, parent)
    if parents == 0:
        return 0
    zone.sizes[PARENTS] = parents
    if not begun:
        zone.sizes[BOTTOM], zone.sizes[TOP] = 0, zone.height - 1
    for child in zone.relatives[CHILD, : zone.sizes[CHILDREN]]:
        y = net.y[child]
        if not (
            _meets_children(zone, net, child) and _narrow(zone, y, y, _reach(zone.comm_chords))
        ):
            return 0
    slots = signed(net.slot[a]), signed(net.slot[b])
    if not (_clip(zone, net) if begun else _keeps_ground(zone, net, windows, genome, *slots)):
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


@kernel
def first_point(zone: Zone, net: Network, placement: Placement) -> tuple[int, int]:
    """The area's southernmost allowed point, and of those the westernmost; or EMPTY twice."""
    reach = _reach(zone.comm_chords)
    for row in range(zone.sizes[BOTTOM], zone.sizes[TOP] + 1):
        west = beyond = zone.high[row] + 1
        for parent in zone.relatives[PARENT, : zone.sizes[PARENTS] * (zone.low[row] < beyond)]:
            if abs(row - net.y[parent]) <= reach:
                half = zone.comm_chords[row - net.y[parent] + reach]
                stop = min(west, net.x[parent] + half + 1)
                for x in range(max(zone.low[row], net.x[parent] - half), stop):
                    if allowed(placement, x, row):
                        west = x
                        break
        if west < beyond:
            return west, row
    return EMPTY, EMPTY
