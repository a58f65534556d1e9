"""Scoring layouts with the kernels that the searches use."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.sites.files.points import first_fault
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.instances import (
    MAX_NODES,
    MAX_SENSORS,
    OBJECTIVES,
    FieldInstance,
    Instance,
    PowerInstance,
    outline_of,
)
from wsnopt.solver.outline import OPEN
from wsnopt.solver.problems.base import COLUMNS, F1, F2, SHORTFALL, empty_genome, genome_of
from wsnopt.solver.problems.field.network import LINKS, NODES, REACHED, SPENT, TRAFFIC
from wsnopt.solver.problems.field.scoring import field, score_field
from wsnopt.solver.problems.power.lifetime import ENERGY, POWER, deployment, score_deployment
from wsnopt.solver.problems.target import score_targets, targets


class Topology(NamedTuple):
    nodes: NDArray  # The sink, then the connected nodes.
    disconnected: NDArray
    links: NDArray  # [link, end, x or y]
    bottleneck: NDArray | None  # The node that spends most.
    spent: NDArray  # By each of `nodes`: on a field, its energy or load.
    traffic: NDArray  # On a field, the packets that each sends.


def node_limit(instance: Instance) -> int:
    return MAX_NODES if isinstance(instance, FieldInstance) else MAX_SENSORS


def _pairs(instance: Instance, layout: ArrayLike) -> NDArray:
    try:
        points = np.asarray(layout, float)
    except (TypeError, ValueError):
        raise InputError("a layout is a list of (x, y) pairs of numbers") from None
    if points.size and (points.ndim != 2 or points.shape[1] != 2):
        raise InputError(f"a layout has a row (x, y) for each node, not the shape {points.shape}")
    points = points.reshape(-1, 2)
    if len(points) > node_limit(instance):
        raise InputError(f"{len(points):,} nodes are over the limit of {node_limit(instance):,}")
    return points


def misplaced(instance: Instance, nodes: NDArray) -> NDArray:
    """A mask of the nodes that stand where an outline allows none."""
    if not (outline := outline_of(instance)):
        return np.zeros(len(nodes), bool)
    within = np.clip(nodes, 0, instance.corner).astype(int)
    return (within != nodes).any(axis=1) | (outline.mask(instance.height)[*within.T] != OPEN)


def checked_layout(instance: Instance, layout: ArrayLike) -> NDArray:
    """Whole metres on the grid. Nodes beyond an outline's grid are left out; beyond a rectangle, refused."""
    points = _pairs(instance, layout)
    if outline_of(instance):
        points = points[~((points < 0) | (points > instance.corner)).any(axis=1)]
    fault = first_fault(points, instance.corner)
    if fault:
        raise InputError(f"node {fault[0] + 1} {fault[1]}")
    return points.astype(np.int16)


class Evaluator:
    """Scores many layouts of one instance, reusing its workspaces. Not for sharing by threads."""

    def __init__(self, instance: Instance, by_distance: bool = True) -> None:
        self.instance = instance
        self.workspace: Any = None
        self._by_distance = by_distance
        self._blank = empty_genome(0)

    def __call__(self, layout: ArrayLike) -> dict[str, Any]:
        """The layout is in the coordinates of the instance's boundary, if it has one."""
        if outline := outline_of(self.instance):
            layout = outline.on_grid(outline.frame.ground(_pairs(self.instance, layout)))
            if not np.isfinite(layout).all():
                raise InputError(
                    f"a node has no position in {outline.frame.label}, x or longitude first"
                )
        return self.on_grid(layout)

    def on_grid(self, layout: ArrayLike) -> dict[str, Any]:
        score = self._score(layout)
        if outline_of(self.instance):
            nodes = _pairs(self.instance, layout)
            wrong, beyond = int(misplaced(self.instance, nodes).sum()), len(nodes) - score["nodes"]
            score |= {"nodes": len(nodes), "disconnected": score["disconnected"] + beyond}
            score |= {"feasible": score["feasible"] and not wrong, "misplaced": wrong}
        return score

    def _score(self, layout: ArrayLike) -> dict[str, Any]:
        instance, points = self.instance, checked_layout(self.instance, layout)
        if self.workspace is None or len(points) > self._blank.shape[1]:
            self._grow(len(points))
        genome, score = genome_of(points, self._blank), np.zeros(COLUMNS)
        if isinstance(instance, FieldInstance):
            entry(score_field)(self.workspace, genome, score)
            sizes = self.workspace.net.sizes
            return {
                "nodes": len(points),
                list(OBJECTIVES[instance.problem])[1]: float(score[F2]),
                "uncovered": int(score[SHORTFALL]),
                "disconnected": int(sizes[NODES] - sizes[REACHED]),
                "feasible": bool(score[SHORTFALL] == 0),
            }
        if isinstance(instance, PowerInstance):
            connected = entry(score_deployment)(self.workspace, genome, len(points), score)
            return {
                "coverage": float(-score[F1]),
                "lifetime": float(-score[F2]),
                "disconnected": len(points) - connected,
            }
        entry(score_targets)(self.workspace, np.ascontiguousarray(points.T, float), score)
        free = int(-score[F2])
        return {"uncovered": int(score[F1]), "free": free, "sensors": len(points) - free}

    def topology(self, layout: ArrayLike) -> Topology:
        """The network behind a score. For `power`, the links are those that set each power."""
        points = checked_layout(self.instance, layout)
        count = len(points) + 1 - self._score(points)["disconnected"]
        if isinstance(self.instance, FieldInstance):
            net = self.workspace.net
            places, reached = np.stack([net.x, net.y], axis=1), net.order[:count]
            nodes, spent = places[reached], net.flow[reached, SPENT]
            traffic = net.flow[reached, TRAFFIC]
            links = places[net.links[: net.sizes[LINKS]]]
        else:
            site = self.workspace
            nodes, spent = np.stack([site.x, site.y], axis=1)[:count], -site.state[:count, ENERGY]
            traffic = np.empty(0)
            reach = [
                ((nodes[:j] - nodes[j]) ** 2).sum(axis=1) == site.state[j, POWER]
                for j in range(1, count)
            ]
            links = np.array([(nodes[j], nodes[hit.argmax()]) for j, hit in enumerate(reach, 1)])
        connected = set(map(tuple, nodes.tolist()))
        apart = [tuple(point) not in connected for point in points.tolist()]
        bottleneck = nodes[1 + spent[1:].argmax()] if count > 1 else None
        return Topology(
            nodes.astype(int), points[apart], links.reshape(-1, 2, 2), bottleneck, spent, traffic
        )

    def _grow(self, nodes: int) -> None:
        instance, self._blank = self.instance, empty_genome(nodes)
        slots = self._blank.shape[1]
        if isinstance(instance, FieldInstance):
            self.workspace = field(instance, slots)
        elif isinstance(instance, PowerInstance):
            self.workspace = deployment(instance, slots, self._by_distance)
        else:
            self.workspace = targets(instance)
