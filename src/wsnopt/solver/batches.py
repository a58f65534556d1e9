"""Scoring many rows of real variables in one compiled call.

A row has every x, then every y, then for `area` and `load` a switch for each slot. For an own problem,
it goes on with its genome's further rows.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

import numpy as np
from moocore import is_nondominated
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import (
    EVALUATIONS,
    HISTORY,
    LIMIT,
    Pool,
    objective,
    pool,
    recording,
    register,
)
from wsnopt.solver.catalogue.entries import imported
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.compiled.callbacks import relayed
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.plane_instances import PlaneInstance
from wsnopt.solver.problems.base import EMPTY, VIOLATION, Scorer, empty_genome, objective_columns
from wsnopt.solver.problems.coding import coding, encode, plain_layout
from wsnopt.solver.problems.plane.region import confined


class Variables:
    """How rows of variables place an instance's nodes."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.switched = instance, not instance.fixed_count
        limits = [*instance.corner, *[1] * (instance.gene_rows - 2 + self.switched)]
        self.upper = np.repeat(limits, instance.capacity).astype(float)

    def rows(self, x: ArrayLike) -> NDArray:
        """As a matrix of the right width. Its values are not checked."""
        try:
            rows = np.atleast_2d(np.ascontiguousarray(x, float))
        except (TypeError, ValueError):
            raise InputError("the variables are rows of numbers, all of one length") from None
        if rows.ndim != 2 or rows.shape[1] != len(self.upper):
            raise InputError(
                f"a row has {len(self.upper):,} variables, but the shape given is {np.shape(x)}"
            )
        return rows

    def check(self, rows: NDArray) -> None:
        if not (sound := (rows >= 0) & (rows <= self.upper)).all():
            row, column = np.argwhere(~sound)[0]
            raise InputError(
                f"row {row}, variable {column} is {rows[row, column]:g}, "
                f"and must be a number from 0 to {self.upper[column]:g}"
            )

    def nodes(self, row: NDArray) -> NDArray:
        """The nodes of one checked row, as they are scored."""
        parts = row.reshape(-1, self.instance.capacity)
        if isinstance(self.instance, PlaneInstance):
            return confined(self.instance, plain_layout(self.instance, parts))
        nodes = np.floor(parts[:2].T + 0.5).astype(int)
        nodes = nodes[parts[2] >= 0.5] if self.switched else nodes
        return nodes[~misplaced(self.instance, nodes)]


class _Form(NamedTuple):
    slots: int
    switched: bool
    rounded: bool
    mask: NDArray  # Empty for a rectangle.


def score_rows(
    scorer: Scorer,
    form: _Form,
    pool: Pool,
    front: Archive,
    rows: NDArray,
    counts: NDArray,
    scores: NDArray,
) -> None:
    """Only the first `counts[i]` slots of row i count."""
    scorer, pool, front = by_address(scorer), by_address(pool), by_address(front)
    genome, slots = pool.genes[0], form.slots
    for i in range(len(rows)):
        row, placed = rows[i], 0
        for slot in range(counts[i]):
            x, y = row[slot], row[slots + slot]
            if form.rounded:
                x, y = np.floor(x + 0.5), np.floor(y + 0.5)
            # Written always but kept only if the node stands, which spares a branch.
            genome[0, placed], genome[1, placed] = x, y
            on = not form.switched or row[2 * slots + slot] >= 0.5
            placed += on & (form.mask.size == 0 or form.mask[int(x), int(y)] == OPEN)
        for slot in range(placed, slots):
            genome[0, slot] = genome[1, slot] = EMPTY
        for axis in range(2, len(genome)):
            for slot in range(slots):
                genome[axis, slot] = row[axis * slots + slot]
        scorer.assess_first(genome, placed, pool.scores[0])
        register(pool, 0, 1)
        record(front, pool, 0)
        for k in range(scores.shape[1] - 1):
            scores[i, k] = objective(pool.scores[0], k)
        scores[i, scores.shape[1] - 1] = pool.scores[0, VIOLATION]


