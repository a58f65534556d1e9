"""One run of any algorithm, built in or the user's own."""

import contextlib
import dataclasses
import random
import sys
import time
import traceback
import types
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from wsnopt.errors import BudgetSpent, InputError
from wsnopt.solver import runner
from wsnopt.solver.catalogue.own import Own, digest_of
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.checks import checked
from wsnopt.solver.result import Run, nondominated
from wsnopt.solver.settings import Seed, Settings


def run(settings: Settings, seed: int, progress: runner.Progress | None = None) -> Run:
    if not (own := settings.own):
        return runner.run(settings, seed, progress)
    from wsnopt.own.task import Halt, Task
    from wsnopt.solver.batches import Batches

    batches = Batches(settings.instance, settings.evaluations, settings.recorded)
    task = Task(settings.instance, settings.evaluations, batches, progress)
    task.score([])  # Compiling is no part of a run's time.
    rng = runner.generator(settings, seed)
    with _loaded(own) as function, _seeded_globals(rng.spawn(1)[0]):
        start = time.process_time()
        try:
            with contextlib.suppress(BudgetSpent, Halt):
                function(task, rng, **settings.changes)
        except InputError as error:
            raise InputError(f"{_place(error, function) or own.name}: {error}") from None
        except SystemExit:
            raise InputError(f"{own.name} called exit; to end a run, return") from None
        seconds = time.process_time() - start
    if not task.spent:
        raise InputError(f"{own.name} returned without scoring anything; it must call the task")
    return runner.run_of(settings, seed, seconds, batches.pool, batches.front.members())


def distinct_run(settings: Settings, seed: int, progress: runner.Progress | None = None) -> Run:
    """`run`, with each point of its front once."""
    found = run(settings, checked(Seed, seed, "seed"), progress)
    kept = np.flatnonzero(nondominated(found.objectives * signs(settings.instance), distinct=True))
    layouts = [found.layouts[i].astype(int) for i in kept]
    return dataclasses.replace(found, objectives=found.objectives[kept], layouts=layouts)


@contextlib.contextmanager
def _loaded(own: Own) -> Iterator[Callable[..., Any]]:
    """The function. Its file runs anew for each seed, so that no run inherits another's globals."""
    if callable(own.source):
        yield own.source
        return
    path = own.source
    if path is None:
        raise InputError(f"{own.name}: a run file does not hold its code")
    if not path.is_file() or digest_of(path) != own.digest:
        raise InputError(f"{path} has changed since this run was planned; start again")
    module = types.ModuleType(f"_wsnopt_own_{own.digest}")
    module.__file__, before = str(path), set(sys.modules)
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(path.parent))
    try:
        exec(compile(path.read_bytes(), path, "exec", dont_inherit=True), vars(module))
        yield getattr(module, own.function)
    finally:
        sys.path.remove(str(path.parent))
        for name in set(sys.modules) - before:
            top = path.parent / name.partition(".")[0]
            if name == module.__name__ or top.with_suffix(".py").is_file():
                del sys.modules[name]


@contextlib.contextmanager
def _seeded_globals(rng: np.random.Generator) -> Iterator[None]:
    """Many libraries draw from Python's or NumPy's global generator."""
    states = random.getstate(), np.random.get_state()
    random.seed(int(rng.integers(2**63)))
    np.random.seed(rng.integers(2**32))
    try:
        yield
    finally:
        random.setstate(states[0])
        np.random.set_state(states[1])


def _place(error: Exception, function: Callable[..., Any]) -> str | None:
    """The last line of the user's file on the way to the error."""
    file = getattr(getattr(function, "__code__", None), "co_filename", "")
    lines = [
        each.lineno for each in traceback.extract_tb(error.__traceback__) if each.filename == file
    ]
    return f"{Path(file).name}, line {lines[-1]}" if lines else None
