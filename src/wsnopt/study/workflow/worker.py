"""The workflow's solver jobs. Whatever stops one, no finished run is lost or solved again."""

import contextlib
import dataclasses
import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from wsnopt.errors import InputError
from wsnopt.own import running
from wsnopt.own.isolation import isolated
from wsnopt.solver import runner
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.definitions import built_in
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.provenance import provenance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import Settings, resolve
from wsnopt.study.runs.cells import from_identity
from wsnopt.study.runs.runfile import read_runs, write_runs
from wsnopt.study.runs.stored import (
    helper_digests,
    keep_spare,
    outdated,
    seeds_in,
    serves,
    set_aside,
    stored_files,
    stored_settings,
)


def solve_files(identities: Sequence[str], paths: Sequence[Path]) -> None:
    """Another job may have the same files in hand, as after a restart. Both write the same runs."""
    for text, path in zip(identities, paths, strict=True):
        settings = from_identity(json.loads(text))
        # The whole history is kept, so that checkpoints can be added later.
        settings = dataclasses.replace(settings, recorded=bool(settings.recorded))
        helpers: dict[str, str] | None = {} if settings.sources else None
        if not serves(path, settings) and (runs := _runs_for(path, settings, helpers)):
            for older in outdated(path, settings):
                with contextlib.suppress(FileNotFoundError):
                    print(f"{older} moves to {set_aside(older, path.parents[2])}")
            write_runs(path, settings, runs, provenance(*settings.libraries), helpers=helpers)
        keep_spare(path)
        for seed in seeds_in(path) or ():
            _waiting(path, seed).unlink(missing_ok=True)


def _waiting(path: Path, seed: int) -> Path:
    """Where a run waits for the rest of its file. Snakemake does not know of it."""
    return path.with_name(f".seed-{seed}.waiting")


def solved(settings: Settings, seed: int) -> tuple[Run, dict[str, str]]:
    if not settings.sources:
        return runner.run(settings, seed), {}
    runner.compile_for(settings)  # So that each fork has the kernels. None of the user's code runs.
    name = " or ".join(each.name for each in settings.sources)
    run, files = isolated(name, lambda finish: running.run(settings, seed, finish=finish))
    return run, helper_digests(settings, files - set(settings.sources))


def _runs_for(path: Path, settings: Settings, helpers: dict[str, str] | None) -> list[Run]:
    """Empty if another job has finished the file meanwhile. Fills in `helpers`."""
    seeds = seeds_in(path) or range(0)
    found: dict[int, Run] = {}

    def rests_on(digests: dict[str, str]) -> None:
        if helpers is not None:  # The earlier digest stays, so an edit between two seeds shows.
            helpers.update(digests | helpers)

    def take(each: Path) -> None:
        if serves(each, settings):
            with contextlib.suppress(InputError):  # What is damaged is solved again.
                found.update({run.seed: run for run in read_runs(each, settings)[1]})
                rests_on(stored_settings(each).get("helpers", {}))

    for each, held in stored_files(path.parent).items():
        if set(held) & set(seeds):
            take(each)
    for spare in path.parent.glob(".seeds-*.spare"):
        take(spare)
    for seed in seeds:
        name = f"{path.parent.name}, seed {seed}"
        take(_waiting(path, seed))
        if seed in found:
            print(f"{name}: solved before")
        elif serves(path, settings):
            return []
        else:
            run, imported = solved(settings, seed)
            found[seed] = run
            rests_on(imported)
            write_runs(_waiting(path, seed), settings, [run], {}, helpers=helpers)
            print(f"{name}: {len(run.objectives)} solutions in {run.seconds:.2f} s")
    return [found[seed] for seed in seeds]


def compile_kernels(*pairs: str) -> None:
    """Each is INSTANCE:ALGORITHM, with a third part if a user's operators are to be called."""
    for name, algorithm, *operated in (pair.split(":") for pair in pairs):
        instance, operators = built_in()[name], {"improve": Own("any")} if operated else {}
        runner.compile_for(resolve(instance, algorithm, operators))
        # Pictures of layouts score them, with code that is at hand now.
        GridEvaluator(instance).on_grid(
            np.ones((instance.capacity if instance.fixed_count else 1, 2))
        )
        print(f"compiled {algorithm} for {instance.problem}")
