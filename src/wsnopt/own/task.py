"""What a user's own algorithm is handed."""

import contextlib
import mmap
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.sites.files.georeference import on_own_grid
from wsnopt.solver.algorithms.pool import EVALUATIONS
from wsnopt.solver.batches import Batches, Variables
from wsnopt.solver.instances import Instance
from wsnopt.solver.layouts import checked_layout

_PATIENCE = 1000  # Calls in a row that are refused.
_ONE_PROCESS = "the task counts evaluations, so it cannot go to another process; use threads"
_OURS = ("wsnopt", "contextlib")


class Halt(BaseException):
    """Ends an algorithm that catches every refusal and goes on."""


def _halt() -> NoReturn:
    """A bare `except:` catches even `Halt`, so it is raised once more, from within that handler."""

    def again(frame: Any, event: str, _: Any) -> Any:
        if event == "line" and frame.f_globals.get("__name__", "").partition(".")[0] not in _OURS:
            raise Halt
        return again

    frame: Any = sys._getframe()
    while frame.f_globals.get("__name__") != "wsnopt.own.running" and frame.f_back:
        frame.f_trace, frame = again, frame.f_back
    sys.settrace(lambda *_: None)
    raise Halt


class Task:
    """Scores and counts an algorithm's layouts. Every objective is minimised."""

    def __init__(
        self,
        instance: Instance,
        budget: int,
        batches: Batches,
        give_up: Callable[[], NoReturn] | None = None,
    ) -> None:
        """`give_up` ends a function that will not stop."""
        self._instance, self._budget, self._batches = instance, budget, batches
        self._variables = Variables(instance)
        self._lock, self._refusals = threading.Lock(), 0
        self._give_up, self._fault = give_up or _halt, ""
        # A fork shares this byte, and sets it when it uses its copy of the task.
        self._process, self._forked = os.getpid(), mmap.mmap(-1, 1)

    @property
    def fault(self) -> str:
        """What makes the run void, even if the function caught the error."""
        return _ONE_PROCESS if self._forked[0] else self._fault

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
        with self._call():
            rows = self._variables.rows(x)
            self._variables.check(rows)
            objectives, violation = self._counted(rows, np.full(len(rows), self._instance.capacity))
        return (objectives[0], violation[0]) if np.ndim(x) == 1 else (objectives, violation)

    def score(self, layouts: Iterable[ArrayLike]) -> tuple[NDArray, NDArray]:
        """The same for layouts, each with a row (x, y) for each node."""
        with self._call():
            return self._score(layouts)

    def _score(self, layouts: Iterable[ArrayLike]) -> tuple[NDArray, NDArray]:
        instance = self._instance
        nodes = [checked_layout(instance, on_own_grid(instance, each)) for each in layouts]
        return self._counted(*self._batches.rows_of(nodes))

    def pymoo(self) -> Any:
        """This task as a pymoo problem."""
        from wsnopt.own.pymoo_problem import DecodingProblem

        return DecodingProblem(self._instance, self)

    @contextlib.contextmanager
    def _call(self) -> Iterator[None]:
        if os.getpid() != self._process:
            self._forked[0] = 1
            if self._give_up is not _halt:
                self._give_up()
        try:
            if self._forked[0]:
                raise InputError(_ONE_PROCESS)
            yield
            self._refusals = 0
        except Exception as error:
            self._refusals += 1
            if self._refusals > _PATIENCE:
                self._fault = self._fault or ("" if isinstance(error, BudgetSpent) else str(error))
                self._give_up()
            raise

    def _counted(self, rows: NDArray, counts: NDArray) -> tuple[NDArray, NDArray]:
        with self._lock:
            try:
                return self._batches.spend(rows, counts)
            except BudgetSpent:
                raise
            except Exception as error:  # From the user's own problem.
                self._fault = self._fault or f"its problem failed with {error!r}"
                raise

    def __deepcopy__(self, memo: Any) -> "Task":
        """Libraries copy their problems, and a copy must spend the same budget."""
        return self

    def __copy__(self) -> "Task":
        return self

    def __reduce__(self) -> NoReturn:
        raise InputError(_ONE_PROCESS)
