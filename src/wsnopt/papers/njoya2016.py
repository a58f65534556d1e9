"""Tables 1 to 5 and Figures 1 to 24 of njoya2016, and the distances from the exact front."""

import dataclasses
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from wsnopt.sites.instance_files import load_instance
from wsnopt.sites.pictures.plots import draw_fronts, draw_layout, label_field
from wsnopt.sites.pictures.style import COLOURS, panels, say
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.problems.base import layout_of
from wsnopt.solver.problems.variation import created
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.common import Picture, example_problem, parameter_table
from wsnopt.study.report.tables import Cell, Table, arranged, listing, marks

_PARAMETERS = {
    "population": "Population",
    "budget": "Evaluations",
    "crossover": "Crossover",
    "pc": "Crossover rate",
    "mutation": "Mutation",
    "pm": "Genes mutated, of 2m",
    "selection": "Selection",
    "offset": "Offset",
    "neighbours": "Neighbourhood T",
    "runs": "Runs",
}
_DISTANCES = {
    "exact_igd": "IGD",
    "exact_igd_plus": "IGD+",
    "exact_hv_ratio": "HV ratio",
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
    return parameter_table(results, tidy, _PARAMETERS)


def _indicator(metric: str, results: Results) -> Table:
    groups = results.scores.groupby(["instance", "algorithm"], sort=False)[metric]
    tidy = groups.agg(mean="mean", sd="std", n="size").fillna({"sd": 0}).reset_index()
    mark = marks(tidy, ["instance"], "mean", second=True, lower=metric != "hv")
    shown = tidy.assign(Instance=tidy.instance, algorithm=tidy.algorithm.map(LABELS), mark=mark)
    note = f"Mean and standard deviation; marked: the best and second best. {results.basis(results.cells)}"
    return arranged(
        tidy,
        shown,
        ["Instance"],
        ["algorithm"],
        lambda r: Cell(f"{r['mean']:.2e}", f"{r.sd:.1e}", r.mark),
        note,
    )


table3, table4, table5 = (partial(_indicator, metric) for metric in ("igd", "spread", "hv"))


def exact(results: Results) -> Table:
    groups = results.scores.groupby(["instance", "algorithm"], sort=False)
    means = dict.fromkeys(_DISTANCES, "mean") | {"extra_sensors": "median"}
    tidy = groups.agg(means).assign(n=groups.size()).reset_index()
    order = list(tidy.instance.unique())
    tidy = tidy.sort_values("instance", key=lambda names: names.map(order.index), kind="stable")
    fronts = {name: _exact_front(results, name)[1] for name in tidy.instance.unique()}
    # The front runs from the smallest full cover to no sensor in use.
    tidy.insert(2, "optimum", [int(np.ptp(fronts[name][:, 1])) for name in tidy.instance])
    titles = {
        "instance": "Instance",
        "algorithm": "Algorithm",
        "optimum": "Fewest sensors",
        **_DISTANCES,
    }
    note = (
        "Means, in targets and sensors. Extra sensors are a median; inf means that most runs ended "
        f"without a full cover. {results.basis(results.cells)}"
    )
    shown = listing(tidy.replace({"algorithm": LABELS}), titles, note, ".4g")
    return dataclasses.replace(shown, tidy=tidy)


def _exact_front(results: Results, instance: str) -> tuple[str, np.ndarray]:
    cells = select(results.design, instance=instance, algorithm="exact").cell
    return "Exact front", results.runs(cells.iloc[0])[0].objectives if len(cells) else np.empty(
        (0, 2)
    )


def figure1(results: Results) -> Picture:
    figure, (axes,) = panels(1, size=(5.4, 3.8))
    label, front = _exact_front(results, "s1-25")
    examples = {
        "XA: every target covered": 0,
        "XB: a balance": len(front) // 2,
        "XC: every sensor free": -1,
    }
    draw_fronts(
        axes, "target", {name: front[[index]] for name, index in examples.items()}, (label, front)
    )
    for line in axes.lines[1:]:
        line.set_markersize(10)
    return Picture(figure, f"The exact front of s1-25. {results.basis()}")


def figure2(results: Results) -> Picture:
    sensors = layout_of(created(example_problem("s1-25"), np.random.default_rng(1)))[:5]
    figure, (genes, field) = panels(2, size=(4.4, 3.4))
    for i, sensor in enumerate(sensors):
        genes.bar_label(
            genes.bar([2 * i, 2 * i + 1], sensor, color=COLOURS[i], label=f"Sensor s{i + 1}")
        )
        field.plot(*sensor, "o", color=COLOURS[i])
        field.annotate(f"s{i + 1}", sensor, xytext=(-14, -4), textcoords="offset points")
    genes.set_xticks(range(10), [f"{axis}{i}" for i in range(1, 6) for axis in "xy"])
    genes.set(
        xlabel="Gene", ylabel="Value (m)", title="The chromosome's first ten genes", ylim=(0, 540)
    )
    field.set_title("The sensors that they place")
    label_field(field, load_instance("s1-25").corner)
    return Picture(figure, f"An initial solution of s1-25. {results.basis()}")


def _fronts(instance: str, algorithms: list[str], results: Results) -> Picture:
    design = select(results.design, instance=instance, algorithm=algorithms)
    figure, (axes,) = panels(1, size=(6, 4))
    fronts = {
        LABELS[row.algorithm]: results.ranked_run(row.cell, 0.5).objectives
        for row in design.itertuples()
    }
    draw_fronts(axes, "target", fronts, _exact_front(results, instance))
    return Picture(figure, f"The run of median hypervolume. {results.basis(design.cell)}")


def _deployment(instance: str, free: bool, results: Results) -> Picture:
    cells = list(select(results.design, instance=instance, algorithm="nsga2").cell)
    figure, (axes,) = panels(1, size=(5.4, 4.8))
    end = results.end(cells, 0) if cells else None
    if end:
        draw_layout(axes, load_instance(instance), end[1], free)
    else:
        say(axes, "Not run at this scale")
    return Picture(figure, f"The best over all runs. {results.basis(cells)}")


def _numbered() -> dict[str, Callable[[Results], Picture]]:
    """Figures 3 to 24, in the paper's order."""
    small, large = ["s1-25", "s2-25", "s1-50", "s2-50"], ["s1-100", "s1-150", "s1-200"]
    figures = []
    for name in small:
        figures += [
            partial(_fronts, name, ["nsga2"]),
            *(partial(_deployment, name, free) for free in (True, False)),
        ]
    figures += [partial(_fronts, name, ["nsga2"]) for name in large]
    everyone = ["nsga2", "spea2", "smsemoa", "moead"]
    figures += [partial(_fronts, name, everyone) for name in sorted(small) + large]
    return {f"figure{i}": figure for i, figure in enumerate(figures, 3)}


globals().update(_numbered())
