"""The figures that any study gets, with no code of its own. Each grid has a plot and a legend."""

import functools
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from wsnopt.pictures.plots import draw_attained, draw_fronts, draw_layout, retitle
from wsnopt.pictures.style import legend_text, look, shared_legend
from wsnopt.solver.catalogue.problems import has_one_objective
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import Indicator, quality
from wsnopt.study.design.labels import Group, level_text, swept
from wsnopt.study.report import notes
from wsnopt.study.report.figures import Picture

_MOST = 10  # Cells in one panel.
Panel = Callable[[Axes, dict[str, int]], None]  # It is given the look of each label in its grid.


def _figure(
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


def _groups(results: Results, grid: str | None) -> list[Group]:
    return [group for group in results.study.groups if grid in (None, group.grid)]


def _for_each(
    groups: Iterable[Group], draw: Callable[[Group, Axes, dict[str, int]], None]
) -> dict[str, list[Panel]]:
    panels: dict[str, list[Panel]] = {}
    for group in groups:
        panels.setdefault(group.grid, []).append(functools.partial(draw, group))
    return panels


def _quality(results: Results, group: Group) -> Indicator:
    return quality(results.instance(group.control))


def _drawn(results: Results, group: Group) -> list[str]:
    """The control first. Of too many cells, each algorithm's best goes before any one's second."""
    measure, seen = _quality(results, group), dict[str, int]()

    def badness(cell: str) -> float:
        if cell not in searched:
            return -math.inf
        median = np.median(results.of(group).values(cell, measure.column))
        return float(median if measure.lower else -median)

    searched, turn = set(results.searched(group.labels)), {}
    for cell in sorted(group.labels, key=lambda cell: (cell != group.control, badness(cell))):
        algorithm = results.cells[cell].settings.algorithm
        turn[cell] = seen[algorithm] = seen.get(algorithm, 0) + 1
    kept = set(sorted(turn, key=turn.__getitem__)[:_MOST])
    return sorted((cell for cell in group.labels if cell in kept), key=group.control.__ne__)


def _title(group: Group, drawn: Sequence[str]) -> str:
    some = f": {len(drawn)} of {len(group.labels)} configurations"
    return group.instance + some * (len(drawn) < len(group.labels))


def _note(results: Results, groups: list[Group], lead: str) -> str:
    cells = [cell for group in groups for cell in group.labels]
    left_out = "Where not all fit, the control and each algorithm's best are drawn."
    crowded = any(len(group.labels) > _MOST for group in groups)
    return " ".join(filter(None, [lead, left_out * crowded, results.basis(cells)]))


def attainment(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        cells = _drawn(results, group)
        instance, names = results.instance(group.control), [group.labels[cell] for cell in cells]
        chosen = [looks.setdefault(label, len(looks)) for label in names]
        if has_one_objective(instance):
            bests = {
                name: results.of(group).values(cell, "best") for name, cell in zip(names, cells)
            }
            draw_attained(axes, instance, bests, chosen)
        else:
            pooled = "Pooled front", results.of(group).reference(group.instance_id)
            surfaces = dict(zip(names, map(results.of(group).surface, cells)))
            draw_fronts(axes, instance, surfaces, pooled, True, chosen)
        axes.set_title(_title(group, cells))

    groups = _groups(results, grid)
    fronts = not all(has_one_objective(results.instance(group.control)) for group in groups)
    lead = (
        "Of a front, a line is the 50% attainment surface: half of the runs reach it, or better."
        * fronts
    )
    return Picture(_figure(results, _for_each(groups, draw)), _note(results, groups, lead))


def best_layouts(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        best = _quality(results, group)
        cell = max(
            group.labels,
            key=lambda cell: best.goodness(results.of(group).values(cell, best.column)).max(),
        )
        end = results.of(group).end([cell], 0)
        draw_layout(axes, results.instance(cell), end[1] if end else None)
        retitle(axes, f"{group.instance}, by {group.labels[cell]}")

    groups = [g for g in _groups(results, grid) if has_one_objective(results.instance(g.control))]
    note = (
        f"The best of all runs. {results.basis(cell for group in groups for cell in group.labels)}"
    )
    return Picture(_figure(results, _for_each(groups, draw), (4.4, 4.4)), note)


def _band(axes: Axes, x: Any, samples: Sequence[Any], label: str, looks: dict[str, int]) -> None:
    """The median and the middle half of each sample."""
    style = look(looks.setdefault(label, len(looks)))
    with np.errstate(invalid="ignore"):  # Where runs have nothing feasible, there is no line.
        low, middle, high = np.array([np.quantile(each, [0.25, 0.5, 0.75]) for each in samples]).T
    style |= {"markevery": max(len(x) // 6, 1), "markersize": 4, "fillstyle": "none"}
    axes.plot(x, middle, label=legend_text(label), **style)
    axes.fill_between(x, low, high, color=style["color"], alpha=0.15, linewidth=0)


def convergence(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        cells, measure = _drawn(results, group), _quality(results, group)
        curves = dict(iter(results.of(group).convergence.groupby("cell")))
        for cell in filter(curves.__contains__, cells):
            steps, samples = zip(*curves[cell].groupby("evaluations")[measure.column])
            _band(axes, steps, samples, group.labels[cell], looks)
        axes.set(xlabel="Evaluations", ylabel=measure.title, title=_title(group, cells))
        axes.xaxis.set(
            major_locator=MaxNLocator(5, integer=True),
            major_formatter=StrMethodFormatter("{x:,.0f}"),
        )

    groups = _groups(results, grid)
    lead = "The median and the middle half of the runs, each judged on all that it had scored. "
    lead += notes.on_indicator(results, groups, _quality(results, groups[0]))
    return Picture(_figure(results, _for_each(groups, draw)), _note(results, groups, lead.strip()))


def sweep(results: Results, grid: str | None = None) -> Picture:
    groups, panels = _groups(results, grid), dict[str, list[Panel]]()
    for group in groups:
        for factor, cells in swept(results.cells, group).items():
            draw = functools.partial(_draw_sweep, results, group, factor, cells)
            panels.setdefault(group.grid, []).append(draw)
    lead = "The median and the middle half of the runs. A flat line lacks the factor, or has one level. "
    lead += notes.on_indicator(results, groups, _quality(results, groups[0]))
    return Picture(_figure(results, panels), _note(results, groups, lead.strip()))


def _draw_sweep(
    results: Results, group: Group, factor: str, cells: list[str], axes: Axes, looks: dict[str, int]
) -> None:
    measure, lines = _quality(results, group), dict[str, dict[float, str]]()
    for cell in cells:
        settings = results.cells[cell].settings
        level = settings.evaluations if factor == "evaluations" else settings.factors[factor]
        parts = [each for each in group.plain[cell] if each != level_text(factor, level)]
        lines.setdefault(", ".join(parts), {})[level] = cell
    levels = sorted({level for line in lines.values() for level in line})
    drawn = _drawn(results, group)
    for cell in (cell for cell in results.searched(drawn) if cell not in cells):
        lines[group.labels[cell]] = {levels[0]: cell, levels[-1]: cell}
    order = {cell: place for place, cell in enumerate(drawn)}
    first = sorted(lines, key=lambda label: min(order.get(c, _MOST) for c in lines[label].values()))
    for label in first[:_MOST]:
        x = sorted(lines[label])
        _band(
            axes,
            x,
            [results.of(group).values(lines[label][at], measure.column) for at in x],
            label,
            looks,
        )
    if levels[0] > 0 and levels[-1] >= 20 * levels[0]:
        axes.set_xscale("log")
        axes.minorticks_off()
    if len(levels) <= 8:
        axes.set_xticks(levels, [f"{level:,.10g}" for level in levels])
    else:
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    some = f": {_MOST} of {len(lines)} lines" * (len(lines) > _MOST)
    axes.set(xlabel=factor, ylabel=measure.title, title=group.instance + some)
