"""The problem `coverage`, and a user's own problem."""

import tempfile
import time
from pathlib import Path

import numpy as np
from kernels import timed
from table import Row, alternate

import wsnopt
from wsnopt.solver.batches import Batches


def with_numpy(row, centres):
    x, y = row.reshape(2, -1, 1, 1)
    return ((centres[:, None] - x) ** 2 + (centres - y) ** 2 <= 25).any(axis=0).mean()


def coverage():
    rows = np.random.default_rng(1).uniform(0, 50, (500, 80))
    ours, centres = Batches(wsnopt.load_instance("square-40")), np.arange(50) + 0.5
    assert np.allclose(-ours(rows)[0][:, 0], [with_numpy(row, centres) for row in rows])
    timers = [
        timed(lambda: [with_numpy(row, centres) for row in rows], len(rows)),
        timed(lambda: ours(rows), len(rows)),
    ]
    yield Row.ratio("NumPy / wsnopt, a full evaluation of square-40", *alternate(timers, 9))
    for name in ("square-40", "mixed-35", "diamond-25"):
        found = [
            wsnopt.solve(name, "anneal", seed=seed).objectives.item() for seed in range(3001, 3031)
        ]
        yield Row.amount(f"`anneal` on {name}, the worst of 30 seeds", 100 * min(found), "%")


def own_problem():
    """All of a run's time but the function's own."""
    code, count = "def score(nodes): return {'east': nodes[0, 0]}", 200_000
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.py").write_text(code)
        Path(folder, "site.yaml").write_text(
            "{problem: 'model.py:score', width: 50, height: 50, sensors: 40, objectives: {east: max}}"
        )
        exec(code, names := {})
        nodes, began = np.zeros((40, 2)), time.process_time()
        for _ in range(count):
            names["score"](nodes)
        alone = time.process_time() - began
        for algorithm in ("nsga2", "spea2", "paes", "mocell", "moea"):
            seconds = wsnopt.solve(Path(folder, "site.yaml"), algorithm, count).seconds
            measure = f"Overhead of {algorithm} on a user's function of 40 nodes"
            yield Row.amount(measure, (seconds - alone) / count * 1e6, "µs")
