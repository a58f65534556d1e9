"""PACO under each reading, beside the published one."""

import functools

import pandas as pd

from wsnopt.papers.molina2011.fit import PAPER, gains, in_fitted_box, rms
from wsnopt.study.analysis.published import of_paper
from wsnopt.study.analysis.results import Results, select

HELD_OUT, SEEN = "held out", "seen"


def each_reading(results: Results) -> list[tuple[str, Results]]:
    return [(each.study.reading.name, each) for each in results.readings]


@functools.cache
def table3_gains(results: Results) -> pd.DataFrame:
    """Table 3's cells with PACO under each reading, each `part` being SEEN or HELD_OUT."""
    cells = pd.concat(
        [
            gains(in_fitted_box(each, "table3", "table3"), "table3").assign(reading=name)
            for name, each in each_reading(results)
        ],
        ignore_index=True,
    ).assign(part=HELD_OUT)
    for levels in of_paper(results.study, PAPER).seen:
        cells.loc[select(cells, **levels).index, "part"] = SEEN
    return cells


def errors(cells: pd.DataFrame) -> dict[str, float]:
    """Of some of `table3_gains`."""
    return {
        "cells": len(cells),
        "error": rms(cells.ours - cells.published),
        "error_without": rms(cells.ours_without - cells.published),
        "published_gain": cells.published_gain.mean(),
        "gain": cells.gain.mean(),
        "gain_error": rms(cells.gain - cells.published_gain),
        "gain_correlation": cells.gain.corr(cells.published_gain),
    }


def other_gains(results: Results, table: str) -> pd.DataFrame:
    """Of Table 1, 2 or 4. The larger fields have no fitted box, and keep the table's own."""
    cells = in_fitted_box(results, table, table)
    pooled = results.scores.groupby("cell").hv.median()
    cells["ours"] = cells.ours.fillna(cells.cell.map(pooled))
    return gains(cells, table)
