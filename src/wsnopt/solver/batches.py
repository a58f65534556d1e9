"""Scoring many rows of real variables in one compiled call.

A row has every x, then every y, then for `area` and `load` a switch for each slot.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import EVALUATIONS, LIMIT, Pool, pool, recording, register
from wsnopt.solver.catalogue.entries import imported
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.compiled.callbacks import relayed
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.plane_instances import PlaneInstance
from wsnopt.solver.problems.base import EMPTY, F1, F2, VIOLATION, Scorer, empty_genome
from wsnopt.solver.problems.plane.region import confined


class Variables:
    """How rows of variables place an instance's nodes."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.switched = instance, not instance.fixed_count
        limits = [*instance.corner, *[1] * self.switched]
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
        parts = row.reshape(2 + self.switched, -1)
        if isinstance(self.instance, PlaneInstance):
            return confined(self.instance, parts.T)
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
        scorer.assess_first(genome, placed, pool.scores[0])
        register(pool, 0, 1)
        record(front, pool, 0)
        for column in (F1, F2, VIOLATION):
            scores[i, column] = pool.scores[0, column]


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
        blank = empty_genome(slots) if instance.whole_metres else np.zeros((2, slots))
        readout = imported("problems", problem.readout)
        self.scorer = readout(instance, blank.shape[1], {}).scorer
        mask = np.zeros((0, 0), np.uint8) if mask is None else mask
        self._form = _Form(slots, not instance.fixed_count, instance.whole_metres, mask)
        self._objectives = [F1, F2][: len(objectives_of(instance))]
        self.front = archive(1, problem.front(instance) + 1 if budget else 0)
        self.pool = pool(blank, 1 + self.front.rows.size, budget)
        self.pool.genes[0] = blank
        self.pool = recording(self.pool) if recorded else self.pool

    def __call__(self, rows: NDArray, counts: NDArray | None = None) -> tuple[NDArray, NDArray]:
        """The minimised objectives and the violations of checked rows."""
        counts = np.full(len(rows), self._form.slots) if counts is None else counts
        scores, rows = np.empty((len(rows), 3)), np.require(rows, requirements=["C", "W"])
        with relayed():
            entry(score_rows)(self.scorer, self._form, self.pool, self.front, rows, counts, scores)
        return scores[:, self._objectives] + 0.0, scores[:, VIOLATION].copy()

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
        rows = np.ones((len(layouts), 2 + self._form.switched, slots))
        for row, nodes in zip(rows, layouts):
            if len(nodes) > slots:
                raise InputError(f"a layout has {len(nodes):,} nodes, and may have {slots:,}")
            row[:2, : len(nodes)] = nodes.T
        return rows.reshape(-1, rows.shape[1] * slots), np.array([*map(len, layouts)], int)
