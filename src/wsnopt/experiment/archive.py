"""The committed runs: adding to them, reading them, and checking them."""

import dataclasses
import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from wsnopt import solver
from wsnopt.errors import InputError
from wsnopt.evaluation import Evaluator
from wsnopt.experiment.blocks import block_name, block_seeds
from wsnopt.experiment.cells import from_identity
from wsnopt.experiment.plan import stored_blocks
from wsnopt.experiment.runfile import read_runs, write_runs
from wsnopt.instances import OBJECTIVES, signs
from wsnopt.run import Run
from wsnopt.settings import Settings

RUNS = Path("results", "archived", "runs")


def find_archive(given: Path | None) -> Path:
    """The folder given; or else the working directory's archive; or else the checkout's."""
    for folder in [given] if given else [RUNS, Path(__file__).parents[3] / RUNS]:
        if any(folder.glob("*/*/seeds-*.parquet")):
            return folder
    raise InputError(
        f"{given or RUNS}: no archived runs here; name a checkout's {RUNS} with --archive"
    )


def run_files(folder: Path) -> list[Path]:
    return sorted(
        folder.glob("*/*/seeds-*.parquet"),
        key=lambda path: (path.parent, (block_seeds(path) or [0])[0]),
    )


def open_block(path: Path, layouts: bool = True) -> tuple[Settings, dict[str, str], list[Run]]:
    """A file's settings, origin and runs. Refuses one from another solver revision."""
    settings = from_identity(read_runs(path, layouts=False)[0]["settings"], path.parent.parent.name)
    header, runs = read_runs(path, settings, layouts)
    return settings, header["made_by"], runs


def _thinned(run: Run, settings: Settings) -> Run:
    """Of an evolved front, only the layouts at its two ends; figures and records need no others."""
    if settings.algorithm in ("exact", "anneal") or not run.layouts:
        return run
    ends = {0, np.argmin(run.objectives[:, 1] * signs(settings.instance)[1]), len(run.layouts) - 1}
    return dataclasses.replace(
        run, layouts=[layout if i in ends else layout[:0] for i, layout in enumerate(run.layouts)]
    )


def add_runs(source: Path, archive: Path) -> int:
    """Copy in the seeds that the archive lacks, and return how many. Nothing in it is replaced."""
    files, added = run_files(source), 0
    if not files:
        raise InputError(f"{source}: no run files here; expected <instance>/<cell>/seeds-*.parquet")
    for path in files:
        open_block(path)  # Every file is checked before any is copied.
    for path in files:
        settings, made_by, runs = open_block(path)
        folder = archive / path.parent.relative_to(source)
        held = {seed for block in stored_blocks(folder).values() for seed in block}
        for _, seeds in itertools.groupby((run.seed for run in runs), held.__contains__):
            new = [
                _thinned(runs[seed - runs[0].seed], settings) for seed in seeds if seed not in held
            ]
            if new:
                write_runs(
                    folder / block_name(range(new[0].seed, new[-1].seed + 1)),
                    settings,
                    new,
                    made_by,
                )
                added += len(new)
    return added


def rescore(archive: Path) -> Iterator[str | None]:
    """For each stored layout: None if it has its stored objectives, or else what is wrong."""
    for path in run_files(archive):
        settings, _, runs = open_block(path)
        evaluate = Evaluator(settings.instance, settings.factors.get("assignment") != "genome")
        for run in runs:
            for stored, layout in zip(run.objectives.tolist(), run.layouts):
                if len(layout):
                    score = evaluate(layout)
                    found = [score[name] for name in OBJECTIVES[settings.instance.problem]]
                    sound = found == stored and score.get("feasible", True)
                    yield (
                        None
                        if sound
                        else f"{path}, seed {run.seed}: stored {stored}, scored {score}"
                    )


def replay(archive: Path, count: int, seed: int, longest: float) -> Iterator[str | None]:
    """Solve a sample of runs again, spread over problems and algorithms, and compare exactly."""
    kinds: dict[tuple[str, str], list[tuple[Path, Settings, Run]]] = {}
    for path in run_files(archive):
        settings, _, runs = open_block(path, layouts=False)
        quick = [(path, settings, run) for run in runs if run.seconds <= longest]
        kinds.setdefault((settings.instance.problem, settings.algorithm), []).extend(quick)
    rng = np.random.default_rng(seed)
    shuffled = [[listed[i] for i in rng.permutation(len(listed))] for listed in kinds.values()]
    turns = itertools.zip_longest(*(shuffled[i] for i in rng.permutation(len(shuffled))))
    for path, settings, stored in itertools.islice(filter(None, itertools.chain(*turns)), count):
        again = solver.run(settings, stored.seed)
        same = again.evaluations == stored.evaluations and np.array_equal(
            again.objectives, stored.objectives
        )
        yield None if same else f"{path}, seed {stored.seed}: solving again gives another front"
