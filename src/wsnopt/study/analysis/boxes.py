"""The boxes that scale hypervolume: rows of the best and the worst corner, both objectives minimised."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.catalogue.problems import PROBLEMS, signs
from wsnopt.solver.instances import Instance
from wsnopt.study.analysis.indicators import (
    attainment_surface,
    distinct_front,
    extremes,
    hypervolume,
)

Cells = Sequence[list[NDArray]]  # For each cell, its runs' fronts.
STATED, ROBUST, POOLED, WIDE, FITTED = "stated", "robust", "pooled", "wide", "fitted"


def robust(cells: Cells) -> NDArray:
    """Around the best of the cells' 50% attainment surfaces, which no single run can move."""
    return extremes(distinct_front(np.concatenate([attainment_surface(cell) for cell in cells])))


def pooled(cells: Cells) -> NDArray:
    """Around the best of all runs, as in molina2011."""
    return extremes(distinct_front(np.concatenate([front for cell in cells for front in cell])))


def wide(cells: Cells) -> NDArray:
    """Around every point of every run."""
    return extremes(np.concatenate([front for cell in cells for front in cell]))


RULES: dict[str, Callable[[Cells], NDArray]] = {ROBUST: robust, POOLED: pooled, WIDE: wide}


def named(hv_box: Any, instance: Instance, cells: Cells) -> NDArray:
    """The box that a study file's `hv_box` means."""
    if hv_box == "frozen" and (frozen := PROBLEMS[instance.problem].box):
        return np.array(frozen(instance), float)
    if isinstance(hv_box, str):
        return pooled(cells) if hv_box == POOLED else wide(cells)
    return np.array(hv_box, float) * signs(instance)


def medians(cells: Cells, box: NDArray) -> NDArray:
    return np.array([np.median([hypervolume(front, box) for front in cell]) for cell in cells])


def fitted(cells: Cells, published: NDArray) -> NDArray:
    """The box in which the cells' medians are nearest to the published ones, by least squares.

    Hypervolume sees only a box's worst corner and its area, so its shape is kept the robust box's.
    """
    from scipy.optimize import least_squares

    best, worst = robust(cells)

    def box(factors: NDArray) -> NDArray:
        corner = worst * factors[:2]
        return np.array([corner - factors[2] * (worst - best), corner])

    fit = least_squares(
        lambda factors: medians(cells, box(factors)) - published, np.ones(3), diff_step=1e-3
    )
    return box(fit.x)
