"""Python's side of a run with a user's operators: calling them, checking their layouts, and the budget."""

import contextlib
import copy
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.solver.algorithms.pool import EVALUATIONS, LIMIT, Pool
from wsnopt.solver.catalogue.own import STEPS
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.compiled.callbacks import callback, pending_error
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.layouts import node_counts, wrong_count
from wsnopt.solver.loading import loaded, place
from wsnopt.solver.problems import operated as compiled
from wsnopt.solver.problems.base import SHORTFALL, VIOLATION, Problem
from wsnopt.solver.problems.coding import coding
from wsnopt.solver.problems.operated import (
    ASKED,
    BOTH,
    CROSSOVER,
    GIVEN,
    IMPROVE,
    NOT_FINITE,
    RETURNED,
    START,
    TRIAL,
)
from wsnopt.solver.settings import Settings

_NOT_FINITE = "a layout holds a NaN or an infinite number"


class OperatorTask:
    """What an operator is handed. Every objective is minimised."""

    def __init__(self, settings: Settings, inner: Problem) -> None:
        self.instance, self.budget = settings.instance, settings.evaluations
        self._settings, self._own = settings, [settings.operators.get(step) for step in STEPS]
        steps = [own is not None for own in self._own]
        self.problem = compiled.operated(
            inner, coding(self.instance), steps, callback(self._answer)
        )
        desk = self.problem.desk
        self._counts: Any = desk.counts.data  # Quicker to use than the array.
        self._given, self._returned = list(desk.given), list(desk.returned)
        self._columns, self._allowed = desk.given.shape[2], node_counts(self.instance)
        self._objectives = len(objectives_of(self.instance))
        self._unborn = settings.factors["population"] if settings.method.fills_population else 1
        self._reserved = 0  # Evaluations that the algorithm still needs for what it has begun.
        self._scored: dict[bytes, tuple[NDArray, NDArray]] = {}

    def count_in(self, pool: Pool, rng: np.random.Generator) -> None:
        """The pool shares the run's budget and history, and has the trial as its one row."""
        desk, self._counters = self.problem.desk, pool.counters.data
        trial = pool._replace(genes=desk.trial[None], scores=desk.trial_score[None])
        self._rng = rng
        bound = entry(compiled.score_trial).bound(self.problem, trial, rng, desk.given[0])
        self._score = functools.partial(bound, self.problem, trial, rng)

    @contextlib.contextmanager
    def functions_loaded(self) -> Iterator[None]:
        settings = self._settings
        with contextlib.ExitStack() as files:
            self._functions: dict[int, Callable[..., Any]] = {}
            for step, own in enumerate(self._own):
                if own:
                    levels = {k: v for k, v in settings.changes.items() if k in own.factors}
                    levels = levels if callable(own.source) else copy.deepcopy(levels)
                    self._functions[step] = functools.partial(
                        files.enter_context(loaded(own)), **levels
                    )
            yield

    @property
    def spent(self) -> int:
        return self._counters[EVALUATIONS]

    def score(self, layouts: Iterable[ArrayLike]) -> tuple[NDArray, NDArray]:
        """The objectives and the violation of each layout. Each costs one evaluation."""
        desk, counters, objectives, violations = self.problem.desk, self._counters, [], []
        for layout in layouts:
            nodes = np.array(self._checked(layout), order="C")
            if counters[LIMIT] - counters[EVALUATIONS] <= self._reserved:
                raise BudgetSpent(f"all {self.budget:,} evaluations are spent")
            if not self._score(nodes):
                raise InputError(_NOT_FINITE)
            if error := pending_error():  # From the user's own problem.
                raise error
            self._scored[nodes.tobytes()] = desk.trial.copy(), (score := desk.trial_score.copy())
            objectives.append(score[: self._objectives])
            violations.append(score[VIOLATION] or score[SHORTFALL])
        return np.array(objectives), np.array(violations)

    def _checked(self, layout: Any) -> NDArray:
        try:
            nodes = np.asarray(layout, float)
        except (TypeError, ValueError):
            raise InputError(
                f"a layout is an array of numbers, and this is {layout!r:.60}"
            ) from None
        if nodes.ndim != 2 or nodes.shape[1] != self._columns:
            found = "is None" if layout is None else f"has the shape {nodes.shape}"
            raise InputError(
                f"a layout has a row of {self._columns} numbers for each node; this {found}"
            )
        if len(nodes) not in self._allowed:
            raise InputError(wrong_count(self._allowed, len(nodes)))
        return nodes

    def _answer(self) -> None:
        step = self._counts[ASKED]
        try:
            if step >= NOT_FINITE:
                raise InputError(_NOT_FINITE)
            self._scored.clear()
            self._apply(step, self._given[0][: self._counts[GIVEN]].copy())
        except BudgetSpent:
            pass
        except InputError as error:
            own: Any = self._own[step % NOT_FINITE]
            raise InputError(f"{place(error, own) or own.name}: {error}") from None

    def _apply(self, step: int, layout: NDArray) -> None:
        function, counts = self._functions[step], self._counts
        self._reserved = self._unborn if step == START else int(step != IMPROVE)
        if step == START:
            self._unborn -= 1
            made = function(self, self._rng)
        elif step == CROSSOVER:
            other = self._given[1][: counts[GIVEN + 1]]
            made = function(layout, other.copy(), self, self._rng)
            if _is_pair(made):
                made, second = made
                self._hand_back(1, second)
            elif counts[BOTH]:
                made, layout = self._checked(made).copy(), self._given[0][: counts[GIVEN]].copy()
                self._hand_back(1, function(other.copy(), layout, self, self._rng))
        else:
            made = function(layout, self, self._rng)
        self._hand_back(0, made)
        if step == IMPROVE and self._scored:
            if known := self._scored.get(self._returned[0][: counts[RETURNED]].tobytes()):
                self.problem.desk.trial[:], self.problem.desk.trial_score[:] = known
                counts[RETURNED] = TRIAL

    def _hand_back(self, which: int, layout: Any) -> None:
        nodes = self._checked(layout)
        self._returned[which][: len(nodes)] = nodes
        self._counts[RETURNED + which] = len(nodes)


def _is_pair(made: Any) -> bool:
    return hasattr(made, "__len__") and len(made) == 2 and np.ndim(made[0]) == 2
