"""The moves of annealing on a field. A move is one or two nodes, each with a new place or none."""

import math

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.problems.field.mesh import DEGREE, HOPS, LOAD, NONE, SINK, Mesh, X, Y, distance2

NODE, TO_X, TO_Y, FROM_X, FROM_Y = range(5)  # Columns of a move.


@kernel
def _any_node(mesh: Mesh, rng: Generator, members: NDArray) -> int:
    """Half of the time any node; or else a much loaded one, or its neighbour. May be the sink."""
    node = members[below(rng, members.size)]
    if rng.random() < 0.5:
        for _ in range(int(min(members.size, 3000) ** (0.6 * rng.random()))):
            rival = members[below(rng, members.size)]
            node = rival if mesh.flow[rival, LOAD] > mesh.flow[node, LOAD] else node
        if rng.random() < 0.4:
            node = _neighbour(mesh, rng, node)
    return node


@kernel
def _neighbour(mesh: Mesh, rng: Generator, node: int) -> int:
    degree = mesh.nodes[node, DEGREE]
    return mesh.links[node, below(rng, degree)] if degree else node


@kernel
def _set(move: NDArray, rng: Generator, node: int, x: float, y: float, reach: float) -> None:
    """Send a node to a uniform point within `reach` of (x, y)."""
    dx = dy = 1.0
    while dx * dx + dy * dy > 1:
        dx, dy = 2 * rng.random() - 1, 2 * rng.random() - 1
    move[NODE] = node
    move[TO_X], move[TO_Y] = (
        max(math.floor(x + reach * dx + 0.5), 0),
        max(math.floor(y + reach * dy + 0.5), 0),
    )


@kernel
def _keeps_paths(mesh: Mesh, node: int, x: int, y: int) -> bool:
    """Whether a node would keep a parent at (x, y), and every child that has no other neighbour as near."""
    hops, parent = mesh.nodes[node, HOPS], False
    for other in mesh.links[node, : mesh.nodes[node, DEGREE]]:
        kept = distance2(mesh, other, x, y) <= mesh.range2
        parent |= kept & (mesh.nodes[other, HOPS] <= hops)
        if not kept and mesh.nodes[other, HOPS] > hops:
            for rival in mesh.links[other, : mesh.nodes[other, DEGREE]]:
                kept |= (rival != node) & (mesh.nodes[rival, HOPS] <= hops + 1)
            if not kept:
                return False
    return parent


@kernel
def propose(
    mesh: Mesh, rng: Generator, members: NDArray, free: int, reach: float, move: NDArray
) -> int:
    """Fill `move`, and return how many nodes it has. `free` is an unused node, or NONE."""
    node, kind = _any_node(mesh, rng, members), rng.random()
    x, y, link = float(mesh.nodes[node, X]), float(mesh.nodes[node, Y]), math.sqrt(mesh.range2)
    other = _neighbour(mesh, rng, node)
    if node == SINK or kind < 0.05:
        _set(move[0], rng, free, x, y, link)
        return int(free != NONE)
    if kind < 0.72:
        # Most shifts of a taut chain would break it, so a few are drawn; the last may find a new path.
        for _ in range(4):
            _set(move[0], rng, node, x, y, 1.45 + reach * rng.random() ** 4)
            if _keeps_paths(mesh, node, move[0, TO_X], move[0, TO_Y]):
                return 1
        return int(rng.random() < 0.3)
    if kind < 0.8:
        anchor = _any_node(mesh, rng, members)
        _set(move[0], rng, node, mesh.nodes[anchor, X], mesh.nodes[anchor, Y], link)
        return int(mesh.nodes[node, DEGREE] != 2 or rng.random() < 0.2)
    dx, dy = mesh.nodes[other, X] - x, mesh.nodes[other, Y] - y
    if kind < 0.9:
        # Two neighbours shift together.
        _set(move[0], rng, node, x, y, 1.45 + reach * rng.random() ** 6)
        _set(move[1], rng, other, move[0, TO_X] + dx, move[0, TO_Y] + dy, 0.9)
        return 2 if other != SINK and other != node else 1
    if kind < 0.93:
        # A node splits in two.
        _set(move[0], rng, node, x, y, 0.6 * link)
        _set(move[1], rng, free, 2 * x - move[0, TO_X], 2 * y - move[0, TO_Y], 0.2 * link)
        return 2 if free != NONE else 0
    move[0, NODE], move[0, TO_X], move[0, TO_Y] = node, NONE, NONE
    if kind < 0.96 or other == SINK or other == node:
        return 1
    # Two neighbours merge.
    share = rng.random()
    _set(move[1], rng, other, x + share * dx, y + share * dy, 0.2 * link)
    return 2
