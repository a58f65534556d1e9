"""What a user's operator costs, in NSGA-II on area-250 without PACO."""

import time

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation
from pymoo.optimize import minimize
from table import Row, alternate

import wsnopt

BUDGET, SCORES = 100_000, 5_000


def each(algorithm="nsga2", budget=BUDGET, **factors):
    """A timer, in microseconds an evaluation."""
    factors |= {"paco": False} if algorithm == "nsga2" else {}
    return lambda seed: (
        wsnopt.solve("area-250", algorithm, budget, seed, **factors).seconds / budget * 1e6
    )


def nudge(layout, task, rng):
    layout[rng.integers(len(layout))] += rng.normal(0, 5, 2)
    return layout


class Nudge(Mutation):
    def _do(self, problem, rows, random_state, **_):
        rows = rows.copy()
        for row in rows:
            nudge(row.reshape(3, -1)[:2].T, None, random_state)
        return rows.clip(problem.xl, problem.xu)


def in_pymoo(task, rng):
    search = NSGA2(mutation=Nudge())
    minimize(task.pymoo(), search, ("n_eval", task.budget), seed=int(rng.integers(2**31)))


def scoring(in_operator):
    layout, took = wsnopt.solve("area-250", "anneal", 20_000).layouts[0].astype(float), []

    def timed(task):
        start = time.thread_time()
        for _ in range(SCORES):
            task.score([layout])
        took.append((time.thread_time() - start) / SCORES * 1e6)
        return layout

    def timer(seed):
        if in_operator:
            each(budget=SCORES + 101, improve=lambda _, task, rng: timed(task))(seed)
        else:
            each(lambda task, rng: timed(task), SCORES)(seed)
        return took[-1]

    return timer


def operators():
    idle = each(improve=lambda layout, task, rng: layout)
    yield Row.ratio("An `improve` that does nothing / none", *alternate([idle, each()], 9))
    timers = [each(in_pymoo, 10_000), each(budget=10_000, mutation=nudge)]
    yield Row.ratio("The same small mutation, pymoo / wsnopt", *alternate(timers, 7))
    measure = "Scoring one layout, in an own algorithm / in an operator"
    yield Row.ratio(measure, *alternate([scoring(False), scoring(True)], 7))
