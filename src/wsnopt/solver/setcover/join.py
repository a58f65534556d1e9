"""Sharing a number of sensors among independent groups.

Each group has a table of what 0, 1, 2, ... sensors cover. Where every table has falling gains,
taking the largest gains first is exact. The others go through a knapsack, as far as that is cheap.
"""

import numpy as np
from numpy.typing import NDArray

_MOST_WORK = 2e7


class Joined:
    """`gains` holds each group's table as differences, one group after another.

    `totals[k]` is what k sensors cover when shared as `shares(k)` says. With `ceiling`, it is
    instead a value that no sharing exceeds. `exactly` lifts the limit on the knapsack.
    """

    def __init__(
        self, gains: NDArray, sizes: NDArray, ceiling: bool = False, exactly: bool = False
    ) -> None:
        self._sizes, starts = sizes, np.cumsum(sizes) - sizes
        owners = np.repeat(np.arange(len(sizes)), sizes)
        rising = np.unique(owners[1:][(np.diff(gains) > 0) & (np.diff(owners) == 0)])
        rising = rising[np.argsort(sizes[rising], kind="stable")]
        self._packed = rising[
            np.cumsum(sizes[rising]) * len(gains) <= (np.inf if exactly else _MOST_WORK)
        ]
        slopes = gains.astype(float)
        for group in rising[len(self._packed) :]:
            span = slice(starts[group], starts[group] + sizes[group])
            slopes[span] = _hull_slopes(gains[span].tolist())
        rest = np.flatnonzero(~np.isin(owners, self._packed))
        order = rest[np.argsort(-slopes[rest], kind="stable")]
        self._turns = owners[order]
        self.totals = np.cumsum(np.append(0.0, (slopes if ceiling else gains)[order]))
        self._shares = []
        for group in self._packed:
            table = np.cumsum(np.append(0.0, gains[starts[group] :][: sizes[group]]))
            joined = np.full(len(self.totals) + len(table) - 1, -np.inf)
            share = np.zeros(len(joined), np.int32)
            for k, covered in enumerate(table):
                window = slice(k, k + len(self.totals))
                share[window][self.totals + covered > joined[window]] = k
                joined[window] = np.maximum(joined[window], self.totals + covered)
            self.totals = joined
            self._shares.append(share)

    def shares(self, count: int) -> NDArray:
        shares = np.zeros(len(self._sizes), int)
        for group, share in zip(self._packed[::-1], self._shares[::-1]):
            shares[group] = share[count]
            count -= share[count]
        return shares + np.bincount(self._turns[:count], minlength=len(shares))


def _hull_slopes(gains: list[float]) -> list[float]:
    """The gains, averaged over runs until they never rise."""
    runs: list[tuple[float, int]] = []
    for gain in gains:
        total, length = gain, 1
        while runs and runs[-1][0] * length < total * runs[-1][1]:
            earlier = runs.pop()
            total, length = total + earlier[0], length + earlier[1]
        runs.append((total, length))
    return [total / length for total, length in runs for _ in range(length)]
