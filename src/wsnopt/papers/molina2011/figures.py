"""Figures 1 to 5, the distribution of hypervolume, and PACO's readings against the published one."""

from collections.abc import Iterable
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import LogLocator
from numpy.typing import NDArray

from wsnopt.errors import plural
from wsnopt.papers.molina2011.fit import rms
from wsnopt.papers.molina2011.readings import HELD_OUT, table3_gains
from wsnopt.papers.molina2011.tables import PACO
from wsnopt.pictures.plots import draw_fronts, label_field
from wsnopt.pictures.style import BLUE, COLOURS, GREEN, MARKERS, ORANGE, RED, panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.indicators import attained
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import (
    Picture,
    draw_runs,
    example_network,
    front_ends,
)

_CROSSING = 70


def _standard(results: Results, algorithm: str, paco: bool) -> str:
    return select(results.design, grid="table4", algorithm=algorithm, paco=paco).cell.iloc[0]


def figure1(results: Results) -> Picture:
    return example_network(results, _standard(results, "mocell", True))


def figure2(results: Results) -> Picture:
    """A diagram of what `swap_rectangle` does, on two random layouts."""
    parents = np.random.default_rng(1).integers(0, 250, (2, 60, 2))
    left, right, bottom, top = 60, 190, 100, 210
    inside = np.all((parents >= (left, bottom)) & (parents <= (right, top)), axis=2)
    shown = {
        "Parent 1": (parents[0], parents[1, :0]),
        "Parent 2": (parents[0, :0], parents[1]),
        "Child 1": (parents[0, ~inside[0]], parents[1, inside[1]]),
        "Child 2": (parents[0, inside[0]], parents[1, ~inside[1]]),
    }
    figure, axes = panels(4, size=(3.4, 3.3))
    for panel, (title, (first, second)) in zip(axes, shown.items()):
        panel.plot(*first.T, "o", color=BLUE, markersize=4, label="Node of parent 1")
        panel.plot(*second.T, "^", color=ORANGE, markersize=4, label="Node of parent 2")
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
    return Picture(figure, "The children exchange the nodes within a random rectangle.")


def _best_cells(results: Results, paco: bool) -> dict[str, str]:
    """Each algorithm's cell of Table 3 with the highest median hypervolume.

    Short runs often tie at 0; the cell nearest to the pooled front then wins.
    """
    scores = select(results.scores, grid="table3", paco=paco)
    medians = scores.groupby(["algorithm", "cell"])[["hv", "igd_plus"]].median().reset_index()
    ranked = medians.sort_values(["hv", "igd_plus"], ascending=[False, True], kind="stable")
    return {name: select(ranked, algorithm=name).cell.iloc[0] for name in scores.algorithm.unique()}


def _draw_surfaces(axes: Axes, results: Results, cells: dict[str, str], right: float) -> None:
    """Each surface runs on to `right`, since a layout attains every larger number of nodes too."""
    surfaces = {label: results.surface(cell) for label, cell in cells.items()}
    draw_fronts(
        axes, "area", surfaces, ("Best of all runs (PF)", results.reference("area-250")), steps=True
    )
    for colour, surface in zip(COLOURS, surfaces.values()):
        if len(surface):
            axes.hlines(surface[-1, 1], surface[-1, 0], right, color=colour, linewidth=1.2)
    if len(points := np.concatenate(list(surfaces.values()))):
        floor = min(points[:, 1].min(), *results.reference("area-250")[:, 1])
        axes.set(xlim=(None, right), yscale="log", ylim=(0.93 * floor, 1.08 * points[:, 1].max()))
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 4, 5, 6, 8)))
        axes.yaxis.set_major_formatter("{x:,.0f}")
        axes.minorticks_off()


def _shade_gaps(axes: Axes, without: NDArray, with_paco: NDArray, right: float) -> None:
    counts = np.arange(right + 1)
    # Where a surface has not begun, it needs more energy than any.
    plain, paco = (np.minimum(attained(each, counts), 1e9) for each in (without, with_paco))
    shade = partial(axes.fill_between, counts, paco, step="post", lw=0)
    shade(np.maximum(paco, plain), color=GREEN, alpha=0.14, label="PACO gains")
    shade(np.minimum(paco, plain), color=RED, alpha=0.55, label="PACO loses")


def _right_edge(results: Results, cells: Iterable[str]) -> float:
    """Beyond every surface, and beyond the 70 nodes at which the paper has two of them cross."""
    return 5 + max(
        _CROSSING + 5, *(nodes for cell in cells for nodes in results.surface(cell)[:, 0]), 0
    )


