"""The comparison that papers print: each configuration on each instance, tested against a control."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import stats

from wsnopt.study.analysis import statistics
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import HYPERVOLUME, IGD_PLUS, Indicator, quality
from wsnopt.study.design.labels import Group

BETTER, WORSE, LEVEL = "+", "−", "="
COLUMNS = ["grid", "instance", "cell", "label", "indicator", "mean", "sd", "sign", "rank"]


def indicators_of(results: Results, group: Group) -> list[Indicator]:
    """The first is a run's quality, by which cells are ranked and tested."""
    file = results.study.file
    own = [Indicator(name, name, name in file.lower) for name in results.study.indicators]
    first = quality(results.instance(group.control))
    return [first, *[IGD_PLUS] * (first == HYPERVOLUME), *own]


def compared(results: Results, group: Group, indicator: Indicator) -> pd.DataFrame:
    """A row for each searched cell. A run without a value counts as worse than any with one."""
    cells, direction = results.searched(group.labels), -1 if indicator.lower else 1
    values = {cell: results.values(cell, indicator.column) for cell in cells}
    goodness = {cell: indicator.goodness(values[cell]) for cell in cells}
    first = {group.control: goodness[group.control]} | goodness
    tests = statistics.rank_sums(first, [group.control]).set_index("second")
    signs = tests.a12.map(lambda a12: BETTER if a12 < 0.5 else WORSE).where(
        tests.significant, LEVEL
    )
    with np.errstate(invalid="ignore"):
        means = np.array([values[cell].mean() for cell in cells])
        spreads = [
            values[cell].std(ddof=1) if len(values[cell]) > 1 else math.nan for cell in cells
        ]
    # Rounded, so that the order of a sum cannot break a tie.
    ordered = [-direction * float(f"{mean:.12g}") if mean == mean else math.inf for mean in means]
    columns = (
        *(group.grid, group.instance, cells, [group.labels[cell] for cell in cells]),
        *(indicator.column, means, spreads, [signs.get(cell, "") for cell in cells]),
        stats.rankdata(ordered),
    )
    return pd.DataFrame(dict(zip(COLUMNS, columns)))


def friedman(ranks: Sequence[Sequence[float]]) -> tuple[float, float] | None:
    """The statistic and p of rows of ranks; None with too few rows or columns, or only ties."""
    table = np.array(ranks, float)
    if len(table) < 2 or table.shape[1] < 3 or not np.ptp(table, axis=1).any():
        return None
    result = stats.friedmanchisquare(*table.T)
    return float(result.statistic), float(result.pvalue)
