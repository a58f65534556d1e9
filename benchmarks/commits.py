"""This checkout against an earlier commit, on cells drawn at random from molina2011's grid."""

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

BASELINE = "07d8c2e"
CELLS = 48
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


def speedup():
    cells = list(plan_of("molina2011").cells.values())
    rng = np.random.default_rng(0)
    packed = subprocess.check_output(["git", "archive", BASELINE, "src"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        tarfile.open(fileobj=io.BytesIO(packed)).extractall(folder)
        with worker(f"{folder}/src") as before, worker(ROOT / "src") as now:
            times = np.zeros((CELLS, 2))
            for turn, index in enumerate(rng.choice(len(cells), CELLS, replace=False)):
                for side in (turn % 2, 1 - turn % 2):
                    times[turn, side] = seconds((before, now)[side], cells[index].settings, turn)
                print(cells[index].cell, *times[turn].round(2), file=sys.stderr)
    measure = f"{CELLS} random cells of molina2011 at full budget, {BASELINE} / now"
    yield Row.ratio(measure, *times.mean(axis=0), unit="s")
