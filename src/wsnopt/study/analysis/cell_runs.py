"""A cell's runs, from whichever files hold them; and many cells' runs in one file, without layouts."""

import dataclasses
import json
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wsnopt.errors import InputError
from wsnopt.files.atomic import atomic
from wsnopt.solver.result import Run
from wsnopt.study.design.entries import Entry
from wsnopt.study.runs.runfile import read_runs
from wsnopt.study.runs.stored import seeds_in


class CellRuns(NamedTuple):
    runs: list[Run]
    revision: int
    made_by: list[str]  # Each distinct set of libraries and CPU.


def read_cell(
    entry: Entry,
    files: Iterable[Path],
    seeds: Collection[int],
    any_revision: bool,
    layouts: bool = False,
) -> CellRuns:
    found: dict[int, Run] = {}
    revision, made_by = entry.settings.revision, set()
    for path in files:
        if set(seeds).isdisjoint(seeds_in(path) or seeds):
            continue
        header, runs = read_runs(path, entry.settings, layouts)
        revision = header["settings"]["revision"]
        if revision != entry.settings.revision and not any_revision:
            raise InputError(
                f"{path}: made by another revision of the solver; move it away to solve it again"
            )
        # The version of wsnopt is left out: it is the revision that says which code repeats a run.
        made_by.add(
            ", ".join(
                f"{key} {value}" for key, value in header["made_by"].items() if key != "wsnopt"
            )
        )
        for run in runs:
            if run.seed in found:  # Solved again for a check, which leaves CPU times alone.
                run = dataclasses.replace(run, seconds=found[run.seed].seconds)
            found[run.seed] = run
    return CellRuns(
        [found[seed] for seed in sorted(found) if seed in seeds], revision, sorted(made_by)
    )


def save_cells(path: Path, cells: Mapping[str, CellRuns]) -> None:
    runs = [run for cell in cells.values() for run in cell.runs]
    about = [(name, len(cell.runs), cell.revision, cell.made_by) for name, cell in cells.items()]
    with atomic(path) as temporary, temporary.open("wb") as file:
        np.savez(
            file,
            cells=json.dumps(about),
            counts=[
                (run.seed, run.evaluations, run.shortfall, *run.objectives.shape) for run in runs
            ],
            seconds=[run.seconds for run in runs],
            objectives=np.concatenate([run.objectives.ravel() for run in runs]),
        )


def load_cells(path: Path) -> dict[str, CellRuns]:
    with np.load(path) as file:
        counts, about = file["counts"], json.loads(file["cells"].item())
        fronts = np.split(file["objectives"], np.cumsum(counts[:-1, 3] * counts[:-1, 4]))
        rows = zip(counts.tolist(), file["seconds"].tolist(), fronts)
    runs = (
        Run(seed, spent, seconds, shortfall, front.reshape(shape), [])
        for (seed, spent, shortfall, *shape), seconds, front in rows
    )
    return {
        name: CellRuns([next(runs) for _ in range(count)], *rest) for name, count, *rest in about
    }
