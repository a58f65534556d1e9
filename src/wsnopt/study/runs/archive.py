"""The committed runs: adding to them, reading them, and checking them."""

import dataclasses
import itertools
import logging
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from moocore import is_nondominated

from wsnopt.errors import InputError
from wsnopt.solver import runner
from wsnopt.solver.catalogue.problems import OWN_PROBLEM, objectives_of, signs
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.result import Run
from wsnopt.solver.settings import FRONT, Settings
from wsnopt.study.runs.cells import from_identity
from wsnopt.study.runs.runfile import read_runs, write_runs
from wsnopt.study.runs.stored import (
    ARCHIVE,
    file_name,
    has_history,
    of_revision,
    seeds_in,
    set_aside,
    stored_files,
    stored_revision,
    stored_settings,
)

log = logging.getLogger(__name__)


def find_archive(given: Path | None) -> Path:
    """The folder given; or else the working directory's archive; or else the checkout's."""
    for folder in [given] if given else [ARCHIVE, Path(__file__).parents[4] / ARCHIVE]:
        if any(folder.glob("*/*/seeds-*.parquet")):
            return folder
    raise InputError(
        f"{given or ARCHIVE}: no archived runs here; name a checkout's {ARCHIVE} with --archive"
    )


def run_files(folder: Path) -> list[Path]:
    return sorted(
        folder.glob("*/*/seeds-*.parquet"),
        key=lambda path: (path.parent, (seeds_in(path) or [0])[0]),
    )


def newest_files(folder: Path) -> list[Path]:
    """The files of a cell's newest revision. They can share seeds; one with a history is then first."""
    seeds = of_revision(stored_files(folder))
    return sorted(
        seeds, key=lambda path: (seeds[path].start, not has_history(stored_settings(path)))
    )


class RunFile(NamedTuple):
    settings: Settings
    made_by: dict[str, str]
    runs: list[Run]
    revision: int

    @property
    def current(self) -> bool:
        """Whether today's solver would repeat these runs."""
        return self.revision == self.settings.revision


def open_run_file(path: Path, layouts: bool = True) -> RunFile:
    header, runs = read_runs(path, layouts=layouts)
    try:
        settings = from_identity(header["settings"], path.parent.parent.name)
        return RunFile(settings, header["made_by"], runs, header["settings"]["revision"])
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(f"{path}: its settings are damaged, or unknown here ({error})") from None


def _thinned(run: Run, settings: Settings, fronts_only: bool) -> Run:
    """Of an evolved front, only the layouts at its two ends; figures and records need no others."""
    if fronts_only and run.history is not None:
        kept = is_nondominated(run.history[:, 1:] * signs(settings.instance))
        run = dataclasses.replace(run, history=run.history[kept])
    method = settings.method
    whole = (
        method.exact
        or method.seedless
        or not (fronts_only or method.evolutionary or method.scripted or settings.own)
    )
    if whole or not run.layouts:
        return run
    ends = {0, np.argmin(run.objectives[:, 1] * signs(settings.instance)[1]), len(run.layouts) - 1}
    return dataclasses.replace(
        run, layouts=[layout if i in ends else layout[:0] for i, layout in enumerate(run.layouts)]
    )


def add_runs(source: Path, archive: Path, fronts_only: bool = False) -> int:
    """Copy in the seeds that the archive lacks, and return how many.

    A cell keeps to its newest revision; archived files of an older one are set aside. So are runs
    without a history, where the source has them with one. `fronts_only` drops the part of each history
    that was dominated later, and the inner layouts of every front.
    """
    files, added = run_files(source), 0
    if not files:
        raise InputError(f"{source}: no run files here; expected <instance>/<cell>/seeds-*.parquet")
    for path in files:
        read_runs(path, layouts=False)  # Every file is checked before any is copied.
    for cell in dict.fromkeys(path.parent for path in files):
        newest, folder = newest_files(cell), archive / cell.relative_to(source)
        added += _add_cell(newest, folder, archive, fronts_only) if newest else 0
    return added


def _without_history(folder: Path, offered: list[Path]) -> list[Path]:
    """The archived files that have no history, and whose every run is offered with one."""
    recorded = [path for path in offered if has_history(stored_settings(path))]
    if not recorded:
        return []
    seeds = {seed for path in recorded for seed in seeds_in(path) or ()}
    held = of_revision(stored_files(folder), stored_revision(recorded[0]))
    return [
        path
        for path, own in held.items()
        if seeds.issuperset(own) and not has_history(stored_settings(path))
    ]


