"""What a recorded run had found after each share of its budget."""

import dataclasses

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.study.analysis.indicators import distinct_front, hypervolume


def all_scored(run: Run, instance: Instance) -> Run:
    """With the front of all that it scored in place of its result. A run with no history has that."""
    if run.history is None:
        return run
    front = distinct_front(run.history[:, 1:] * signs(instance)) * signs(instance) + 0.0
    return dataclasses.replace(run, objectives=front, layouts=[])


def curves(
    runs: list[Run], instance: Instance, budget: int, count: int, box: NDArray
) -> pd.DataFrame:
    """The hypervolume of each run at `count` even steps of the budget."""
    steps = np.unique(np.ceil(budget * np.arange(1, count + 1) / count)).astype(int)
    rows = [
        (
            run.seed,
            step,
            hypervolume(run.history[run.history[:, 0] <= step, 1:] * signs(instance), box),
        )
        for run in runs
        if run.history is not None
        for step in steps
    ]
    return pd.DataFrame(rows, columns=["seed", "evaluations", "hv"])