def figure3(results: Results) -> Picture:
    best = {paco: _best_cells(results, paco) for paco in PACO}
    cells = [*best[False].values(), *best[True].values()]
    figure, axes = panels(len(best[True]))
    right = _right_edge(results, cells)
    for panel, algorithm in zip(axes, best[True]):
        own = {label: best[paco][algorithm] for paco, label in PACO.items()}
        _draw_surfaces(panel, results, own, right)
        panel.set_title(LABELS[algorithm])
    lows, highs = zip(*(panel.get_ylim() for panel in axes))
    for panel, algorithm in zip(axes, best[True]):
        panel.set(xlim=panel.get_xlim(), ylim=(min(lows), max(highs)))
        without, with_paco = (results.surface(best[paco][algorithm]) for paco in PACO)
        _shade_gaps(panel, without, with_paco, right)
    note = (
        "On area-250, each algorithm's best configuration with PACO and its best without, which may "
        "differ in their operators. Half of the runs reach the line or better. Energy is on a log scale."
    )
    return Picture(figure, f"{note} {results.basis(cells)}")


def figure4(results: Results) -> Picture:
    best = {LABELS[algorithm]: cell for algorithm, cell in _best_cells(results, True).items()}
    figure, (whole, gaps) = panels(2, size=(4.6, 3.6))
    right = _right_edge(results, best.values())
    last = max(
        [nodes for cell in best.values() for nodes in results.surface(cell)[:, 0]], default=0
    )
    _draw_surfaces(whole, results, best, last + 2)
    for line in whole.lines[
        -len(best) :
    ]:  # From corner to corner, since their steps would coincide.
        line.set(drawstyle="default", markersize=3)
    whole.set_title("(a) The corners of the surfaces")
    counts, base = np.arange(right + 1), results.surface(best["MOCell"])
    counts = counts[np.isfinite(attained(base, counts))]
    for colour, cell in zip(COLOURS, best.values()):
        ratio = attained(results.surface(cell), counts) / attained(base, counts)
        gaps.step(counts, 100 * (ratio - 1), where="post", color=colour)
    gaps.axvline(
        _CROSSING, color="k", linestyle=":", label="Where the paper has NSGA-II cross MOCell"
    )
    gaps.set(
        xlabel="Nodes (count)",
        ylabel="Energy above MOCell's (%)",
        ylim=(-20, 40),
        title="(b) Against MOCell: lower is better",
    )
    return Picture(
        figure, f"Each algorithm's best configuration on area-250. {results.basis(best.values())}"
    )


def distribution(results: Results) -> Picture:
    scores = select(results.scores, grid="table4")
    scores = scores.assign(name=scores.algorithm.map(LABELS), paco=scores.paco.map(PACO))
    fields = list(scores.groupby("instance", sort=False))
    figure, axes = panels(len(fields), 3, (3.5, 3.2))
    for panel, (instance, runs) in zip(axes, fields):
        draw_runs(panel, runs, "name", "hv", hue="paco")
        panel.set(title=instance, ylabel="Hypervolume", ylim=(-0.03, 1))
    return Picture(figure, f"A dot for each run behind Table 4. {results.basis(scores.cell)}")


def figure5(results: Results) -> Picture:
    return front_ends(
        results, list(select(results.design, grid="table3", algorithm="mocell", paco=True).cell)
    )


def paco_readings(results: Results) -> Picture:
    cells = table3_gains(results)
    without = select(cells, reading=results.study.reading.name)
    without = without.assign(ours=without.ours_without, published=without.published_without)
    shown = {"Without PACO": without} | {
        f"PACO, {name}": own
        for name, own in select(cells, part=HELD_OUT).groupby("reading", sort=False)
    }
    figure, axes = panels(len(shown), 4, (2.7, 2.6))
    top = 0.04 + max(cells.ours.max(), cells.published.max())
    for panel, (title, own) in zip(axes, shown.items()):
        _draw_against_published(panel, own, top)
        panel.set_title(f"{title}\nerror {rms(own.ours - own.published):.3f}", size=11)
    axes[0].set_ylabel("Our hypervolume")
    note = (
        "A point for each configuration of Table 3, in the box that was fitted to the first panel. The "
        "others leave out the four on which first-pair was chosen. The error is a root mean square."
    )
    return Picture(figure, f"{note} {results.basis(without.cell)}")


def _draw_against_published(axes: Axes, cells: pd.DataFrame, top: float) -> None:
    for colour, marker, (pm, own) in zip(COLOURS, MARKERS, cells.groupby("pm")):
        label = f"{pm:g} {plural('node', int(pm))} mutated"
        axes.plot(
            own.published, own.ours, marker, color=colour, ms=3.5, mew=0, alpha=0.8, label=label
        )
    axes.axline((0, 0), slope=1, color="0.2", lw=0.8, ls="--", label="Equal to the paper")
    axes.set(xlim=(-0.03, top), ylim=(-0.03, top), xlabel="Published hypervolume", aspect="equal")
    axes.set(xticks=np.arange(0, top, 0.2), yticks=np.arange(0, top, 0.2))
