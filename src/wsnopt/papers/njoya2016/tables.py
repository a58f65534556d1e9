"""Tables 1 to 5, and the distances from the exact front."""

import dataclasses
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.papers.njoya2016.draws import over_draws
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.tables import (
    Table,
    TableEntry,
    arranged,
    listing,
    marks,
    parameter_table,
    shaped,
)

_PARAMETERS = {
    "population": "Population",
    "budget": "Evaluations",
    "crossover": "Crossover",
    "pc": "Crossover rate",
    "mutation": "Mutation",
    "pm": "Genes mutated, on average",
    "selection": "Selection",
    "offset": "Offset",
    "neighbours": "Neighbourhood size",
    "runs": "Runs",
}
_DISTANCES = {
    "exact_igd": "IGD",
    "exact_igd_plus": "IGD+",
    "exact_hv_ratio": "Share of the exact hypervolume",
    "extra_sensors": "Extra sensors for a full cover",
}


def table1(results: Results) -> Table:
    instances = dict.fromkeys(results.instance(cell) for cell in results.cells)
    tidy = pd.DataFrame(
        (each.name, len(each.targets), each.width, each.height, len(each.targets))  # type: ignore[union-attr]
        for each in instances
    ).set_axis(["instance", "sensors", "width", "height", "targets"], axis=1)
    titles = ["Instance", "Sensors", "Width (m)", "Height (m)", "Targets"]
    return listing(tidy, dict(zip(tidy.columns, titles)), results.basis())


def table2(results: Results) -> Table:
    design = select(results.design, grid="comparison").drop_duplicates("algorithm")
    tidy = design.assign(
        crossover=np.where(
            design.selection == "differential", "differential evolution", "SBX, η = 20"
        ),
        mutation="polynomial, η = 20",
        selection=np.where(
            design.selection == "differential", "neighbourhood", "binary tournament"
        ),
        runs=[len(results.runs(cell)) for cell in design.cell],
    )
    return parameter_table(tidy, _PARAMETERS, results.basis())


def _indicator(metric: str, results: Results) -> Table:
    groups = results.scores.groupby(["instance", "algorithm"], sort=False)[metric]
    tidy = groups.agg(mean="mean", sd="std", n="size").fillna({"sd": 0}).reset_index()
    # The values of IGD run from 0.00004 to 0.005.
    unit, units = (1000, ", in thousandths") if metric == "igd" else (1, "")

    def entry(row: Any) -> TableEntry:
        return TableEntry(f"{unit * row['mean']:.3f}", f"{unit * row.sd:.3f}", row.mark)

    def shape(tidy: pd.DataFrame) -> Table:
        mark = marks(tidy, ["instance"], "mean", second=True, lower=metric != "hv")
        shown = tidy.assign(Instance=tidy.instance, algorithm=tidy.algorithm.map(LABELS), mark=mark)
        return arranged(tidy, shown, ["Instance"], ["algorithm"], entry)

    note = f"Mean and standard deviation{units}; marked: the best and second best."
    return shaped(tidy, shape, f"{note} {results.basis(results.cells)}")


table3, table4, table5 = (partial(_indicator, metric) for metric in ("igd", "spread", "hv"))


def exact(results: Results) -> Table:
    groups = results.scores.groupby(["instance", "algorithm"], sort=False)
    means = dict.fromkeys(_DISTANCES, "mean") | {"extra_sensors": "median"}
    tidy = groups.agg(means).assign(n=groups.size()).reset_index()
    order = list(tidy.instance.unique())
    tidy = tidy.sort_values("instance", key=lambda names: names.map(order.index), kind="stable")
    fronts = {name: exact_front(results, name)[1] for name in tidy.instance.unique()}
    # The front runs from the smallest full cover to no sensor in use.
    tidy.insert(2, "optimum", [int(np.ptp(fronts[name][:, 1])) for name in tidy.instance])
    covers = pd.read_csv(results.study.published / "njoya2016-covers.csv", index_col="instance")
    tidy["published_cover"] = tidy.instance.map(covers.sensors)
    titles = {
        "instance": "Instance",
        "algorithm": "Algorithm",
        "optimum": "Fewest sensors",
        **_DISTANCES,
        "published_cover": "The paper's smallest cover, of other targets",
    }
    note = (
        "Means, in targets and sensors. Extra sensors are a median; inf means that most runs ended "
        f"without a full cover. {results.basis(results.cells)}"
    )
    shown = listing(tidy.replace({"algorithm": LABELS}), titles, note, ".3f", extra_sensors=".1f")
    return dataclasses.replace(shown, tidy=tidy)


def exact_front(results: Results, instance: str) -> tuple[str, np.ndarray]:
    cells = select(results.design, instance=instance, algorithm="exact").cell
    return "Exact front", results.runs(cells.iloc[0])[0].objectives if len(cells) else np.empty(
        (0, 2)
    )


def draws(results: Results) -> Table:
    tidy = over_draws(results)
    titles = {
        "metric": "Indicator",
        "instance": "Instance",
        "algorithm": "Algorithm",
        "published": "Published",
        "least": "Our least",
        "most": "Our most",
        "within": "Within our range",
        "gap": "Between two of ours",
        "draws": "Draws",
    }
    note = (
        "Means, as in Tables 3 to 5. Between two of ours is the median relative difference of two "
        f"draws. {results.basis(results.cells)}"
    )
    named = tidy.replace({"algorithm": LABELS, "metric": {"igd": "IGD", "hv": "hypervolume"}})
    shown = listing(named, titles, note, ".3g", labels=3, gap=".0%")
    return dataclasses.replace(shown, tidy=tidy[list(titles)])
