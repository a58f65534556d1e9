"""What a user's own algorithm is handed."""

import threading
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.sites.files.georeference import on_own_grid
from wsnopt.solver.algorithms.pool import EVALUATIONS
from wsnopt.solver.batches import Batches, Variables
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import checked_layout

_PATIENCE = 1000  # Calls beyond the budget.


class Halt(BaseException):
    """Ends an algorithm that catches every `BudgetSpent` and goes on."""


class Task:
    """Scores and counts an algorithm's layouts. Both objectives are minimised."""

    def __init__(
        self,
        instance: Instance,
        budget: int,
        batches: Batches,
        progress: Callable[[int], None] | None,
    ) -> None:
        self._instance, self._budget, self._batches = instance, budget, batches
        self._variables, self._progress = Variables(instance), progress
        self._lock, self._refusals = threading.Lock(), 0

    @property
    def instance(self) -> Instance:
        return self._instance

    @property
    def budget(self) -> int:
        return self._budget

    @property
    def spent(self) -> int:
        return int(self._batches.pool.counters[EVALUATIONS])

    @property
    def size(self) -> int:
        """The number of variables in a row."""
        return len(self._variables.upper)

    @property
    def lower(self) -> NDArray:
        return np.zeros(self.size)

    @property
    def upper(self) -> NDArray:
        return self._variables.upper.copy()

    def __call__(self, x: ArrayLike) -> tuple[NDArray, NDArray]:
        """The objectives and the violation of each row of variables, or of one row."""
        rows = self._variables.rows(x)
        self._variables.check(rows)
        objectives, violation = self._counted(rows, np.full(len(rows), self._instance.capacity))
        return (objectives[0], violation[0]) if np.ndim(x) == 1 else (objectives, violation)

    def score(self, layouts: Iterable[ArrayLike]) -> tuple[NDArray, NDArray]:
        """The same for layouts, each with a row (x, y) for each node."""
        instance, slots = self._instance, self._instance.capacity
        nodes = [checked_layout(instance, on_own_grid(instance, each)) for each in layouts]
        rows = np.ones((len(nodes), self.size // slots, slots))
        for row, each in zip(rows, nodes):
            if len(each) > slots:
                raise InputError(f"a layout has {len(each):,} nodes, and may have {slots:,}")
            row[:2, : len(each)] = each.T
        return self._counted(rows.reshape(-1, self.size), np.array(list(map(len, nodes)), int))

    def pymoo(self) -> Any:
        """This task as a pymoo problem."""
        from wsnopt.own.pymoo_problem import RowsProblem

        return RowsProblem(self._instance, self)

    def _counted(self, rows: NDArray, counts: NDArray) -> tuple[NDArray, NDArray]:
        with self._lock:
            left = self._budget - self.spent
            scores = self._batches(rows[:left], counts[:left])
            self._refusals += len(rows) > left
        if self._progress:
            self._progress(self.spent)
        if len(rows) > left:
            kind = Halt if self._refusals > _PATIENCE else BudgetSpent
            raise kind(f"all {self._budget:,} evaluations are spent")
        return scores

    def __deepcopy__(self, memo: Any) -> "Task":
        """Libraries copy their problems, and a copy must spend the same budget."""
        return self

    def __copy__(self) -> "Task":
        return self

    def __reduce__(self) -> NoReturn:
        raise InputError(
            "the task counts evaluations, so it cannot go to another process; use threads"
        )
