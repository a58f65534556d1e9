"""The quantities that claims are judged by.

Each is a vector: item 0 is from the runs as they are, and the rest from bootstrap resamples of
the runs within each cell.
"""

import zlib
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.analysis import indicators
from wsnopt.analysis.published import Levels, Test
from wsnopt.analysis.results import Results, select
from wsnopt.analysis.statistics import overall

RESAMPLES = 1000
# Read off a run's minimised front, which is in order of its first objective.
_OF_FRONT: dict[str, Callable[[NDArray], float]] = {
    "most_coverage": lambda front: -front[0, 0],
    "dense_coverage": lambda front: -front[-1, 0],
    "longest_lifetime": lambda front: -front[-1, 1],
    "full_cover": lambda front: front[0, 0] == 0,
}


class Measures:
    """A measure is None where the scale leaves out the cells that it needs."""

    def __init__(self, results: Results, statistic: str) -> None:
        self.results, self._statistic = results, getattr(np, statistic)
        self._scores = dict(list(results.scores.drop_duplicates(["cell", "seed"]).groupby("cell")))
        self.used: set[str] = set()

    def measure(self, test: Test) -> NDArray | None:
        self.used = set()
        value = getattr(self, f"_{test.measure}")(test, test.where)
        if test.minus is None or value is None:
            return value
        other = getattr(self, f"_{test.measure}")(test, test.minus)
        return None if other is None else value - other

    def _picks(self, cell: str, count: int) -> NDArray:
        self.used.add(cell)
        drawn = np.random.default_rng(zlib.crc32(cell.encode())).integers(
            count, size=(RESAMPLES, count)
        )
        return np.vstack([np.arange(count), drawn])

    def _values(self, cell: str, metric: str) -> NDArray:
        if metric in _OF_FRONT:
            return np.array(
                [_OF_FRONT[metric](front) for front in self.results.fronts(cell)], float
            )
        return self._scores[cell][metric].to_numpy()

    def _cell(self, cell: str, test: Test) -> NDArray:
        values = self._values(cell, test.metric) * (-1 if test.lower else 1)
        return self._statistic(values[self._picks(cell, len(values))], axis=1)

    def _cells(self, where: Levels) -> list[str]:
        return list(select(self.results.design, **where).cell.unique())

    def _matched(self, test: Test, where: Levels) -> Iterator[list[list[str]]]:
        """For each combination of the `match` levels: the cells of `a`, then those of each `b`."""
        design = select(self.results.design, **where)
        groups: list[pd.DataFrame] = (
            [g for _, g in design.groupby(test.match)] if test.match else [design]
        )
        for group in groups:
            sides = [list(select(group, **levels).cell.unique()) for levels in (test.a, *test.b)]
            if all(sides):
                yield sides

    def _sides(self, test: Test, where: Levels) -> NDArray:
        """[group, side, resample]: a side's mean cell, or its best."""
        join = np.max if test.best else np.mean
        matched = self._matched(test, where)
        return np.array(
            [
                [join([self._cell(c, test) for c in side], axis=0) for side in sides]
                for sides in matched
            ]
        )

    def _wins(self, test: Test, where: Levels) -> NDArray | None:
        sides = self._sides(test, where)
        if not len(sides):
            return None
        if test.better_half:
            sides = sides[
                np.argsort(-sides[:, :, 0].mean(axis=1), kind="stable")[: (len(sides) + 1) // 2]
            ]
        return (sides[:, 0] > sides[:, 1:].max(axis=1)).mean(axis=0)

    def _difference(self, test: Test, where: Levels) -> NDArray | None:
        sides = self._sides(test, where)
        return _over_groups(sides[:, :1] - sides[:, 1:], test).min(axis=0) if len(sides) else None

    def _dominance(self, test: Test, where: Levels) -> NDArray | None:
        leads = []
        for (a,), (b,) in self._matched(test, where):
            lead = self.results.dominated_shares(b, a) - self.results.dominated_shares(a, b)
            self.used.add(b)
            leads.append(lead[self._picks(a, len(lead))].mean(axis=1))
        return _over_groups(np.array(leads), test) if leads else None

    def _surface(self, test: Test, where: Levels) -> NDArray | None:
        """Of the node counts where either surface has a point, the share where `a`'s is no worse."""
        shares = []
        for (a,), (b,) in self._matched(test, where):
            fronts = [self.results.fronts(cell) for cell in (a, b)]
            firsts = np.concatenate([front[:, 0] for side in fronts for front in side])
            if not len(firsts):
                continue
            counts, medians = np.arange(firsts.min(), firsts.max() + 1), []
            for cell, side in zip((a, b), fronts):
                levels = np.array([indicators.attained(front, counts) for front in side])
                medians.append(
                    np.sort(levels[self._picks(cell, len(side))], axis=1)[:, (len(side) - 1) // 2]
                )
            reached = np.isfinite(np.minimum(*medians))
            shares.append(
                (reached & (medians[0] <= medians[1])).sum(axis=1)
                / np.maximum(reached.sum(axis=1), 1)
            )
        return np.min(shares, axis=0) if shares else None

    def _level(self, test: Test, where: Levels) -> NDArray | None:
        cells = [self._cell(cell, test) for cell in self._cells(where)]
        return _over_groups(np.array(cells), test) if cells else None

    def _error(self, test: Test, where: Levels) -> NDArray | None:
        errors = [
            abs(self._cell(cell, test) / expected - 1)
            for instance, expected in test.expected.items()
            for cell in self._cells({**where, "instance": instance})
        ]
        return np.max(errors, axis=0) if errors else None

    def _p_value(self, test: Test, where: Levels) -> NDArray | None:
        """A p-value already allows for chance, so it is not resampled."""
        self.used.update(self._cells(where))
        samples = [self._values(cell, test.metric) for cell in self._cells(where)]
        return np.array([overall(samples)[1]]) if samples else None


def _over_groups(values: NDArray, test: Test) -> NDArray:
    return values.min(axis=0) if test.every else values.mean(axis=0)
