"""`exact` against brute force."""

import itertools

import numpy as np
import pytest
import twins
from scipy.spatial.distance import cdist

import wsnopt
from wsnopt.solver.definitions import validated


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
