"""Someone else's layouts, scored here and ranked against the archived baselines."""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.layouts import read_nodes
from wsnopt.sites.files.points import log
from wsnopt.solver.best_known import best_known
from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of, signs
from wsnopt.solver.definitions import definition
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run, all_scored
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.indicators import distinct_front
from wsnopt.study.analysis.scoring import quality, score_runs, summarise
from wsnopt.study.analysis.statistics import rank_sums
from wsnopt.study.design.labels import level_text
from wsnopt.study.design.study_file import BASELINE
from wsnopt.study.plan import benchmark
from wsnopt.study.plan.stand_ins import as_stored
from wsnopt.study.runs.archive import newest_files, open_run_file
from wsnopt.study.runs.cells import cell_name, instance_folder
from wsnopt.study.runs.stored import seeds_in

YOURS = "yours"
_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".tsp", ".xlsx")


class Contender(NamedTuple):
    runs: list[Run]
    evaluations: int | None  # Its budget, if that is known.
    settings: str = ""  # Whose they are.
    judged_on: str = "layouts given"
    current: bool = True
    seedless: bool = False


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
    opened = [open_run_file(path, layouts=False) for path in files]
    settings, method = opened[0].settings, opened[0].settings.method
    if definition(settings.instance) != definition(as_stored(instance, [files[0].parents[2]])):
        raise InputError(
            f"{files[0].parent}: these are runs on another instance than {instance.name}"
        )
    if levels := settings.other_model:
        listed = " and ".join(f"{name}: {level}" for name, level in levels.items())
        raise InputError(
            f"{files[0].parent}: these runs were scored with {listed}, which is another model than "
            "that of the baselines; compare them in a study whose cells all have it"
        )
    papers = method.evolutionary and not settings.changes
    whose = ", ".join(level_text(*each) for each in settings.changes.items()) or "its defaults"
    runs = {run.seed: run for file in opened for run in file.runs}.values()
    scored = all(run.history is not None for run in runs)
    return Contender(
        [all_scored(run, instance) if scored else run for run in runs],
        None if method.exact else settings.evaluations,
        f"{PROBLEMS[instance.problem].paper}'s" if papers else whose,
        SCORED if scored and not method.exact else settings.returns,
        opened[0].current,
        method.seedless,
    )


def baselines(instance: Instance, archive: Path) -> dict[str, Contender]:
    """The benchmark's cells that the archive has. Where it has no grid, those with no factor set."""
    stored, found = as_stored(instance, [archive]), {}
    for place in benchmark.places(stored, None) if benchmark.has_grid(instance) else ():
        if files := newest_files(archive / cell_name(place.settings)):
            own = [path for path in files if set(seeds_in(path) or ()) & set(place.seeds)]
            found[place.labels[BASELINE]] = _stored(instance, own or files)
    for folder in [] if found else sorted((archive / instance_folder(stored)).glob("*")):
        files = newest_files(folder)
        if not files or (settings := open_run_file(files[0], layouts=False).settings).changes:
            continue
        usual = resolve(instance, settings.own or settings.algorithm).evaluations
        budget = "" if settings.evaluations == usual else f" ({settings.evaluations:,} evaluations)"
        found[settings.algorithm + budget] = _stored(instance, files)
    if not found:
        raise InputError(f"{archive}: no baselines for {instance.name}")
    return found


def rank(
    instance: Instance, yours: dict[str, Contender], others: dict[str, Contender]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows with the budget of the first of `yours`, ranked by median quality, and then the others.

    Each is tested against that first one. The second table has all tests.
    """
    if taken := yours.keys() & others.keys():
        raise InputError(f"a baseline is named {min(taken)} too; rename that folder of runs")
    everyone = yours | others
    scores = score_runs(
        instance,
        {name: each.runs for name, each in everyone.items()},
        "frozen",
        true_front=best_known(instance),
    )[0]
    measure = quality(instance)
    runs = scores.groupby("cell", sort=False)[measure.column]
    samples = {name: measure.goodness(values.to_numpy()) for name, values in runs}
    fixed = [name for name, each in everyone.items() if each.seedless]
    budgets = pd.Series({name: each.evaluations for name, each in everyone.items()}, dtype=float)
    tests, first = (
        _fair(rank_sums(samples, lambda a, _: a in yours, fixed), budgets),
        next(iter(yours)),
    )
    against_first = tests[tests["first"] == first].set_index("second")[["p", "a12"]]
    about = pd.DataFrame(everyone.values(), list(everyone))[
        ["evaluations", "settings", "judged_on"]
    ]
    ranking = summarise(scores).join(against_first).join(about.astype({"evaluations": "Int64"}))
    medians = pd.Series({name: np.median(values) for name, values in samples.items()})
    alike = medians[(budgets == budgets[first]) | (budgets.index == first)]
    ranking.insert(0, "rank", alike.rank(method="min", ascending=False).astype("Int64"))
    ranking.insert(1, "name", ranking.index)
    ranking = ranking.loc[medians.sort_values(ascending=False, kind="stable").index]
    ranking = ranking.sort_values(["rank", "evaluations"], kind="stable")
    return ranking.reset_index(drop=True), tests


def _fair(tests: pd.DataFrame, budgets: pd.Series) -> pd.DataFrame:
    """A lead counts only for a side that is known to have had no more evaluations than the other."""
    first, second = (tests[side].map(budgets) for side in ("first", "second"))
    fair = (first <= second).where(tests.a12 > 0.5, second <= first)
    return tests.assign(
        p=tests.p.where(fair), a12=tests.a12.where(fair), significant=tests.significant & fair
    )
