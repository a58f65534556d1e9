"""Figures 1 to 24, and the distribution of hypervolume."""

from collections.abc import Callable
from functools import partial
from typing import cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from wsnopt.papers.njoya2016.tables import exact_front
from wsnopt.pictures.plots import draw_fronts, draw_layout, draw_targets, label_field
from wsnopt.pictures.style import COLOURS, MARKERS, panels, say
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.definitions import built_in
from wsnopt.solver.instances import TargetInstance
from wsnopt.study.analysis.indicators import attained
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, draw_runs

_CROWDED, _NEAR_FULL = 100, 15  # Targets.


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
    return Picture(figure, "The exact front of s1-25.")


def figure2(results: Results) -> Picture:
    """A diagram: one sensor covers two targets, two cover one each, and two are free."""
    instance = cast(TargetInstance, built_in()["s1-25"])
    targets = np.array([[158, 358], [208, 400], [358, 167], [100, 133], [417, 417]])
    sensors = np.array([[183, 375], [341, 141], [83, 116], [225, 220], [425, 291]])
    figure = Figure((5.4, 5.2), layout="constrained")
    genes, field = figure.subplots(2, height_ratios=(1, 5))
    for i, sensor in enumerate(sensors):
        for j, (axis, value) in enumerate(zip("xy", sensor), 2 * i):
            genes.add_patch(Rectangle((j, 0), 1, 1, fc="0.88" if i % 2 else "white", ec="k"))
            genes.text(j + 0.5, 0.5, str(value), ha="center", va="center")
            genes.text(j + 0.5, -0.15, f"{axis}{i + 1}", ha="center", va="top")
        field.annotate(f"s{i + 1}", sensor, xytext=(2, -11), textcoords="offset points")
    draw_targets(field, targets, sensors, instance.sensing_radius)
    genes.set(
        xlim=(-0.1, 10.1), ylim=(-0.7, 1.1), title="(a) A chromosome: two genes for each sensor"
    )
    genes.axis("off")
    field.set_title("(b) The sensors that it places")
    label_field(field, instance.corner)
    return Picture(
        figure,
        "An example with five targets, and so five sensors. A sensor that covers none is free.",
    )


def _zoom_to_full_cover(axes: Axes, fronts: list[NDArray]) -> None:
    """Long fronts differ by less than a marker's size, so the whole of them goes in an inset."""
    near = np.concatenate([front[front[:, 0] <= _NEAR_FULL, 1] for front in fronts])
    low, high = near.min(), near.max()
    axes.set(xlim=(-0.5, _NEAR_FULL + 0.5), ylim=(low - 0.15 * (high - low), high + 1))
    axes.set_title("(a) The median run, near a full cover")
    whole = axes.inset_axes((0.7, 0.03, 0.28, 0.28), xticks=[], yticks=[])
    for colour, front, line in zip(["k", *COLOURS], fronts, axes.lines):
        whole.plot(*np.unique(front, axis=0).T, color=colour, lw=0.6)
        line.set(markersize=5, linestyle="-", drawstyle="default")
    whole.add_patch(Rectangle((0, low), _NEAR_FULL, high - low, fill=False, ec="k", zorder=3))
    whole.text(0.05, 0.85, "Whole", size=7.5, transform=whole.transAxes)


def _fronts(instance: str, algorithms: list[str], results: Results) -> Picture:
    design, exact = (
        select(results.design, instance=instance, algorithm=algorithms),
        exact_front(results, instance),
    )
    figure, axes = panels(2, size=(4.6, 3.6)) if len(algorithms) > 1 else panels(1, size=(6, 4))
    fronts = {
        LABELS[row.algorithm]: results.ranked_run(row.cell, 0.5).objectives
        for row in design.itertuples()
    }
    draw_fronts(axes[0], "target", fronts, exact)
    if len(algorithms) == 1:
        return Picture(figure, f"The run of median hypervolume. {results.basis(design.cell)}")
    uncovered, most_free = exact[1].T
    for i, cell in enumerate(design.cell):
        free = -np.array([attained(front, uncovered) for front in results.fronts(cell)])
        # Where a run reached no such layout, the gap has no mean.
        gap = np.where(np.isfinite(free), most_free - free, np.nan).mean(axis=0)
        axes[1].plot(
            uncovered, gap, color=COLOURS[i], marker=MARKERS[i], markevery=0.15, fillstyle="none"
        )
    axes[0].set_title("(a) The run of median hypervolume")
    if len(uncovered) and uncovered.max() >= _CROWDED:
        _zoom_to_full_cover(axes[0], [exact[1], *fronts.values()])
    axes[1].set(
        title="(b) The mean gap to the exact front",
        xlabel="Uncovered targets (count)",
        ylabel="Free sensors fewer than possible",
    )
    note = (
        "(a) has each algorithm's run of median hypervolume, whose full cover need not be the median "
        "one. A line in (b) starts where every run has a layout with so few uncovered targets."
    )
    return Picture(figure, f"{note} {results.basis(design.cell)}")


def distribution(results: Results) -> Picture:
    scores = results.scores.assign(name=results.scores.algorithm.map(LABELS))
    instances = list(scores.groupby("instance", sort=False))
    figure, axes = panels(len(instances), 3, (3.5, 2.6))
    for panel, (instance, runs) in zip(axes, instances):
        draw_runs(panel, runs, "name", "hv")
        panel.set(title=instance, ylabel="Hypervolume")
    return Picture(figure, f"A dot for each run behind Table 5. {results.basis(scores.cell)}")


def _deployment(instance: str, free: bool, results: Results) -> Picture:
    cells = list(select(results.design, instance=instance, algorithm="nsga2").cell)
    figure, (axes,) = panels(1, size=(5.4, 4.8))
    end = results.end(cells, 0) if cells else None
    if end:
        draw_layout(axes, results.instance(cells[0]), end[1], free)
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
