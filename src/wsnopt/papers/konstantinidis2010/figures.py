"""Figures 1 to 6. A front figure shows each cell's run of median hypervolume."""

import numpy as np
import pandas as pd

from wsnopt.sites.instance_files import load_instance
from wsnopt.sites.pictures.plots import draw_fronts, draw_layout, label_field, retitle
from wsnopt.sites.pictures.style import BLUE, COLOURS, MARKERS, ORANGE, panels
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.problems.base import layout_of
from wsnopt.solver.problems.variation import created, crossed
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, example_problem


def _nin1_cell(results: Results) -> str:
    return select(results.design, grid="comparison", instance="nin1", algorithm="moead").cell.iloc[
        0
    ]


def figure1(results: Results) -> Picture:
    cell = _nin1_cell(results)
    run, instance = results.ranked_run(cell, 0.5), results.instance(cell)
    figure, axes = panels(3, 3, (3.7, 3.8))
    for panel, index, title in (
        (axes[0], -1, "(a) Nearest to XA: dense"),
        (axes[1], 0, "Nearest to XB: spread"),
    ):
        draw_layout(panel, instance, run.layouts[index])
        retitle(panel, title)
    thirds = np.array_split(run.objectives[::-1], 3)
    draw_fronts(
        axes[2],
        "power",
        dict(zip(["a: favours lifetime", "b: balanced", "c: favours coverage"], thirds)),
    )
    extremes = analytic_extremes(instance)  # type: ignore[arg-type]
    axes[2].plot(*extremes.T, "kX", label="Analytic XA and XB")
    axes[2].set_title("(b) A front in three regions")
    return Picture(figure, f"MOEA/D's median run on nin1. {results.basis([cell])}")


def figure2(results: Results) -> Picture:
    cell = _nin1_cell(results)
    instance, layout = results.instance(cell), results.ranked_run(cell, 0.5).layouts[0]
    figure, (field, genome) = panels(2, size=(4.4, 4.2))
    draw_layout(field, instance, layout)
    net = GridEvaluator(instance).topology(layout)
    for j, node in enumerate(net.nodes[1:], 1):
        field.annotate(str(j), node, xytext=(5, 4), textcoords="offset points", fontsize=8)
    places = np.arange(1, len(net.nodes))
    distances = np.hypot(*(net.nodes[1:] - net.nodes[0]).T)
    genome.bar(places - 0.2, distances, 0.4, color=BLUE, label="Distance to the sink")
    ranges = np.hypot(*(net.links[:, 0] - net.links[:, 1]).T)
    genome.bar(
        places + 0.2, ranges, 0.4, color=ORANGE, label="Range √P, to the nearest earlier node"
    )
    genome.set(
        xticks=places, xlabel="Place in the solution, dense to spread", ylabel="Distance (m)"
    )
    return Picture(
        figure, f"The spread end of MOEA/D's median run on nin1. {results.basis([cell])}"
    )


def figure3(results: Results) -> Picture:
    problem, rng = example_problem("nin1", crossover="window"), np.random.default_rng(1)
    parents = created(problem, rng), created(problem, rng)
    figure, axes = panels(2, size=(4.2, 4.2))
    for panel, weight, title in zip(
        axes, (1.0, 0.0), ("(a) λ = 1, window N", "(b) λ = 0, window 2N")
    ):
        for i, parent in enumerate(parents):
            panel.plot(
                *layout_of(parent).T, MARKERS[2 * i], color=COLOURS[i], label=f"Parent {i + 1}"
            )
        child = layout_of(crossed(problem, rng, *parents, weight)[0])
        panel.plot(*child.T, "ko", markersize=10, fillstyle="none", label="Taken by the child")
        panel.plot(500, 500, "k*", markersize=10, label="Sink")
        panel.set_title(title)
        label_field(panel, load_instance("nin1").corner)
    return Picture(figure, results.basis())


def _compared(
    results: Results, design: pd.DataFrame, panel_by: str, series_by: str, columns: int
) -> Picture:
    groups = list(design.groupby(panel_by, sort=False))
    figure, axes = panels(len(groups), columns, (4.6, 3.4) if columns == 2 else (3.0, 2.8))
    for panel, (title, group) in zip(axes, groups):
        fronts = {
            label: results.ranked_run(cell, 0.5).objectives
            for label, cell in zip(group[series_by], group.cell)
        }
        draw_fronts(panel, "power", fronts, steps=True)
        panel.set_title(str(title))
    return Picture(figure, f"Each cell's run of median hypervolume. {results.basis(design.cell)}")


def figure4(results: Results) -> Picture:
    # Alg9 meets test 1's settings in the crossover study.
    alg9 = select(results.design, grid="crossovers", crossover="adaptive")
    rivals = select(results.design, grid="test1", variant=["Alg1", "Alg3"])
    return _compared(results, pd.concat([alg9, rivals]), "setting", "variant", 4)


def figure5(results: Results) -> Picture:
    return _compared(results, select(results.design, grid="crossovers"), "setting", "crossover", 4)


def figure6(results: Results) -> Picture:
    return _compared(results, select(results.design, grid="comparison"), "instance", "method", 2)
