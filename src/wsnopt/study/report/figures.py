"""A study's figure with its caption, and the figures that several papers share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wsnopt.files.atomic import write_text
from wsnopt.pictures.plots import draw_layout, retitle
from wsnopt.pictures.style import COLOURS, panels
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.study.analysis.results import Results
from wsnopt.study.design.study import Study
from wsnopt.study.report.theme import save_marked

SQUARE = (4.2, 4.3)


class Picture(NamedTuple):
    figure: Figure
    note: str


def save_picture(picture: Picture, stem: Path, caption: str, study: Study) -> None:
    save_marked(picture.figure, stem, study, ("pdf", "png"))
    write_text(stem.with_suffix(".txt"), f"{caption}. {picture.note}\n")


def draw_runs(axes: Axes, runs: pd.DataFrame, x: str, y: str, hue: str | None = None) -> None:
    """A box for each group, under a dot for each run. Without `hue`, each `x` has a colour."""
    colours = COLOURS[: runs[hue or x].nunique()]
    shared = {
        "data": runs,
        "x": x,
        "y": y,
        "hue": hue or x,
        "palette": colours,
        "ax": axes,
        "dodge": bool(hue),
    }
    sns.boxplot(**shared, fill=False, showfliers=False, gap=0.15, linewidth=1, legend=False)
    with _same_jitter():
        sns.stripplot(**shared, size=2.6, alpha=0.6, jitter=0.2, legend=bool(hue))
    if legend := axes.get_legend():
        legend.remove()  # The figure gets one for all panels.
        for key in axes.get_legend_handles_labels()[0]:
            key.set(markersize=6, alpha=1)  # A run's own dot is too faint to show its colour.
    axes.set_xlabel("")


@contextmanager
def _same_jitter() -> Iterator[None]:
    """seaborn jitters with NumPy's global generator, and a figure should come out the same each time."""
    state = np.random.get_state()
    np.random.seed(0)
    try:
        yield
    finally:
        np.random.set_state(state)


def example_network(results: Results, cell: str) -> Picture:
    """The smallest layout of a typical run."""
    figure, (axes,) = panels(1, size=(5.4, 5))
    instance, run = results.instance(cell), results.ranked_run(cell, 0.5)
    draw_layout(axes, instance, run.layouts[0] if run.layouts else None)
    method = results.cells[cell].settings.method.label
    note = f"The smallest layout of {method}'s run of median hypervolume on {instance.name}."
    return Picture(figure, f"{note} {results.basis([cell])}")


def front_ends(results: Results, cells: list[str]) -> Picture:
    """The layouts that are best in each objective, over all runs."""
    figure, axes = panels(2, size=SQUARE)
    instance = results.instance(cells[0])
    headings = "(a) Fewest nodes", f"(b) Least {list(objectives_of(instance))[1]}"
    for objective, heading in enumerate(headings):
        end = results.end(cells, objective)
        draw_layout(axes[objective], instance, end[1] if end else None)
        retitle(axes[objective], heading)
    return Picture(figure, f"The best over all runs. {results.basis(cells)}")
