"""Annealing on `area` and `load`: a smooth maximum of the loads, plus a price on nodes.

A move is scored by what it changes, and keeps every node connected. Only the full evaluator puts a
layout on the front.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial import KDTree

from wsnopt.solver.algorithms.anneal.loop import EXCESS, OBJECTIVE, annealing, try_layout
from wsnopt.solver.algorithms.anneal.moves import FROM_X, FROM_Y, NODE, TO_X, TO_Y, propose
from wsnopt.solver.algorithms.anneal.starts import starts
from wsnopt.solver.algorithms.elite import Archive
from wsnopt.solver.algorithms.pool import EVALUATIONS, Pool, Search, remaining
from wsnopt.solver.compiled.jit import inlined, kernel, method
from wsnopt.solver.compiled.lanes import LANES, store
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.problems.base import EMPTY, F1, F2, SHORTFALL, empty_genome
from wsnopt.solver.problems.field import mesh as meshes
from wsnopt.solver.problems.field import network
from wsnopt.solver.problems.field.mesh import (
    FAR,
    HOPS,
    JOURNAL,
    LOAD,
    NONE,
    OLD_LOAD,
    SINK,
    Mesh,
    X,
    Y,
)
from wsnopt.solver.problems.field.placement import allowed
from wsnopt.solver.problems.field.scoring import Field, field, score_field
from wsnopt.solver.problems.field.windows import count_unsensed

EXPONENT = 8  # Of the norm that stands in for the maximum, so that second-worst nodes count too.
_STAGES = 10
_WIDEST = 60  # A move that changes more hop counts is dear, and nearly always cuts a branch off.
# The last stage's aim. Load falls with every node beside the sink, so it would never level off.
_LAST_AIM = {"area": 0.4, "load": 1.6}
# Items of `tally`: the nodes placed, the points uncovered, the sum of the loads to the EXPONENT,
# and the evaluation at which the layout was last held against the front.
PLACED, BARE, TOTAL, CHECKED = range(4)


class FieldWalker(NamedTuple):
    reach: float  # The smaller radius, which sets the length of moves.
    field: Field
    mesh: Mesh
    members: NDArray  # The sink, the nodes that stand, and the unused ones.
    member_at: NDArray
    near: NDArray  # A genome of the nodes around a place.
    move: NDArray
    to_beat: NDArray  # [nodes]: the front's least load with at most so many.
    tally: NDArray

    @method
    def assess(self, genome: NDArray, score: NDArray, aim: float) -> None:
        """`aim` is the relative fall in load that a relative rise in nodes must buy."""
        score_field(self.field, genome, score)
        net, total = self.field.net, 1.0
        for node in range(net.sizes[network.NODES]):
            total += _powered(net.flow[node, network.SPENT])
        score[OBJECTIVE] = math.log(total) / EXPONENT + aim * math.log(score[F1] + 1)
        score[EXCESS] = score[SHORTFALL] / self.reach**2
        for nodes in range(int(score[F1]), self.to_beat.size if score[SHORTFALL] == 0 else 0):
            self.to_beat[nodes] = min(self.to_beat[nodes], score[F2])

    @method
    def resume(self, pool: Pool, aim: float) -> None:
        mesh, genome, net = self.mesh, pool.genes[0], self.field.net
        meshes.begin(mesh)
        for node in range(len(mesh.nodes)):
            meshes.note(mesh, node)
            stands = node == SINK or genome[0, node - 1] != EMPTY
            x, y = (
                (net.sink_x, net.sink_y)
                if node == SINK
                else (genome[0, node - 1], genome[1, node - 1])
            )
            meshes.relocate(mesh, node, x if stands else NONE, y)
            mesh.nodes[node, HOPS], mesh.nodes[node, meshes.DEGREE] = 0 if node == SINK else FAR, 0
        for node in range(len(mesh.nodes)):
            meshes.link(mesh, node)
        meshes.mend_hops(mesh, len(mesh.nodes))
        self.tally[PLACED], self.tally[BARE] = 0, pool.scores[0, SHORTFALL]
        for node in range(1, len(mesh.nodes)):
            if mesh.nodes[node, HOPS] == FAR:  # It covers nothing, so the count stands.
                meshes.unlink(mesh, node)
                meshes.relocate(mesh, node, NONE, NONE)
            else:
                _enrol(self, node, 1)
        meshes.mend_flow(mesh)
        _audit(self)

    @method
    def attempt(
        self, rng: Generator, pool: Pool, front: Archive, aim: float, price: float, allowance: float
    ) -> None:
        pool.counters[EVALUATIONS] += 1
        tally, nodes = self.tally, int(self.tally[PLACED])
        free = self.members[nodes + 1] if nodes + 1 < self.members.size else NONE
        count = propose(self.mesh, rng, self.members[: nodes + 1], free, self.reach, self.move)
        if not (count and take(self, self.move[:count], aim, price, allowance)):
            return
        pool.scores[0, EXCESS] = tally[BARE] / self.reach**2
        # Looking at every node is as dear as a few moves for each hundred of them.
        if (
            tally[BARE] == 0
            and pool.counters[EVALUATIONS] > tally[CHECKED] + nodes / 20
            and remaining(pool) > 0
        ):
            tally[CHECKED] = pool.counters[EVALUATIONS]
            if _audit(self) < self.to_beat[int(tally[PLACED])] * (1 - 1e-9):
                for slot in range(len(self.mesh.nodes) - 1):
                    x, y = self.mesh.nodes[slot + 1, X], self.mesh.nodes[slot + 1, Y]
                    pool.genes[1, 0, slot], pool.genes[1, 1, slot] = x, y if x != NONE else EMPTY
                try_layout(self, pool, front, 1, aim)
                tally[CHECKED] += nodes  # A full evaluation costs about a move for each node.


@inlined
def _powered(load: float) -> float:
    return ((load * load) ** 2) ** 2


@kernel
def _audit(walker: FieldWalker) -> float:
    """Sum the loads afresh, since a running sum drifts; returns the largest."""
    total, worst = 1.0, 0.0
    for node in walker.members[1 : int(walker.tally[PLACED]) + 1]:
        total += _powered(walker.mesh.flow[node, LOAD])
        worst = max(worst, walker.mesh.flow[node, LOAD])
    walker.tally[TOTAL] = total
    return worst


@kernel
def _enrol(walker: FieldWalker, node: int, change: int) -> None:
    """Count a node in (1) or out (-1)."""
    edge = int(walker.tally[PLACED]) + (change > 0)
    other, at = walker.members[edge], walker.member_at[node]
    walker.members[edge], walker.members[at] = node, other
    walker.member_at[node], walker.member_at[other] = edge, at
    walker.tally[PLACED] += change


@kernel
def _alone(walker: FieldWalker, node: int, x: int, y: int) -> int:
    """The points that only this node would cover from (x, y); negative if too many nodes are near."""
    if x == NONE:
        return 0
    mesh, near, windows = walker.mesh, walker.near, walker.field.windows
    count = meshes.gather(mesh, x, y, 4 * (windows.reach + 1) ** 2, node)
    if count > near.shape[1]:
        return -FAR
    for base in range(0, near.shape[1], LANES):
        store(near, base, EMPTY)
    for i in range(count):
        near[0, i], near[1, i] = mesh.nodes[mesh.found[i], X], mesh.nodes[mesh.found[i], Y]
    return count_unsensed(windows, near, x, y)


@kernel
def take(walker: FieldWalker, move: NDArray, aim: float, price: float, allowance: float) -> bool:
    """Make a move, and keep it if the cost rises by at most `allowance`."""
    mesh, tally, windows = walker.mesh, walker.tally, walker.field.windows
    for step in move:
        step[TO_X], step[TO_Y] = min(step[TO_X], windows.x_max), min(step[TO_Y], windows.y_max)
        if step[TO_X] != NONE and not allowed(walker.field.placement, step[TO_X], step[TO_Y]):
            return False
    bared, added, sound = 0, 0, True
    for step in move:
        step[FROM_X], step[FROM_Y] = mesh.nodes[step[NODE], X], mesh.nodes[step[NODE], Y]
        lost = _alone(walker, step[NODE], step[FROM_X], step[FROM_Y])
        gained = _alone(walker, step[NODE], step[TO_X], step[TO_Y])
        meshes.relocate(mesh, step[NODE], step[TO_X], step[TO_Y])
        bared, sound = bared + lost - gained, sound and min(lost, gained) >= 0
        added += int(step[TO_X] != NONE) - int(step[FROM_X] != NONE)
    rise = price * bared / walker.reach**2
    if added:
        rise += aim * math.log(1 + added / (tally[PLACED] + 1))
    # A move seldom lowers the largest loads by more than this, so routing is spared.
    routed = sound and rise - 0.03 <= allowance
    total = tally[TOTAL]
    if routed:
        meshes.begin(mesh)
        sound = _relink(mesh, move) and meshes.mend_hops(mesh, _WIDEST + mesh.links.shape[1])
    if routed and sound:
        meshes.mend_flow(mesh)
        for node in mesh.journal[: mesh.sizes[JOURNAL]]:
            total += _powered(mesh.flow[node, LOAD]) - _powered(mesh.flow[node, OLD_LOAD])
        total = max(total, 1e-9 * tally[TOTAL], 1.0)
        if rise + math.log(total / tally[TOTAL]) / EXPONENT <= allowance:
            drifts = total < 0.5 * tally[TOTAL]
            tally[TOTAL], tally[BARE] = total, tally[BARE] + bared
            for step in move:
                if (step[TO_X] == NONE) != (step[FROM_X] == NONE):
                    _enrol(walker, step[NODE], 1 if step[FROM_X] == NONE else -1)
            if drifts:
                _audit(walker)
            return True
    for step in move:
        meshes.relocate(mesh, step[NODE], step[FROM_X], step[FROM_Y])
    if routed:
        _relink(mesh, move)
        meshes.undo(mesh)
    return False


@kernel
def _relink(mesh: Mesh, move: NDArray) -> bool:
    for step in move:
        meshes.unlink(mesh, step[NODE])
    linked = True
    for step in move:
        linked &= meshes.link(mesh, step[NODE])
    return linked


def walker_of(instance: FieldInstance, slots: int, layouts: list[NDArray]) -> FieldWalker:
    """Its lists have room for crowds well beyond those of these layouts."""
    trees = [KDTree(np.vstack([layout, instance.sink_point])) for layout in layouts]

    def crowd(radius: float) -> int:
        return int(
            max(
                tree.query_ball_point(tree.data, radius, return_length=True).max() for tree in trees
            )
        )

    return FieldWalker(
        min(instance.sensing_radius, instance.comm_radius),
        field(instance, slots),
        meshes.mesh(instance, slots, min(2 * crowd(instance.comm_radius) + 40, slots + 1)),
        members=np.arange(slots + 1),
        member_at=np.arange(slots + 1),
        near=empty_genome(min(crowd(2 * instance.sensing_radius + 2) * 3 // 2 + 20, slots + 1)),
        move=np.zeros((2, 5), np.int64),
        to_beat=np.full(slots + 1, np.inf),
        tally=np.zeros(4),
    )


def search(instance: FieldInstance, evaluations: int) -> Search:
    layouts = starts(instance, evaluations)
    slots = min(instance.capacity, 2 * max(map(len, layouts)) + 16)
    aims = np.geomspace(30, _LAST_AIM[instance.problem], _STAGES)
    # Temperatures shrink with one node's share of the network, and with its price.
    nodes = max(min(map(len, layouts)), 1)
    node = np.sqrt(aims) / nodes
    # Holes let taut chains of nodes rearrange, if the stage is long enough to close them again.
    slack = 0.04 * nodes * np.minimum(aims / 3, 1) * min(evaluations / _STAGES / nodes / 8000, 1)
    stages = np.stack([aims, 0.3 * node, 0.02 * node, np.ones_like(aims), slack], axis=1)
    walker = walker_of(instance, slots, layouts)
    return annealing(walker, stages, layouts, empty_genome(slots), slots + 1, evaluations)
