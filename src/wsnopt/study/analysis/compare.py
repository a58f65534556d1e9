"""Someone else's layouts, scored here and ranked against the archived baselines."""

from pathlib import Path

import numpy as np
import pandas as pd

from wsnopt.errors import InputError
from wsnopt.sites.files.layouts import read_nodes
from wsnopt.sites.files.points import log
from wsnopt.sites.files.source import Flags
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import default_budget
from wsnopt.study.analysis.indicators import distinct_front
from wsnopt.study.analysis.scoring import score_runs, summarise
from wsnopt.study.analysis.statistics import pairwise
from wsnopt.study.plan.cells import instance_folder
from wsnopt.study.plan.stand_ins import as_stored
from wsnopt.study.runs.archive import newest_files, open_block

YOURS = "yours"
_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".tsp", ".xlsx")


def _layout_files(folder: Path) -> list[Path]:
    if (folder / "front.csv").exists():  # Written by `wsnopt solve`.
        return sorted((folder / "layouts").glob("*.csv"))
    files = []
    for path in sorted(path for path in folder.iterdir() if not path.name.startswith(".")):
        if path.is_file() and path.suffix.lower() in _SUFFIXES:
            files.append(path)
        else:
            log.warning("%s: skipped, as it is no layout file", path)
    return files


def read_foreign_runs(instance: Instance, folder: Path, flags: Flags) -> list[Run]:
    """Each subfolder is a run. A folder with none is one run."""
    if not folder.is_dir():
        raise InputError(f"{folder}: not a folder")
    inner = sorted(
        path for path in folder.iterdir() if path.is_dir() and not path.name.startswith(".")
    )
    if inner and not (folder / "front.csv").exists():
        for path in sorted(folder.iterdir()):
            if path.suffix.lower() in _SUFFIXES:
                raise InputError(f"{path}: lies beside the runs' folders; move it into one of them")
    else:
        inner = [folder]
    limit = instance.capacity if instance.fixed_count else instance.node_limit
    evaluate, runs, files = GridEvaluator(instance), [], 0
    for number, place in enumerate(inner, 1):
        points = []
        for path in _layout_files(place):
            score = evaluate.on_grid(read_nodes(path, instance, limit, flags, quiet=files > 0))
            files += 1
            if "sensors" in score:  # Sensors left out of the file are free ones.
                score["free"] = limit - score["sensors"]
            if score.get("feasible", True):
                points.append([score[name] for name in objectives_of(instance)])
            else:
                log.warning("%s: left out, as %d points are uncovered", path, score["uncovered"])
        front = distinct_front(np.reshape(points, (-1, 2)) * signs(instance)) * signs(instance)
        runs.append(Run(number, 0, 0.0, 0, front, []))
    if not files:
        raise InputError(f"{folder}: no layout files ({', '.join(_SUFFIXES)})")
    return runs


def baselines(instance: Instance, archive: Path) -> tuple[dict[str, list[Run]], list[str]]:
    """The archived cells with each algorithm's default factors, and those of an older revision."""
    cells: dict[str, list[Run]] = {}
    outdated = []
    for folder in sorted((archive / instance_folder(as_stored(instance, [archive]))).glob("*")):
        files = newest_files(folder)
        if not files or open_block(files[0], layouts=False).settings.changes:
            continue
        for path in files:
            settings, _, runs, _ = block = open_block(path, layouts=False)
            own = settings.evaluations == default_budget(instance, settings.algorithm)
            name = settings.algorithm + ("" if own else f" ({settings.evaluations:,} evaluations)")
            if not block.current and name not in cells:
                outdated.append(name)
            cells.setdefault(name, []).extend(runs)
    if not cells:
        raise InputError(f"{archive}: no baselines for {instance.name}")
    return cells, outdated


def rank(instance: Instance, runs: dict[str, list[Run]]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The ranking by median hypervolume, with each baseline tested against YOURS; and all tests."""
    scores = score_runs(instance, runs, "all")[0]
    tests = pairwise(
        {name: group.hv.to_numpy() for name, group in scores.groupby("cell", sort=False)}
    )
    ranking = summarise(scores).join(
        tests[tests["first"] == YOURS].set_index("second")[["p", "a12"]]
    )
    ranking = ranking.sort_values("hv_median", ascending=False, kind="stable").reset_index(
        names="name"
    )
    ranking.insert(0, "rank", ranking.hv_median.rank(method="min", ascending=False).astype(int))
    return ranking, tests
