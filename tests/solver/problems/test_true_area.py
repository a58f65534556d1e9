"""`measure: exact`: the true area as the objective, its gradient, and the ascent along it."""

import math

import numpy as np
import pytest
import shapely

import wsnopt
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.compiled.series import turn_of
from wsnopt.solver.problems.plane.exact import exact_coverage, ground

RADII = [6] * 3 + [4.5] * 5 + [3] * 6


@pytest.fixture
def site(tmp_path):
    def load(more=""):
        keys = f"problem: coverage, width: 40, height: 30, radii: {RADII}, measure: exact, {more}"
        (tmp_path / "site.yaml").write_text(f"{{{keys}}}")
        return wsnopt.load_instance(tmp_path / "site.yaml")

    return load


def test_our_own_angles():
    for turns in [0.0, 0.125, 0.25, 0.5, *np.random.default_rng(1).random(200)]:
        x, y = math.cos(2 * math.pi * turns), math.sin(2 * math.pi * turns)
        assert turn_of(x, y) == pytest.approx(turns, abs=1e-14)


def test_the_gradient_is_that_of_the_area(site):
    instance, rng = site("obstacles: [[[10, 10], [25, 12], [15, 20]]]"), np.random.default_rng(1)
    own, area = ground(instance), 40 * 30 - 70
    for _ in range(20):
        genome, way = rng.random((2, 14)) * [[40], [30]], rng.normal(size=(2, 14))
        after, before, _ = (entry(exact_coverage)(own, genome + h * way) for h in (1e-6, -1e-6, 0))
        assert (own.gradient * way).sum() == pytest.approx((after - before) * area / 2e-6, abs=1e-4)


@pytest.mark.parametrize("budget", [1, 30, 3000])
def test_anneal_reports_true_areas_and_reaches_the_bound(site, budget):
    run = wsnopt.solve(site(), "anneal", budget)
    discs = shapely.union_all(shapely.buffer(shapely.points(run.layouts[0]), RADII, quad_segs=512))
    true = (discs & shapely.box(0, 0, 40, 30)).area / 1200
    assert run.evaluations == budget and run.objectives.item() == pytest.approx(true, abs=1e-5)
    assert budget < 3000 or true == pytest.approx(np.pi * np.square(RADII).sum() / 1200, rel=1e-4)


def test_a_connected_layout_stays_so(site):
    instance = site("comm_radius: 9")
    run = wsnopt.solve(instance, "anneal", 3000)
    score = wsnopt.evaluate(instance, run.layouts[0])
    assert score["feasible"] and score["coverage"] == run.objectives.item()
