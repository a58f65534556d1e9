"""`exact` and `cover` against brute force."""

import itertools
import math

import numpy as np
import pytest
import twins
from pyproj import Geod
from scipy.spatial.distance import cdist

import wsnopt
from wsnopt.covering import sites, wide
from wsnopt.instances import validated


def brute_force(places, points, radius):
    """The most points that 0, 1, 2, ... sensors cover."""
    sets = {frozenset(np.flatnonzero(row)) for row in cdist(places, points) <= radius + 1e-9}
    reachable, best = {frozenset()}, [0]
    while best[-1] < len(points):
        reachable = {have | more for have in reachable for more in sets}
        best.append(max(map(len, reachable)))
    return best


def test_exact_matches_brute_force():
    rng, grid = np.random.default_rng(1), list(itertools.product(range(31), range(25)))
    for _ in range(25):
        targets, radius = rng.integers(0, (31, 25), (9, 2)), float(rng.choice([2, 4.5, 6]))
        values = {"width": 30, "height": 24, "sensing_radius": radius, "targets": targets.tolist()}
        instance = validated({"problem": "target", **values}, "")
        run, best = wsnopt.solve(instance, "exact"), brute_force(grid, targets, radius)
        assert (
            run.objectives.tolist()
            == [[9 - covered, 9 - k] for k, covered in enumerate(best)][::-1]
        )
        for point, layout in zip(run.objectives.tolist(), run.layouts):
            assert list(twins.score(instance, layout).values())[:2] == point


def test_exact_where_no_sensor_can_be_free():
    values = {"width": 4, "height": 4, "sensing_radius": 9, "targets": [[1, 1], [3, 3]]}
    assert wsnopt.solve(
        validated({"problem": "target", **values}, ""), "exact"
    ).objectives.tolist() == [[0, 0]]


@pytest.mark.parametrize("algorithm", ["nsga2", "spea2", "smsemoa", "moead"])
def test_no_run_beats_the_exact_front(algorithm):
    exact = wsnopt.solve("s1-25", "exact").objectives
    for uncovered, free in wsnopt.solve("s1-25", algorithm, 30_000).objectives:
        assert free <= exact[exact[:, 0] <= uncovered, 1].max()


def through_pairs(points, radius):
    for a, b in itertools.permutations(points, 2):
        if (gap := np.hypot(*(b - a))) <= 2 * radius:
            yield (a + b) / 2 + (b - a)[::-1] * (1, -1) / gap * np.sqrt(radius**2 - gap**2 / 4)


@pytest.mark.parametrize("lattice", [False, True])
def test_cover_matches_brute_force(lattice):
    rng = np.random.default_rng(2)
    for _ in range(25):
        # On a lattice, points lie exactly on the rims.
        points = np.unique(
            rng.integers(0, 6, (10, 2)) if lattice else rng.random((10, 2)) * 6, axis=0
        )
        radius, origin = rng.choice([0.5, 1, 2**0.5, 2.5]), np.array([-512_345.25, 5_400_000.5])
        found = wsnopt.cover(points + origin, radius)
        best = brute_force([*points, *through_pairs(points, radius)], points, radius)
        assert [len(points) - left for left in found.uncovered] == best
        assert found.optimal and all(found.proven)
        for layout, covered in zip(found.layouts[1:], best[1:]):
            assert (cdist(layout - origin, points).min(axis=0) <= radius + 1e-8).sum() == covered


def test_degrees_are_covered_on_the_ground_across_the_date_line():
    degrees = np.random.default_rng(3).normal((180, -17), 0.02, (40, 2))
    degrees[:, 0] = (degrees[:, 0] + 180) % 360 - 180
    found = wsnopt.cover(degrees, 1500, geographic=True)
    metres = [
        [Geod(ellps="WGS84").inv(*a, *b)[2] for a in found.layouts[-1].tolist()]
        for b in degrees.tolist()
    ]
    assert np.min(metres, axis=1).max() <= 1500 and 1 < found.sensors < 15


def test_out_of_time_it_gives_a_cover_and_a_bound():
    points = np.random.default_rng(4).random((400, 2)) * 1000
    found = wsnopt.cover(points, 90, time_limit=0.01)
    assert cdist(found.layouts[-1], points).min(axis=0).max() <= 90 + 1e-6
    assert 10 < found.lower_bound < found.sensors and not found.optimal and not found.proven[-1]


def test_wide_discs_take_other_routes_to_the_same_answer(monkeypatch):
    points = np.random.default_rng(5).random((60, 2)) * 1000
    usual = wsnopt.cover(points, 260)
    places, bound = wide.wide_cover(points, 260, math.inf)
    assert len(places) == bound == usual.sensors and cdist(places, points).min(axis=0).max() <= 260
    monkeypatch.setattr(sites, "_MAX_SUBSET_WORK", 0)
    assert wsnopt.cover(points, 260).uncovered == usual.uncovered


def test_sensors_stand_at_the_centre_of_their_points():
    assert sites.centre(np.array([[0.0, 0], [6, 0], [3, 1], [2, 0]])) == pytest.approx([3, 0])
    assert sites.centre(np.array([[0.0, 0], [8, 0], [4, 8]])) == pytest.approx([4, 3])