def _add_cell(offered: list[Path], folder: Path, archive: Path, fronts_only: bool) -> int:
    """All new files are written before any old one moves, so a kill while writing changes nothing."""
    made = stored_revision(offered[0]) or 0
    revisions = {path: stored_revision(path) or made for path in stored_files(folder)}
    if any(other > made for other in revisions.values()):
        log.warning("%s: left out, as the archive has a newer revision", offered[0].parent)
        return 0
    replaced = [path for path in revisions if revisions[path] < made] + _without_history(
        folder, offered
    )
    held = {seed for path in revisions if path not in replaced for seed in seeds_in(path) or ()}
    before = len(held)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".writing-", dir=folder) as stage:
        for path in offered:
            if not held.issuperset(seeds_in(path) or ()):
                _copy_runs(open_run_file(path), held, Path(stage), fronts_only)
                held.update(seeds_in(path) or ())
        for path in replaced:
            set_aside(path, archive)
        for path in list(Path(stage).iterdir()):
            path.replace(folder / path.name)
    return len(held) - before


def _copy_runs(file: RunFile, held: set[int], folder: Path, fronts_only: bool) -> None:
    if fronts_only and file.settings.recorded:
        file = file._replace(settings=dataclasses.replace(file.settings, recorded=FRONT))
    for known, runs in itertools.groupby(file.runs, lambda run: run.seed in held):
        if not known:
            new = [_thinned(run, file.settings, fronts_only) for run in runs]
            name = file_name(range(new[0].seed, new[-1].seed + 1))
            write_runs(folder / name, file.settings, new, file.made_by, file.revision)


def opened(archive: Path) -> dict[Path, RunFile]:
    return {path: open_run_file(path) for path in run_files(archive)}


def rescore(files: dict[Path, RunFile]) -> Iterator[str | None]:
    """For each stored layout: None if it has its stored objectives, or else what is wrong."""
    evaluators: dict[Path, GridEvaluator] = {}
    for path, (settings, _, runs, _) in files.items():
        if settings.instance.problem == OWN_PROBLEM:  # A run file does not hold its code.
            continue
        if path.parent not in evaluators:  # A cell's files come together, and share a workspace.
            evaluators = {path.parent: GridEvaluator(settings.instance, settings.factors)}
        evaluate = evaluators[path.parent]
        for run in runs:
            for stored, layout in zip(run.objectives.tolist(), run.layouts):
                if len(layout):
                    score = evaluate.on_grid(layout)
                    found = [score[name] for name in objectives_of(settings.instance)]
                    sound = found == stored[: len(found)] and score.get("feasible", True)
                    yield (
                        None
                        if sound
                        else f"{path}, seed {run.seed}: stored {stored}, scored {score}"
                    )


def replay(
    files: dict[Path, RunFile], count: int, seed: int, longest: float
) -> Iterator[str | None]:
    """Solve a sample of runs again, spread over problems and algorithms, and compare exactly."""
    kinds: dict[tuple[str, str], list[tuple[Path, Settings, Run]]] = {}
    for path, file in files.items():
        settings, _, runs, _ = file
        repeatable = file.current and settings.repeatable
        quick = [(path, settings, run) for run in runs if repeatable and run.seconds <= longest]
        kinds.setdefault((settings.instance.problem, settings.algorithm), []).extend(quick)
    rng = np.random.default_rng(seed)
    shuffled = [[listed[i] for i in rng.permutation(len(listed))] for listed in kinds.values()]
    turns = itertools.zip_longest(*(shuffled[i] for i in rng.permutation(len(shuffled))))
    for path, settings, stored in itertools.islice(filter(None, itertools.chain(*turns)), count):
        yield repeated(path, settings, stored, runner.run(settings, stored.seed))


def repeated(path: Path, settings: Settings, stored: Run, again: Run) -> str | None:
    """None if solving a stored run again gave the same, or else what is wrong."""
    layouts = (np.array_equal(a, b) for a, b in zip(again.layouts, stored.layouts) if len(b))
    same = (
        (again.evaluations, again.shortfall) == (stored.evaluations, stored.shortfall)
        and np.array_equal(again.objectives, stored.objectives)
        # Many layouts reach an exact front, and the integer solver may return any.
        and (settings.method.exact or all(layouts))
    )
    return None if same else f"{path}, seed {stored.seed}: solving it again gives another front"
