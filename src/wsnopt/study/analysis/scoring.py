"""The indicators of every run on one instance, against what all of them found together."""

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.solver.best_known import best_known
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of, signs
from wsnopt.solver.instances import Instance, TargetInstance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis import boxes, indicators
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.own_indicators import loaded_indicators
from wsnopt.study.analysis.results import Results

EXACT_SECONDS = 30
MOST_REFERENCE = 2_000  # Points. A pooled front of real objectives would grow with every seed.


class Indicator(NamedTuple):
    column: str  # Of `indicators.csv`.
    title: str
    lower: bool = False  # Less is better.

    def goodness(self, values: NDArray) -> NDArray:
        """More is better."""
        return -values if self.lower else values


HYPERVOLUME, IGD_PLUS = Indicator("hv", "Hypervolume"), Indicator("igd_plus", "IGD+", True)


def quality(instance: Instance) -> Indicator:
    """What runs are ranked and tested by."""
    first, *second = objectives_of(instance).values()
    return HYPERVOLUME if second else Indicator("best", first.axis, first.sign > 0)


class _Seen(NamedTuple):
    """A run's front, as the papers' own indicators need it."""

    instance: Any
    distinct: NDArray
    unit: NDArray  # With its duplicates, and scaled by the pooled front.
    unit_reference: NDArray
    copies: NDArray  # Of each point of the pooled front.


# By the name that a problem's catalogue entry gives: the column, and the indicator.
_PAPERS_OWN: dict[str, tuple[str, Callable[[_Seen], float]]] = {
    "analytic_spread": (
        "spread",
        lambda run: indicators.spread(run.distinct, -analytic_extremes(run.instance)),
    ),
    "jmetal_igd": (
        "igd",
        lambda run: indicators.jmetal_igd(run.unit, run.unit_reference, run.copies),
    ),
    "jmetal_spread": (
        "spread",
        lambda run: indicators.spread(run.unit, run.unit_reference[[0, -1]]),
    ),
}


def score_study(results: Results) -> pd.DataFrame:
    """Each run's indicators."""
    tables = []
    with loaded_indicators(results.study) as own:
        for cells in results.by_instance.values():
            exact = [cell for cell in cells if results.cells[cell].settings.method.exact]
            listed = results.runs(exact[0])[0].objectives if exact else None
            instance = results.instance(cells[0])
            runs = {cell: results.runs(cell) for cell in results.searched(cells)}
            true_front = _aim(results, instance) if listed is None else listed
            tables.append(
                score_runs(instance, runs, results.study.file.hv_box, listed, true_front, own)[0]
            )
    return pd.concat(tables)


def pooled_fronts(results: Results) -> pd.DataFrame:
    """For each instance, the points that no run's front dominates."""
    rows = []
    for name, cells in results.by_instance.items():
        fronts = [front for cell in results.searched(cells) for front in results.fronts(cell)]
        points = indicators.distinct_front(np.concatenate(fronts)) * signs(
            results.instance(cells[0])
        )
        rows += [(name, *point) for point in points]
    count = max(map(len, rows), default=3)
    return pd.DataFrame(rows, columns=["instance", *(f"f{k}" for k in range(1, count))])


def _aim(results: Results, instance: Instance) -> NDArray | None:
    """A reference front that no run of the study moves, unless its cells have another model."""
    cells = (each.settings for each in results.cells.values() if each.settings.instance == instance)
    if not results.study.file.as_published and not any(each.other_model for each in cells):
        if (known := best_known(instance)) is not None:
            return known
    return _true_front(instance)


@functools.cache
def _true_front(instance: Instance) -> NDArray | None:
    """Where `exact` is quick. That goes by its estimate, so that a table never depends on the machine."""
    if instance.problem not in (ALGORITHMS["exact"].problems or ()):
        return None
    from wsnopt.solver.algorithms.exact import exact_run

    settings = resolve(instance, "exact")
    return (
        exact_run(cast(TargetInstance, instance), 1).objectives
        if settings.seconds <= EXACT_SECONDS
        else None
    )


