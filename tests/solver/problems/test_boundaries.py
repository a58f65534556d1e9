"""Fields of any shape."""

import json

import geometry
import numpy as np
import pandas as pd
import pytest
import shapely
import twins
from commands import ROOT, call

import wsnopt
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.cells import cell_name, from_identity, identity

BOUNDARY = [[-40, 100], [120, 100], [120, 150], [30, 150], [30, 230], [-40, 230]]
BUILDING = [[-20, 120], [15, 120], [15, 160], [-20, 160]]
SITE = {
    "problem": "area",
    "sensing_radius": 25,
    "comm_radius": 25,
    "boundary": BOUNDARY,
    "keep_out": [BUILDING],
}


@pytest.fixture
def site(tmp_path):
    def load(**changes):
        (tmp_path / "site.yaml").write_text(json.dumps(SITE | changes))
        return wsnopt.load_instance(tmp_path / "site.yaml")

    return load


def slow_score(instance, layout):
    """Uncovered whole metres and misplaced nodes, from the polygons themselves."""
    field, origin = shapely.Polygon(BOUNDARY), np.array([-40, 100])
    nodes, hops, _ = twins.network(instance, layout - origin)
    grid = np.argwhere(np.ones((161, 131))) + origin
    ground = grid[shapely.intersects_xy(field, *grid.T)]
    gaps = ((ground[:, None] - origin - np.array(nodes)[list(hops)]) ** 2).sum(axis=2).min(axis=1)
    placement = shapely.intersects_xy(field, *layout.T) & ~shapely.contains_xy(
        shapely.Polygon(BUILDING), *layout.T
    )
    return (gaps > 25**2).sum(), (~placement).sum()


def test_scores_match_the_polygons(site):
    instance, rng = site(), np.random.default_rng(1)
    for _ in range(10):
        layout = rng.integers([-40, 100], [121, 231], (60, 2))
        score = wsnopt.evaluate(instance, layout)
        assert (score["uncovered"], score["misplaced"]) == slow_score(instance, layout)
    assert wsnopt.evaluate(instance, [[500, 500]])["misplaced"] == 1


@pytest.mark.parametrize(
    ("problem", "algorithm", "factors"),
    [
        ("area", "anneal", {}),
        ("area", "nsga2", {"crossover": "sbx"}),
        ("area", "paes", {"paco_pairs": "one", "mutation": "random"}),
        ("area", "mocell", {"paco_pairs": "first", "paco_place": "first"}),
        ("load", "nsga2", {}),
    ],
)
def test_every_returned_layout_is_feasible(site, problem, algorithm, factors):
    instance = site(problem=problem)
    run = wsnopt.solve(instance, algorithm, 30_000, **factors)
    assert run.layouts
    for layout, objectives in zip(run.layouts, run.objectives.tolist()):
        assert list(wsnopt.evaluate(instance, layout).values()) == [
            *objectives,
            0,
            pytest.approx(0, abs=9),
            True,
            0,
        ]
    assert slow_score(instance, run.layouts[0]) == (0, 0)


def test_pymoo_places_no_node_where_none_may_stand(site):
    problem = PlacementProblem(site())
    layout = problem.layout(np.random.default_rng(2).random(problem.n_var) * problem.xu)
    assert len(layout) > 10 and slow_score(problem.instance, layout)[1] == 0


def test_a_cell_follows_its_shapes_and_survives_a_run_file(site):
    settings = resolve(site(), "anneal")
    assert from_identity(identity(settings), "site") == settings
    edited = resolve(site(keep_out=[[[-20.1, 120], *BUILDING[1:]]]), "anneal")
    assert cell_name(edited) != cell_name(settings)


def test_anneal_finds_its_way_around_a_bay_and_over_a_gap(site):
    bay = [[0, 0], [200, 0], [200, 90], [0, 90], [0, 87], [197, 87], [197, 3], [0, 3]]
    gap = [[100, -1], [123, -1], [123, 4], [100, 4]]
    instance = site(boundary=bay, keep_out=[gap], sink=[0, 0])
    assert wsnopt.evaluate(instance, wsnopt.solve(instance, "anneal", 300).layouts[0])["feasible"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sink": [100, 200]}, r"sink \[100, 200\] is outside the field, by 50.0 m"),
        (
            {"boundary": [[0, 0], [90, 90], [90, 0], [0, 90]]},
            r"outline crosses itself at \(45, 45\)",
        ),
        (
            {"keep_out": [[[60, 90], [130, 90], [130, 160], [60, 160]]]},
            r"no node can cover the ground at \(120, 1\d\d\)",
        ),
        (
            {"keep_out": [[[-30, 110], [23, 110], [23, 163], [-30, 163]]]},
            r"26.0 m away, and sensing_radius is 25. In all, 4 m² are out of range",
        ),
        (
            {"keep_out": [[[60, 90], [90, 90], [90, 160], [60, 160]]]},
            r"radio cannot reach .* \(90, 1\d\d\): it is 30.0 m",
        ),
        ({"width": 9}, "either boundary or width"),
        (
            {"boundary": [[10, 50], [10.01, 50], [10, 50.01]]},
            "could be degrees.*crs: EPSG:4326.*units: m",
        ),
        ({"boundary": [[0, 0], [1, 1]]}, "at least 3 items"),
        ({"sink": {"latitude": 1, "longitude": 1}}, "for a located boundary"),
        ({"boundary": [[0, 0], [20_000, 0], [0, 5]]}, "the limits are"),
        (
            {"boundary": str(ROOT / "tests/inputs/two-points.geojson")},
            "no polygons or closed lines, only Point",
        ),
    ],
)
def test_a_field_that_cannot_be_solved_is_refused(site, changes, message):
    with pytest.raises(wsnopt.InputError, match=message):
        site(**changes)


def test_a_located_field_from_file_to_file(tmp_path):
    park, out = ROOT / "examples/park.yaml", tmp_path / "out"
    call("wsnopt", "solve", park, "--algorithm", "anneal", "--evaluations", 100_000, "--out", out)
    first = pd.read_csv(out / "front.csv").iloc[0]
    network = (out / first.layout).with_suffix(".geojson")
    assert first.nodes == geometry.check(
        network, park.with_suffix(".geojson"), park.with_name("park-building.geojson"), 30
    )
    about = pd.DataFrame(each["properties"] for each in json.loads(network.read_text())["features"])
    assert (
        about.energy.max() == pytest.approx(first.energy)
        and (about.kind == "link").sum() >= first.nodes
    )
    with (out / first.layout).open("a") as layout:
        layout.write("50.0012,10.001\n")
    output = call("wsnopt", "evaluate", park, out / first.layout)
    assert f"line {first.nodes + 2}: no node may stand there" in output
    assert "uncovered: 0\n" in output and "feasible: false\nmisplaced: 1" in output
