"""The workflow's solver jobs. Whatever stops one, no finished run is lost or solved again."""

import contextlib
import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from wsnopt.errors import InputError
from wsnopt.own import running
from wsnopt.solver import runner
from wsnopt.solver.definitions import built_in
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.provenance import provenance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import Settings, resolve
from wsnopt.study.runs.blocks import (
    block_seeds,
    outdated,
    serves,
    set_aside,
    stored_blocks,
)
from wsnopt.study.runs.cells import from_identity
from wsnopt.study.runs.runfile import read_runs, write_runs


def solve_files(identities: Sequence[str], paths: Sequence[Path]) -> None:
    """Snakemake deletes the outputs of a job that fails, so all are written at the very end."""
    cells = [from_identity(json.loads(text)) for text in identities]
    wanted = [
        (path, settings)
        for path, settings in zip(paths, cells, strict=True)
        if not serves(path, settings)
    ]
    solved = [_runs_for(path, settings) for path, settings in wanted]
    for (path, settings), runs in zip(wanted, solved):
        for older in outdated(path, settings):
            print(f"{older} moves to {set_aside(older, path.parents[2])}")
        write_runs(path, settings, runs, provenance())
    for path in paths:
        for seed in block_seeds(path) or ():
            _waiting(path, seed).unlink(missing_ok=True)


def _waiting(path: Path, seed: int) -> Path:
    """Where a run waits for the rest of its job. Snakemake does not know of it."""
    return path.with_name(f".seed-{seed}.waiting")


def _runs_for(path: Path, settings: Settings) -> list[Run]:
    seeds = block_seeds(path) or range(0)
    overlapping = [
        each for each, block in stored_blocks(path.parent).items() if set(block) & set(seeds)
    ]
    found: dict[int, Run] = {}
    for each in [*overlapping, *(_waiting(path, seed) for seed in seeds)]:
        if serves(each, settings):
            with contextlib.suppress(InputError):  # What is damaged is solved again.
                found |= {run.seed: run for run in read_runs(each, settings)[1]}
    for seed in seeds:
        name = f"{path.parent.name}, seed {seed}"
        if seed in found:
            print(f"{name}: solved before")
            continue
        found[seed] = run = running.run(settings, seed)
        write_runs(_waiting(path, seed), settings, [run], {})
        print(f"{name}: {len(run.objectives)} solutions in {run.seconds:.2f} s")
    return [found[seed] for seed in seeds]


def compile_kernels(*pairs: str) -> None:
    for name, algorithm in (pair.split(":") for pair in pairs):
        instance = built_in()[name]
        runner.compile_for(resolve(instance, algorithm))
        # Pictures of layouts score them, with code that is at hand now.
        GridEvaluator(instance).on_grid(np.ones((1, 2), int))
        print(f"compiled {algorithm} for {instance.problem}")
