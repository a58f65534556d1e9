"""What a recorded run had found after each share of its budget."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.study.analysis import boxes
from wsnopt.study.analysis.indicators import hypervolume
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import HYPERVOLUME, quality


def convergence(results: Results) -> pd.DataFrame:
    """The quality of all that each run had scored by each checkpoint, in the tables' box."""
    file, tables = results.study.file, []
    for listed in results.by_instance.values():
        instance, cells = results.instance(listed[0]), results.searched(listed)
        box = boxes.named(file.hv_box, instance, [results.fronts(cell) for cell in cells])
        for cell in cells:
            runs, budget = results.from_files(cell).runs, results.cells[cell].settings.evaluations
            found = curves(runs, instance, budget, file.checkpoints or 1, box)
            tables.append(found.assign(cell=cell)[["cell", *found]])
    return pd.concat(tables)


def curves(
    runs: list[Run], instance: Instance, budget: int, count: int, box: NDArray
) -> pd.DataFrame:
    """The quality of each run at `count` even steps of the budget."""
    steps = np.unique(np.ceil(budget * np.arange(1, count + 1) / count)).astype(int)
    sign, measure = signs(instance), quality(instance)

    def of(points: NDArray) -> float:
        if measure == HYPERVOLUME:
            return hypervolume(points * sign, box)
        return (
            points[-1, 0] if len(points) else sign[0] * np.inf
        )  # Each entry of a history is an improvement.

    rows = [
        (run.seed, step, of(run.history[run.history[:, 0] <= step, 1:]))
        for run in runs
        if run.history is not None
        for step in steps
    ]
    return pd.DataFrame(rows, columns=["seed", "evaluations", measure.column])
