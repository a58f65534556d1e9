"""Any problem, with a user's functions in place of some of its steps. It serves every algorithm."""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.pool import Pool, register, remaining
from wsnopt.solver.compiled.callbacks import Callback, call_back
from wsnopt.solver.compiled.jit import kernel, method
from wsnopt.solver.compiled.lanes import copy
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import COLUMNS, Traits
from wsnopt.solver.problems.coding import Coding, decode, encode, in_range

START, CROSSOVER, MUTATION, IMPROVE, NOT_FINITE = range(5)  # What is asked of Python.
# Items of `Desk.counts`: the question, whether a crossover is to make two children, the rows of each
# layout given, and of each one returned.
ASKED, BOTH, GIVEN, RETURNED = 0, 1, 2, 4
# In place of a number of rows: the genome stays as it is; or it is that of the trial, which is scored.
KEPT, TRIAL = -1, -2


class Desk(NamedTuple):
    """Where compiled code and Python hand each other layouts."""

    ask: Callback
    counts: NDArray
    given: NDArray  # [first or second, node, column]
    returned: NDArray
    trial: NDArray  # The genome of the layout that an operator scored last,
    trial_score: NDArray  # and its score.


class Operated(NamedTuple):
    traits: Traits
    blank: NDArray
    inner: Any  # The problem.
    own: NDArray  # For each step, whether the user has it.
    coding: Coding
    desk: Desk

    @method
    def consult(self, step: int, a: NDArray, b: NDArray) -> None:
        desk = self.desk
        desk.counts[ASKED], desk.counts[RETURNED], desk.counts[RETURNED + 1] = step, KEPT, KEPT
        desk.counts[GIVEN] = decode(self.coding, a, desk.given[0])
        if step == CROSSOVER:
            desk.counts[GIVEN + 1] = decode(self.coding, b, desk.given[1])
        call_back(desk.ask)

    @method
    def adopt(self, rng: Generator, which: int, genome: NDArray) -> bool:
        """Put a returned layout into the genome, and say whether there was a sound one."""
        desk, count = self.desk, self.desk.counts[RETURNED + which]
        if count < 0:
            return False
        if not _finite(desk.returned[which, :count]):
            desk.counts[ASKED] += NOT_FINITE
            call_back(desk.ask)
            return False
        encode(self.coding, desk.returned[which, :count], genome)
        self.inner.repair(rng, genome)
        return True

    @method
    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        """The stock start comes first, so that nodes which are switched off have places too."""
        self.inner.create(rng, genome, last)
        if self.own[START]:
            self.consult(START, genome, genome)
            self.adopt(rng, 0, genome)

    @method
    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        if not self.own[CROSSOVER]:
            self.inner.cross(rng, a, b, weight, both)
            return
        self.desk.counts[BOTH] = both
        self.consult(CROSSOVER, a, b)
        self.adopt(rng, 0, a)
        if both:
            self.adopt(rng, 1, b)

    @method
    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        if not self.own[MUTATION]:
            return self.inner.mutate(rng, genome, weight)
        self.consult(MUTATION, genome, genome)
        self.adopt(rng, 0, genome)
        return True

    @method
    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        self.inner.evaluate(genome, score)

    @method
    def develop(
        self,
        rng: Generator,
        genome: NDArray,
        score: NDArray,
        parent: NDArray,
        feasible_only: bool,
        budget: int,
    ) -> int:
        return self.inner.develop(rng, genome, score, parent, feasible_only, budget)

    @method
    def improve(self, rng: Generator, pool: Pool, row: int) -> None:
        if not self.own[IMPROVE] or remaining(pool) <= 0:
            return
        desk, genome = self.desk, pool.genes[row]
        copy(desk.trial, genome)
        self.consult(IMPROVE, genome, genome)
        if desk.counts[RETURNED] == TRIAL:
            copy(genome, desk.trial)
            copy(pool.scores[row], desk.trial_score)
            register(pool, row, 0)
        elif (
            remaining(pool) > 0 and not _as_given(self.coding, desk) and self.adopt(rng, 0, genome)
        ):
            self.inner.evaluate(genome, pool.scores[row])
            register(pool, row, 1)


@kernel
def _finite(nodes: NDArray) -> bool:
    sound = True
    for node in range(len(nodes)):
        for column in range(nodes.shape[1]):
            sound &= np.isfinite(nodes[node, column])
    return sound


@kernel
def _as_given(coding: Coding, desk: Desk) -> bool:
    same = desk.counts[RETURNED] == desk.counts[GIVEN]
    for node in range(desk.counts[GIVEN] if same else 0):
        for column in range(coding.low.size):
            value, given = desk.returned[0, node, column], desk.given[0, node, column]
            same &= value == given or (
                np.isfinite(value) and in_range(coding, column, value) == given
            )
    return same


def score_trial(problem: Operated, pool: Pool, rng: Generator, nodes: NDArray) -> bool:
    """Score and count a layout as the run would a child. False if it is not finite."""
    problem, pool = by_address(problem), by_address(pool)
    if not _finite(nodes):
        return False
    encode(problem.coding, nodes, pool.genes[0])
    problem.inner.repair(rng, pool.genes[0])
    problem.inner.evaluate(pool.genes[0], pool.scores[0])
    register(pool, 0, 1)
    return True


def operated(inner: Any, form: Coding, own: list[bool], ask: Callback) -> Operated:
    layouts = np.zeros((2, 2, form.slots, form.low.size))
    trial = np.zeros_like(inner.blank) if form.least else inner.blank.copy()
    desk = Desk(
        ask, np.zeros(RETURNED + 2, np.int64), layouts[0], layouts[1], trial, np.zeros(COLUMNS)
    )
    return Operated(inner.traits, inner.blank, inner, np.array(own), form, desk)
