"""The figure `sweep`: quality against one factor as lines, or against two as a heat map."""

import functools

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import StrMethodFormatter

from wsnopt.study.analysis.results import Results
from wsnopt.study.design.labels import Crossing, Group, crossed, level_text, swept
from wsnopt.study.report import notes
from wsnopt.study.report.figures import Picture
from wsnopt.study.report.panels import (
    MOST_DRAWN,
    Panel,
    draw_band,
    drawn_cells,
    figure_of,
    groups_in,
    note_on,
    quality_in,
)

_ON_MAPS = "A square has the mean of the runs, and the best is bold. "
_ON_LINES = (
    "A line has the mean and standard deviation. A flat one lacks the factor, or has one level. "
)


def sweep(results: Results, grid: str | None = None) -> Picture:
    groups, panels = groups_in(results, grid), dict[str, list[Panel]]()
    said: dict[str, None] = {}
    for group in groups:
        crossings = crossed(results.cells, group)
        mapped = {cell for each in crossings for cell in each.cells.values()}
        maps = [functools.partial(_draw_map, results, group, each) for each in crossings]
        lines = [
            functools.partial(_draw_sweep, results, group, factor, cells)
            for factor, cells in swept(results.cells, group).items()
            if not mapped.issuperset(cells)
        ]
        for draw in maps + lines:
            panels.setdefault(group.grid, []).append(draw)
        said |= {_ON_MAPS: None} if maps else {}
        said |= {_ON_LINES: None} if lines else {}
    lead = "".join(said)
    lead += notes.on_indicator(results, groups, quality_in(results, groups[0]))
    return Picture(figure_of(results, panels), note_on(results, groups, lead.strip()))


def _draw_sweep(
    results: Results, group: Group, factor: str, cells: list[str], axes: Axes, looks: dict[str, int]
) -> None:
    measure, lines = quality_in(results, group), dict[str, dict[float, str]]()
    for cell in cells:
        settings = results.cells[cell].settings
        level = settings.evaluations if factor == "evaluations" else settings.factors[factor]
        parts = [each for each in group.plain[cell] if each != level_text(factor, level)]
        lines.setdefault(", ".join(parts), {})[level] = cell
    levels = sorted({level for line in lines.values() for level in line})
    drawn = drawn_cells(results, group)
    for cell in (cell for cell in results.searched(drawn) if cell not in cells):
        lines[group.labels[cell]] = {levels[0]: cell, levels[-1]: cell}
    order = {cell: place for place, cell in enumerate(drawn)}
    first = sorted(
        lines, key=lambda label: min(order.get(c, MOST_DRAWN) for c in lines[label].values())
    )
    for label in first[:MOST_DRAWN]:
        x = sorted(lines[label])
        draw_band(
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
    some = f": {MOST_DRAWN} of {len(lines)} lines" * (len(lines) > MOST_DRAWN)
    axes.set(xlabel=factor, ylabel=measure.title, title=group.instance + some)


def _draw_map(
    results: Results, group: Group, crossing: Crossing, axes: Axes, _: dict[str, int]
) -> None:
    measure, (down, across) = quality_in(results, group), map(crossing.levels, (0, 1))
    cells = [[crossing.cells[first, second] for second in across] for first in down]
    means = np.array(
        [[results.of(group).values(cell, measure.column).mean() for cell in row] for row in cells]
    )
    image = axes.imshow(np.ma.masked_invalid(measure.goodness(means)), cmap="Blues", aspect="auto")
    dark = np.dot(image.get_clim(), [0.4, 0.6])
    for (row, column), mean in np.ndenumerate(means):
        good = measure.goodness(mean)
        axes.text(
            column,
            row,
            f"{mean:#.4g}" if np.isfinite(mean) else "not all\nfeasible",
            ha="center",
            va="center",
            color="white" if np.isfinite(mean) and good > dark else "black",
            weight="bold" if good == measure.goodness(means).max() else "normal",
            size=min(9, 45 / len(across)),
        )
    for axis, factor, levels in zip((axes.yaxis, axes.xaxis), crossing.factors, (down, across)):
        texts = [level_text(factor, level).removeprefix(f"{factor}=") for level in levels]
        axis.set_ticks(range(len(levels)), texts)
        axis.set_label_text(factor)
    axes.grid(False)
    axes.set_title(f"{measure.title} on {group.instance}\n{crossing.algorithm}")
