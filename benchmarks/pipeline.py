"""What the workflow costs: a job's start, compiling, the grid's time and disk, and the analysis."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from table import Row

from wsnopt import load_instance
from wsnopt.files.documents import read_yaml
from wsnopt.solver import runner
from wsnopt.solver.result import Run
from wsnopt.solver.settings import resolve
from wsnopt.study.plan.config import load_plan
from wsnopt.study.plan.jobs import kernel_set
from wsnopt.study.runs.archive import open_run_file, run_files
from wsnopt.study.runs.cells import identity
from wsnopt.study.runs.runfile import write_runs
from wsnopt.study.runs.stored import ARCHIVE
from wsnopt.study.workflow import rule_params

ROOT = Path(__file__).resolve().parent.parent
PAPERS = ("molina2008", "konstantinidis2010", "molina2011", "njoya2016")
JOB = [sys.executable, str(ROOT / "workflow/scripts/solver.py")]
# Reports a command's peak memory from a small process, since a child inherits its parent's peak.
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def plan_of(studies, **config):
    given = {"studies": studies, "readings": "first", **config}
    return load_plan(read_yaml(ROOT / "config/config.yaml") | given, ROOT)


def measured(command, **options):
    """Seconds, and the largest process's peak in MB."""
    began = time.perf_counter()
    peak = subprocess.check_output([sys.executable, "-c", PEAK, *command], **options)
    return time.perf_counter() - began, float(peak)


def start():
    settings = resolve(load_instance("area-250"), "nsga2", {}, 100)
    with tempfile.TemporaryDirectory() as folder:
        cell = json.dumps(identity(settings)).encode()
        commands = [[*JOB, "solve", f"{folder}/seeds-{n}-{n}.parquet"] for n in range(1, 9)]
        seconds, peak = np.median([measured(each, input=cell) for each in commands][1:], axis=0)
    yield Row.amount("A warm solve job of 100 evaluations", seconds, "s")
    yield Row.amount("Its peak memory", peak, "MB")


def planning():
    levels = {"pc": [i / 200 for i in range(1, 201)], "pm": [i / 10 for i in range(1, 101)]}
    study = {"grids": {"g": [{"instance": "area-250", "algorithm": "nsga2", **levels}]}}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "large.yaml").write_text(json.dumps(study))
        command = ["snakemake", "-n", "--directory", folder, "--config", "studies=large.yaml"]
        yield Row.amount("A dry run of 20,000 cells", measured(command, cwd=ROOT)[0], "s")


def compiling():
    plan = plan_of([*PAPERS, "records"])
    kernels = sorted({kernel_set(entry.settings) for entry in plan.store.cells.values()} - {None})
    commands = [[*JOB, "compile", *rule_params.compile_pairs(plan.store, each)] for each in kernels]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as cores:
        began = time.perf_counter()
        list(
            cores.map(
                lambda command: measured(command, env=os.environ | {"WSNOPT_CACHE": folder}),
                commands,
            )
        )
        yield Row.amount(
            "Compiling everything from cold, on 2 cores", time.perf_counter() - began, "s"
        )


def files_of(plan, kind):
    listed = (getattr(plan.design(folder), kind) for folder in plan.studies)
    return {path for files in listed for paths in files.values() for path in paths}


def grid():
    """The archived runs' CPU times. A cell that two studies share counts for the first."""
    counted = set()
    for study in (*PAPERS, "records", "paco-screen", "coverage", "default-screen", "baselines"):
        for readings in ("first", "all"):
            plan = plan_of(study, scale="archived", readings=readings)
            paths = files_of(plan, "run_files") - counted
            counted |= paths
            times = [run.seconds for path in paths for run in open_run_file(path, False).runs]
            if times:
                which = "first reading" if readings == "first" else "further readings"
                measure = f"{study}, {which}, {len(times):,} runs"
                yield Row.amount(measure, sum(times) / 3600, "core-hours")
        paths = files_of(plan, "fresh_files") - counted
        if times := [run.seconds for path in paths for run in open_run_file(path, False).runs]:
            measure = f"{study}, fresh runs, {len(times):,} runs"
            yield Row.amount(measure, sum(times) / 3600, "core-hours")


