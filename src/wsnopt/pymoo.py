"""Any instance as a pymoo problem. Needs the extra: pip install ".[pymoo]"."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.problem import Problem

from wsnopt.sites.files.georeference import Georeference
from wsnopt.sites.instance_files import as_instance
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import misplaced


class PlacementProblem(Problem):
    """An instance as a pymoo problem with real variables.

    They are every x, then every y, then for `area` and `load` a switch for each slot. A slot holds a
    node when its switch is at least 0.5, and a node may stand there. Both objectives are minimised,
    so coverage, lifetime and free sensors are negated. Uncovered ground is the one constraint.

    Args:
        instance: An instance, a built-in one's name, or the path of a YAML file.

    >>> PlacementProblem("nin1").n_var
    26
    """

    def __init__(self, instance: Instance | str | Path) -> None:
        self.instance = as_instance(instance)
        self._score = GridEvaluator(self.instance)
        self._switched, slots = not self.instance.fixed_count, self.instance.capacity
        upper = np.repeat([*self.instance.corner, *[1] * self._switched], slots).astype(float)
        super().__init__(
            n_var=len(upper), n_obj=2, n_ieq_constr=int(self._switched), xl=0.0, xu=upper
        )

    def layout(self, variables: NDArray) -> NDArray:
        """The nodes that one solution places.

        Args:
            variables: One row of pymoo's `X`.

        Returns:
            A row (x, y) for each node, in whole metres or in the boundary's coordinates.
        """
        outline, nodes = self.instance.outline, self._nodes(variables)
        return Georeference(outline).given(nodes) if outline else nodes

    def _nodes(self, variables: NDArray) -> NDArray:
        rows = np.clip(variables, self.xl, self.xu).reshape(2 + self._switched, -1)
        nodes = np.floor(rows[:2].T + 0.5).astype(int)
        nodes = nodes[rows[2] >= 0.5] if self._switched else nodes
        return nodes[~misplaced(self.instance, nodes)]

    def _evaluate(self, x: NDArray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        scores = [self._score.on_grid(self._nodes(variables)) for variables in x]
        objectives = objectives_of(self.instance).items()
        out["F"] = np.array(
            [[each.sign * score[name] for name, each in objectives] for score in scores], float
        )
        if self._switched:
            out["G"] = np.array([[score["uncovered"]] for score in scores], float)
