"""The result of one run."""

from dataclasses import dataclass, replace

import numpy as np
from moocore import is_nondominated
from numpy.typing import NDArray

from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance


@dataclass(frozen=True)
class Run:
    """What one run found.

    Attributes:
        seed: The seed that it was given.
        evaluations: How many it spent.
        seconds: The CPU time of the search, without compilation.
        shortfall: The fewest points left uncovered; 0 once any layout was feasible.
        objectives: A row for each feasible solution, with the problem's objectives.
        layouts: Each solution's nodes, as rows (x, y), with any variables after these.
            The archive keeps only some; others are empty.
        history: If it was recorded, a row for each feasible layout that none before it dominated or
            equalled: the evaluations spent by then, and the objectives.
        nearest: If no layout of your own problem was feasible, the one of least violation.
        violation: That layout's. Run files hold neither.
    """

    seed: int
    evaluations: int
    seconds: float
    shortfall: int
    objectives: NDArray
    layouts: list[NDArray]
    history: NDArray | None = None
    nearest: NDArray | None = None
    violation: float = 0.0


def all_scored(run: Run, instance: Instance) -> Run:
    """With the front of all that it scored in place of its result. A run with no history has that."""
    if run.history is None:
        return run
    points = run.history[:, 1:] * signs(instance)
    front = points[is_nondominated(points)]
    return replace(
        run, objectives=front[np.argsort(front[:, 0])] * signs(instance) + 0.0, layouts=[]
    )
