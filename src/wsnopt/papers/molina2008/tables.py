"""Tables 1 and 2."""

import numpy as np
import pandas as pd

from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.statistics import overall
from wsnopt.study.report.tables import (
    Table,
    TableEntry,
    arranged,
    listing,
    number,
    p_phrase,
    parameter_table,
    shaped,
)

_PARAMETERS = {
    "population": "Population",
    "offspring": "Offspring",
    "selection": "Selection",
    "mutation": "Mutation",
    "pm": "Mutation rate",
    "crossover": "Crossover",
    "pc": "Crossover rate",
    "rho": "Scaling of the reference point, ρ",
    "kappa": "Scaling of the fitness, κ",
    "replacement": "Replacement",
    "budget": "Evaluations",
}
_MEASURES = {
    "mean_hv": ("Mean hypervolume", ".4f"),
    "max_hv": ("Greatest hypervolume", ".4f"),
    "min_nodes": ("Fewest sensors", "g"),
    "min_load": ("Least load", ".1f"),
    "feasible_rate": ("Feasible runs", ".0%"),
}
# By the level of `reading`: the penalty, and where new nodes go.
_HALVES = {
    "printed": ("Eq. 14", "Eqs. 6 and 7"),
    "penalty-only": ("progressive", "Eqs. 6 and 7"),
    "placement-only": ("Eq. 14", "uniform"),
    "repaired": ("progressive", "uniform"),
}


def table1(results: Results) -> Table:
    design = results.design.drop_duplicates("algorithm")
    tidy = design.assign(
        offspring=design.population,
        selection="2-tournament on " + design.selection,
        mutation="shift, add-remove",
        crossover="two-point",
        replacement=design.algorithm.map({"moea": "roulette", "nsga2": "elitist"}).fillna(
            "indicator"
        ),
    )
    return parameter_table(tidy, _PARAMETERS, results.basis())


def table2(results: Results) -> Table:
    rows, verdicts = [], []
    scores = select(results.scores, grid="table2")
    for reading, block in scores.groupby("reading", sort=False):
        test, p = overall([runs.hv.to_numpy() for _, runs in block.groupby("algorithm")])
        pairs = select(results.tests, first=list(block.cell), second=list(block.cell))
        counts = pairs.significant.sum(), len(pairs)
        differing = f"{test} gives {p_phrase(p)}, and {counts[0]} of {counts[1]} pairs differ"
        verdicts.append(
            f"{reading}: {'all hypervolumes are equal' if test == 'none' else differing}."
        )
        for algorithm, runs in block.groupby("algorithm", sort=False):
            points = np.concatenate(results.fronts(runs.cell.iloc[0]))
            least = points.min(axis=0) if len(points) else (None, None)
            measures = runs.hv.mean(), runs.hv.max(), *least, runs.feasible.mean()
            rows.append((reading, algorithm, *measures, len(runs), test, p, *counts))
    columns = ["reading", "algorithm", *_MEASURES, "n", "test", "p", "pairs_differing", "pairs"]
    tidy = pd.DataFrame(rows, columns=columns)
    return shaped(tidy, _by_measure, f"{' '.join(verdicts)} {results.basis(scores.cell)}")


def _by_measure(tidy: pd.DataFrame) -> Table:
    shown = tidy.melt(["reading", "algorithm"], list(_MEASURES)).sort_values(
        "reading", kind="stable"
    )
    shown = shown.assign(
        Method=shown.reading.map({"printed": "As printed", "repaired": "Repaired"}),
        Measure=[_MEASURES[name][0] for name in shown.variable],
        algorithm=shown.algorithm.map(LABELS),
        text=[
            number(value, _MEASURES[name][1]) for name, value in zip(shown.variable, shown.value)
        ],
    )
    rows = ["Method", "Measure"] if tidy.test.notna().any() else ["Measure"]
    return arranged(tidy, shown, rows, ["algorithm"], lambda row: TableEntry(row.text))


def repair(results: Results) -> Table:
    rows = []
    for reading, (penalty, placement) in _HALVES.items():
        scores = select(results.scores, reading=reading)
        for algorithm, runs in scores.groupby("algorithm", sort=False):
            cell = runs.cell.iloc[0]
            bare = np.median([run.shortfall for run in results.runs(cell)])
            best = results.fronts(cell)[runs.hv.argmax()]
            found = int(runs.feasible.sum()), len(runs), bare, runs.hv.mean()
            span = np.ptp(best[:, 0]) if len(best) else np.nan
            rows.append((reading, penalty, placement, LABELS[algorithm], *found, span))
    titles = {
        "penalty": "Penalty",
        "placement": "Placement",
        "algorithm": "Algorithm",
        "feasible": "Feasible runs",
        "n": "Runs",
        "uncovered": "Least area uncovered (m², median)",
        "mean_hv": "Mean hypervolume",
        "best_span": "Nodes that the best front spans",
    }
    tidy = pd.DataFrame(rows, columns=["reading", *titles])
    return listing(
        tidy, titles, results.basis(results.cells), ".3f", labels=3, uncovered=",.0f", best_span="g"
    )
