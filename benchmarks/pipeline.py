"""What the workflow costs: starting a job, compiling, the whole grid, and the analysis."""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from table import Row

from wsnopt import load_instance, solver
from wsnopt.experiment import costs, rule_params
from wsnopt.experiment.archive import open_block, run_files
from wsnopt.experiment.plan import load_plan
from wsnopt.experiment.runfile import write_runs
from wsnopt.experiment.study import PAPERS
from wsnopt.files.documents import read_yaml
from wsnopt.instances import KINDS
from wsnopt.run import Run
from wsnopt.settings import resolve

ROOT = Path(__file__).resolve().parent.parent
JOB = [sys.executable, "-m", "wsnopt.experiment.worker"]
# Reports a command's peak memory from a small process, since a child inherits its parent's peak.
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def plan_of(studies):
    return load_plan(
        read_yaml(ROOT / "config/config.yaml") | {"studies": studies, "readings": "first"}, ROOT
    )


def measured(command, **options):
    """Seconds, and the largest process's peak in MB."""
    began = time.perf_counter()
    peak = subprocess.check_output([sys.executable, "-c", PEAK, *command], **options)
    return time.perf_counter() - began, float(peak)


def start():
    settings = resolve(load_instance("area-250"), "nsga2", {}, 100)
    with tempfile.TemporaryDirectory() as folder:
        command = [
            *JOB,
            "solve",
            rule_params.solve_argument(settings),
            f"{folder}/seeds-1-1.parquet",
        ]
        seconds, peak = np.median([measured(command) for _ in range(8)][1:], axis=0)
    yield Row.limit("A warm solve job of 100 evaluations", seconds, 1, "s")
    yield Row.limit("Its peak memory", peak, 400, "MB")


def compiling():
    plan = plan_of([*PAPERS, "records"])
    commands = [[*JOB, "compile", *rule_params.compile_pairs(plan, problem)] for problem in KINDS]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as cores:
        began = time.perf_counter()
        list(
            cores.map(
                lambda command: measured(command, env=os.environ | {"WSNOPT_CACHE": folder}),
                commands,
            )
        )
        yield Row.limit(
            "Compiling everything from cold, on 2 cores", time.perf_counter() - began, 120, "s"
        )


def grid():
    """Full-budget runs, sampled from each instance's cells in proportion to their cost."""
    plan, rng, by_instance = plan_of(list(PAPERS)), np.random.default_rng(1), {}
    for entry in plan.cells.values():
        by_instance.setdefault(entry.settings.instance.name, []).append(entry)
    total = forecast = sampled = 0
    for name, entries in by_instance.items():
        sample = rng.choice(entries, {"area-250": 20, "nin1": 8}.get(name, 2), replace=False)
        seconds = sum(solver.run(entry.settings, 1).seconds * entry.seeds for entry in sample)
        total += seconds * len(entries) / len(sample)
        forecast += sum(costs.run_seconds(entry.settings) * entry.seeds for entry in entries)
        sampled += len(sample)
    title = f"The four papers' grids, from {sampled} full runs (the workflow forecasts {forecast / 3600:.0f})"
    yield Row.limit(title, total / 3600, 30, "core-hours")


def analysis():
    """Every cell's archived runs, repeated and jittered up to the paper's number."""
    rng = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        plan = plan_of(list(PAPERS))
        archived = {path.parent: path for path in reversed(run_files(plan.archive))}
        for cell, entry in plan.cells.items():
            runs = open_block(archived[plan.archive / cell])[2]
            for path in plan.files(cell, entry.seeds):
                first, last = map(int, path.stem.split("-")[1:])
                block = []
                for seed in range(first, last + 1):
                    run = runs[seed % len(runs)]
                    jitter = (1, rng.uniform(1, 1.1) if cell.startswith("area") else 1)
                    layouts = [layout if len(layout) else run.layouts[0] for layout in run.layouts]
                    block.append(
                        Run(
                            seed,
                            run.evaluations,
                            run.seconds,
                            run.shortfall,
                            run.objectives * jitter,
                            layouts,
                        )
                    )
                write_runs(Path(folder, path), entry.settings, block, {})
        config = ["--config", "readings=first", f"studies={','.join(PAPERS)}"]
        seconds, peak = measured(
            ["snakemake", "--cores", "1", "--directory", folder, *config], cwd=ROOT
        )
    yield Row.limit("Analysis, tables, figures and report at paper scale", seconds, 300, "s")
    yield Row.limit("Their peak memory", peak, 2000, "MB")
