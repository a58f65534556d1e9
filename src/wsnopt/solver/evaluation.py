"""Scoring layouts with the kernels that the searches use."""

from contextlib import AbstractContextManager
from typing import Any

from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.entries import Factors, imported
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.compiled.lanes import padded
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import as_pairs, checked_layout, misplaced
from wsnopt.solver.problems.base import Readout, Topology
from wsnopt.solver.workspaces import Workspaces


class GridEvaluator:
    """Scores layouts on an instance's own grid, reusing its workspaces. Threads may share it.

    `factors` are those of the run that made the layouts, since some readings change the model.
    """

    def __init__(self, instance: Instance, factors: Factors | None = None) -> None:
        self.instance, self._factors = instance, factors or {}
        self._idle: tuple[int, Workspaces[Readout]] = (
            0,
            Workspaces(),
        )  # Their slots, and the readouts.

    def on_grid(self, layout: ArrayLike) -> dict[str, Any]:
        points = checked_layout(self.instance, layout)
        if self.instance.fixed_count and len(points) > self.instance.capacity:
            raise InputError(
                f"the layout has {len(points):,} sensors, and {self.instance.name} allows "
                f"{self.instance.capacity:,}"
            )
        with self._readout_for(points) as readout:
            score = readout.scores(points)
        if self.instance.outline and self.instance.whole_metres:
            nodes = as_pairs(self.instance, layout)
            wrong, beyond = int(misplaced(self.instance, nodes).sum()), len(nodes) - score["nodes"]
            score |= {"nodes": len(nodes), "disconnected": score["disconnected"] + beyond}
            score |= {"feasible": score["feasible"] and not wrong, "misplaced": wrong}
        return score

    def topology(self, layout: ArrayLike) -> Topology:
        points = checked_layout(self.instance, layout)
        with self._readout_for(points) as readout:
            return readout.topology(points)

    def _readout_for(self, points: NDArray) -> AbstractContextManager[Readout]:
        slots, idle = self._idle
        if len(points) > slots or not slots:
            slots, idle = self._idle = padded(max(len(points), 1)), Workspaces()
        make = imported("problems", PROBLEMS[self.instance.problem].readout)
        return idle.borrowed(lambda: make(self.instance, slots, self._factors))
