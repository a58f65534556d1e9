"""The tables that any study gets, with no code of its own."""

import pandas as pd

from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import summarise
from wsnopt.study.report.tables import P_VALUE, Table, listing

SUMMARY_TITLES = {
    "hv_median": "Median hypervolume",
    "hv_iqr": "Its interquartile range",
    "igd_plus_median": "Median IGD+",
    "nds_mean": "Mean solutions",
    "feasible_rate": "Feasible runs",
    "n": "Runs",
}
SUMMARY_FORMS = {"form": ".3f", "nds_mean": ".1f", "feasible_rate": ".0%", "p": P_VALUE}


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
            # Files of one name, from two folders, would otherwise share a label.
            twins = {
                each.own.digest
                for each in settings.values()
                if each.own and each.algorithm == own.algorithm
            }
            telling += [own.own.digest[:6]] if own.own and len(twins) > 1 else []
            labels[cell] = own.instance.name, ", ".join([own.algorithm, *telling])
    return pd.DataFrame.from_dict(labels, orient="index", columns=["instance", "configuration"])


def _judged_on(results: Results, cell: str) -> str:
    return SCORED if results.study.file.judge == "scored" else results.cells[cell].settings.returns


def box_note(results: Results) -> str:
    boxes = {
        "pooled": "the extremes of the pooled front",
        "all": "the extremes of all runs",
        "frozen": "the instance's frozen box",
    }
    return f"Hypervolume is scaled by {boxes.get(str(results.study.file.hv_box), 'the box given')}."


def _fairness(results: Results) -> str:
    groups = (results.searched(cells) for _, cells in results.by_instance(results.design))
    if any(len({_judged_on(results, cell) for cell in cells}) > 1 for cells in groups):
        return "These runs return different kinds of set; for a fair comparison, add judge: scored."
    if results.study.file.judge == "scored":
        return "Each run is judged on the non-dominated set of all the feasible layouts that it scored."
    return "Each run is judged on the set that its algorithm returns."


def indicators(results: Results) -> Table:
    summary = summarise(results.scores.drop_duplicates(["cell", "seed"]))
    tidy = cell_labels(results).join(summary, how="inner").reset_index(names="cell")
    titles = {"instance": "Instance", "configuration": "Configuration", **SUMMARY_TITLES}
    tidy["judged_on"] = [_judged_on(results, cell) for cell in tidy.cell]
    titles |= {"judged_on": "Judged on"}
    note = f"{box_note(results)} {_fairness(results)} {results.basis(tidy.cell)}"
    return listing(tidy, titles, note, **SUMMARY_FORMS)


def tests(results: Results) -> Table:
    labels, pairs = cell_labels(results), results.tests
    tidy = pairs.assign(
        instance=pairs["first"].map(labels.instance),
        **{side: pairs[side].map(labels.configuration) for side in ("first", "second")},
    )
    titles = {"instance": "Instance", "first": "A", "second": "B", "test": "Test", "p": "p (Holm)"}
    note = f"A12 is the chance that a run of A has the higher hypervolume. {_fairness(results)} "
    note += f"{results.basis(results.cells)}"
    return listing(
        tidy, titles | {"a12": "A12", "significant": "Significant"}, note, ".3f", p=P_VALUE
    )
