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


def own_variables():
    code, count = "def score(nodes, radius, kind): return {'a': 1.0, 'b': 2.0, 'c': 3.0}", 200_000
    site = "problem: 'model.py:score', width: 50, height: 50, sensors: {least: 5, most: 30}, "
    site += "variables: {radius: {least: 4, most: 12}, kind: [low, tall]}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.py").write_text(code)
        for algorithm, names in (("nsga2", "ab"), ("random", "abc")):
            Path(folder, "site.yaml").write_text(
                f"{{{site}, objectives: {dict.fromkeys(names, 'min')}}}"
            )
            seconds = wsnopt.solve(Path(folder, "site.yaml"), algorithm, count).seconds
            measure = (
                f"Overhead of {algorithm}, with two variables, a range and {len(names)} objectives"
            )
            yield Row.amount(measure, seconds / count * 1e6, "µs")


DISCS = [
    ((10, 8, 6.4), (8, 12, 16)),
    ((6, 4.8, 3.84), (25, 36, 55)),
    ((10, 8, 6.4), (9, 14, 19)),
    ((14, 11.2, 8.96), (6, 7, 10)),
    ((8, 6.4, 5.12), (16, 23, 34)),
]


def true_area(cases=DISCS, seeds=range(4001, 4011)):
    """Discs on a square of 100 m, with each area checked against shapely's."""
    import shapely

    for sizes, counts in cases:
        radii = np.repeat(sizes, counts)
        with tempfile.TemporaryDirectory() as folder:
            site = f"{{problem: coverage, width: 100, height: 100, measure: exact, radii: {radii.tolist()}}}"
            (path := Path(folder, "site.yaml")).write_text(site)
            runs = [wsnopt.solve(path, "anneal", seed=seed) for seed in seeds]
        areas = [1e4 * run.objectives.item() for run in runs]
        for run, area in zip(runs, areas):
            discs = shapely.buffer(shapely.points(run.layouts[0]), radii, quad_segs=1024)
            assert abs((shapely.union_all(discs) & shapely.box(0, 0, 100, 100)).area - area) < 0.01
        bound, seconds = np.pi * (radii**2).sum(), max(run.seconds for run in runs)
        result = f"worst {min(areas):,.2f} m², of a bound of {bound:,.2f}; at most {seconds:.1f} s"
        yield Row(f"{counts} discs of {sizes} m, {len(runs)} seeds", result)
