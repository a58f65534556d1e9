"""Evaluating and solving from Python."""

import dataclasses
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wsnopt.sites.files.documents import checked
from wsnopt.solver import runner
from wsnopt.solver.evaluation import Evaluator
from wsnopt.solver.instances import Instance, load_instance, outline_of, signs
from wsnopt.solver.result import Run, nondominated
from wsnopt.solver.settings import Seed, Settings, resolve


def evaluate(instance: Instance | str | Path, layout: ArrayLike) -> dict[str, Any]:
    """The scores of a layout, given as (x, y) rows. For many layouts, keep an `Evaluator`."""
    return Evaluator(_loaded(instance))(layout)


def solve(
    instance: Instance | str | Path,
    algorithm: str,
    evaluations: int | None = None,
    seed: int = 1,
    **factors: Any,
) -> Run:
    """One run's feasible, non-dominated, distinct solutions."""
    settings = resolve(_loaded(instance), algorithm, factors, evaluations)
    run = distinct_run(settings, seed)
    if outline := outline_of(settings.instance):
        return dataclasses.replace(run, layouts=list(map(outline.given, run.layouts)))
    return run


def distinct_run(settings: Settings, seed: int, progress: runner.Progress | None = None) -> Run:
    run = runner.run(settings, checked(Seed, seed, "seed"), progress)
    kept = np.flatnonzero(nondominated(run.objectives * signs(settings.instance), distinct=True))
    layouts = [run.layouts[i].astype(int) for i in kept]
    return dataclasses.replace(run, objectives=run.objectives[kept], layouts=layouts)


def _loaded(instance: Instance | str | Path) -> Instance:
    return load_instance(instance) if isinstance(instance, str | Path) else instance
