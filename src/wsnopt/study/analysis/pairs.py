"""A study's cells against each other: the tests of their runs, and the C-metric of their fronts."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from wsnopt.study.analysis import indicators, statistics
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import quality
from wsnopt.study.design.labels import MOST_PAIRED, Group, families

WHOLE_GRID = "grid"


def _paired(results: Results) -> Iterator[tuple[Group, list[str], list[str]]]:
    """Each group with its searched cells, and the control if only pairs with that are compared."""
    for group in results.study.groups:
        cells = results.searched(group.labels)
        many = len(cells) > MOST_PAIRED and results.study.file.test == "rank-sum"
        yield group, cells, [group.control] * many


def tested_pairs(results: Results, scores: pd.DataFrame) -> pd.DataFrame:
    """A pair is tested in its family, the cells that a table compares. Any other pair, in its grid."""
    study, tables, rows = results.study, [], scores.groupby("cell").indices
    for group, cells, control in _paired(results):
        measure = quality(results.instance(group.control))
        values = measure.goodness(scores[measure.column].to_numpy())
        samples = {cell: values[rows[cell]] for cell in cells if cell in rows}
        found, listed = [], families(study.entries, study.file, group)
        for name, family in (listed | {WHOLE_GRID: set(cells)}).items():
            if not family.issuperset(control):
                continue
            own = {cell: sample for cell, sample in samples.items() if cell in family}
            pairs = (
                statistics.rank_sums(own, control)
                if study.file.test == "rank-sum"
                else statistics.pairwise(own)
            )
            found += [pairs.assign(family=name)] if len(pairs) or name == WHOLE_GRID else []
        pairs = pd.concat(found).drop_duplicates(["first", "second"])
        tables.append(pairs.assign(grid=group.grid, instance=group.instance_id))
    return pd.concat(tables)[["grid", "instance", *statistics.COLUMNS, "family"]]


def c_metrics(results: Results) -> pd.DataFrame:
    tables = []
    for _, cells, control in _paired(results):
        for family in (
            [[*control, cell] for cell in cells if [cell] != control] if control else [cells]
        ):
            names = np.array(family, object)
            shares = indicators.c_metric([results.fronts(cell) for cell in family])
            first, second = np.nonzero(~np.eye(len(names), dtype=bool))
            columns = {"first": names[first], "second": names[second], "c": shares[first, second]}
            tables.append(pd.DataFrame(columns))
    return pd.concat(tables).drop_duplicates(["first", "second"])
