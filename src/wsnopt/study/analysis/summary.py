"""The comparison that papers print: each configuration on each instance, tested against a control."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from wsnopt.files.spreadsheets import as_text
from wsnopt.study.analysis.pairs import tested
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.scoring import HYPERVOLUME, IGD_PLUS, Indicator, quality
from wsnopt.study.design.labels import Group

BETTER, WORSE, LEVEL, TOO_FEW = "+", "−", "=", "?"
COLUMNS = ["grid", "instance", "cell", "label", "indicator", "mean", "sd", "sign", "rank"]


def indicators_of(results: Results, group: Group) -> list[Indicator]:
    """The first is a run's quality, by which cells are ranked and tested."""
    file = results.study.file
    own = [Indicator(name, name, name in file.lower) for name in results.study.indicators]
    first = quality(results.instance(group.control))
    return [first, *[IGD_PLUS] * (first == HYPERVOLUME), *own]


def _signs(pairs: pd.DataFrame, against: dict[str, str]) -> Iterator[tuple[str, str]]:
    for pair in pairs.itertuples():
        unclear = LEVEL if pair.enough_runs else TOO_FEW
        for cell, other, ahead in (
            (pair.second, pair.first, pair.a12 < 0.5),
            (pair.first, pair.second, pair.a12 > 0.5),
        ):
            if against.get(cell) == other:
                yield cell, (BETTER if ahead else WORSE) if pair.significant else unclear


def compared(results: Results, group: Group, indicator: Indicator) -> pd.DataFrame:
    """A row for each searched cell."""
    pool, direction = results.of(group), -1 if indicator.lower else 1
    cells = group.searched
    values = {cell: pool.values(cell, indicator.column) for cell in cells}
    if indicator == quality(results.instance(group.control)):
        pairs = select(results.tests, grid=as_text(group.grid), instance=group.instance_id)
    else:
        pairs = tested(results.study, group, {k: indicator.goodness(v) for k, v in values.items()})
    signs = dict(_signs(pairs, group.against))
    with np.errstate(invalid="ignore"):
        means = np.array([values[cell].mean() for cell in cells])
        spreads = [
            values[cell].std(ddof=1) if len(values[cell]) > 1 else math.nan for cell in cells
        ]
    # Rounded, so that the order of a sum cannot break a tie. Infinite means go by the feasible runs.
    keys = [
        (-direction * float(f"{mean:.12g}"), np.isinf(values[cell]).mean())
        for cell, mean in zip(cells, means)
    ]
    ordered = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    columns = (
        *(group.grid, group.instance, cells, [group.labels[cell] for cell in cells]),
        *(indicator.column, means, spreads, [signs.get(cell, "") for cell in cells]),
        stats.rankdata(ordered),
    )
    return pd.DataFrame(dict(zip(COLUMNS, columns)))