def score_runs(
    instance: Instance,
    runs: Mapping[str, list[Run]],
    hv_box: Any = "pooled",
    exact: NDArray | None = None,
    true_front: NDArray | None = None,
    own: Mapping[str, Callable[[NDArray, NDArray], float]] | None = None,
    only: str = "",
) -> tuple[pd.DataFrame, NDArray]:
    """A row for each run of each cell, and the pooled front in the objectives' own signs.

    `exact` adds the columns that compare with it. IGD+ and the user's `own` indicators are measured
    against `true_front` where there is one, and otherwise against the pooled front. With `only`, the
    other built-in indicators may be left out.
    """
    sign, count = signs(instance), len(objectives_of(instance))
    fronts = [run.objectives * sign for listed in runs.values() for run in listed]
    reference, copies = np.unique(indicators.pooled_front(fronts), axis=0, return_counts=True)
    span, widest, box = (
        boxes.named(each, instance, [fronts]) for each in ("pooled", "all", hv_box)
    )
    unit_reference = indicators.scaled(reference, span)
    aim = reference if true_front is None else indicators.distinct_front(true_front * sign)
    aim = indicators.thinned(aim, MOST_REFERENCE)
    aim_box = indicators.extremes(aim)
    unit_aim = indicators.scaled(aim, aim_box)
    rows, ends = [], unit_reference[[0, -1]] if len(reference) else unit_reference
    solved_exactly = instance.problem in (ALGORITHMS["exact"].problems or ())
    papers = dict(_PAPERS_OWN[name] for name in PROBLEMS[instance.problem].indicators)
    for cell, listed in runs.items():
        for run in listed:
            front = run.objectives * sign
            unit, distinct = indicators.scaled(front, span), indicators.distinct_front(front)
            row: dict[str, Any] = {
                "cell": cell,
                "seed": run.seed,
                "evaluations": run.evaluations,
                "seconds": run.seconds,
                "feasible": float(len(front) > 0),
            }
            theirs = {
                name: function(distinct[:, :count].copy(), aim[:, :count].copy())
                for name, function in (own or {}).items()
            }
            if count == 1:
                rows.append(
                    row
                    | {"best": distinct[0, 0] * sign[0] if len(front) else sign[0] * math.inf}
                    | theirs
                )
                continue
            seen = _Seen(instance, distinct, unit, unit_reference, copies)
            if only in papers:
                rows.append(row | {only: papers[only](seen)})
                continue
            row |= {
                "nds": len(distinct),
                "hv": indicators.hypervolume(front, box),
                "igd_plus": indicators.igd(indicators.scaled(front, aim_box), unit_aim, plus=True),
            }
            row |= {column: indicator(seen) for column, indicator in papers.items()}
            row |= {} if exact is None else _against_exact(distinct, exact * sign)
            row["hv_all"] = indicators.hypervolume(front, widest)
            if (
                "spread" not in row and count == 2
            ):  # Deb's, where the problem's paper has none of its own.
                row["spread"] = indicators.spread(indicators.scaled(distinct, span), ends)
            row["igd_reference"] = (
                "pooled" if true_front is None else "exact" if solved_exactly else "best known"
            )
            rows.append(row | theirs)
    return pd.DataFrame(rows), reference * sign + 0.0


def summarise(scores: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell, from a row for each run."""
    groups = scores.groupby("cell", sort=False)
    summary = {}
    for column in filter(scores.columns.__contains__, ("hv", "best")):
        summary[f"{column}_median"] = groups[column].median()
        with np.errstate(
            invalid="ignore"
        ):  # A run with nothing feasible has an infinite objective.
            summary[f"{column}_iqr"] = groups[column].quantile(0.75) - groups[column].quantile(0.25)
    if "hv" in scores:
        summary |= {"igd_plus_median": groups.igd_plus.median(), "nds_mean": groups.nds.mean()}
    summary |= {"feasible_rate": groups.feasible.mean(), "n": groups.size()}
    return pd.DataFrame(summary)


def _against_exact(front: NDArray, exact: NDArray) -> dict[str, float]:
    """Textbook indicators in targets and sensors, with the reference point one unit out."""
    box = indicators.extremes(exact) + np.array([[0], [1]])
    full_cover = indicators.attained(front, np.zeros(1))[0]
    return {
        "exact_igd": indicators.igd(front, exact),
        "exact_igd_plus": indicators.igd(front, exact, plus=True),
        "exact_hv_ratio": indicators.hypervolume(front, box) / indicators.hypervolume(exact, box),
        "extra_sensors": full_cover - exact[:, 1].max(),
    }
