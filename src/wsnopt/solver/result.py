"""The result of one run."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Run:
    seed: int
    evaluations: int
    seconds: float  # CPU time of the search, without compilation.
    shortfall: int  # The fewest uncovered points reached; 0 once any layout was feasible.
    objectives: NDArray  # A row for each feasible solution, in the order of `OBJECTIVES`.
    layouts: list[NDArray]  # In the same order; empty where a layout was not kept.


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
