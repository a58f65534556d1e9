"""`anneal` at its default budget, on seeds that played no part in tuning it."""

import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import geometry
import numpy as np
import yaml
from table import Row

import wsnopt
from wsnopt.solver.definitions import validated
from wsnopt.study.analysis.analytic import fewest_nodes
from wsnopt.study.analysis.indicators import hypervolume

SEEDS = range(1001, 1011)


def solved(instance, seeds):
    wsnopt.solve(instance, "anneal", 10)  # Compiles.
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(lambda seed: wsnopt.solve(instance, "anneal", seed=seed), seeds))


def every_seed():
    fronts = [run.objectives for run in solved("load-500", SEEDS)]
    yield Row.spread("Fewest nodes on load-500", [front[0, 0] for front in fronts])
    for nodes in (184, 200):
        loads = [front[front[:, 0] <= nodes, 1].min() for front in fronts]
        yield Row.spread(f"Its load with at most {nodes} nodes", loads)


def large_field():
    values = {"width": 2000, "height": 2000, "sensing_radius": 30, "comm_radius": 30}
    runs = solved(validated({"problem": "area", **values}, "large"), SEEDS[:3])
    yield Row.spread("Least energy on a 2,000 m square", [run.objectives[-1, 1] for run in runs])
    yield Row.spread("Its CPU seconds", [round(run.seconds) for run in runs])


def checked_nodes(path, seed):
    """The fewest nodes, in a layout checked by geometry that shares no code with the masks."""
    values = yaml.safe_load(path.read_text())
    with tempfile.TemporaryDirectory() as out:
        options = ["--algorithm", "anneal", "--seed", str(seed), "--out", out]
        subprocess.run(["wsnopt", "solve", path, *options], check=True, capture_output=True)
        keep_out = path.parent / values["keep_out"] if "keep_out" in values else None
        network = Path(out, "layouts/layout-001.geojson")
        return geometry.check(
            network, path.parent / values["boundary"], keep_out, values["comm_radius"]
        )


def site(path):
    bound = fewest_nodes(wsnopt.load_instance(path))
    with ThreadPoolExecutor(2) as threads:
        nodes = list(threads.map(lambda seed: checked_nodes(path, seed), SEEDS[:3]))
    yield Row.spread(f"Fewest nodes on {path.stem}, where Eq. 10 gives {bound}", nodes)


def power_front():
    """`anneal` against stock pymoo on nin1, at 30,000 evaluations, by hypervolume from the origin."""
    box = np.array([[-1.0, -1], [0, 0]])
    for algorithm in ("anneal", "pymoo-nsga2"):
        runs = [wsnopt.solve("nin1", algorithm, 30_000, seed) for seed in range(1001, 1011)]
        volumes = [hypervolume(-run.objectives, box) for run in runs]
        yield Row(f"{Path(algorithm).name}, ten seeds", f"{min(volumes):.3f} to {max(volumes):.3f}")
