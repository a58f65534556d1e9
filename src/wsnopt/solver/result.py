"""The result of one run."""

from dataclasses import dataclass, replace

import numpy as np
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
        objectives: A row for each feasible solution, with the problem's two objectives.
        layouts: Each solution's nodes, as rows (x, y). The archive keeps only some; others are empty.
        history: If it was recorded, a row for each feasible layout that none before it dominated or
            equalled: the evaluations spent by then, and the two objectives.
    """

    seed: int
    evaluations: int
    seconds: float
    shortfall: int
    objectives: NDArray
    layouts: list[NDArray]
    history: NDArray | None = None


def nondominated(points: NDArray, distinct: bool = False) -> NDArray:
    """A mask of the rows that no other row dominates, both columns being minimised."""
    order = np.lexsort((points[:, 1], points[:, 0]))
    x, y = points[order].T
    kept = y < np.concatenate([[np.inf], np.minimum.accumulate(y)[:-1]])
    if not distinct:
        leader = np.maximum.accumulate(np.where(kept, np.arange(len(y)), 0))
        kept = (x == x[leader]) & (y == y[leader])
    mask = np.zeros(len(points), bool)
    mask[order] = kept
    return mask


def all_scored(run: Run, instance: Instance) -> Run:
    """With the front of all that it scored in place of its result. A run with no history has that."""
    if run.history is None:
        return run
    points = run.history[:, 1:] * signs(instance)
    front = points[nondominated(points, distinct=True)]
    return replace(
        run, objectives=front[np.argsort(front[:, 0])] * signs(instance) + 0.0, layouts=[]
    )
