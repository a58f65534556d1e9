"""Scoring layouts with the kernels that the searches use."""

from typing import Any

from numpy.typing import ArrayLike, NDArray

from wsnopt.solver.catalogue.entries import Factors, imported
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.compiled.lanes import padded
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import as_pairs, checked_layout, misplaced
from wsnopt.solver.problems.base import Readout, Topology


class GridEvaluator:
    """Scores layouts on an instance's own grid, reusing its workspaces. Not for sharing by threads.

    `factors` are those of the run that made the layouts, since some readings change the model.
    """

    def __init__(self, instance: Instance, factors: Factors | None = None) -> None:
        self.instance, self._factors = instance, factors or {}
        self._readout: Readout | None = None
        self._slots = 0

    def on_grid(self, layout: ArrayLike) -> dict[str, Any]:
        points = checked_layout(self.instance, layout)
        score = self._readout_for(points).scores(points)
        if self.instance.outline:
            nodes = as_pairs(self.instance, layout)
            wrong, beyond = int(misplaced(self.instance, nodes).sum()), len(nodes) - score["nodes"]
            score |= {"nodes": len(nodes), "disconnected": score["disconnected"] + beyond}
            score |= {"feasible": score["feasible"] and not wrong, "misplaced": wrong}
        return score

    def topology(self, layout: ArrayLike) -> Topology:
        points = checked_layout(self.instance, layout)
        return self._readout_for(points).topology(points)

    def _readout_for(self, points: NDArray) -> Readout:
        if self._readout is None or len(points) > self._slots:
            self._slots = padded(max(len(points), 1))
            make = imported("problems", PROBLEMS[self.instance.problem].readout)
            self._readout = make(self.instance, self._slots, self._factors)
        return self._readout
