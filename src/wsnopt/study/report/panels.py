"""What the generic figures share: a panel for each instance, and a legend for each grid."""

import functools
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wsnopt.pictures.style import legend_text, look, shared_legend
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import Indicator, quality
from wsnopt.study.design.labels import Group

MOST_DRAWN = 10  # Cells in one panel.
Panel = Callable[[Axes, dict[str, int]], None]  # It is given the look of each label in its grid.


def figure_of(
    results: Results, panels: dict[str, list[Panel]], size: tuple[float, float] = (4.6, 3.3)
) -> Figure:
    """`panels` is by grid."""
    most = max(map(len, panels.values()))
    columns = most if most <= 3 else 2
    rows = [math.ceil(len(each) / columns) for each in panels.values()]
    heights = [size[1] * count + 0.9 for count in rows]
    figure = Figure((max(size[0] * columns, 6), sum(heights)), layout="constrained")
    parts = figure.subfigures(len(panels), height_ratios=heights, squeeze=False)[:, 0]
    for part, count, (grid, own) in zip(parts, rows, panels.items()):
        looks: dict[str, int] = {}
        for i, draw in enumerate(own, 1):
            draw(part.add_subplot(count, columns, i), looks)
        if len(results.study.file.grids) > 1:
            part.suptitle(f"The grid {grid}", weight="bold")
        shared_legend(part)
    return figure


def groups_in(results: Results, grid: str | None) -> list[Group]:
    return [group for group in results.study.groups if grid in (None, group.grid)]


def for_each(
    groups: Iterable[Group], draw: Callable[[Group, Axes, dict[str, int]], None]
) -> dict[str, list[Panel]]:
    panels: dict[str, list[Panel]] = {}
    for group in groups:
        panels.setdefault(group.grid, []).append(functools.partial(draw, group))
    return panels


def quality_in(results: Results, group: Group) -> Indicator:
    return quality(results.instance(group.control))


def drawn_cells(results: Results, group: Group) -> list[str]:
    """The control first. Of too many cells, each algorithm's best goes before any one's second."""
    measure, seen = quality_in(results, group), dict[str, int]()

    def badness(cell: str) -> float:
        if cell not in searched:
            return -math.inf
        mean = results.of(group).values(cell, measure.column).mean()
        return float(mean if measure.lower else -mean)

    searched, turn = set(group.searched), {}
    for cell in sorted(group.labels, key=lambda cell: (cell != group.control, badness(cell))):
        algorithm = results.cells[cell].settings.algorithm
        turn[cell] = seen[algorithm] = seen.get(algorithm, 0) + 1
    kept = set(sorted(turn, key=turn.__getitem__)[:MOST_DRAWN])
    return sorted((cell for cell in group.labels if cell in kept), key=group.control.__ne__)


def title_of(group: Group, drawn: Sequence[str]) -> str:
    some = f": {len(drawn)} of {len(group.labels)} configurations"
    return group.instance + some * (len(drawn) < len(group.labels))


def note_on(results: Results, groups: list[Group], lead: str) -> str:
    cells = [cell for group in groups for cell in group.labels]
    left_out = "Where not all fit, the control and each algorithm's best are drawn."
    crowded = any(len(group.labels) > MOST_DRAWN for group in groups)
    return " ".join(filter(None, [lead, left_out * crowded, results.basis(cells)]))


def draw_band(
    axes: Axes, x: Any, samples: Sequence[Any], label: str, looks: dict[str, int]
) -> None:
    """The mean of each sample, as the summary has it, and a standard deviation to either side."""
    style = look(looks.setdefault(label, len(looks)))
    with np.errstate(invalid="ignore"):  # Where runs have nothing feasible, there is no line.
        middle, sd = np.array(
            [(np.mean(each), np.std(each, ddof=len(each) > 1)) for each in samples]
        ).T
        low, high = middle - sd, middle + sd
    style |= {"markevery": max(len(x) // 6, 1), "markersize": 4, "fillstyle": "none"}
    axes.plot(x, middle, label=legend_text(label), **style)
    axes.fill_between(x, low, high, color=style["color"], alpha=0.15, linewidth=0)
