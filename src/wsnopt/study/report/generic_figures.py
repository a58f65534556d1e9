"""The figures that any study gets, with no code of its own. Each grid has a plot and a legend."""

import functools
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from wsnopt.pictures.plots import draw_attained, draw_fronts, draw_layout, draw_pairs, retitle
from wsnopt.pictures.style import look
from wsnopt.solver.catalogue.problems import has_one_objective, objectives_of, signs
from wsnopt.study.analysis.indicators import attained, attainment_surface
from wsnopt.study.analysis.ranks import by_instance, tested_across
from wsnopt.study.analysis.results import Results
from wsnopt.study.design.labels import Group, ranked
from wsnopt.study.report import notes
from wsnopt.study.report.across_instances import about_ranks
from wsnopt.study.report.figures import Picture
from wsnopt.study.report.panels import (
    Panel,
    draw_band,
    drawn_cells,
    figure_of,
    for_each,
    groups_in,
    note_on,
    quality_in,
    title_of,
)
from wsnopt.study.report.sweeps import sweep

__all__ = ["attainment", "best_layouts", "convergence", "ranks", "sweep"]


def attainment(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        cells = drawn_cells(results, group)
        instance, names = results.instance(group.control), [group.labels[cell] for cell in cells]
        chosen = [looks.setdefault(label, len(looks)) for label in names]
        if has_one_objective(instance):
            bests = {
                name: results.of(group).values(cell, "best") for name, cell in zip(names, cells)
            }
            draw_attained(axes, instance, bests, chosen)
        elif len(signs(instance)) > 2:
            typical = (results.of(group).ranked_run(cell, 0.5).objectives for cell in cells)
            draw_pairs(axes, instance, dict(zip(names, typical)), chosen)
        else:
            pooled = "Pooled front", results.of(group).reference(group.instance_id)
            surfaces = dict(zip(names, map(results.of(group).surface, cells)))
            draw_fronts(axes, instance, surfaces, pooled, True, chosen)
            for cell, number in zip(cells, chosen):
                _draw_quartiles(axes, results.of(group).fronts(cell), signs(instance), number)
            _spread_out(axes)
        axes.set_title(title_of(group, cells))

    groups = groups_in(results, grid)
    counts = {min(len(objectives_of(results.instance(group.control))), 3) for group in groups}
    leads = {
        2: "A line is the 50% attainment surface, which half of the runs reach; its band is 25% to 75%.",
        3: "With three or more objectives, each pair is drawn, for the run of median hypervolume.",
    }
    lead = " ".join(text for count, text in leads.items() if count in counts)
    size = (6.5, 6) if 3 in counts else (4.6, 3.3)
    return Picture(figure_of(results, for_each(groups, draw), size), note_on(results, groups, lead))


def _spread_out(axes: Axes) -> None:
    """A poor rival, such as random search, would crowd all the others into a corner."""
    for axis, set_scale, (low, high) in (
        (axes.xaxis, axes.set_xscale, axes.dataLim.intervalx),
        (axes.yaxis, axes.set_yscale, axes.dataLim.intervaly),
    ):
        if low > 1 and high > 5 * low:
            set_scale("log")
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 1e3 * low else (1,)))
            axis.set_major_formatter("{x:,.0f}")
            axis.set_minor_formatter(ticker.NullFormatter())


def _draw_quartiles(axes: Axes, fronts: list[Any], sign: list[int], number: int) -> None:
    best, worst = (attainment_surface(fronts, share) for share in (0.25, 0.75))
    if len(fronts) > 1 and len(worst):
        x = np.union1d(best[:, 0], worst[:, 0])
        low, high = (
            np.minimum(attained(each, x), max(worst[0, 1], best[0, 1])) * sign[1]
            for each in (best, worst)
        )
        colour = look(number)["color"]
        axes.fill_between(
            x * sign[0], low, high, step="post", color=colour, alpha=0.18, linewidth=0
        )


def ranks(results: Results, grid: str | None = None) -> Picture:
    from scikit_posthocs import critical_difference_diagram

    def draw(table: pd.DataFrame, means: pd.DataFrame, axes: Axes, _: dict[str, int]) -> None:
        level = pd.DataFrame(1.0, table.columns, table.columns)  # It joins those with p above 5%.
        for pair in tested_across(table, means).query("significant").itertuples():
            level.loc[pair.first, pair.second] = level.loc[pair.second, pair.first] = 0
        names = {
            "label_fmt_left": "{label} ({rank:.2f})  ",
            "label_fmt_right": "  ({rank:.2f}) {label}",
        }
        colours = dict.fromkeys(table.columns, "0.35")
        critical_difference_diagram(table.mean(), level, ax=axes, color_palette=colours, **names)
        axes.grid(False)
        axes.set_xlabel("Mean rank")
        axes.xaxis.set_label_position("top")

    grids = {
        k: by_instance(results, own)
        for k, own in ranked(results.study.groups).items()
        if grid in (None, k)
    }
    panels: dict[str, list[Panel]] = {
        k: [functools.partial(draw, *both)] for k, both in grids.items()
    }
    height = 0.5 + 0.16 * max(len(table.columns) for table, _ in grids.values())
    note = [
        "On each instance, the best mean ranks 1. A bar joins those that the test does not tell apart."
    ]
    note += [
        f"In the grid {k}: " * (len(grids) > 1) + about_ranks(*both) for k, both in grids.items()
    ]
    cells = [cell for group in groups_in(results, grid) for cell in group.labels]
    return Picture(figure_of(results, panels, (8, height)), " ".join([*note, results.basis(cells)]))


def best_layouts(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        best = quality_in(results, group)
        cell = max(
            group.labels,
            key=lambda cell: best.goodness(results.of(group).values(cell, best.column)).max(),
        )
        end = results.of(group).end([cell], 0)
        draw_layout(axes, results.instance(cell), end[1] if end else None)
        retitle(axes, f"{group.instance}, by {group.labels[cell]}")

    groups = [g for g in groups_in(results, grid) if has_one_objective(results.instance(g.control))]
    note = (
        f"The best of all runs. {results.basis(cell for group in groups for cell in group.labels)}"
    )
    return Picture(figure_of(results, for_each(groups, draw), (4.4, 4.4)), note)


def convergence(results: Results, grid: str | None = None) -> Picture:
    def draw(group: Group, axes: Axes, looks: dict[str, int]) -> None:
        cells, measure = drawn_cells(results, group), quality_in(results, group)
        curves = dict(iter(results.of(group).convergence.groupby("cell")))
        for cell in filter(curves.__contains__, cells):
            steps, samples = zip(*curves[cell].groupby("evaluations")[measure.column])
            draw_band(axes, steps, samples, group.labels[cell], looks)
        axes.set(xlabel="Evaluations", ylabel=measure.title, title=title_of(group, cells))
        axes.xaxis.set(
            major_locator=MaxNLocator(5, integer=True),
            major_formatter=StrMethodFormatter("{x:,.0f}"),
        )

    groups = groups_in(results, grid)
    lead = "The mean and standard deviation of the runs, each judged on all that it had scored. "
    lead += notes.on_indicator(results, groups, quality_in(results, groups[0]))
    return Picture(
        figure_of(results, for_each(groups, draw)), note_on(results, groups, lead.strip())
    )
