"""Lower bounds from the linear relaxation, over every disc that there is.

Any prices on the points bound the cover, once no disc is worth more than one sensor. Good prices
come from a first-order method on a few discs, to which the sweep keeps adding the dearest.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse

from wsnopt.sites.cover.kernels.passes import price
from wsnopt.sites.cover.kernels.spaces import plane
from wsnopt.sites.cover.tasks import Task
from wsnopt.solver import clock
from wsnopt.solver.compiled.jit import entry

_MOST_ENTRIES = 600_000  # Points × points to a disc. Beyond it, a sample of the points is bounded.
_STEPS = 100  # Between two looks at the bound.
_MARGIN = 1e-6  # Discs are priced a little too large, so that no rounding can void a bound.


def relaxed_bounds(
    task: Task, places: NDArray, sizes: NDArray, rng: Generator, deadline: float
) -> NDArray:
    """For each label: no fewer sensors cover its group. `sizes` are those of the cover `places`."""
    entries = (
        task.covers(places).nnz / len(places) * len(task)
        if task.sites is None
        else task.sites.nnz / 8
    )
    if entries > _MOST_ENTRIES:
        share = (_MOST_ENTRIES / entries) ** (0.5 if task.sites is None else 1)
        task = task.part(rng.choice(len(task), max(int(share * len(task)), 1), replace=False))
    relaxation = _Anywhere(task, rng) if task.sites is None else _OnSites(task)
    best, stalled = np.zeros(len(sizes)), 0
    while clock.now() < deadline and stalled < 12 and (np.ceil(best - _MARGIN) < sizes).any():
        relaxation.advance(deadline)
        before, best = best.sum(), np.maximum(best, relaxation.bounds(len(sizes)))
        stalled = stalled + 1 if best.sum() < before * 1.0002 else 0
    return np.ceil(best - _MARGIN).astype(int)


class _Relaxation:
    """Minimise the sensors' sum, such that each point has its demand: primal-dual hybrid gradients."""

    most = np.inf  # Sensors at one place.

    def __init__(self, task: Task, covers: sparse.csr_array) -> None:
        self.task, self.covers = task, covers.astype(np.float32)
        self.sensors = np.zeros(covers.shape[0], np.float32)
        self.prices = np.zeros(len(task), np.float32)

    def advance(self, deadline: float) -> None:
        covers, by_point, demand = (
            self.covers,
            self.covers.T.tocsr(),
            self.task.demand.astype(np.float32),
        )
        # Pock and Chambolle's diagonal steps.
        across, down = (
            1 / np.maximum(np.diff(each.indptr), 1, dtype=np.float32) for each in (covers, by_point)
        )
        sensors, prices, mean = self.sensors, self.prices, np.zeros_like(self.prices)
        for step in range(1, _STEPS + 1):
            moved = np.clip(sensors + across * (covers @ prices - 1), 0, self.most)
            prices = np.maximum(prices + down * (demand - by_point @ (2 * moved - sensors)), 0)
            sensors, mean = moved, mean + (prices - mean) / step
            if clock.now() > deadline:
                break
        self.sensors, self.prices, self.mean = sensors, prices, mean.astype(float)


class _OnSites(_Relaxation):
    most = 1.0

    def __init__(self, task: Task) -> None:
        covers = sparse.csr_array(task.sites)
        super().__init__(task, covers[np.diff(covers.indptr) > 0])

    def bounds(self, groups: int) -> NDArray:
        """Lagrange's: a site that is worth more than a sensor is taken, and its excess paid back."""
        labels, excess = self.task.labels, np.maximum(self.covers @ self.mean - 1, 0)
        paid = np.bincount(labels[self.covers.indices[self.covers.indptr[:-1]]], excess, groups)
        return np.bincount(labels, self.task.demand * self.mean, groups) - paid


class _Anywhere(_Relaxation):
    def __init__(self, task: Task, rng: Generator) -> None:
        self._rng, self._space = rng, plane(task.shrunk, task.radius * (1 + _MARGIN))
        self._wide = Task(
            task.shrunk, task.shrunk, self._space.radius, task.demand, task.weights, task.labels
        )
        self._marks = rng.random(len(task))
        super().__init__(task, sparse.csr_array((0, len(task))))
        self._add(self._priced(np.ones(len(task)))[0][:, :2])

    def bounds(self, groups: int) -> NDArray:
        """Each price is scaled so that the dearest disc around it is worth one sensor."""
        prices = np.where(self.mean > 1e-4 * self.mean.max(), self.mean, 0)
        discs, dearest = self._priced(prices)
        kept = (self.sensors > 0) | (self.covers @ prices > 0.9)
        kept |= self.covers @ (self.covers[kept].sum(axis=0) == 0) > 0
        self.covers, self.sensors = self.covers[kept], self.sensors[kept]
        self._add(discs[discs[:, 2] > 1, :2])
        return np.bincount(self.task.labels, self.task.demand * prices / dearest, groups)

    def _priced(self, prices: NDArray) -> tuple[NDArray, NDArray]:
        discs, dearest = np.zeros((len(prices), 3)), np.full(len(prices), 1e-12)
        entry(price)(
            self._space, self._rng, prices, discs, dearest, np.zeros(len(prices) + 1, np.int32)
        )
        return discs, dearest

    def _add(self, places: NDArray) -> None:
        covers = sparse.vstack(
            [self.covers, self._wide.covers(places).astype(np.float32)], format="csr"
        )
        covers.sort_indices()
        first = np.sort(np.unique(covers @ self._marks, return_index=True)[1])
        self.covers, self.sensors = covers[first], np.pad(self.sensors, (0, len(places)))[first]
