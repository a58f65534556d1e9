"""Tests across instances (Demšar 2006), on each configuration's mean quality."""

import itertools
from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import stats

from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import quality
from wsnopt.study.analysis.statistics import ALPHA
from wsnopt.study.analysis.summary import compared
from wsnopt.study.design.labels import Group, without_gaps

COLUMNS = [
    "first",
    "second",
    "first_rank",
    "second_rank",
    "test",
    "p",
    "significant",
    "enough_instances",
]


def by_instance(results: Results, groups: Sequence[Group]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """`ranks_and_means` of the runs' quality."""
    return ranks_and_means(
        [compared(results, group, quality(results.instance(group.control))) for group in groups]
    )


def ranks_and_means(rows: Sequence[pd.DataFrame]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """From what `compared` gives for each instance: a row for each, and a column for each configuration."""
    places, labels = without_gaps([list(row.label) for row in rows])
    ranks, means = (
        pd.DataFrame([rows[at].set_index("label")[column] for at in places], columns=labels)
        for column in ("rank", "mean")
    )
    return ranks.astype(float).rank(axis=1), means


def friedman(ranks: pd.DataFrame) -> tuple[float, float] | None:
    """The statistic and p; None with too few rows or columns, or only ties."""
    table = ranks.to_numpy(float)
    if len(table) < 2 or table.shape[1] < 3 or not np.ptp(table, axis=1).any():
        return None
    result = stats.friedmanchisquare(*table.T)
    return float(result.statistic), float(result.pvalue)


def signed_rank(ranks: pd.DataFrame, means: pd.DataFrame) -> float:
    """Wilcoxon's two-sided p for two columns. Instances differ in scale, so each gap is a share."""
    with np.errstate(invalid="ignore"):
        first, second = means.to_numpy(float).T
        shares = np.nan_to_num(abs(first - second) / np.maximum(abs(first), abs(second)), nan=1)
    gaps = np.sign(ranks.iloc[:, 1] - ranks.iloc[:, 0]) * shares
    return float(stats.wilcoxon(gaps[gaps != 0]).pvalue) if gaps.any() else 1.0


def critical_difference(ranks: pd.DataFrame) -> float:
    """The least gap in mean rank that Nemenyi's test finds."""
    count, k = ranks.shape
    return float(
        stats.studentized_range.isf(ALPHA, k, np.inf) * np.sqrt(k * (k + 1) / (12 * count))
    )


def tested_across(ranks: pd.DataFrame, means: pd.DataFrame) -> pd.DataFrame:
    """Each pair: by Nemenyi's test after Friedman's, or if there are just two, by the signed-rank test."""
    count, k = ranks.shape
    if k > 2:
        from scikit_posthocs import posthoc_nemenyi_friedman

        p = posthoc_nemenyi_friedman(ranks.to_numpy(float)).to_numpy()
        test, enough, overall = (
            "Nemenyi",
            critical_difference(ranks) < k - 1,
            (friedman(ranks) or (0, 1))[1],
        )
    else:
        p = np.full((2, 2), signed_rank(ranks, means) if k == 2 else 1)
        test, enough, overall = "signed-rank", 2.0 ** (1 - count) < ALPHA, 0
    names, mean = ranks.columns, ranks.mean().to_numpy()
    rows = [
        (names[i], names[j], mean[i], mean[j], test, p[i, j], max(p[i, j], overall) < ALPHA, enough)
        for i, j in itertools.combinations(np.argsort(mean, kind="stable"), 2)
    ]
    return pd.DataFrame(rows, columns=COLUMNS)
