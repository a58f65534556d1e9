"""The problem `coverage`, against geometry that shares no code with it."""

import json

import numpy as np
import pandas as pd
import pytest
import shapely
import twins
from commands import ROOT, call
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.optimize import minimize

import wsnopt
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver.problems.plane.region import confined
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.cells import from_identity, identity

PLAIN = {"problem": "coverage", "width": 50, "height": 40, "sensors": 4, "sensing_radius": 9}
CORNERS = [[15, 0], [35, 0], [50, 15], [50, 35], [35, 50], [15, 50], [0, 35], [0, 15]]
DIAMOND = shapely.Polygon(CORNERS, [[[25, 15], [35, 25], [25, 35], [15, 25]]])


@pytest.fixture
def load(tmp_path):
    def of(values):
        (tmp_path / "site.yaml").write_text(
            json.dumps({k: v for k, v in values.items() if v is not None})
        )
        return wsnopt.load_instance(tmp_path / "site.yaml")

    return of


def random_site(rng, load):
    """An instance whose box starts at the origin, its ground, and where nodes may stand."""
    width, height = rng.choice([20, 37.5, 64, 150], 2).tolist()
    values = {"problem": "coverage", "cell": float(rng.choice([0.5, 1, 1.3]))}
    values["radii"] = rng.choice([0.3, 2.5, 5, 13, 70], rng.integers(1, 14)).tolist()
    values["comm_radius"] = [None, 15, 40][rng.integers(3)]
    values["fixed"] = [{"x": 0, "y": 0, "radius": 5}] * int(rng.integers(2))
    ground = allowed = shapely.box(0, 0, width, height)
    if rng.random() < 0.4:
        return load(values | {"width": width, "height": height}), ground, allowed
    outer = [[0, 0], [width, 3], [width - 4, height], [width / 2, height / 2], [0, height - 2]]
    hole, closed = [[2, 2.5], [8.5, 2.5], [2, 9]], [[10, 3], [15, 3], [15, 8], [10, 8]]
    ground = shapely.Polygon(outer, [hole])
    values |= {"boundary": outer, "obstacles": [hole], "keep_out": [closed]}
    return load(values), ground, ground - shapely.Polygon(closed)


def some_layout(rng, instance):
    """Half of the layouts are on half metres, where discs touch centres, edges and each other."""
    layout = rng.random((instance.capacity, 2)) * instance.corner
    return np.floor(layout / 2.5) * 2.5 + rng.choice([0, 0.5]) if rng.random() < 0.5 else layout


def test_scores_match_the_geometry(load):
    rng, seen = np.random.default_rng(1), []
    for _ in range(60):
        instance, ground, allowed = random_site(rng, load)
        layout = some_layout(rng, instance).clip(0, instance.corner)
        score = wsnopt.evaluate(instance, layout)
        expected = twins.disc_score(instance, layout, ground)
        assert {key: score[key] for key in expected} == pytest.approx(expected)
        centres = shapely.points([*layout, *(each[:2] for each in instance.fixed)])
        discs = shapely.union_all(shapely.buffer(centres, instance.all_radii, quad_segs=256))
        assert score["exact_coverage"] == pytest.approx(
            (discs & ground).area / ground.area, abs=2e-5
        )
        gaps = shapely.distance(allowed, shapely.points(layout))
        assert score["misplaced"] == (gaps > 1e-6).sum()
        assert np.hypot(*(confined(instance, layout) - layout).T) == pytest.approx(gaps, abs=1e-6)
        seen.append((score["misplaced"] > 0, score["disconnected"] > 0, score["feasible"]))
    assert len(set(seen)) == 4


def test_every_search_returns_what_the_evaluator_finds(load):
    """anneal scores a move by what it changes, and the others move a node to where one may stand."""
    rng, found = np.random.default_rng(2), 0
    for algorithm in ["anneal"] * 12 + ["nsga2"] * 4:
        instance, ground, _ = random_site(rng, load)
        run = wsnopt.solve(instance, algorithm, 700)
        assert run.evaluations == 700 and run.objectives.shape == (len(run.layouts), 1)
        for layout in run.layouts:
            assert twins.disc_score(instance, layout, ground) == {
                "coverage": pytest.approx(run.objectives.item()),
                "disconnected": 0,
            }
            found += wsnopt.evaluate(instance, layout)["feasible"]
    assert found >= 14


def test_the_archived_best_layouts_have_their_coverage():
    for name in ("square-40", "mixed-35", "diamond-25"):
        folder, instance = ROOT / "results/archived/best" / name, wsnopt.load_instance(name)
        (best,) = pd.read_csv(folder / "front.csv").itertuples()
        ground = DIAMOND if instance.outline else shapely.box(0, 0, 50, 50)
        layout = pd.read_csv(folder / best.layout).to_numpy()
        assert twins.disc_score(instance, layout, ground)["coverage"] == pytest.approx(
            best.coverage
        )
        assert shapely.distance(ground, shapely.points(layout)).max() < 1e-6
        assert from_identity(identity(resolve(instance, "anneal")), name).instance == instance


def test_one_objective_is_one_column():
    def search(task, rng):
        objectives, violation = task(rng.uniform(task.lower, task.upper, (3, task.size)))
        assert objectives.shape == (3, 1) and (objectives < 0).all() and not violation.any()

    assert wsnopt.solve("diamond-25", search).objectives.shape == (1, 1)
    problem = PlacementProblem("diamond-25")
    best = minimize(problem, DE(10), ("n_eval", 50), seed=1)
    score = wsnopt.evaluate("diamond-25", problem.layout(best.X))
    assert problem.n_obj == 1 and score["feasible"] and score["coverage"] == -best.F[0]
    with pytest.raises(
        wsnopt.InputError,
        match=r"from nsga2, spea2, paes, mocell, moea, anneal, random, construct, pymoo-nsga2$",
    ):
        wsnopt.solve("square-40", "moead")
    with pytest.raises(wsnopt.InputError, match="each of the 40 nodes, and this has 1"):
        wsnopt.evaluate("square-40", [(1, 1)])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"radii": [5, 5], "sensing_radius": None}, "radii has 2 values, but sensors is 4"),
        ({"radii": [5] * 4}, "either radii or sensing_radius"),
        ({"sensors": None}, "give sensors and sensing_radius"),
        ({"fixed": [{"x": 60, "y": 1}]}, r"fixed node 1 \(60, 1\) is outside"),
        (
            {"fixed": [{"x": 5, "y": 5}], "obstacles": [[[1, 1], [19, 1], [1, 19]]]},
            "outside the field, by 4",
        ),
        ({"cell": 0.01}, "make 20,000,000 of them.*set cell to 0.05 or more"),
        ({"cell": float("nan")}, "cell"),
        ({"sink": [1, 1]}, "unknown key 'sink'"),
    ],
)
def test_a_bad_instance_gets_one_message(load, changes, message):
    with pytest.raises(wsnopt.InputError, match=message):
        load(PLAIN | changes)


def test_a_located_layout_is_written_and_read_back(tmp_path):
    site = ROOT / "examples/park-12.yaml"
    said = call("wsnopt", "solve", site, "--algorithm", "anneal", "--out", tmp_path)
    coverage = pd.read_csv(tmp_path / "front.csv").coverage.item()
    assert f"1 layout, with coverage {coverage:.6g};" in said and coverage > 0.5
    for name in ("layout-001.csv", "layout-001.geojson"):
        output = call("wsnopt", "evaluate", site, tmp_path / "layouts" / name, "--json")
        score = json.loads(output.splitlines()[-1])
        assert score["feasible"] and score["coverage"] == pytest.approx(coverage)
