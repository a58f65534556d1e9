"""One run of any algorithm, built in or the user's own."""

import contextlib
import copy
import dataclasses
import sys
import time

import numpy as np
from moocore import is_nondominated

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.own.isolation import Finish
from wsnopt.solver import runner
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.checks import checked
from wsnopt.solver.loading import loaded, place
from wsnopt.solver.result import Run
from wsnopt.solver.seeding import seeded_globals
from wsnopt.solver.settings import Seed, Settings


def run(
    settings: Settings,
    seed: int,
    progress: runner.Progress | None = None,
    finish: Finish | None = None,
) -> Run:
    """With `finish`, the run has its process to itself, and can end it."""
    if not settings.runs_users_code:
        return runner.run(settings, seed, progress)
    if not (own := settings.own):
        seeded = seeded_globals(runner.generator(settings, seed).spawn(1)[0])
        return runner.run(settings, seed, progress, seeded)
    from wsnopt.own.task import Halt, Task
    from wsnopt.solver.batches import Batches

    def outcome() -> Run | InputError:
        if task.fault:
            return InputError(f"{own.name}: {task.fault}")
        if not task.spent:
            return InputError(
                f"{own.name} returned without scoring anything; it must call the task"
            )
        seconds = time.process_time() - start
        return runner.run_of(
            settings, seed, seconds, batches.pool, batches.result(), batches.scorer
        )

    batches = Batches(settings.instance, settings.evaluations, bool(settings.recorded), progress)
    give_up = (lambda: finish(outcome())) if finish else None
    task = Task(settings.instance, settings.evaluations, batches, give_up)
    task.score([])  # Compiling is no part of a run's time.
    rng = runner.generator(settings, seed)
    for_globals = rng.spawn(1)[0]
    # A file may draw random numbers as it loads, and its function may change a list among its levels.
    with (
        seeded_globals(for_globals.spawn(1)[0]),
        loaded(own) as function,
        seeded_globals(for_globals),
    ):
        levels = settings.changes if callable(own.source) else copy.deepcopy(settings.changes)
        start, tracer = time.process_time(), sys.gettrace()
        try:
            with contextlib.suppress(BudgetSpent, Halt):
                function(task, rng, **levels)
        except InputError as error:
            raise InputError(f"{place(error, own) or own.name}: {error}") from None
        finally:
            sys.settrace(tracer)  # Halting sets its own.
        found = outcome()
    if isinstance(found, InputError):
        raise found
    return found


def distinct_run(settings: Settings, seed: int, progress: runner.Progress | None = None) -> Run:
    """`run` as users get it: each point of its front once, and a column for each objective."""
    found = run(settings, checked(Seed, seed, "seed"), progress)
    kept = np.flatnonzero(is_nondominated(found.objectives * signs(settings.instance)))
    kind, columns = (
        int if settings.instance.whole_metres else float,
        len(objectives_of(settings.instance)),
    )
    layouts = [found.layouts[i].astype(kind) for i in kept]
    return dataclasses.replace(found, objectives=found.objectives[kept, :columns], layouts=layouts)
