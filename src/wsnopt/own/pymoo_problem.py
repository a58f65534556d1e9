"""Rows of variables as a pymoo problem."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.problem import Problem

from wsnopt.sites.files.georeference import Georeference
from wsnopt.solver import runner
from wsnopt.solver.batches import Variables
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of, signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import resolve


class RowsProblem(Problem):
    def __init__(
        self, instance: Instance, score: Callable[[NDArray], tuple[NDArray, NDArray]]
    ) -> None:
        self.instance, self._score, self._variables = instance, score, Variables(instance)
        upper, count = self._variables.upper.copy(), len(objectives_of(instance))
        constraints = int(PROBLEMS[instance.problem].constrained(instance))
        super().__init__(n_var=len(upper), n_obj=count, n_ieq_constr=constraints, xl=0.0, xu=upper)

    def layout(self, variables: NDArray) -> NDArray:
        """The nodes that one solution places.

        Args:
            variables: One row of pymoo's `X`.

        Returns:
            A row (x, y) for each node, in metres or in the boundary's coordinates.
        """
        outline, nodes = self.instance.outline, self._variables.nodes(self._clipped(variables))
        return Georeference(outline).given(nodes) if outline else nodes

    def _clipped(self, x: NDArray) -> NDArray:
        """Some of pymoo's operators step over the bounds."""
        rows = self._variables.rows(x).clip(0, self._variables.upper)
        if np.isnan(rows.sum()):
            self._variables.check(rows)
        return rows

    def _evaluate(self, x: NDArray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        out["F"], violation = self._score(self._clipped(x))
        if self.n_ieq_constr:
            out["G"] = violation[:, None]

    def _calc_pareto_front(self, *args: Any, **kwargs: Any) -> NDArray | None:
        if self.instance.problem not in (ALGORITHMS["exact"].problems or ()):
            return None
        return (
            runner.run(resolve(self.instance, "exact"), 1).objectives * signs(self.instance) + 0.0
        )
