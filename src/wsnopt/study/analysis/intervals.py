"""Estimates with confidence limits, built up from the runs of single cells.

A limit is a function of its own error rate, so that limits compose. The least of several values is
at least the least of their lower limits, at no cost; its upper limit shares the rate among them.
"""

import functools
import math
import warnings
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import scipy  # Its `stats` is slow to import, and loads only when it is used.
from numpy.typing import NDArray
from scipy import special

RATE = 0.025  # Of each side of a 95% interval.


class Estimate(NamedTuple):
    value: float
    low: Callable[[float], float]
    high: Callable[[float], float]

    @property
    def interval(self) -> tuple[float, float]:
        return min(self.low(RATE), self.value), max(self.high(RATE), self.value)

    def within(self, low: float, high: float) -> "Estimate":
        return Estimate(
            self.value,
            lambda rate: max(self.low(rate), low),
            lambda rate: min(self.high(rate), high),
        )

    def scaled(self, factor: float, shift: float = 0) -> "Estimate":
        low, high = (self.low, self.high) if factor > 0 else (self.high, self.low)
        return Estimate(
            self.value * factor + shift,
            lambda rate: low(rate) * factor + shift,
            lambda rate: high(rate) * factor + shift,
        )


class Term(NamedTuple):
    """A cell's mean or median."""

    value: float
    error: float
    freedom: int


class Linear(NamedTuple):
    """A weighted sum of independent terms, with Welch's limits."""

    value: float
    error: float
    freedom: float

    @property
    def estimate(self) -> Estimate:
        def margin(rate: float) -> float:
            return self.error * special.stdtrit(self.freedom, 1 - rate)

        return Estimate(
            self.value,
            lambda rate: self.value - margin(rate),
            lambda rate: self.value + margin(rate),
        )

    @property
    def p_positive(self) -> float:
        """Against a sum of at most 0."""
        if not self.error:
            return float(self.value <= 0)
        return float(special.stdtr(self.freedom, -self.value / self.error))


def fixed(value: float, low: float = math.nan, high: float = math.nan) -> Estimate:
    return Estimate(value, lambda _: low, lambda _: high)


