"""The quantities that claims are judged by; docs/claims.md says what each estimates."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.study.analysis import indicators, intervals
from wsnopt.study.analysis.evidence import Evidence
from wsnopt.study.analysis.intervals import Estimate, Linear, Term, least, most
from wsnopt.study.analysis.published import Levels, Test

_YES_OR_NO = ("feasible", "full_cover")
_NEAR = 5  # Node counts so near to a claimed crossing are left out.
Sides = list[list[str]]  # The cells of `a`, then those of each `b`.


class Measures:
    """A measure is None where the scale leaves out the cells that it needs."""

    def __init__(self, evidence: Evidence, statistic: str) -> None:
        self.evidence, self._statistic = evidence, statistic
        self._terms: dict[tuple[Any, ...], Term] = {}
        self.used: set[str] = set()

    def measure(self, test: Test) -> Estimate | None:
        self.used = set()
        return getattr(self, f"_{test.measure}")(test)

    def contenders(self, test: Test) -> set[str]:
        """On each side of a test of best cells, those that these runs do not put below its best."""
        kept = set()
        for side in (side for sides in self._groups(test) for side in sides):
            best = self._term(self._best(side, test), test)
            for cell in side:
                behind = intervals.linear([self._term(cell, test), best], [1, -1]).estimate
                if behind.high(intervals.RATE) >= 0:
                    kept.add(cell)
        return kept

    def best_cells(self, test: Test) -> set[str]:
        return {self._best(side, test) for sides in self._groups(test) for side in sides}

    def _best(self, side: list[str], test: Test) -> str:
        return max(side, key=lambda cell: self._term(cell, test).value)

    def _values(self, cell: str, metric: str) -> NDArray:
        self.used.add(cell)
        return self.evidence.values(cell, metric)

    def _term(self, cell: str, test: Test) -> Term:
        self.used.add(cell)
        key = cell, test.metric, test.lower, test.statistic or self._statistic
        if key not in self._terms:
            values = self._values(cell, test.metric)
            self._terms[key] = intervals.term(-values if test.lower else values, key[-1])
        return self._terms[key]

    def _sum(self, weights: dict[str, float], test: Test) -> Linear:
        return intervals.linear(
            [self._term(cell, test) for cell in weights], list(weights.values())
        )

    def _lead(self, pairs: list[tuple[list[str], list[str]]], test: Test) -> Linear:
        """The mean, over the pairs, of one side's mean cell less the other's."""
        weights: dict[str, float] = defaultdict(float)
        for pair in pairs:
            for side, sign in zip(pair, (1, -1)):
                for cell in side:
                    weights[cell] += sign / len(side) / len(pairs)
        return self._sum(weights, test)

    def _select(self, where: Levels) -> list[Levels]:
        """A set of fresh runs stands in for the grid that a test names."""
        if self.evidence.fresh:
            where = {key: level for key, level in where.items() if key != "grid"}
        return [row for row in self.evidence.places if _has(row, where)]

    def _cells(self, where: Levels) -> list[str]:
        return list(dict.fromkeys(row["cell"] for row in self._select(where)))

    def _matched(self, test: Test, where: Levels) -> Iterator[tuple[Levels, Sides]]:
        """Each combination of the `match` levels, with its sides."""
        groups: dict[tuple, list[Levels]] = {}
        for row in self._select(where):
            groups.setdefault(tuple(row[key] for key in test.match), []).append(row)
        for key, group in groups.items():
            sides = [
                list(dict.fromkeys(row["cell"] for row in group if _has(row, levels)))
                for levels in (test.a, *test.b)
            ]
            if all(sides):
                yield dict(zip(test.match, key)), sides

    def _groups(self, test: Test) -> list[Sides]:
        return [sides for _, sides in self._matched(test, test.where)]

    def _wins(self, test: Test) -> Estimate | None:
        if draws := dict.fromkeys(row["draw"] for row in self.evidence.places if "draw" in row):
            each = [replace(test, where=test.where | {"draw": draw}) for draw in draws]
            return intervals.share_over_draws([self._leads(one) for one in each])
        if not (leads := self._leads(test)):
            return None
        return (intervals.share_of_clear_wins if test.few else intervals.share_of_wins)(leads)

    def _leads(self, test: Test) -> intervals.Leads:
        groups = self._groups(test)
        if test.better_half:
            groups.sort(
                key=lambda sides: -sum(self._lead([(side, [])], test).value for side in sides)
            )
            groups = groups[: (len(groups) + 1) // 2]
        return [[self._lead([(a, b)], test) for b in rivals] for a, *rivals in groups]

    def _difference(self, test: Test) -> Estimate | None:
        leads = []
        for rival in range(1, len(test.b) + 1):
            groups = [
                self._pairs(test, levels, sides, rival)
                for levels, sides in self._matched(test, test.where)
            ]
            groups = [pairs for pairs in groups if pairs]
            if not groups:
                return None
            if test.by_ranks:
                samples = [
                    [self._values(cell, test.metric) for (cell,) in pairs[0]] for pairs in groups
                ]
                leads += [
                    intervals.shift(*(pair[::-1] if test.lower else pair)) for pair in samples
                ]
            elif test.best:
                each = [self._best_lead(*pairs[0], test) for pairs in groups]
                leads.append(least(each) if test.every else intervals.average(each))
            else:
                groups = groups if test.every else [[pair for pairs in groups for pair in pairs]]
                leads += [
                    self._lead(pairs, test).estimate.scaled(2 if test.minus else 1)
                    for pairs in groups
                ]
        return least(leads)

    def _pairs(
        self, test: Test, levels: Levels, sides: Sides, rival: int
    ) -> list[tuple[list[str], list[str]]]:
        """The comparison; and under `minus`, the reverse of its counterpart there."""
        if test.minus is None:
            return [(sides[0], sides[rival])]
        others = [each for _, each in self._matched(test, levels | test.minus)]
        return [(sides[0], sides[rival]), (others[0][rival], others[0][0])] if others else []

    def _best_lead(self, own: list[str], rivals: list[str], test: Test) -> Estimate:
        terms = {cell: self._term(cell, test) for cell in own + rivals}
        return most(
            [
                least([intervals.linear([terms[a], terms[b]], [1, -1]).estimate for b in rivals])
                for a in own
            ]
        )

    def _gain(self, test: Test) -> Estimate | None:
        """Of `a` over `b`, as a share of `b`; by the delta method."""
        pairs = [(a, b) for a, b in self._groups(test)]
        if not pairs or not (base := self._lead([(b, []) for _, b in pairs], test).value):
            return None
        ratio = self._lead([(a, []) for a, _ in pairs], test).value / base
        weights = {
            cell: weight / len(side) / len(pairs)
            for pair in pairs
            for side, weight in zip(pair, (1, -ratio))
            for cell in side
        }
        return self._sum(weights, test).estimate.scaled(1 / base, ratio - 1)

    def _correlation(self, test: Test) -> Estimate | None:
        """Between the rival's value and `a`'s lead over it."""
        values = np.array(
            [
                [self._lead([(side, [])], test).value for side in sides]
                for sides in self._groups(test)
            ]
        )
        return intervals.pearson(values[:, 1], values[:, 0] - values[:, 1]) if len(values) else None

    def _dominance(self, test: Test) -> Estimate | None:
        leads = []
        for rival in range(1, len(test.b) + 1):
            terms = [self._dominating(sides[0][0], sides[rival][0]) for sides in self._groups(test)]
            for part in [[each] for each in terms] if test.every else filter(None, [terms]):
                leads.append(intervals.linear(part, [1 / len(part)] * len(part)).estimate)
        return least(leads).within(-1, 1) if leads else None

    def _dominating(self, a: str, b: str) -> Term:
        self.used |= {a, b}
        leads = self.evidence.dominated_shares(b, a) - self.evidence.dominated_shares(a, b)
        mean = intervals.term(leads, "mean")
        # Runs that all agree do not show that the next one would.
        return mean._replace(error=math.hypot(mean.error, 1 / len(leads)))

    def _surface(self, test: Test) -> Estimate | None:
        """Of the node counts that either 50% surface reaches, the share where `a`'s is no worse."""
        shares = []
        for sides in self._groups(test):
            cells = [self._best(side, test) if test.best else side[0] for side in sides]
            self.used.update(cells)
            a, b = (self.evidence.fronts(cell) for cell in cells)
            corners = np.concatenate([indicators.attainment_surface(side)[:, 0] for side in (a, b)])
            if not len(corners):
                continue
            first, last = corners.min(), corners.max()
            if test.crossing is None:
                shares.append(_no_worse(a, b, np.arange(first, last + 1)))
            else:
                shares.append(_no_worse(a, b, np.arange(first, test.crossing - _NEAR)))
                beyond = np.arange(test.crossing + _NEAR, max(last, test.crossing + 2 * _NEAR)) + 1
                shares.append(_no_worse(b, a, beyond[beyond >= first]))
        return least(shares) if shares else None

    def _level(self, test: Test) -> Estimate | None:
        cells = self._cells(test.where)
        if not cells:
            return None
        if test.metric in _YES_OR_NO:
            runs = np.concatenate([self._values(cell, test.metric) for cell in cells])
            return intervals.proportion(int(runs.sum()), len(runs))
        if test.every:
            return least([self._one(cell, test) for cell in cells])
        return self._lead([(cells, [])], test).estimate

    def _one(self, cell: str, test: Test) -> Estimate:
        if (test.statistic or self._statistic) == "median":
            return intervals.median(self._values(cell, test.metric))
        return self._sum({cell: 1}, test).estimate

    def _error(self, test: Test) -> Estimate | None:
        (key,) = test.match or ["instance"]
        errors = [
            self._one(cell, test).scaled(sign / expected, -sign)
            for level, expected in test.expected.items()
            for cell in self._cells({**test.where, key: level})
            for sign in (1, -1)
        ]
        return most([*errors, intervals.fixed(0, 0, 0)]) if errors else None

    def _range(self, test: Test) -> Estimate | None:
        """The largest difference between two cells."""
        pairs = itertools.permutations(self._cells(test.where), 2)
        gaps = [self._lead([([a], [b])], test).estimate for a, b in pairs]
        return most(gaps).within(0, math.inf) if gaps else None


def _has(row: Levels, levels: Levels) -> bool:
    return all(
        row[key] in (level if isinstance(level, list) else [level]) for key, level in levels.items()
    )


def _no_worse(a: list[NDArray], b: list[NDArray], counts: NDArray) -> Estimate:
    """A count is sure only where the two medians' own intervals do not overlap."""
    if not len(counts):
        return intervals.fixed(0, 0, 0)
    own, other = (
        np.array([indicators.attained(front, counts) for front in side]) for side in (a, b)
    )
    medians = [np.sort(side, axis=0)[(len(side) - 1) // 2] for side in (own, other)]

    def sure(rate: float) -> tuple[float, float]:
        (low, high), (other_low, other_high) = (
            intervals.median_limits(side, rate) for side in (own, other)
        )
        return (high <= other_low).mean(), (low > other_high).mean()

    return Estimate(
        (medians[0] <= medians[1]).mean(),
        lambda rate: sure(rate)[0],
        lambda rate: 1 - sure(rate)[1],
    )
