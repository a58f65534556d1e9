"""Rows of variables as a pymoo problem, and pymoo's NSGA-II and III with every setting at its default."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.optimize import minimize

from wsnopt.solver.batches import Batches, Variables
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.instances import Instance

_PARTITIONS = {2: 99, 3: 12, 4: 7, 5: 5}  # By the number of objectives, for about 100 directions.


class RowsProblem(Problem):
    def __init__(
        self, instance: Instance, score: Callable[[NDArray], tuple[NDArray, NDArray]]
    ) -> None:
        self.instance, self._score, self._variables = instance, score, Variables(instance)
        upper, count = self._variables.upper.copy(), len(objectives_of(instance))
        constraints = int(PROBLEMS[instance.problem].constrained(instance))
        super().__init__(n_var=len(upper), n_obj=count, n_ieq_constr=constraints, xl=0.0, xu=upper)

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


def nsga2(batches: Batches, instance: Instance, rng: Generator) -> None:
    problem = RowsProblem(instance, batches.spend)
    minimize(problem, NSGA2(), NoTermination(), seed=int(rng.integers(2**31)))


def nsga3(batches: Batches, instance: Instance, rng: Generator) -> None:
    from pymoo.algorithms.moo.nsga3 import NSGA3
    from pymoo.util.ref_dirs import get_reference_directions

    problem = RowsProblem(instance, batches.spend)
    partitions = _PARTITIONS[problem.n_obj]
    directions = get_reference_directions("das-dennis", problem.n_obj, n_partitions=partitions)
    minimize(problem, NSGA3(directions), NoTermination(), seed=int(rng.integers(2**31)))