def term(sample: NDArray, statistic: str) -> Term:
    count = len(sample)
    if statistic == "mean":
        return Term(sample.mean(), sample.std(ddof=count > 1) / math.sqrt(count), max(count - 1, 1))
    # Maritz and Jarrett's standard error, which is itself worth about half of the runs.
    ordered, chances = np.sort(sample), _chances_of_median(count)
    spread = chances @ (ordered - chances @ ordered) ** 2 if ordered[0] != ordered[-1] else 0.0
    middle = (ordered[(count - 1) // 2] + ordered[count // 2]) / 2
    return Term(float(middle), math.sqrt(spread), max(count // 2, 1))


def one_of(sample: NDArray, chosen: int) -> Term:
    """A single run's value, which may stray as far as any run's does."""
    return Term(sample[chosen], sample.std(ddof=len(sample) > 1), max(len(sample) - 1, 1))


@functools.cache
def _chances_of_median(count: int) -> NDArray:
    """For each place in a sorted sample, that it is the median of a resample."""
    return np.diff(special.betainc((count + 1) / 2, (count + 1) / 2, np.arange(count + 1) / count))


def linear(terms: Sequence[Term], weights: Sequence[float]) -> Linear:
    """Without NumPy, since nearly all of the many sums have two terms."""
    value = variance = doubt = 0.0
    for each, weight in zip(terms, weights):
        part = (each.error * weight) ** 2
        value += each.value * weight
        variance += part
        doubt += part**2 / each.freedom
    return Linear(value, math.sqrt(variance), variance**2 / doubt if doubt else 1.0)


def least(parts: Sequence[Estimate]) -> Estimate:
    return Estimate(
        min(part.value for part in parts),
        lambda rate: min(part.low(rate) for part in parts),
        lambda rate: min(part.high(rate / len(parts)) for part in parts),
    )


def most(parts: Sequence[Estimate]) -> Estimate:
    return least([part.scaled(-1) for part in parts]).scaled(-1)


def average(parts: Sequence[Estimate]) -> Estimate:
    """Of values that are no plain sums; all of their limits have to hold at once."""
    count = len(parts)
    return Estimate(
        sum(part.value for part in parts) / count,
        lambda rate: sum(part.low(rate / count) for part in parts) / count,
        lambda rate: sum(part.high(rate / count) for part in parts) / count,
    )


@functools.cache
def _median_ranks(size: int, rate: float) -> NDArray:
    test = scipy.stats.quantile_test(np.arange(float(size)))
    return np.array(test.confidence_interval(1 - 2 * rate))


def median_limits(samples: NDArray, rate: float) -> tuple[NDArray, NDArray]:
    """Order statistics around the median of each column, as in the sign test."""
    ordered, ranks = np.sort(samples, axis=0), _median_ranks(len(samples), rate)
    if np.isnan(ranks).any():
        return np.full(ordered.shape[1:], -np.inf), np.full(ordered.shape[1:], np.inf)
    return ordered[int(ranks[0])], ordered[int(ranks[1])]


def median(sample: NDArray) -> Estimate:
    return Estimate(
        float(np.median(sample)),
        lambda rate: float(median_limits(sample, rate)[0]),
        lambda rate: float(median_limits(sample, rate)[1]),
    )


def proportion(hits: int, count: int) -> Estimate:
    """Clopper and Pearson's exact limits."""
    test = scipy.stats.binomtest(hits, count)
    return Estimate(
        hits / count,
        lambda rate: test.proportion_ci(1 - 2 * rate).low,
        lambda rate: test.proportion_ci(1 - 2 * rate).high,
    )


def shift(a: NDArray, b: NDArray) -> Estimate:
    """Hodges and Lehmann's lead of `a`, with the limits of the rank-sum test."""
    gaps = np.sort((a[:, None] - b).ravel())
    deviation = math.sqrt(len(gaps) * (len(a) + len(b) + 1) / 12)

    def outside(rate: float) -> int:
        return max(int(len(gaps) / 2 + deviation * special.ndtri(rate) - 0.5), 0)

    return Estimate(
        float(np.median(gaps)),
        lambda rate: gaps[outside(rate)],
        lambda rate: gaps[-1 - outside(rate)],
    )


Leads = Sequence[Sequence[Linear]]  # For each comparison, the lead over each rival.


def won(leads: Leads) -> NDArray:
    return np.array([all(lead.value > 0 for lead in each) for each in leads])


def _share_won(leads: Leads) -> Linear:
    chances = np.array([1 - max(lead.p_positive for lead in each) for each in leads])
    error = math.sqrt((chances * (1 - chances)).sum()) / len(leads)
    return Linear(float(won(leads).mean()), error, math.inf)


def share_of_wins(leads: Leads) -> Estimate:
    """The share of many comparisons that a study of this size wins on average, as a paper counts it."""
    return _share_won(leads).estimate.within(0, 1)


def rise_in_wins(some: Leads, others: Leads) -> Estimate:
    """`share_of_wins` of some comparisons, less that of the others."""
    a, b = _share_won(some), _share_won(others)
    return Linear(a.value - b.value, math.hypot(a.error, b.error), math.inf).estimate.within(-1, 1)


def share_of_clear_wins(leads: Leads) -> Estimate:
    """The share of a few comparisons in which every true lead is positive, by Holm's method."""
    wins = np.array([max(lead.p_positive for lead in each) for each in leads])
    losses = np.array([len(each) * min(1 - lead.p_positive for lead in each) for each in leads])

    def clear(p_values: NDArray, rate: float) -> float:
        passed = np.sort(p_values) <= rate / np.arange(len(leads), 0, -1)
        return float(np.cumprod(passed).mean())

    return Estimate(
        float(won(leads).mean()),
        lambda rate: clear(wins, rate),
        lambda rate: 1 - clear(losses, rate),
    )


def share_over_draws(draws: Sequence[Leads]) -> Estimate:
    """The share of comparisons won on average, over draws of the instances."""
    mean = term(np.array([won(leads).mean() for leads in draws]), "mean")
    # Draws that all agree do not show that the next one would.
    error = math.hypot(mean.error, 1 / sum(map(len, draws)))
    return Linear(mean.value, error, mean.freedom).estimate.within(0, 1)


def pearson(x: NDArray, y: NDArray) -> Estimate:
    """With SciPy's bias-corrected bootstrap over the pairs."""
    if len(x) < 10 or not (np.ptp(x) and np.ptp(y)):
        return fixed(math.nan)
    result = scipy.stats.pearsonr(x, y)
    with warnings.catch_warnings(action="ignore"):  # A resample can be constant.
        limits = result.confidence_interval(method=scipy.stats.BootstrapMethod(2000, rng=0))
    return fixed(result.statistic, *limits)


def spearman(x: NDArray, y: NDArray, groups: NDArray) -> float:
    """Ranks are taken within groups."""
    ranks = np.zeros((2, len(x)))
    for group in np.unique(groups):
        own = groups == group
        ranks[:, own] = (scipy.stats.rankdata([x[own], y[own]], axis=1) - 0.5) / own.sum()
    return float(np.asarray(np.corrcoef(ranks))[0, 1]) if np.ptp(ranks, axis=1).all() else math.nan
