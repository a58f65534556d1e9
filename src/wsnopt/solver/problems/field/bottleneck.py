"""Showing that a replacement cannot relieve the most loaded node, without routing again.

That node's spending depends on its *cone*, the nodes that send through it, and on their ancestors,
which fix the cone's hop counts and how it splits its traffic. Removing any other node can only send
more through the cone. A new node sends less through it only as a parent to the cone or as a
shortcut.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES, bits
from wsnopt.solver.problems.field.network import (
    CHILD,
    LINKS,
    NODES,
    PARENT,
    SPENT,
    Network,
    around,
    near,
    rounded,
)

# Columns of `marks`. LEVEL: hops to the sink. NEEDED: in the cone, or an ancestor of it.
LEVEL, CONE, NEEDED = range(3)
_UNREACHED = -1
# Summing in another order moves a value by a few parts in 2⁵³; this leaves room for 500.
_SLACK = 1 - 2.0**-44


class Bottleneck(NamedTuple):
    marks: NDArray


def bottleneck(net: Network) -> Bottleneck:
    return Bottleneck(np.zeros((net.x.size, 4), np.int16))


@kernel
def mark(neck: Bottleneck, net: Network) -> bool:
    """Mark a routed network; says whether its energy is safe from the order of the sums."""
    marks, worst, most = neck.marks, 0, 0.0
    for node in range(net.sizes[NODES]):
        marks[node, LEVEL], marks[node, CONE], marks[node, NEEDED] = _UNREACHED, 0, 0
        if net.flow[node, SPENT] > most:
            worst, most = node, net.flow[node, SPENT]
    marks[net.order[0], LEVEL] = 0
    marks[worst, CONE] = 1
    for link in range(net.sizes[LINKS]):
        parent, child = net.links[link, PARENT], net.links[link, CHILD]
        marks[child, LEVEL] = marks[parent, LEVEL] + 1
        marks[child, CONE] |= marks[parent, CONE]
    for back in range(net.sizes[LINKS]):
        at = np.uint64(net.sizes[LINKS] - 1 - back)
        parent, child = net.links[at, PARENT], net.links[at, CHILD]
        marks[parent, NEEDED] |= marks[child, NEEDED] | marks[child, CONE]
    return rounded(most * _SLACK) == rounded(most)


@kernel
def cannot_relieve(neck: Bottleneck, net: Network, a: int, b: int, x: int, y: int) -> bool:
    """Whether a node at (x, y), in place of the nodes a and b, surely leaves the energy no lower."""
    marks = neck.marks
    if marks[a, CONE] | marks[a, NEEDED] | marks[b, CONE] | marks[b, NEEDED]:
        return False
    fewest, farthest = 1 << 30, 0
    start, stop = around(net, y)
    for base in range(start, stop, LANES):
        for lane in bits(near(net, base, x, y, net.range2)):
            node = base + lane
            if node < stop and node != a and node != b and marks[node, LEVEL] != _UNREACHED:
                fewest = min(fewest, marks[node, LEVEL])
                # A node of the cone is relieved by a new parent, and any other only by a shortcut.
                farthest = max(farthest, marks[node, LEVEL] + marks[node, CONE])
    return farthest <= fewest + 2
