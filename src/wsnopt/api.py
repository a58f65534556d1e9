"""Evaluating and solving from Python."""

import dataclasses
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from wsnopt.own.running import distinct_run
from wsnopt.sites.files.georeference import Georeference, on_own_grid
from wsnopt.sites.instance_files import as_instance
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import resolve


class Evaluator(GridEvaluator):
    """Scores many layouts of one instance, reusing its workspaces. Threads may share it.

    Args:
        instance: An instance, a built-in one's name, or the path of a YAML file.

    >>> score = Evaluator("area-250")
    >>> score([(100, 125), (150, 125)])["disconnected"]
    0
    """

    def __init__(self, instance: Instance | str | Path) -> None:
        super().__init__(as_instance(instance))

    def __call__(self, layout: ArrayLike) -> dict[str, Any]:
        """The scores of `layout`; see `evaluate`."""
        return self.on_grid(on_own_grid(self.instance, layout))


def evaluate(instance: Instance | str | Path, layout: ArrayLike) -> dict[str, Any]:
    """The scores of one layout. For many layouts, an `Evaluator` is far quicker.

    Args:
        instance: An instance, a built-in one's name, or the path of a YAML file.
        layout: A row (x, y) for each node, in whole metres. On a field with a boundary, the rows
            are in the boundary's coordinates.

    Returns:
        The two objectives by name, and the other scores that `wsnopt evaluate` prints.

    Raises:
        InputError: A node is off the field or between grid points, or the layout has a bad
            shape, or more sensors than the instance allows.

    >>> evaluate("area-250", [(100, 125)])["feasible"]
    False
    """
    return Evaluator(instance)(layout)


def solve(
    instance: Instance | str | Path,
    algorithm: str | Callable[..., Any],
    evaluations: int | None = None,
    seed: int = 1,
    **factors: Any,
) -> Run:
    """Search for layouts that trade one objective against the other.

    Args:
        instance: An instance, a built-in one's name, or the path of a YAML file.
        algorithm: A name such as "nsga2" or "anneal"; docs/own-experiments.md lists them.
            Or your own function, as itself or as "FILE.py:FUNCTION"; see docs/api.md.
        evaluations: The budget. By default it is the paper's.
        seed: The same seed and settings always give the same run.
        **factors: Settings of the algorithm and its operators, such as `pc=0.9`.

    Returns:
        The run, with its feasible, non-dominated and distinct solutions.

    Raises:
        InputError: The algorithm or a factor is unknown, does not apply, or is out of range.

    >>> solve("s1-25", "nsga2", evaluations=500, pc=0.8).evaluations
    500
    """
    settings = resolve(as_instance(instance), algorithm, factors, evaluations)
    run = distinct_run(settings, seed)
    if outline := settings.instance.outline:
        layouts = [Georeference(outline).given(layout) for layout in run.layouts]
        nearest = None if run.nearest is None else Georeference(outline).given(run.nearest)
        return dataclasses.replace(run, layouts=layouts, nearest=nearest)
    return run
