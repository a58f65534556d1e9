"""Someone else's layouts, scored here and ranked against the archived baselines."""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from wsnopt.errors import InputError
from wsnopt.sites.files.layouts import read_nodes
from wsnopt.sites.files.points import log
from wsnopt.sites.files.source import Flags
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of, signs
from wsnopt.solver.definitions import definition
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.indicators import distinct_front
from wsnopt.study.analysis.scoring import quality, score_runs, summarise
from wsnopt.study.analysis.statistics import rank_sums
from wsnopt.study.plan.stand_ins import as_stored
from wsnopt.study.runs.archive import newest_files, open_run_file
from wsnopt.study.runs.cells import instance_folder

YOURS = "yours"
_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".tsp", ".xlsx")


class Contender(NamedTuple):
    runs: list[Run]
    evaluations: int | None  # Its budget, if that is known.
    settings: str = ""  # Whose they are.
    judged_on: str = "layouts given"
    current: bool = True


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
                points.append([*(score[name] for name in objectives_of(instance)), 0][:2])
            else:
                lacks = (
                    f"{score['uncovered']} points are uncovered"
                    if score.get("uncovered")
                    else "it is infeasible"
                )
                log.warning("%s: left out, as %s", path, lacks)
        front = distinct_front(np.reshape(points, (-1, 2)) * signs(instance)) * signs(instance)
        runs.append(Run(number, 0, 0.0, 0, front, []))
    if not files:
        raise InputError(f"{folder}: no layout files ({', '.join(_SUFFIXES)})")
    return runs


def submissions(
    instance: Instance, folders: list[Path], flags: Flags, evaluations: int | None
) -> dict[str, Contender]:
    names = [folder.resolve().name for folder in folders] if len(folders) > 1 else [YOURS]
    if len(set(names)) < len(names):
        names = [str(folder) for folder in folders]
    if len(set(names)) < len(names):
        raise InputError("a folder of runs is given twice")
    found = {}
    for name, folder in zip(names, folders):
        if files := newest_files(folder):
            found[name] = _stored(instance, files)._replace(settings="")
            stated = found[name].evaluations
        else:
            found[name] = Contender(read_foreign_runs(instance, folder, flags), None)
            stated = _stated_budget(folder)
        if stated and evaluations and stated != evaluations:
            raise InputError(f"--evaluations {evaluations}, but {folder} says that it had {stated}")
        found[name] = found[name]._replace(evaluations=stated or evaluations)
    return found


def _stated_budget(folder: Path) -> int | None:
    """The largest of those that `wsnopt solve` wrote."""
    budgets = set()
    for path in [*folder.glob("run.json"), *folder.glob("*/run.json")]:
        with contextlib.suppress(ValueError, KeyError, TypeError):
            budgets.add(int(json.loads(path.read_bytes())["budget"]))
    if len(budgets) > 1:
        log.warning("%s: its runs have budgets from %d to %d", folder, min(budgets), max(budgets))
    return max(budgets, default=None)


def _stored(instance: Instance, files: list[Path]) -> Contender:
    blocks = [open_run_file(path, layouts=False) for path in files]
    settings, method = blocks[0].settings, blocks[0].settings.method
    if definition(settings.instance) != definition(as_stored(instance, [files[0].parents[2]])):
        raise InputError(
            f"{files[0].parent}: these are runs on another instance than {instance.name}"
        )
    whose = f"{PROBLEMS[instance.problem].paper}'s" if method.evolutionary else "its defaults"
    runs = list({run.seed: run for block in blocks for run in block.runs}.values())
    budget = None if method.exact else settings.evaluations
    return Contender(runs, budget, whose, settings.returns, blocks[0].current)


def baselines(instance: Instance, archive: Path) -> dict[str, Contender]:
    """The archived cells with each algorithm's default factors."""
    found = {}
    for folder in sorted((archive / instance_folder(as_stored(instance, [archive]))).glob("*")):
        files = newest_files(folder)
        if not files or (settings := open_run_file(files[0], layouts=False).settings).changes:
            continue
        usual = resolve(instance, settings.own or settings.algorithm).evaluations
        budget = "" if settings.evaluations == usual else f" ({settings.evaluations:,} evaluations)"
        found[settings.algorithm + budget] = _stored(instance, files)
    if not found:
        raise InputError(f"{archive}: no baselines for {instance.name}")
    return found


def warn_of_budgets(yours: dict[str, Contender], others: dict[str, Contender]) -> None:
    budgets = sorted({each.evaluations for each in (yours | others).values() if each.evaluations})
    if unknown := [name for name, each in yours.items() if not each.evaluations]:
        log.warning("the budget of %s is not known; give it with --evaluations", ", ".join(unknown))
    if len(budgets) > 1:
        listed = ", ".join(f"{each:,}" for each in budgets)
        log.warning(
            "the budgets differ (%s evaluations), so compare only rows with the same", listed
        )


def rank(
    instance: Instance, yours: dict[str, Contender], others: dict[str, Contender]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The ranking by median quality, each row tested against the first of `yours`; and all tests."""
    if taken := yours.keys() & others.keys():
        raise InputError(f"a baseline is named {min(taken)} too; rename that folder of runs")
    everyone = yours | others
    scores = score_runs(instance, {name: each.runs for name, each in everyone.items()}, "frozen")[0]
    measure = quality(instance)
    runs = scores.groupby("cell", sort=False)[measure.column]
    samples = {name: measure.goodness(values.to_numpy()) for name, values in runs}
    tests = rank_sums(samples, involving=yours)
    against_first = tests[tests["first"] == next(iter(yours))].set_index("second")[["p", "a12"]]
    about = pd.DataFrame(everyone.values(), list(everyone))[
        ["evaluations", "settings", "judged_on"]
    ]
    ranking = summarise(scores).join(against_first).join(about.astype({"evaluations": "Int64"}))
    medians = pd.Series({name: np.median(values) for name, values in samples.items()})
    ranking.insert(0, "rank", medians.rank(method="min", ascending=False).astype(int))
    ranking.insert(1, "name", ranking.index)
    ranking = ranking.sort_values("rank", kind="stable").reset_index(drop=True)
    return ranking, tests
