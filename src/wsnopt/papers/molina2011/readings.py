"""PACO under each reading, beside the published one."""

import functools
import math

import pandas as pd

from wsnopt.papers.molina2011.fit import PAPER, gains, in_fitted_box, rms
from wsnopt.study.analysis.published import of_paper
from wsnopt.study.analysis.results import Results, select

HELD_OUT, SEEN = "held out", "seen"
NOTHING, SCALED = "nothing", "nothing, scaled"  # Trivial rivals of a reading.


def each_reading(results: Results) -> list[tuple[str, Results]]:
    return [(each.study.reading.name, each) for each in results.readings]


def parts(results: Results, cells: pd.DataFrame) -> pd.Series:
    """For cells of Table 3, whether each was SEEN in choosing a reading, or HELD_OUT."""
    found = pd.Series(HELD_OUT, cells.index)
    for levels in of_paper(results.study, PAPER).seen:
        found[select(cells, **levels).index] = SEEN
    return found


def _table3(results: Results) -> pd.DataFrame:
    """With `pooled`, each median in the box of this reading's own pooled front."""
    cells = in_fitted_box(results, "table3", "table3")
    pooled = cells.assign(ours=cells.cell.map(results.scores.groupby("cell").hv.median()))
    in_pooled = gains(pooled, "table3")
    return gains(cells, "table3").assign(
        pooled=in_pooled.ours, pooled_without=in_pooled.ours_without
    )


@functools.cache
def table3_gains(results: Results) -> pd.DataFrame:
    """Table 3's cells with PACO under each reading."""
    cells = pd.concat(
        [_table3(each).assign(reading=name) for name, each in each_reading(results)],
        ignore_index=True,
    )
    return cells.assign(part=parts(results, cells))


def published_factor(cells: pd.DataFrame) -> float:
    """By which the paper's PACO multiplies hypervolume, on the cells that chose a reading."""
    seen = select(cells, part=SEEN)
    return seen.published.mean() / seen.published_without.mean()


def with_trivial_rivals(cells: pd.DataFrame) -> pd.DataFrame:
    """`table3_gains`, and an operator that does nothing: as it is, and times `published_factor`."""
    first = select(cells, reading=cells.reading.iloc[0])
    rivals = [
        first.assign(
            reading=name,
            ours=first.ours_without * factor,
            pooled=first.pooled_without * factor,
            gain=first.ours_without * (factor - 1),
        )
        for name, factor in {NOTHING: 1.0, SCALED: published_factor(cells)}.items()
        if math.isfinite(factor)
    ]
    return pd.concat([cells, *rivals], ignore_index=True)


def _correlation(ours: pd.Series, theirs: pd.Series) -> float:
    return ours.corr(theirs) if min(ours.nunique(), theirs.nunique()) > 1 else math.nan


def errors(cells: pd.DataFrame) -> dict[str, float]:
    """Of some of `table3_gains`."""
    return {
        "cells": len(cells),
        "error": rms(cells.ours - cells.published),
        "error_without": rms(cells.ours_without - cells.published),
        "published_gain": cells.published_gain.mean(),
        "gain": cells.gain.mean(),
        "gain_error": rms(cells.gain - cells.published_gain),
        "gain_correlation": _correlation(cells.gain, cells.published_gain),
        "rank_correlation": _correlation(cells.ours.rank(), cells.published.rank()),
        "rank_correlation_pooled": _correlation(cells.pooled.rank(), cells.published.rank()),
    }


def other_gains(results: Results, table: str) -> pd.DataFrame:
    """Of Table 1, 2 or 4. The larger fields have no fitted box, and keep the table's own."""
    cells = in_fitted_box(results, table, table)
    pooled = results.scores.groupby("cell").hv.median()
    cells["ours"] = cells.ours.fillna(cells.cell.map(pooled))
    return gains(cells, table)
