"""Our medians beside the published ones, in the box that was fitted to Table 3 without PACO."""

import functools
import math

import numpy as np
import pandas as pd

from wsnopt.study.analysis import boxes, published
from wsnopt.study.analysis.results import Results, select

PAPER, FIELD = "molina2011", "area-250"  # The one field that has a fitted box.
KEYS = ["algorithm", "crossover", "mutation", "pc", "pm", "paco"]
# By table: what a cell with PACO shares with the cell that it is compared with.
PAIRED_BY = {
    "table1": ["algorithm"],
    "table2": ["density", "algorithm"],
    "table3": KEYS[:-1],
    "table4": ["instance", "algorithm"],
}


def with_published(results: Results, grid: str, table: str) -> pd.DataFrame:
    """The design of one of our grids, with the `published` median of each cell in that table."""
    path = results.study.published / f"{PAPER}-{table}.csv"
    theirs = pd.read_csv(path, dtype={"pm": float, "paco_threshold": float}).drop(columns="iqr")
    ours = select(results.design, grid=grid).copy()
    ours.loc[~ours.paco, ["paco_threshold", "paco_probability"]] = 0  # As Table 1 prints them.
    return ours.merge(theirs.rename(columns={"median": "published"}))


def fitted_box(results: Results) -> np.ndarray:
    return np.array(published.of_paper(results.study, PAPER).fitted_boxes[FIELD])


@functools.cache
def fitted_median(results: Results, cell: str) -> float:
    if results.instance(cell).name != FIELD:
        return math.nan
    return boxes.medians([results.fronts(cell)], fitted_box(results))[0]


def in_fitted_box(results: Results, grid: str, table: str) -> pd.DataFrame:
    """`with_published`, with `ours`, the median of `n` runs."""
    cells = with_published(results, grid, table)
    return cells.assign(
        ours=[fitted_median(results, cell) for cell in cells.cell],
        n=[len(results.runs(cell)) for cell in cells.cell],
    )


def gains(cells: pd.DataFrame, table: str) -> pd.DataFrame:
    """The cells with PACO, and how far `ours` and `published` lie above those without it."""
    keys = PAIRED_BY[table]
    without = select(cells, paco=False)[[*keys, "ours", "published"]]
    pairs = select(cells, paco=True).merge(without, on=keys, suffixes=("", "_without"))
    return pairs.assign(
        gain=pairs.ours - pairs.ours_without,
        published_gain=pairs.published - pairs.published_without,
    )


def rms(differences: pd.Series) -> float:
    return float(np.sqrt((differences**2).mean()))
