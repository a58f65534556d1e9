"""Figures 1 to 24."""

from collections.abc import Callable
from functools import partial

import numpy as np

from wsnopt.papers.njoya2016.tables import exact_front
from wsnopt.sites.instance_files import load_instance
from wsnopt.sites.pictures.plots import draw_fronts, draw_layout, label_field
from wsnopt.sites.pictures.style import COLOURS, panels, say
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.problems.base import layout_of
from wsnopt.solver.problems.variation import created
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, example_problem


def figure1(results: Results) -> Picture:
    figure, (axes,) = panels(1, size=(5.4, 3.8))
    label, front = exact_front(results, "s1-25")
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
    draw_fronts(axes, "target", fronts, exact_front(results, instance))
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
