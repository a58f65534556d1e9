"""molina2011's procedure: normality, then ANOVA or Kruskal-Wallis, then pairwise comparisons."""

import itertools
import warnings
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

ALPHA = 0.05
COLUMNS = ["first", "second", "test", "p_overall", "p", "a12", "significant", "n"]


def normal(sample: NDArray) -> bool:
    """Kolmogorov-Smirnov, with Lilliefors' correction for an estimated mean and variance."""
    from statsmodels.stats.diagnostic import lilliefors

    return len(sample) >= 4 and np.ptp(sample) > 0 and lilliefors(sample)[1] > ALPHA


def anova(samples: Sequence[NDArray]) -> float:
    """The p-value, which for two samples is the t-test's; 1 where there is nothing to test."""
    if len(samples) < 2 or min(map(len, samples)) < 2 or np.ptp(np.concatenate(samples)) == 0:
        return 1.0
    with warnings.catch_warnings(action="ignore"):  # Constant samples are a result, not a fault.
        return float(stats.f_oneway(*samples).pvalue)


def overall(samples: Sequence[NDArray]) -> tuple[str, float]:
    """The test that suits the samples, and its p-value."""
    if len(samples) < 2 or np.ptp(np.concatenate(samples)) == 0:
        return "none", 1.0
    if all(map(normal, samples)):
        return "ANOVA", anova(samples)
    return "Kruskal-Wallis", float(stats.kruskal(*samples).pvalue)


def a12(first: NDArray, second: NDArray) -> float:
    """Vargha and Delaney's effect size: the chance that a run of `first` scores higher."""
    return float((np.sign(first[:, None] - second).mean() + 1) / 2)


def pairwise(samples: Mapping[str, NDArray]) -> pd.DataFrame:
    """Every pair, by t-tests after ANOVA or Dunn's test after Kruskal-Wallis; Holm-corrected."""
    import scikit_posthocs

    names, values = list(samples), list(samples.values())
    test, p_overall = overall(values)
    p = np.ones((len(names), len(names)))
    if test != "none":
        posthoc = scikit_posthocs.posthoc_ttest if test == "ANOVA" else scikit_posthocs.posthoc_dunn
        p = posthoc([list(sample) for sample in values], p_adjust="holm").to_numpy()
    rows = [
        (
            *(names[i], names[j], test, p_overall, p[i, j], a12(values[i], values[j])),
            *(max(p_overall, p[i, j]) < ALPHA, min(len(values[i]), len(values[j]))),
        )
        for i, j in itertools.combinations(range(len(names)), 2)
    ]
    return pd.DataFrame(rows, columns=COLUMNS)