class Batches:
    """A workspace for one thread at a time. With a `budget`, it keeps the front of all that it scores."""

    def __init__(
        self,
        instance: Instance,
        budget: int = 0,
        recorded: bool = False,
        progress: Callable[[int], None] | None = None,
    ) -> None:
        self._progress = progress
        problem, mask, slots = PROBLEMS[instance.problem], mask_of(instance), instance.capacity
        blank = (
            empty_genome(slots) if instance.whole_metres else np.zeros((instance.gene_rows, slots))
        )
        readout = imported("problems", problem.readout)
        self.scorer = readout(instance, blank.shape[1], {}).scorer
        mask = np.zeros((0, 0), np.uint8) if mask is None else mask
        self._form = _Form(slots, not instance.fixed_count, instance.whole_metres, mask)
        self._instance, self._objectives = instance, len(objectives_of(instance))
        # The compiled archive has two objectives. With more, the front is taken from the history.
        self._many = self._objectives > 2 and budget > 0
        self._noted: dict[int, NDArray] = {}  # The row of each entry of that.
        self.front = archive(1, problem.front(instance) + 1 if budget and not self._many else 0)
        self.pool = pool(blank, 1 + self.front.rows.size, budget, max(self._objectives, 2))
        self.pool.genes[0] = blank
        self.pool = recording(self.pool) if recorded or self._many else self.pool

    def __call__(self, rows: NDArray, counts: NDArray | None = None) -> tuple[NDArray, NDArray]:
        """The minimised objectives and the violations of checked rows."""
        counts = np.full(len(rows), self._form.slots) if counts is None else counts
        scores, rows = (
            np.empty((len(rows), self._objectives + 1)),
            np.require(rows, requirements=["C", "W"]),
        )
        spent, noted = self.pool.counters[EVALUATIONS], self.pool.counters[HISTORY]
        with relayed():
            entry(score_rows)(self.scorer, self._form, self.pool, self.front, rows, counts, scores)
        for index in range(noted, self.pool.counters[HISTORY]) if self._many else ():
            self._noted[index] = rows[int(self.pool.history[index, 0]) - spent - 1].copy()
        return scores[:, :-1] + 0.0, scores[:, -1].copy()

    def result(self) -> tuple[NDArray, NDArray]:
        """The scores and genomes of the front of all that was scored."""
        if not self._many:
            return self.pool.scores[self.front.members()], self.pool.genes[self.front.members()]
        points = self.pool.history[: self.pool.counters[HISTORY], 1:]
        front = np.flatnonzero(is_nondominated(points))
        front = front[
            _spread(points[front], PROBLEMS[self._instance.problem].front(self._instance))
        ]
        scores = np.zeros((len(front), self.pool.scores.shape[1]))
        scores[:, objective_columns(self._objectives)] = points[front]
        genomes = (self._noted[index].reshape(self.pool.genes[0].shape) for index in front.tolist())
        return scores, np.array(
            [confined(cast(PlaneInstance, self._instance), each.T).T for each in genomes]
        )

    def spend(self, rows: NDArray, counts: NDArray | None = None) -> tuple[NDArray, NDArray]:
        """The same within the budget. The rows that fit still count."""
        spent, budget = self.pool.counters[[EVALUATIONS, LIMIT]]
        scores = self(rows[: budget - spent], None if counts is None else counts[: budget - spent])
        if self._progress:
            self._progress(int(self.pool.counters[EVALUATIONS]))
        if len(rows) > budget - spent:
            raise BudgetSpent(f"all {budget:,} evaluations are spent")
        return scores

    def rows_of(self, layouts: Sequence[NDArray]) -> tuple[NDArray, NDArray]:
        """Layouts whose nodes are checked, as rows and the number of slots that each fills."""
        slots = self._form.slots
        rows = np.ones((len(layouts), self._instance.gene_rows + self._form.switched, slots))
        for row, nodes in zip(rows, layouts):
            if len(nodes) > slots:
                raise InputError(f"a layout has {len(nodes):,} nodes, and may have {slots:,}")
            if self._instance.gene_rows == 2:
                row[:2, : len(nodes)] = nodes.T
            else:
                row[:] = 0
                entry(encode)(coding(self._instance), np.array(nodes, float, order="C"), row)
        counts = [len(nodes) if self._instance.gene_rows == 2 else slots for nodes in layouts]
        return rows.reshape(-1, rows.shape[1] * slots), np.array(counts, int)


def _spread(points: NDArray, most: int) -> list[int]:
    """At most so many of them: the best in each objective, and then always the farthest from those."""
    if len(points) <= most:
        return list(range(len(points)))
    unit = points / np.maximum(np.ptp(points, axis=0), 1e-300)
    chosen, gaps = list(dict.fromkeys(unit.argmin(axis=0))), np.full(len(unit), np.inf)
    for turn in range(most - 1):
        gaps = np.minimum(gaps, ((unit - unit[chosen[turn]]) ** 2).sum(axis=1))
        chosen += [gaps.argmax()] * (turn + 1 == len(chosen))
    return chosen
