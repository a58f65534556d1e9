"""Any instance as a pymoo problem."""

from pathlib import Path

from numpy.typing import NDArray

from wsnopt.own.pymoo_problem import DecodingProblem
from wsnopt.sites.instance_files import as_instance
from wsnopt.solver.batches import Batches
from wsnopt.solver.instances import Instance
from wsnopt.solver.workspaces import Workspaces


class PlacementProblem(DecodingProblem):
    """An instance as a pymoo problem with real variables.

    They are every x, then every y, then for `area` and `load` a switch for each slot. A slot holds a
    node when its switch is at least 0.5, and a node may stand there. Objectives are minimised,
    so coverage, lifetime and free sensors are negated. A problem's violation is the one constraint.
    On `target`, `pareto_front()` is the exact front. Threads may share the problem.

    Args:
        instance: An instance, a built-in one's name, or the path of a YAML file.

    >>> PlacementProblem("nin1").n_var
    26
    """

    def __init__(self, instance: Instance | str | Path) -> None:
        self._idle: Workspaces[Batches] = Workspaces()
        super().__init__(as_instance(instance), self._scores)

    def _scores(self, rows: NDArray) -> tuple[NDArray, NDArray]:
        with self._idle.borrowed(lambda: Batches(self.instance)) as batches:
            return batches(rows)
