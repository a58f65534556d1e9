"""The front over all groups: for each number of sensors, a layout, its score and a ceiling.

Every layout is scored here afresh, by distances on the ground.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from wsnopt.sites.cover.ground import per_group
from wsnopt.sites.cover.planner import Planner
from wsnopt.sites.cover.tasks import Task
from wsnopt.solver.setcover.join import Joined


class Front(Sequence[NDArray]):
    """Item k is the layout of k sensors. It is put together when asked for, as there may be many.

    `unfolded` turns places with their labels into positions on the ground, and `covers` gives the
    [position, point] matrix of those. With `exclusive`, no two sensors share a position.
    """

    def __init__(
        self,
        planner: Planner,
        unfolded: Callable[[NDArray, NDArray], NDArray],
        covers: Callable[[NDArray], sparse.csr_array],
        exclusive: bool,
    ) -> None:
        task, sizes = planner.task, planner.sizes
        self._starts = starts = np.cumsum(sizes) - sizes
        self._labels = labels = np.repeat(np.arange(len(sizes)), sizes)
        full = unfolded(planner.places, planner.labels)
        full_covers = covers(full)
        order, gains = _nested(task, full_covers, planner.labels)
        self._full, self._full_covers = full[order], full_covers[order]
        self._task, self._sizes, self._exclusive = task, sizes, exclusive
        self._table = table = _running(gains, starts, labels)
        # Layouts that beat the first sensors of their group's full cover, by label and size.
        self._own: dict[tuple[int, int], NDArray] = {}
        listed = [
            (label, places)
            for label, known in planner.layouts.items()
            for count, (_, places) in sorted(known.items())
            if count < sizes[label]
        ]
        if listed:
            lengths = [len(places) for _, places in listed]
            owners = np.repeat([label for label, _ in listed], lengths)
            placed = unfolded(np.concatenate([places for _, places in listed]), owners)
            rows, ends = covers(placed), np.cumsum(lengths)
            spans = [slice(end - length, end) for end, length in zip(ends, lengths)]
            for (label, _), span, score in zip(listed, spans, _scores(task, rows, lengths)):
                self._offer(label, placed[span], score)
            for (label, places), span in reversed(list(zip(listed, spans))):
                at = starts[label] + len(places)
                if table[at] < table[at - 1] and self._own.get((label, len(places))) is not None:
                    self._extend(label, placed[span], rows[span])

        self._joined = Joined(_gains(table, starts), sizes)
        ceilings = np.maximum(_ceilings(planner, starts, labels), table)
        self.covered = self._joined.totals
        self.ceilings = Joined(_gains(ceilings, starts), sizes, ceiling=True).totals

    def _offer(self, label: int, layout: NDArray, score: float) -> None:
        if score > self._table[at := self._starts[label] + len(layout) - 1]:
            self._table[at], self._own[label, len(layout)] = score, layout

    def _extend(self, label: int, layout: NDArray, rows: sparse.csr_array) -> None:
        """Carry a good layout on with the full cover's sensors, so that more never cover less."""
        task, size = self._task, self._sizes[label]
        more = np.arange(size) + self._starts[label]
        if self._exclusive:
            more = more[~np.isin(self._full[more] @ [1, 1j], layout @ [1, 1j])]
        lacking = task.weights * (rows.sum(axis=0) < task.demand)
        more = more[np.argsort(-(self._full_covers[more] @ lacking), kind="stable")]
        chain = np.concatenate([layout, self._full[more]])
        scores = np.cumsum(_credits(task, sparse.vstack([rows, self._full_covers[more]], "csr"))[1])
        for count in range(len(layout) + 1, size):
            self._offer(label, chain[:count], scores[count - 1])

    def __len__(self) -> int:
        return len(self.covered)

    def __getitem__(self, count: Any) -> Any:
        if isinstance(count, slice):
            return [self[each] for each in range(len(self))[count]]
        shares = self._joined.shares(range(len(self))[count])
        own = [key for key in self._own if shares[key[0]] == key[1]]
        shares[[label for label, _ in own]] = 0
        nested = np.arange(len(self._full)) - self._starts[self._labels] < shares[self._labels]
        return np.concatenate([self._full[nested], *(self._own[key] for key in own)])


def _running(gains: NDArray, starts: NDArray, labels: NDArray) -> NDArray:
    """Sums that start again with each group."""
    sums = np.cumsum(gains, dtype=np.longdouble)
    return (sums - (sums - gains)[starts][labels]).astype(float)


def _gains(table: NDArray, starts: NDArray) -> NDArray:
    gains = np.diff(table, prepend=0)
    gains[starts] = table[starts]
    return gains


def _nested(task: Task, covers: sparse.csr_array, labels: NDArray) -> tuple[NDArray, NDArray]:
    """The full cover's sensors by group, the most useful first, and what each adds to those before.

    A point credits the sensors that meet its demand; sorting by credit a few times nears greedy.
    """
    if (covers.sum(axis=0) < task.demand).any():
        raise RuntimeError("a cover that was found misses a point on the ground")
    credit = covers @ (task.weights / task.demand)
    for _ in range(4):
        order = np.lexsort((-credit, labels))
        credit[order], gains = _credits(task, covers[order])
    return order, gains


def _credits(task: Task, covers: sparse.csr_array) -> tuple[NDArray, NDArray]:
    """For each sensor in turn: its share of the demand met, and the weight that it completes."""
    by_point, count = covers.tocsc(), covers.shape[0]
    by_point.sort_indices()
    points = np.repeat(np.arange(len(task)), np.diff(by_point.indptr))
    turn = np.arange(by_point.nnz) - by_point.indptr[points] + 1
    weights, demand = task.weights[points], task.demand[points]
    shares, whole = weights / demand * (turn <= demand), weights * (turn == demand)
    return np.bincount(by_point.indices, shares, count), np.bincount(by_point.indices, whole, count)


def _scores(task: Task, covers: sparse.csr_array, lengths: list[int]) -> NDArray:
    """The weight that each run of rows covers."""
    starts, count = np.cumsum([0, *lengths]), covers.shape[0]
    runs = sparse.csr_array(
        (np.ones(count, np.int32), np.arange(count), starts), (len(lengths), count)
    )
    depth = (runs @ covers).tocoo()
    met = depth.data >= task.demand[depth.col]
    return np.bincount(depth.row[met], task.weights[depth.col[met]], len(lengths))


def _ceilings(planner: Planner, starts: NDArray, labels: NDArray) -> NDArray:
    """What no k sensors of a group exceed, for k from 1."""
    task, count = planner.task, np.arange(len(labels)) - starts[labels] + 1
    # A point needs its demand; and each sensor short of the bound leaves more points out.
    possible = np.bincount(starts[task.labels] + task.demand - 1, task.weights, len(labels))
    short = np.maximum(planner.bounds[labels] - count, 0)
    missed = np.ceil(short / per_group(np.maximum, task.labels, task.demand, 0)[labels])
    lightest = per_group(np.minimum, task.labels, task.weights, np.inf)[labels]
    whole = np.bincount(task.labels, task.weights)[labels]
    ceilings = np.minimum(_running(possible, starts, labels), whole - missed * lightest)
    sizes = planner.sizes
    for label, known in planner.ceilings.items():
        for size, bound in known.items():
            if size < sizes[label]:
                ceilings[starts[label] + size - 1] = min(ceilings[starts[label] + size - 1], bound)
    return ceilings
