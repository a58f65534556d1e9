"""The ends of the best fronts, and their hypervolumes."""

import dataclasses
from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import FieldInstance, Instance, PowerInstance
from wsnopt.study.analysis.analytic import analytic_extremes, fewest_nodes
from wsnopt.study.analysis.indicators import attained, distinct_front
from wsnopt.study.analysis.published import record_front
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.tables import Table, listing, number

_READINGS = {"all": "printed", "one": "one-pair"}
_ROULETTES = {"linear": "linear-roulette", "reciprocal": "reciprocal-roulette"}
_FORMS = {"nodes": ",.0f", "energy": ",.0f", "load": ".1f", "coverage": ".4f", "lifetime": ".5f"}
SOURCES = {
    "replicated": "replicated algorithms",
    "patterns": "anneal's starting patterns",
    "paper_budget": "anneal, paper's budget",
    "default_budget": "anneal, default budget",
}


def each_instance(results: Results) -> Iterator[tuple[Instance, dict[str, list[str]]]]:
    """Each instance, with its cells in each grid that has any."""
    for _, design in results.design.groupby("instance", sort=False):
        cells = {grid: list(select(design, grid=grid).cell) for grid in SOURCES}
        yield results.instance(design.cell.iloc[0]), {k: own for k, own in cells.items() if own}


def best_front(results: Results, cells: list[str]) -> NDArray:
    points = np.concatenate([front for cell in cells for front in results.fronts(cell)])
    return distinct_front(points) * signs(results.instance(cells[0]))


def _true_coverage(results: Results, cells: list[str]) -> float:
    """Of the layout of most coverage. The paper counts cell centres, which a search can exploit."""
    instance, end = results.instance(cells[0]), results.end(cells, 0)
    if not (isinstance(instance, PowerInstance) and end):
        return np.nan
    return GridEvaluator(dataclasses.replace(instance, cell=1)).on_grid(end[1])["coverage"]


def ends(results: Results) -> Table:
    rows = []
    for instance, grids in each_instance(results):
        fronts = {"published": (record_front(results.study, instance.name), 0, np.nan)}
        for grid, cells in grids.items():
            runs = sum(len(results.runs(cell)) for cell in cells)
            fronts[SOURCES[grid]] = best_front(results, cells), runs, _true_coverage(results, cells)
        if isinstance(instance, FieldInstance):
            bound = np.array([[fewest_nodes(instance), np.nan], [np.nan, np.nan]])
            fronts["bound (Eq. 10)"] = bound, 0, np.nan
        else:
            fronts["analytic extremes"] = analytic_extremes(instance), 0, np.nan  # type: ignore[arg-type]
        for source, (front, *more) in fronts.items():
            both = front[[0, -1]].ravel() if len(front) else [np.nan] * 4
            rows.append((instance.name, ", ".join(objectives_of(instance)), source, *both, *more))
    titles = {
        "instance": "Instance",
        "objectives": "Objectives",
        "source": "Source",
        "best_f1": "Best in the first",
        "its_f2": "Its second",
        "its_f1": "First, at the best second",
        "best_f2": "Best in the second",
        "n": "Runs",
        "true_coverage": "Area truly covered",
    }
    tidy = pd.DataFrame(rows, columns=list(titles))
    shown = tidy.astype(object)
    for columns, place in ((["best_f1", "its_f1"], 0), (["its_f2", "best_f2"], 1)):
        forms = [_FORMS[names.split(", ")[place]] for names in tidy.objectives]
        for column in columns:
            shown[column] = list(map(number, tidy[column], forms))
    ran = set(results.design.get("paco_pairs", ()))
    readings = " or ".join(name for pairs, name in _READINGS.items() if pairs in ran)
    note = (
        "The best over all runs; on the area fields, the replicated algorithms are those of "
        f"molina2011's Table 4 with PACO, read as {readings}. That paper prints no layout's values. "
        "Coverage counts the centres of 10 m squares; the last column counts every square metre. "
        + results.basis(results.cells)
    )
    return dataclasses.replace(listing(shown, titles, note, ".4f"), tidy=tidy)


def _better_readings(results: Results, cells: list[str]) -> list[str]:
    """Of each algorithm's cells, the one of highest median hypervolume."""
    medians = (
        select(results.scores, cell=cells).groupby(["algorithm", "cell"], sort=False).hv.median()
    )
    return [cell for _, cell in medians.groupby("algorithm", sort=False).idxmax()]


def hypervolume(results: Results) -> Table:
    rows = []
    for instance, grids in each_instance(results):
        sign = signs(instance)
        challengers = [front for cell in grids["default_budget"] for front in results.fronts(cell)]
        for grid, cells in grids.items():
            for cell in _better_readings(results, cells):
                runs, surface = (
                    select(results.scores, cell=cell, grid=grid),
                    results.surface(cell) * sign,
                )
                beaten = sum(
                    (attained(front, surface[:, 0]) <= surface[:, 1]).all() for front in challengers
                )
                share = f"{beaten} of {len(challengers)}" if grid == "replicated" else ""
                algorithm, budget = LABELS[runs.algorithm.iloc[0]], int(runs.budget.iloc[0])
                first = runs.iloc[0]
                reading = _READINGS.get(first.get("paco_pairs")) or _ROULETTES.get(
                    first.get("roulette"), ""
                )
                rows.append(
                    (
                        instance.name,
                        algorithm,
                        budget,
                        runs.hv.median(),
                        runs.seconds.median(),
                        share,
                        len(runs),
                        reading,
                    )
                )
    titles = {
        "instance": "Instance",
        "algorithm": "Algorithm",
        "budget": "Evaluations",
        "median": "Median hypervolume",
        "seconds": "CPU time (s)",
        "surface_dominated": "Default anneal runs that dominate its 50% surface",
        "n": "Runs",
        "reading": "Better reading",
    }
    note = f"Hypervolume is scaled by the extremes of all runs on the instance. {results.basis(results.cells)}"
    return listing(pd.DataFrame(rows, columns=list(titles)), titles, note, ".3f", seconds=".1f")
