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
from pipeline import ROOT, plan_of
from table import Row

from wsnopt.solver import runner
from wsnopt.solver.settings import resolve

BASELINE = "9cf830c8"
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


def cold(commit, scale):
    """The wall and CPU seconds of a scale on two cores, in a new checkout with nothing compiled."""
    with checkout(commit) as folder:
        own = {"PYTHONPATH": f"{folder}/src", "WSNOPT_CACHE": f"{folder}/cache"}
        command = ["snakemake", "--cores", "2", "--forceall", "--config", f"scale={scale}"]
        before = os.times()
        subprocess.run(command, cwd=folder, env=os.environ | own, check=True, capture_output=True)
        spent = np.subtract(os.times(), before)
        return spent[4], spent[2] + spent[3]


def first_command():
    turns = [cold(commit, "check") for commit in (BASELINE, "HEAD", "HEAD", BASELINE)]
    before, now = np.mean(turns[::3], axis=0), np.mean(turns[1:3], axis=0)
    for i, time in enumerate(("wall", "CPU")):
        yield Row.ratio(
            f"`scale=check`, {time} time, now / {BASELINE}", now[i], before[i], unit="s"
        )


def other_scales():
    for scale in ("archived", "quick"):
        yield Row.amount(f"`scale={scale}`, on 2 cores", cold("HEAD", scale)[0], "s")


def first_pair():
    """PACO's two readings that try one pair, by turns, on random cells of the paper's tables."""
    study = plan_of("molina2011", readings="first-pair", fresh="none").studies[
        "molina2011/first-pair"
    ]
    cells = [entry.settings for entry in study.cells.values() if entry.settings.factors["paco"]]
    rng, times = np.random.default_rng(0), np.zeros((CELLS, 2))
    for turn, index in enumerate(rng.choice(len(cells), CELLS, replace=False)):
        first = cells[index]
        one = first.changes | {"paco_pairs": "one", "paco_place": "uniform"}
        both = first, resolve(first.instance, first.algorithm, one)
        for side in (turn % 2, 1 - turn % 2):
            times[turn, side] = runner.run(both[side], 1000 + turn).seconds
    measure = f"{CELLS} random cells with PACO at full budget, `first-pair` / `one-pair`"
    yield Row.ratio(measure, *times.mean(axis=0), unit="s")


def speedup():
    cells = list(plan_of("molina2011", readings="one-pair", fresh="none").store.cells.values())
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
