"""`wsnopt cover` at its default time limit, each cover checked by plain distances."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from pipeline import measured
from scipy.spatial import KDTree
from table import Row

RADII = {"rat783.tsp": 31.185, "pr1002.tsp": 901.456, "rl1323.tsp": 1060.83, "pcb3038.tsp": 200}
SEEDS = range(1001, 1004)


def covered(path, points, radius, seed, *options):
    """Sensors, lower bound, seconds and peak MB."""
    with tempfile.TemporaryDirectory() as out:
        flags = ["--radius", str(radius), "--seed", str(seed), "--out", out, *options]
        seconds, peak = measured(["wsnopt", "cover", path, *flags])
        sensors = np.loadtxt(Path(out, "layouts/layout-001.csv"), delimiter=",", skiprows=1)
        assert KDTree(sensors).query(points)[0].max() <= radius * (1 + 1e-8)
        bound = json.loads(Path(out, "run.json").read_text())["lower_bound"]
    return len(sensors), bound, seconds, peak


def tries(title, path, points, radius):
    covered(path, points, radius, 0, "--time-limit", "5")  # Compiles.
    sensors, bounds, seconds, peaks = zip(*(covered(path, points, radius, seed) for seed in SEEDS))
    measure, result = Row.spread(f"Sensors for {title}, radius {radius}", sensors)
    most = f"at most {max(seconds):.0f} s and {max(peaks):.0f} MB"
    return Row(measure, f"{result}; lower bound {min(bounds):,}; {most}")


def tsplib(path):
    listed = path.read_text().partition("NODE_COORD_SECTION")[2].partition("EOF")[0]
    points = np.array(listed.split(), float).reshape(-1, 3)[:, 1:]
    yield tries(path.stem, path, points, RADII[path.name])


def many_points():
    points = np.random.default_rng(0).uniform(0, 10_000, (100_000, 2)).round(2)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "points.csv")
        np.savetxt(path, points, "%.2f", ",", header="x,y", comments="")
        yield tries("100,000 uniform points on a 10 km square", path, points, 100)


def summary_of(*options):
    with tempfile.TemporaryDirectory() as out:
        seconds, _ = measured(["wsnopt", "cover", *map(str, options), "--out", out])
        return json.loads(Path(out, "run.json").read_text()), seconds


def budget(path):
    """The certified optimum is 2,736."""
    options = path, "--sites", path, "--radius", 400, "--budget", 20, "--time-limit", 10
    summary_of(*options)  # Compiles.
    runs, seconds = zip(*(summary_of(*options, "--seed", seed) for seed in range(1001, 1006)))
    covered = ", ".join(f"{run['targets'] - run['uncovered']:,}" for run in runs)
    measure = f"Points of {path.stem} that 20 of them cover within 400, 5 seeds"
    yield Row(measure, f"{covered}; at most {max(seconds):.1f} s")


def streets():
    with tempfile.TemporaryDirectory() as folder:
        script = Path(__file__).parent.parent / "tests/inputs/sites/make-streets.py"
        subprocess.run([sys.executable, script], cwd=folder, check=True)
        options = f"{folder}/shops.csv", "--keep-out", f"{folder}/streets.geojson", "--clearance", 4
        options += "--radius", 200, "--budget", 6, "--time-limit", 5
        summary_of(*options)  # Compiles.
        run, seconds = summary_of(*options)
    result = f"{seconds:.1f} s; {run['targets'] - run['uncovered']} points covered"
    yield Row("`cover` with 1,250 streets kept out, at a limit of 5 s", result)