def dropped_bytes(path):
    """What the archive saves on a file's first run by dropping its inner layouts."""
    block = open_run_file(path)
    thinned = block.runs[0]
    whole = runner.run(block.settings, thinned.seed)
    sizes = []
    with tempfile.TemporaryDirectory() as folder:
        for run in (whole, thinned):
            written = Path(folder, f"{len(sizes)}.parquet")
            write_runs(written, block.settings, [run], block.made_by, block.revision)
            sizes.append(written.stat().st_size)
    return sizes[0] - sizes[1]


def disk():
    """The size of the paper scale's run files: the archive's, and the layouts that it drops."""
    files = run_files(ROOT / ARCHIVE)
    archived = sum(path.stat().st_size for path in files)
    evolved = {}
    for path in files:
        block = open_run_file(path, False)
        if block.settings.method.evolutionary:  # The others are archived whole.
            evolved.setdefault(path.parent.parent, []).extend([path] * len(block.runs))
    rng, dropped, solved = np.random.default_rng(1), 0.0, 0
    for runs in evolved.values():
        sample = rng.choice(runs, max(6, len(runs) // 300), replace=False)
        dropped += len(runs) * np.mean([dropped_bytes(path) for path in sample])
        solved += len(sample)
    yield Row.amount(f"The archive's {len(files):,} run files", archived / 1e6, "MB")
    measure = f"The same with every layout, from {solved} runs solved again"
    yield Row.amount(measure, (archived + dropped) / 1e6, "MB")


def _with_real_fronts(folder, seeds):
    """A study of two cells, each run of which has 500 points of one curve, so that none is dominated."""
    Path(folder, "f.py").write_text("def score(nodes): pass")
    instance = {"problem": "f.py:score", "width": 9, "height": 9, "sensors": 1}
    Path(folder, "f.yaml").write_text(
        json.dumps(instance | {"objectives": {"a": "min", "b": "min"}})
    )
    block = {"instance": "f.yaml", "algorithm": ["nsga2", "paes"]}
    study = {"seeds": seeds, "judge": "returned", "grids": {"g": [block]}}
    Path(folder, "s.yaml").write_text(json.dumps(study))
    rng = np.random.default_rng(1)
    with contextlib.chdir(folder):
        for file in plan_of("s.yaml").store.pending():
            firsts = np.sort(rng.random((len(file.seeds), 500)))
            runs = [
                Run(seed, 1, 1.0, 0, np.c_[x, 1 - np.sqrt(x)], [np.zeros((0, 2))] * 500)
                for seed, x in zip(file.seeds, firsts)
            ]
            write_runs(file.path, file.entry.settings, runs, {})


def many_seeds():
    found = []
    for seeds in (300, 30):
        with tempfile.TemporaryDirectory() as folder:
            _with_real_fronts(folder, seeds)
            targets = [f"results/paper/s/{name}.csv" for name in ("attainment", "tests")]
            command = ["snakemake", *targets, "-c1", "-d", folder, "--config", "studies=s.yaml"]
            found.append(measured(command, cwd=ROOT))
    measure = (
        "Indicators, surfaces and tests of two cells with fronts of 500 points, 300 / 30 seeds"
    )
    yield Row.ratio(measure, found[0][0], found[1][0], unit="s")
    yield Row.amount("Its largest process, with 300 seeds", found[0][1], "MB")


def analysis():
    with tempfile.TemporaryDirectory() as folder:
        command = ["snakemake", "--cores", "2", "--directory", folder, "--config", "scale=archived"]
        seconds, peak = measured(command, cwd=ROOT)
    yield Row.amount("Every table, figure and verdict from the archive, on 2 cores", seconds, "s")
    yield Row.amount("Its largest process", peak, "MB")
