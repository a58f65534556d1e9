"""Scoring layouts with the kernels that the searches use."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.compiled.jit import entry
from wsnopt.errors import InputError
from wsnopt.instances import MAX_NODES, MAX_SENSORS, OBJECTIVES, FieldInstance, Instance, PowerInstance
from wsnopt.problems.base import COLUMNS, F1, F2, SHORTFALL, empty_genome, genome_of
from wsnopt.problems.field import field, score_field
from wsnopt.problems.lifetime import deployment, score_deployment
from wsnopt.problems.network import NODES, REACHED
from wsnopt.problems.target import score_targets, targets


def node_limit(instance: Instance) -> int:
    return MAX_NODES if isinstance(instance, FieldInstance) else MAX_SENSORS


def checked_layout(instance: Instance, layout: ArrayLike) -> NDArray:
    """A layout as an (n, 2) array of whole metres inside the field."""
    try:
        points = np.asarray(layout, float)
    except (TypeError, ValueError):
        raise InputError("a layout is a list of (x, y) pairs of numbers") from None
    if points.size and (points.ndim != 2 or points.shape[1] != 2):
        raise InputError(f"a layout has a row (x, y) for each node, not the shape {points.shape}")
    points = points.reshape(-1, 2)
    if len(points) > node_limit(instance):
        raise InputError(f"{len(points):,} nodes are over the limit of {node_limit(instance):,}")
    right, top = instance.corner
    for cause, bad in (
        ("is not a number", ~np.isfinite(points)),
        (f"is outside the field 0..{right} × 0..{top}", (points < 0) | (points > (right, top))),
        ("is not in whole metres", points != np.floor(points)),
    ):
        if bad.any():
            index = int(bad.any(axis=1).argmax())
            raise InputError(f"node {index + 1} ({points[index, 0]:g}, {points[index, 1]:g}) {cause}")
    return points.astype(np.int16)


class Evaluator:
    """Scores many layouts of one instance, reusing its workspaces. Not for sharing by threads."""

    def __init__(self, instance: Instance, by_distance: bool = True) -> None:
        self.instance = instance
        self.workspace: Any = None
        self._by_distance = by_distance
        self._blank = empty_genome(0)

    def __call__(self, layout: ArrayLike) -> dict[str, Any]:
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
        sensors = len(points) + int(score[F2])
        # The paper has a sensor for each target: those that a layout leaves out are free too.
        free = max(len(points), len(instance.targets)) - sensors
        return {"uncovered": int(score[F1]), "free": free, "sensors": sensors}

    def _grow(self, nodes: int) -> None:
        instance, self._blank = self.instance, empty_genome(nodes)
        slots = self._blank.shape[1]
        if isinstance(instance, FieldInstance):
            self.workspace = field(instance, slots)
        elif isinstance(instance, PowerInstance):
            self.workspace = deployment(instance, slots, self._by_distance)
        else:
            self.workspace = targets(instance)
