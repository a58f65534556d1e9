"""The workflow's scripts, run in this process, which is much quicker than through Snakemake."""

import contextlib
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from commands import ROOT, plan_of

from wsnopt.solver.result import Run
from wsnopt.study.analysis.results import read_results
from wsnopt.study.runs.runfile import write_runs


class Files(list):
    """As Snakemake hands them to a script: a list, whose items have names too."""

    def __init__(self, **named):
        vars(self).update(named)
        for each in named.values():
            self.extend(each if isinstance(each, list) else [each])


def run_script(name, given, made, **params):
    snakemake = SimpleNamespace(input=given, output=made, params=SimpleNamespace(**params))
    sys.modules["job"] = SimpleNamespace(snakemake=snakemake)
    try:
        runpy.run_path(str(ROOT / f"workflow/scripts/{name}.py"))
    finally:
        del sys.modules["job"]


def analysed(plan, folder, *kinds):
    """A study's results, after the rules of analyse.smk, and any of `tables` and `figures`."""
    study, place = plan.studies[folder], (plan.folders.results / folder).absolute()
    steps = {
        "design": {"design": "design.json", "cells": "cells.csv"},
        "indicators": {
            "indicators": "indicators.csv",
            "unrounded": "quality.csv",
            "pooled_fronts": "reference.csv",
            "c_metric": "cmetric.csv",
            "fronts": "fronts.npz",
            "files_read": "files-read.json",
        },
        "attainment": {"surfaces": "attainment.csv"},
        "tests": {"tests": "tests.csv"},
    } | ({"convergence": {"curves": "convergence.csv"}} if study.file.checkpoints else {})
    so_far = []
    for name, outputs in steps.items():
        given = Files(earlier=list(so_far))
        made = Files(**{key: place / file for key, file in outputs.items()})
        run_script(name, given, made, design=plan.design(folder).as_json())
        so_far += made
    for kind in kinds:
        items, top = study.items(kind), plan.folders.figures
        made = Files(**{kind: [Path(top, folder, f"{item}.x") for item in items]})
        made.shown = [place / f"{item}.table.json" for item in items]
        run_script(kind, so_far, made, top=top)
    return read_results(so_far)[folder]


def made_up(folder, study, front):
    """The results of a study whose runs have these fronts. An own algorithm stops at half time."""
    (folder / "s.yaml").write_text(study)
    with contextlib.chdir(folder):
        plan = plan_of(studies=str(folder / "s.yaml"))
        for file in plan.store.pending():
            settings, runs = file.entry.settings, []
            for seed in file.seeds:
                points = np.array(front(settings, seed), float)
                spent = settings.evaluations // (2 if settings.own else 1)
                layouts = [np.zeros((settings.instance.capacity, 2), np.int16)] * len(points)
                history = np.c_[np.ones(len(points)), points]
                runs.append(Run(seed, spent, 0.1, 0, points, layouts, history))
            write_runs(file.path, settings, runs, {})
        return analysed(plan, "s", "tables", "figures")
