"""This checkout against an earlier commit: the first run, and cells of molina2011's grid."""

import contextlib
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile

import numpy as np
from pipeline import ROOT, measured, plan_of
from table import Row

BASELINE = "aab66d3"
CELLS = 24
# Timed from outside the solver, since the commits record `seconds` differently.
WORKER = """
import json, sys, time
import wsnopt
for line in sys.stdin:
    instance, algorithm, factors, seed = json.loads(line)
    wsnopt.solve(instance, algorithm, 1000, **factors)  # Compiles.
    start = time.process_time()
    wsnopt.solve(instance, algorithm, seed=seed, **factors)
    print(time.process_time() - start, flush=True)
"""


def worker(source):
    return subprocess.Popen(
        [sys.executable, "-c", WORKER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": str(source)},
    )


def seconds(process, settings, seed):
    task = [settings.instance.name, settings.algorithm, settings.changes, seed]
    print(json.dumps(task), file=process.stdin, flush=True)
    return float(process.stdout.readline())


@contextlib.contextmanager
def checkout(commit, *paths):
    packed = subprocess.check_output(["git", "archive", commit, *paths], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        tarfile.open(fileobj=io.BytesIO(packed)).extractall(folder)
        yield folder


def cold(commit, scale, *targets):
    """The seconds of a scale on two cores, in a new checkout with nothing compiled."""
    with checkout(commit) as folder:
        own = {"PYTHONPATH": f"{folder}/src", "WSNOPT_CACHE": f"{folder}/cache"}
        command = [
            "snakemake",
            *targets,
            "--cores",
            "2",
            "--forceall",
            "--config",
            f"scale={scale}",
        ]
        return measured(command, cwd=folder, env=os.environ | own)[0]


def first_run():
    """The baseline needs scikit-posthocs, which the benchmark group has."""
    before = cold(BASELINE, "archived")
    yield Row.ratio(
        f"`scale=archived`, now / {BASELINE}", cold("HEAD", "archived"), before, unit="s"
    )
    verdicts = cold("HEAD", "archived", "paper_figures/archived/claims.csv")
    yield Row.amount("`claims.csv` alone", verdicts, "s")
    quick = cold("HEAD", "quick"), cold(BASELINE, "quick")
    yield Row.ratio(f"`scale=quick`, now / {BASELINE}", *quick, unit="s")
    yield Row.amount("`scale=check`", cold("HEAD", "check"), "s")


def speedup():
    cells = list(plan_of("molina2011", readings="all", fresh="none").cells.values())
    rng = np.random.default_rng(0)
    with checkout(BASELINE, "src") as folder:
        with worker(f"{folder}/src") as before, worker(ROOT / "src") as now:
            times = np.zeros((CELLS, 2))
            for turn, index in enumerate(rng.choice(len(cells), CELLS, replace=False)):
                for side in (turn % 2, 1 - turn % 2):
                    times[turn, side] = seconds((before, now)[side], cells[index].settings, turn)
                print(cells[index].cell, *times[turn].round(2), file=sys.stderr)
    measure = f"{CELLS} random cells of molina2011 at full budget, {BASELINE} / now"
    yield Row.ratio(measure, *times.mean(axis=0), unit="s")
