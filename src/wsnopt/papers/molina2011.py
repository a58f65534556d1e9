"""Tables 1 to 4 and Figures 1 to 5 of molina2011."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Rectangle

from wsnopt.sites.pictures.plots import draw_fronts, label_field
from wsnopt.sites.pictures.style import BLUE, ORANGE, panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.base import layout_of
from wsnopt.solver.problems.field.area import random_rectangle
from wsnopt.solver.problems.variation import created, crossed
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.common import Picture, example_network, example_problem, front_ends
from wsnopt.study.report.tables import Cell, Table, arranged, marks

_PACO = {False: "no PACO", True: "PACO"}


def _medians(results: Results, grid: str, keys: list[str]) -> pd.DataFrame:
    groups = select(results.scores, grid=grid).groupby(keys, sort=False)
    summary = {
        "median": groups.hv.median(),
        "iqr": groups.hv.quantile(0.75) - groups.hv.quantile(0.25),
        "n": groups.size(),
        "feasible_rate": groups.feasible.mean(),
    }
    return pd.DataFrame(summary).reset_index()


def _cell(row: Any) -> Cell:
    short = f" [{row.feasible_rate:.0%}]" if row.feasible_rate < 1 else ""
    return Cell(f"{row['median']:.3f}{short}", f"{row.iqr:.3f}", row.mark)


def _labelled(tidy: pd.DataFrame) -> pd.DataFrame:
    return tidy.assign(Algorithm=tidy.algorithm.map(LABELS), PACO=tidy.paco.map(_PACO))


def _note(results: Results, grid: str, marked: str) -> str:
    cells = select(results.design, grid=grid).cell
    return (
        f"Median and IQR; marked: {marked}. A run beyond the pooled front's ends scores 0. A percentage "
        f"is the share of feasible runs, where some were not. {results.basis(cells)}"
    )


def table1(results: Results) -> Table:
    tidy = _medians(results, "table1", ["algorithm", "paco", "paco_threshold", "paco_probability"])
    tidy.loc[~tidy.paco, ["paco_threshold", "paco_probability"]] = 0
    shown = _labelled(tidy).assign(mark=marks(tidy, ["algorithm"], "median", second=True))
    shown["Threshold (m)"] = tidy.paco_threshold.where(tidy.paco)
    shown["Threshold (m)"] = shown["Threshold (m)"].map("{:g}".format).replace("nan", "no PACO")
    shown["Probability"] = tidy.paco_probability.map("{:.2f}".format)
    note = _note(results, "table1", "each algorithm's best and second best")
    return arranged(tidy, shown, ["Threshold (m)", "Probability"], ["Algorithm"], _cell, note)


def _with_and_without(results: Results, grid: str, factor: str, title: str) -> Table:
    tidy = _medians(results, grid, [factor, "algorithm", "paco"])
    shown = _labelled(tidy).assign(mark=marks(tidy, [factor, "algorithm"], "median"))
    shown[title] = 100 * tidy.density if factor == "density" else tidy[factor]
    note = _note(results, grid, "the better of each pair")
    return arranged(tidy, shown, [title], ["Algorithm", "PACO"], _cell, note)


def table2(results: Results) -> Table:
    return _with_and_without(results, "table2", "density", "X (%)")


def table3(results: Results) -> Table:
    tidy = _medians(results, "table3", ["algorithm", "crossover", "mutation", "pc", "pm", "paco"])
    # A cell without crossover is printed under both crossovers.
    sides = [
        select(tidy, crossover=[name, "none"]).assign(Crossover=name.upper())
        for name in ("sbx", "rgx")
    ]
    shown = _labelled(pd.concat(sides, ignore_index=True))
    shown["mark"] = marks(shown, ["algorithm", "pm", "pc"], "median")
    shown["pc"] = shown.pc.map("{:.1f}".format).where(shown.algorithm != "paes", "N/A")
    shown["mutation"] = shown.mutation.str.capitalize()
    tidy["pm"] = tidy.pm.map("{:g}".format)
    note = _note(results, "table3", "the best of each row")
    return arranged(
        tidy, shown, ["Algorithm", "pm", "pc"], ["Crossover", "mutation", "PACO"], _cell, note
    )


def table4(results: Results) -> Table:
    return _with_and_without(results, "table4", "instance", "Instance")


def figure1(results: Results) -> Picture:
    return example_network(results, "area-250", {})


def figure2(results: Results) -> Picture:
    problem, rng = example_problem("area-250", density=0.25), np.random.default_rng(1)
    parents = created(problem, rng), created(problem, rng)
    # Two generators in one state: the rectangle drawn is the one that the operator used.
    left, right, bottom, top = entry(random_rectangle)(np.random.default_rng(1), problem.traits)
    children = crossed(problem, np.random.default_rng(1), *parents)
    figure, axes = panels(4, size=(3.4, 3.3))
    for panel, genome, title in zip(
        axes, [*parents, *children], ["Parent 1", "Parent 2", "Child 1", "Child 2"]
    ):
        nodes = layout_of(genome)
        first = (nodes[:, None] == layout_of(parents[0])).all(axis=2).any(axis=1)
        panel.plot(*nodes[first].T, "o", color=BLUE, markersize=4, label="Node of parent 1")
        panel.plot(*nodes[~first].T, "^", color=ORANGE, markersize=4, label="Node of parent 2")
        box = Rectangle(
            (left, bottom),
            right - left,
            top - bottom,
            fill=False,
            ec="k",
            ls="--",
            label="Exchanged",
        )
        panel.add_patch(box)
        panel.set_title(title)
        label_field(panel, (249, 249))
    return Picture(figure, results.basis())


def _best_cells(results: Results, paco: bool) -> dict[str, str]:
    """Each algorithm's cell of Table 3 with the highest median hypervolume.

    Short runs often tie at 0; the cell nearest to the pooled front then wins.
    """
    scores = select(results.scores, grid="table3", paco=paco)
    medians = scores.groupby(["algorithm", "cell"])[["hv", "igd_plus"]].median().reset_index()
    ranked = medians.sort_values(["hv", "igd_plus"], ascending=[False, True], kind="stable")
    return {name: select(ranked, algorithm=name).cell.iloc[0] for name in scores.algorithm.unique()}


def figure3(results: Results) -> Picture:
    best = {paco: _best_cells(results, paco) for paco in _PACO}
    figure, axes = panels(len(best[True]))
    for panel, algorithm in zip(axes, best[True]):
        surfaces = {label: results.surface(best[paco][algorithm]) for paco, label in _PACO.items()}
        draw_fronts(
            panel,
            "area",
            surfaces,
            ("Pooled front (PF)", results.reference("area-250")),
            steps=True,
        )
        panel.set_title(LABELS[algorithm])
    cells = [*best[False].values(), *best[True].values()]
    return Picture(figure, f"Best configurations on area-250. {results.basis(cells)}")


def figure4(results: Results) -> Picture:
    best = _best_cells(results, True)
    figure, (axes,) = panels(1, size=(6, 4))
    surfaces = {LABELS[algorithm]: results.surface(cell) for algorithm, cell in best.items()}
    draw_fronts(
        axes, "area", surfaces, ("Pooled front (PF)", results.reference("area-250")), steps=True
    )
    return Picture(figure, f"Best configurations on area-250. {results.basis(best.values())}")


def figure5(results: Results) -> Picture:
    return front_ends(
        results, list(select(results.design, grid="table3", algorithm="mocell", paco=True).cell)
    )
