"""A study's cells against each other: the tests of their runs, and the C-metric of their fronts."""

from collections.abc import Mapping, Sized

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.study.analysis import indicators, statistics
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import quality
from wsnopt.study.design.labels import MOST_PAIRED, Group, families
from wsnopt.study.design.study import Study

AGAINST_CONTROL, WHOLE_GRID = "control", "grid"


def _controls_alone(study: Study, cells: Sized) -> bool:
    """Whether there are too many cells to pair each with every other."""
    return len(cells) > MOST_PAIRED and study.file.test == "rank-sum"


def tested(study: Study, group: Group, samples: Mapping[str, NDArray]) -> pd.DataFrame:
    """Each pair once, with Holm's correction in the first family that has it. More is better.

    The families are those of `compared_within`, then the pairs with the control, then all pairs.
    """
    alone, by_ranks = _controls_alone(study, samples), study.file.test == "rank-sum"
    listed = [(k, cells, alone) for k, cells in families(study.entries, study.file, group).items()]
    listed += [(AGAINST_CONTROL, set(samples), True)] * by_ranks
    listed += [(WHOLE_GRID, set(samples), False)] * (not alone)
    tables, fixed = [], {cell for cell in samples if study.cells[cell].settings.method.seedless}
    for name, cells, controlled in listed:
        own = {cell: sample for cell, sample in samples.items() if cell in cells}
        wanted = (lambda cell, other: group.against[cell] == other) if controlled else None
        pairs = statistics.rank_sums(own, wanted, fixed) if by_ranks else statistics.pairwise(own)
        tables.append(pairs.assign(family=name))
    filled = [table for table in tables if len(table)]
    return pd.concat(filled or tables[-1:]).drop_duplicates(["first", "second"])


def tested_pairs(results: Results) -> pd.DataFrame:
    """By each run's hypervolume, or its one objective."""
    tables = []
    for group in results.study.groups:
        measure, runs = quality(results.instance(group.control)), results.of(group).unrounded
        values, rows = (
            measure.goodness(runs[measure.column].to_numpy()),
            runs.groupby("cell").indices,
        )
        samples = {cell: values[rows[cell]] for cell in group.searched if cell in rows}
        pairs = tested(results.study, group, samples)
        tables.append(pairs.assign(grid=group.grid, instance=group.instance_id))
    return pd.concat(tables)[["grid", "instance", *statistics.COLUMNS, "family"]]


def c_metrics(results: Results) -> pd.DataFrame:
    tables = []
    for group in results.study.groups:
        cells = group.searched
        pairs = [[group.against[cell], cell] for cell in cells if group.against[cell] != cell]
        for family in pairs if _controls_alone(results.study, cells) else [cells]:
            names = np.array(family, object)
            shares = indicators.c_metric([results.fronts(cell) for cell in family])
            first, second = np.nonzero(~np.eye(len(names), dtype=bool))
            columns = {"first": names[first], "second": names[second], "c": shares[first, second]}
            tables.append(pd.DataFrame(columns))
    return pd.concat(tables).drop_duplicates(["first", "second"])
