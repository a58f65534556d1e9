"""A connected network that follows small changes, at a cost that depends on what they change.

Nodes are found through a grid of cells. After some have moved, hop counts are mended around them,
and traffic is passed on toward the sink until it no longer differs. A journal undoes it all.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.instances import FieldInstance

SINK, NONE, FAR = 0, -1, 1 << 30  # Node i + 1 is the genome's slot i. FAR hops mean no path.
X, Y, HOPS, DEGREE, NEXT, NOTED, QUEUED, DIRTY, LATER, OLD_HOPS = range(10)  # Columns of `nodes`.
SHARE, LOAD, OLD_SHARE, OLD_LOAD = range(4)  # Of `flow`. SHARE: traffic for each unit of weight.
TURN, JOURNAL, WAITING, DEEPEST, PENDING = range(5)  # Items of `sizes`.


class Mesh(NamedTuple):
    range2: int
    even: bool
    cell: int
    first_in: NDArray  # [column, row]: a cell's first node; NEXT leads to the others.
    nodes: NDArray  # X is NONE where no node stands.
    links: NDArray  # [node]: its DEGREE neighbours.
    flow: NDArray
    journal: NDArray  # The nodes whose hops or flow this turn has touched.
    waiting: NDArray
    first_at: NDArray  # [hops]: the first node with an outdated flow; LATER leads to the rest.
    found: NDArray
    sizes: NDArray


def mesh(instance: FieldInstance, slots: int, degree: int) -> Mesh:
    range2 = min(math.floor(instance.comm_radius**2), instance.width**2 + instance.height**2)
    cell = math.ceil(
        min(max(instance.comm_radius, instance.sensing_radius), 2 * instance.sensing_radius)
    )
    count = slots + 1
    nodes = np.zeros((count, 16), np.int32)
    nodes[:, X] = NONE
    return Mesh(
        range2,
        instance.splits_evenly,
        cell,
        first_in=np.full((instance.width // cell + 1, instance.height // cell + 1), NONE, np.int32),
        nodes=nodes,
        links=np.zeros((count, degree), np.int32),
        flow=np.zeros((count, 4)),
        journal=np.zeros(count, np.int32),
        waiting=np.zeros(1 << count.bit_length(), np.int32),
        first_at=np.full(count + 1, NONE, np.int32),
        found=np.zeros(count + 1, np.int32),
        sizes=np.zeros(5, np.int64),
    )


@inlined
def distance2(mesh: Mesh, node: int, x: int, y: int) -> int:
    return (mesh.nodes[np.uint32(node), X] - x) ** 2 + (mesh.nodes[np.uint32(node), Y] - y) ** 2


@kernel
def relocate(mesh: Mesh, node: int, x: int, y: int) -> None:
    """Change where a node stands, but not yet its links. An x of NONE takes it off the field."""
    own = mesh.nodes[node]
    if own[X] != NONE:
        column, row = (
            np.uint32(own[X]) // np.uint32(mesh.cell),
            np.uint32(own[Y]) // np.uint32(mesh.cell),
        )
        before = mesh.first_in[column, row]
        if before == node:
            mesh.first_in[column, row] = own[NEXT]
        else:
            while mesh.nodes[before, NEXT] != node:
                before = mesh.nodes[before, NEXT]
            mesh.nodes[before, NEXT] = own[NEXT]
    own[X], own[Y] = x, y
    if x != NONE:
        column, row = np.uint32(x) // np.uint32(mesh.cell), np.uint32(y) // np.uint32(mesh.cell)
        own[NEXT], mesh.first_in[column, row] = mesh.first_in[column, row], node


@kernel
def gather(mesh: Mesh, x: int, y: int, range2: int, but: int) -> int:
    """List in `found` the nodes in range of a point, but for one; returns how many."""
    reach, cell, count = int(math.sqrt(range2)), np.uint32(mesh.cell), 0
    columns, rows = mesh.first_in.shape
    left, right = np.uint32(max(x - reach, 0)) // cell, np.uint32(x + reach) // cell
    bottom, top = np.uint32(max(y - reach, 0)) // cell, np.uint32(y + reach) // cell
    for column in range(np.int64(left), min(np.int64(right) + 1, columns)):
        for row in range(np.int64(bottom), min(np.int64(top) + 1, rows)):
            node = mesh.first_in[np.uint32(column), np.uint32(row)]
            while node != NONE:
                mesh.found[np.uint32(count)] = node
                count += (distance2(mesh, node, x, y) <= range2) & (node != but)
                node = mesh.nodes[np.uint32(node), NEXT]
    return count


@inlined
def note(mesh: Mesh, node: int) -> None:
    """Enter a node in the journal, before anything about it changes."""
    own = mesh.nodes[np.uint32(node)]
    if own[NOTED] != mesh.sizes[TURN]:
        own[NOTED], own[OLD_HOPS], flow = mesh.sizes[TURN], own[HOPS], mesh.flow[np.uint32(node)]
        flow[OLD_SHARE], flow[OLD_LOAD] = flow[SHARE], flow[LOAD]
        mesh.journal[mesh.sizes[JOURNAL]] = node
        mesh.sizes[JOURNAL] += 1


@kernel
def begin(mesh: Mesh) -> None:
    """Start a turn with an empty journal."""
    mesh.sizes[TURN], mesh.sizes[JOURNAL] = mesh.sizes[TURN] % FAR + 1, 0
    if mesh.sizes[TURN] == 1:
        for node in range(len(mesh.nodes)):
            mesh.nodes[node, NOTED] = 0


@kernel
def unlink(mesh: Mesh, node: int) -> None:
    note(mesh, node)
    for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
        note(mesh, other)
        theirs, at = mesh.links[other, : mesh.nodes[other, DEGREE]], 0
        while theirs[at] != node:
            at += 1
        theirs[at] = theirs[theirs.size - 1]
        mesh.nodes[other, DEGREE] -= 1
    mesh.nodes[node, DEGREE] = 0


@kernel
def link(mesh: Mesh, node: int) -> bool:
    """Link a node to all in range that it is not linked to yet; False if a list is full."""
    own, room = mesh.nodes[node], mesh.links.shape[1]
    if own[X] == NONE:
        return True
    for other in mesh.found[: gather(mesh, own[X], own[Y], mesh.range2, node)]:
        known = False
        for neighbour in mesh.links[node, : mesh.nodes[node, DEGREE]]:
            known |= neighbour == other
        if not known:
            if max(own[DEGREE], mesh.nodes[other, DEGREE]) == room:
                return False
            note(mesh, other)
            mesh.links[node, own[DEGREE]], mesh.links[other, mesh.nodes[other, DEGREE]] = (
                other,
                node,
            )
            own[DEGREE] += 1
            mesh.nodes[other, DEGREE] += 1
    return True


@inlined
def _wait(mesh: Mesh, node: int, head: int) -> None:
    if not mesh.nodes[np.uint32(node), QUEUED]:
        mesh.nodes[np.uint32(node), QUEUED] = 1
        mesh.waiting[(head + mesh.sizes[WAITING]) & (mesh.waiting.size - 1)] = node
        mesh.sizes[WAITING] += 1


@inlined
def _next(mesh: Mesh, head: int) -> int:
    node = mesh.waiting[head & (mesh.waiting.size - 1)]
    mesh.nodes[np.uint32(node), QUEUED] = 0
    mesh.sizes[WAITING] -= 1
    return node


@kernel
def mend_hops(mesh: Mesh, most: int) -> bool:
    """After the links of the nodes in the journal have changed; says whether all still have a path.

    First the nodes that have no parent left lose their count. Then counts spread again.
    It gives up, saying no, once the journal holds more than `most` nodes.
    """
    nodes, head = mesh.nodes, 0
    for node in mesh.journal[: mesh.sizes[JOURNAL]]:
        _wait(mesh, node, head)
    while mesh.sizes[WAITING]:
        node, head = _next(mesh, head), head + 1
        hops, held = nodes[node, HOPS], node == SINK
        for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
            held |= nodes[np.uint32(other), HOPS] < hops
        if not held and hops != FAR and mesh.sizes[JOURNAL] <= most:
            note(mesh, node)
            nodes[node, HOPS] = FAR
            for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
                if nodes[other, HOPS] > hops:
                    _wait(mesh, other, head)
    for node in mesh.journal[: mesh.sizes[JOURNAL]]:
        for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
            nodes[node, HOPS] = min(nodes[node, HOPS], nodes[np.uint32(other), HOPS] + 1)
        if nodes[node, HOPS] != FAR:
            _wait(mesh, node, head)
    while mesh.sizes[WAITING]:
        node, head = _next(mesh, head), head + 1
        for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
            if (
                nodes[np.uint32(other), HOPS] > nodes[node, HOPS] + 1
                and mesh.sizes[JOURNAL] <= most
            ):
                note(mesh, other)
                nodes[other, HOPS] = nodes[node, HOPS] + 1
                _wait(mesh, other, head)
    for node in mesh.journal[: mesh.sizes[JOURNAL]]:
        if nodes[node, HOPS] == FAR and nodes[node, X] != NONE:
            return False
    return bool(mesh.sizes[JOURNAL] <= most)


@inlined
def _stale(mesh: Mesh, node: int) -> None:
    own = mesh.nodes[np.uint32(node)]
    if not own[DIRTY] and 0 < own[HOPS] < FAR:
        note(mesh, node)
        own[DIRTY], own[LATER], mesh.first_at[own[HOPS]] = 1, mesh.first_at[own[HOPS]], node
        mesh.sizes[DEEPEST] = max(mesh.sizes[DEEPEST], own[HOPS])
        mesh.sizes[PENDING] += 1


@kernel
def mend_flow(mesh: Mesh) -> None:
    """After `mend_hops`: the sums of `network.connect`, for the nodes that need them, farthest first."""
    nodes, flow = mesh.nodes, mesh.flow
    mesh.sizes[DEEPEST] = 0
    for node in mesh.journal[: mesh.sizes[JOURNAL]]:
        _stale(mesh, node)
        if nodes[node, HOPS] == FAR:
            flow[node, SHARE] = flow[node, LOAD] = 0
        elif nodes[node, HOPS] != nodes[node, OLD_HOPS]:
            for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
                _stale(mesh, other)
    hops = mesh.sizes[DEEPEST]
    while mesh.sizes[PENDING]:
        node = mesh.first_at[hops]
        if node == NONE:
            hops -= 1
            continue
        own = nodes[np.uint32(node)]
        mesh.first_at[hops], own[DIRTY] = own[LATER], 0
        mesh.sizes[PENDING] -= 1
        traffic, weights, cost = 1.0, 0.0, 0
        for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
            power = 1 if mesh.even else distance2(mesh, other, own[X], own[Y])
            weight, level = 1 / max(power, 1), nodes[np.uint32(other), HOPS]
            traffic += (level > hops) * weight * flow[np.uint32(other), SHARE]
            weights += (level < hops) * weight
            cost += (level < hops) & (power > 0)
        share, before = traffic / weights, flow[np.uint32(node), SHARE]
        flow[np.uint32(node), SHARE], flow[np.uint32(node), LOAD] = share, share * cost
        if abs(share - before) > 1e-12 * share:
            for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
                if nodes[np.uint32(other), HOPS] < hops:
                    _stale(mesh, other)


@kernel
def undo(mesh: Mesh) -> None:
    """Give the nodes in the journal their hops and flow back."""
    for node in mesh.journal[: mesh.sizes[JOURNAL]]:
        flow = mesh.flow[np.uint32(node)]
        mesh.nodes[node, HOPS], flow[SHARE], flow[LOAD] = (
            mesh.nodes[node, OLD_HOPS],
            flow[OLD_SHARE],
            flow[OLD_LOAD],
        )
