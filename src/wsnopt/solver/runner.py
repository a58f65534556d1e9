"""One run: from checked settings and a seed to a set of scored layouts."""

import functools
import hashlib
import json
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import Any

import numpy as np
from moocore import is_nondominated
from numpy.typing import NDArray

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.solver.algorithms.pool import (
    EVALUATIONS,
    HISTORY,
    LIMIT,
    NEAREST,
    Pool,
    Search,
    recording,
)
from wsnopt.solver.batches import Batches
from wsnopt.solver.catalogue import operators as steps
from wsnopt.solver.catalogue.entries import imported
from wsnopt.solver.catalogue.problems import PROBLEMS, has_one_objective, signs
from wsnopt.solver.compiled.callbacks import relayed
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.definitions import definition
from wsnopt.solver.problems.base import SHORTFALL, Problem, layout_of, objective_columns
from wsnopt.solver.problems.coding import plain_layout
from wsnopt.solver.result import Run
from wsnopt.solver.settings import Settings, bases

Progress = Callable[[int], None]
Context = AbstractContextManager[Any]
_PLAIN = nullcontext()


def generator(settings: Settings, seed: int) -> np.random.Generator:
    """Fixed by the instance, algorithm, factors and seed: never by a name, scale or budget."""
    name = settings.own.function if settings.own else settings.algorithm
    # An edit to the files of a user's problem leaves its seeds as they were.
    values = definition(settings.instance)
    values = {key: values[key] for key in values if key not in ("digest", "data")}
    identity = [
        values,
        name,
        settings.changes | {k: own.function for k, own in settings.operators.items()},
    ]
    # An own algorithm's level can be any object, whose repr may hold its address.
    text = json.dumps(identity, sort_keys=True, default=lambda each: type(each).__name__)
    digest = hashlib.sha256(text.encode()).digest()
    return np.random.default_rng(np.random.SeedSequence([int.from_bytes(digest[:16]), seed]))


def problem_of(settings: Settings) -> Problem:
    operators = imported("problems", PROBLEMS[settings.instance.problem].operators)
    replaced = steps.replaced(settings.operators) | settings.operators.keys()
    usual = bases(settings.instance, settings.algorithm)
    return operators(
        settings.instance, {**settings.factors, **{k: usual[k] for k in replaced & usual.keys()}}
    )


def search_of(settings: Settings, rng: np.random.Generator | None = None) -> Search:
    """A user's operators draw from a child of `rng`."""
    subject: Any = problem_of(settings) if settings.method.evolutionary else settings.instance
    scorer, task = getattr(subject, "scorer", None), None
    if settings.operators:
        from wsnopt.solver.operating import OperatorTask

        subject = (task := OperatorTask(settings, subject)).problem
    make = imported("algorithms", settings.method.search)
    search = make(subject, settings.factors, settings.evaluations)._replace(scorer=scorer)
    if settings.recorded:
        pool = recording(search.pool)
        arguments = tuple(pool if each is search.pool else each for each in search.arguments)
        search = search._replace(pool=pool, arguments=arguments)
    if task:
        task.count_in(search.pool, (rng or generator(settings, 0)).spawn(2)[1])
        search = search._replace(setting=task.functions_loaded)
    return search


def compile_for(settings: Settings) -> None:
    """Fill the cache with the kernels that these settings need."""
    if settings.own or settings.method.scripted:
        batches = Batches(settings.instance, 1, bool(settings.recorded))
        batches(*batches.rows_of([]))
    elif not settings.method.exact:
        search = search_of(settings)
        entry(search.loop).compile(*search.arguments, generator(settings, 0))


def run(
    settings: Settings, seed: int, progress: Progress | None = None, within: Context = _PLAIN
) -> Run:
    """The algorithm's feasible, non-dominated solutions; duplicates stay, as in jMetal.

    `within` is entered in the thread that searches, and that calls any function of the user's.
    """
    if settings.method.exact:
        return imported("algorithms", settings.method.search)(settings.instance, seed)
    if settings.method.scripted:
        with within:
            return _scripted_run(settings, seed, progress)
    rng = generator(settings, seed)
    search = search_of(settings, rng)
    entry(search.loop).compile(*search.arguments, rng)
    seconds = _supervise(search, rng, progress, within)
    result = search.pool.scores[search.result()], search.pool.genes[search.result()]
    return run_of(settings, seed, seconds, search.pool, result, search.scorer)


def _scripted_run(settings: Settings, seed: int, progress: Progress | None) -> Run:
    search, rng = imported("algorithms", settings.method.search), generator(settings, seed)
    batches = Batches(settings.instance, settings.evaluations, bool(settings.recorded), progress)
    batches(*batches.rows_of([]))  # Compiling is no part of a run's time.
    start = time.process_time()
    with suppress(BudgetSpent):
        search(batches, settings.instance, rng)
    seconds = time.process_time() - start
    return run_of(settings, seed, seconds, batches.pool, batches.result(), batches.scorer)


def run_of(
    settings: Settings,
    seed: int,
    seconds: float,
    pool: Pool,
    result: tuple[NDArray, NDArray],
    scorer: Any,
) -> Run:
    """The run whose `result` is these scores and genomes."""
    instance, sign, (scores, genomes) = settings.instance, signs(settings.instance), result
    history = pool.history[: pool.counters[HISTORY]] * [1, *sign] + 0.0
    if len(history) == len(pool.history) > 0:
        raise InputError(f"the front changed {len(history):,} times, which is too often to record")
    points, rows = (
        scores[:, objective_columns(len(sign))],
        np.flatnonzero(scores[:, SHORTFALL] == 0),
    )
    if not settings.method.reports_dominated:
        rows = rows[is_nondominated(points[rows], keep_weakly=True)]
    rows = rows[np.lexsort(points[rows].T[::-1])]
    rows = rows[:1] if has_one_objective(instance) else rows
    nodes = layout_of if instance.whole_metres else functools.partial(plain_layout, instance)
    missed = not len(rows) and hasattr(scorer, "nearest")
    return Run(
        seed=seed,
        evaluations=int(pool.counters[EVALUATIONS]),
        seconds=seconds,
        shortfall=int(pool.counters[NEAREST]),
        objectives=points[rows] * sign + 0.0,
        layouts=[nodes(genomes[row]) for row in rows],
        history=history if settings.recorded else None,
        nearest=nodes(scorer.nearest) if missed else None,
        violation=float(scorer.least[0]) if missed else 0.0,
    )


def _supervise(
    search: Search, rng: np.random.Generator, progress: Progress | None, within: Context
) -> float:
    """Run the compiled loop in a thread, so that this one can report progress and hear Ctrl-C."""
    counters: NDArray = search.pool.counters
    outcome: list[float | BaseException] = []

    def stop() -> None:
        counters[LIMIT] = 0  # The loop stops at its next look at the budget.

    def work() -> None:
        start = time.thread_time()
        try:
            with within, search.setting(), relayed(stop):
                entry(search.loop)(*search.arguments, rng)
            outcome.append(time.thread_time() - start)
        except BaseException as error:
            outcome.append(error)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            thread.join(0.1)
            if progress:
                progress(int(counters[EVALUATIONS]))
    finally:
        stop()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
