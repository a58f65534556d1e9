"""Tests between cells: molina2011's procedure for the papers, and rank-sum tests for users."""

import functools
import math
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np
import pandas as pd
import scipy  # Its `stats` is slow to import, and loads only when it is used.
from numpy.typing import NDArray

ALPHA = 0.05
COLUMNS = ["first", "second", "test", "p_overall", "p", "a12", "significant", "n", "enough_runs"]


def normal(sample: NDArray) -> bool:
    """Kolmogorov-Smirnov, with Lilliefors' correction for an estimated mean and variance."""
    return _normal(sample.astype(float).tobytes())


@functools.cache
def _normal(values: bytes) -> bool:
    """Cached, since a cell is tested in its family and in its grid, and under several readings."""
    from statsmodels.stats.diagnostic import lilliefors

    sample = np.frombuffer(values)
    return len(set(sample)) > 1 and len(sample) >= 4 and bool(lilliefors(sample)[1] > ALPHA)


def anova(samples: Sequence[NDArray]) -> float:
    """The p-value, which for two samples is the t-test's; 1 where there is nothing to test."""
    if len(samples) < 2 or min(map(len, samples)) < 2 or np.ptp(np.concatenate(samples)) == 0:
        return 1.0
    with warnings.catch_warnings(action="ignore"):  # Constant samples are a result, not a fault.
        return float(scipy.stats.f_oneway(*samples).pvalue)


def overall(samples: Sequence[NDArray]) -> tuple[str, float]:
    """The test that suits the samples, and its p-value."""
    if len(samples) < 2 or np.ptp(np.concatenate(samples)) == 0:
        return "none", 1.0
    if all(map(normal, samples)):
        return "ANOVA", anova(samples)
    return "Kruskal-Wallis", float(scipy.stats.kruskal(*samples).pvalue)


def _rank_sum_tests(samples: Sequence[NDArray], i: NDArray, j: NDArray) -> tuple[NDArray, NDArray]:
    """For each pair i, j: the two-sided p, and Vargha and Delaney's A12, the chance that i is higher."""
    p_values, a12, sizes = np.ones(len(i)), np.zeros(len(i)), np.array([*map(len, samples)], int)
    for m, n in set(zip(sizes[i], sizes[j])):
        alike = np.flatnonzero((sizes[i] == m) & (sizes[j] == n))
        # For small samples SciPy takes its exact test unless there are ties, in any pair of the call.
        for pairs in [alike] if min(m, n) > 8 else alike[:, None]:
            first, second = (np.array([samples[k] for k in side[pairs]]) for side in (i, j))
            with warnings.catch_warnings(action="ignore"):  # Equal constant samples have no p.
                test = scipy.stats.mannwhitneyu(first, second, axis=1)
            p_values[pairs], a12[pairs] = (
                np.nan_to_num(test.pvalue, nan=1),
                test.statistic / (m * n),
            )
    return p_values, a12


def holm(p_values: NDArray) -> NDArray:
    """Holm's adjusted p-values. statsmodels collects all garbage for these, at 80 ms a call."""
    order, adjusted = np.argsort(p_values), np.empty(len(p_values))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(p_values), 0, -1))
    return np.minimum(adjusted, 1)


def _t_tests(samples: Sequence[NDArray], i: NDArray, j: NDArray) -> NDArray:
    moments = np.array([(each.mean(), each.std(ddof=1), len(each)) for each in samples])
    return scipy.stats.ttest_ind_from_stats(*moments[i].T, *moments[j].T).pvalue


def _dunn_tests(samples: Sequence[NDArray], i: NDArray, j: NDArray) -> NDArray:
    """Dunn (1964): mean ranks among all samples, with the correction for ties."""
    ranks, sizes = (
        scipy.stats.rankdata(np.concatenate(samples)),
        np.array([len(each) for each in samples]),
    )
    means = np.add.reduceat(ranks, np.cumsum(sizes) - sizes) / sizes
    errors = np.sqrt(ranks.var(ddof=1) * (1 / sizes[i] + 1 / sizes[j]))
    return 2 * scipy.stats.norm.sf(abs(means[i] - means[j]) / errors)


def _table(
    samples: Mapping[str, NDArray], i: NDArray, j: NDArray, **columns: object
) -> pd.DataFrame:
    names, sizes = np.array([*samples], object), np.array([*map(len, samples.values())], int)
    pairs = {"first": names[i], "second": names[j], "n": np.minimum(sizes[i], sizes[j])}
    return pd.DataFrame(pairs | columns)[COLUMNS]


def pairwise(samples: Mapping[str, NDArray]) -> pd.DataFrame:
    """Every pair, by t-tests after ANOVA or Dunn's test after Kruskal-Wallis; Holm-corrected."""
    values, (i, j) = list(samples.values()), np.triu_indices(len(samples), 1)
    (test, p_overall), p = overall(values), np.ones(len(i))
    if test != "none":
        p = holm((_t_tests if test == "ANOVA" else _dunn_tests)(values, i, j))
    a12, significant = _rank_sum_tests(values, i, j)[1], np.maximum(p_overall, p) < ALPHA
    return _table(
        samples,
        i,
        j,
        test=test,
        p_overall=p_overall,
        p=p,
        a12=a12,
        significant=significant,
        enough_runs=True,
    )


def _sign_test(runs: NDArray, value: float) -> float:
    above, unequal = int((runs > value).sum()), int((runs != value).sum())
    return scipy.stats.binomtest(above, unequal).pvalue if unequal else 1.0


def rank_sums(
    samples: Mapping[str, NDArray],
    wanted: Callable[[str, str], bool] | None = None,
    fixed: Collection[str] = (),
) -> pd.DataFrame:
    """Every pair, or those that are `wanted` either way round, by two-sided rank-sum tests; Holm-corrected.

    Unlike Dunn's test, no pair's p depends on how the other samples rank. One that is `fixed` is a
    single value with no chance in it, against which the other's runs get a sign test.
    """
    values, certain = list(samples.values()), [name in fixed for name in samples]
    chosen = np.ones((len(samples),) * 2, bool)
    if wanted:
        chosen.flat[:] = [wanted(first, second) for first in samples for second in samples]
    i, j = np.nonzero(np.triu(chosen | chosen.T, 1))
    varied = len(values) > 1 and len(np.unique(np.concatenate(values))) > 1
    p_overall = float(scipy.stats.kruskal(*values).pvalue) if varied else 1.0
    (plain, a12), tests, orders = _rank_sum_tests(values, i, j), [], []
    for pair, (a, b) in enumerate(zip(i, j)):
        if certain[a] or certain[b]:
            runs, (value, *_) = (values[b], values[a]) if certain[a] else (values[a], values[b])
            plain[pair] = _sign_test(runs, value)
            tests.append("sign")
            orders.append(2 ** len(runs))
        else:
            tests.append("rank-sum")
            orders.append(math.comb(len(values[a]) + len(values[b]), len(values[a])))
    # Two of a pair's equally likely orders give the least p, which must pass Holm's first step.
    enough = np.array([count > 2 * len(orders) / ALPHA for count in orders], bool)
    p = holm(plain)
    found = {"p_overall": p_overall, "p": p, "a12": a12, "significant": (p < ALPHA) & enough}
    return _table(samples, i, j, test=tests, enough_runs=enough, **found)
