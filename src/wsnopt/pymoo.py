"""Any instance as a pymoo problem. Needs the extra: pip install ".[pymoo]"."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.problem import Problem

from wsnopt.solver.evaluation import Evaluator, misplaced
from wsnopt.solver.instances import (
    OBJECTIVES,
    FieldInstance,
    Instance,
    PowerInstance,
    load_instance,
    outline_of,
)


class PlacementProblem(Problem):
    """Real variables: every x, then every y, then for `area` and `load` a switch for each slot.

    A slot holds a node when its switch is at least 0.5, and a node may stand there. Both objectives
    are minimised, so coverage, lifetime and free sensors are negated. Uncovered ground is the one
    constraint.
    """

    def __init__(self, instance: Instance | str | Path) -> None:
        self.instance = load_instance(instance) if isinstance(instance, str | Path) else instance
        self._score = Evaluator(self.instance)
        self._switched = isinstance(self.instance, FieldInstance)
        if isinstance(self.instance, FieldInstance):
            slots = self.instance.capacity
        elif isinstance(self.instance, PowerInstance):
            slots = self.instance.sensors
        else:
            slots = len(self.instance.targets)
        upper = np.repeat([*self.instance.corner, *[1] * self._switched], slots).astype(float)
        super().__init__(
            n_var=len(upper), n_obj=2, n_ieq_constr=int(self._switched), xl=0.0, xu=upper
        )

    def layout(self, variables: NDArray) -> NDArray:
        """The nodes that one solution places, in whole metres or in the boundary's coordinates."""
        outline = outline_of(self.instance)
        return outline.given(self._nodes(variables)) if outline else self._nodes(variables)

    def _nodes(self, variables: NDArray) -> NDArray:
        rows = np.clip(variables, self.xl, self.xu).reshape(2 + self._switched, -1)
        nodes = np.floor(rows[:2].T + 0.5).astype(int)
        nodes = nodes[rows[2] >= 0.5] if self._switched else nodes
        return nodes[~misplaced(self.instance, nodes)]

    def _evaluate(self, x: NDArray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        scores = [self._score.on_grid(self._nodes(variables)) for variables in x]
        objectives = OBJECTIVES[self.instance.problem].items()
        out["F"] = np.array(
            [[sign * score[name] for name, sign in objectives] for score in scores], float
        )
        if self._switched:
            out["G"] = np.array([[score["uncovered"]] for score in scores], float)
