"""The items that any study gets, with no code of its own."""

import pandas as pd

from wsnopt.sites.pictures.plots import draw_fronts
from wsnopt.sites.pictures.style import panels
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import summarise
from wsnopt.study.report.figures import Picture
from wsnopt.study.report.tables import Table, listing

SUMMARY_TITLES = {
    "hv_median": "Median HV",
    "hv_iqr": "IQR",
    "igd_plus_median": "Median IGD+",
    "nds_mean": "Mean NDS",
    "feasible_rate": "Feasible",
    "n": "Runs",
}


def cell_labels(results: Results) -> pd.DataFrame:
    """Each cell's instance, and the levels that tell it from the others on that instance."""
    labels = {}
    for _, cells in results.by_instance(results.design):
        settings = {cell: results.cells[cell].settings for cell in cells}
        levels = {
            cell: [f"{key}={value}" for key, value in own.changes.items()]
            + [f"{own.evaluations:,} evaluations"]
            for cell, own in settings.items()
        }
        shared = set.intersection(*map(set, levels.values()))
        for cell, own in settings.items():
            telling = [level for level in levels[cell] if level not in shared]
            labels[cell] = own.instance.name, ", ".join([own.algorithm, *telling])
    return pd.DataFrame.from_dict(labels, orient="index", columns=["instance", "configuration"])


def indicators(results: Results) -> Table:
    summary = summarise(results.scores.drop_duplicates(["cell", "seed"]))
    tidy = cell_labels(results).join(summary, how="inner").reset_index(names="cell")
    titles = {"instance": "Instance", "configuration": "Configuration", **SUMMARY_TITLES}
    note = f"Both indicators are on scaled objectives. {results.basis(tidy.cell)}"
    return listing(tidy, titles, note, ".3g")


def tests(results: Results) -> Table:
    labels, pairs = cell_labels(results), results.tests
    tidy = pairs.assign(
        instance=pairs["first"].map(labels.instance),
        **{side: pairs[side].map(labels.configuration) for side in ("first", "second")},
    )
    titles = {"instance": "Instance", "first": "A", "second": "B", "test": "Test", "p": "p (Holm)"}
    note = f"A12 is the chance that a run of A has the higher hypervolume. {results.basis(results.cells)}"
    return listing(tidy, titles | {"a12": "A12", "significant": "Significant"}, note, ".3g")


def attainment(results: Results) -> Picture:
    labels, groups = cell_labels(results), list(results.by_instance(results.design))
    figure, axes = panels(len(groups), size=(6, 4))
    scores = results.scores.groupby("cell").hv.median()
    for panel, (name, cells) in zip(axes, groups):
        leaders = sorted(cells, key=lambda cell: -scores.get(cell, 1))[:10]
        surfaces = {
            labels.configuration[cell]: results.surface(cell) for cell in cells if cell in leaders
        }
        instance = results.instance(cells[0])
        draw_fronts(
            panel, instance.problem, surfaces, ("Pooled front", results.reference(name)), steps=True
        )
        panel.set_title(
            instance.name + (f": the best 10 of {len(cells)}" if len(cells) > 10 else "")
        )
    return Picture(figure, results.basis(results.cells))
