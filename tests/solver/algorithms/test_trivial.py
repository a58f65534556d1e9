"""The trivial rivals and pymoo's NSGA-II, against the slow twins."""

import math

import numpy as np
import pytest
import twins

import wsnopt
from wsnopt.solver.algorithms.trivial import greedy_covers
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.compiled.series import direction
from wsnopt.solver.definitions import validated

FIELD = {"width": 70, "height": 60, "sensing_radius": 30, "comm_radius": 30}
INSTANCES = {name: validated({"problem": name, **FIELD}, name) for name in ("area", "load")}
INSTANCES |= {name: wsnopt.load_instance(name) for name in ("nin1", "s1-25")}


@pytest.mark.parametrize("algorithm", ["random", "construct", "pymoo-nsga2"])
@pytest.mark.parametrize("name", INSTANCES)
def test_their_layouts_score_as_the_twins_say(name, algorithm):
    instance = INSTANCES[name]
    run, again = (wsnopt.solve(instance, algorithm, 750) for _ in range(2))
    assert len(run.layouts) and run.objectives.tolist() == again.objectives.tolist()
    assert run.evaluations < 100 if algorithm == "construct" else run.evaluations == 750
    for values, layout in zip(run.objectives, run.layouts):
        score = twins.score(instance, layout)
        assert score.get("feasible", True)
        assert [score[each] for each in objectives_of(instance)] == pytest.approx(values)


@pytest.mark.parametrize("name", ["area-250", "nin1", "s1-25", "square-40"])
def test_a_construction_follows_neither_its_seed_nor_its_budget(name):
    one, other = (wsnopt.solve(name, "construct", *each) for each in ((200, 1), (10**7, 2)))
    assert (one.evaluations, one.objectives.tolist()) == (
        other.evaluations,
        other.objectives.tolist(),
    )


def test_each_greedy_sensor_covers_as_many_new_targets_as_any_grid_point_would():
    rng, places = np.random.default_rng(1), np.argwhere(np.ones((31, 31)))
    for _ in range(10):
        targets = rng.integers(0, 31, (12, 2))
        values = {"width": 30, "height": 30, "sensing_radius": 6, "targets": targets.tolist()}
        layouts = greedy_covers(validated({"problem": "target", **values}, "t"))
        left = targets
        for sensor in layouts[-1][: len(layouts) - 1]:
            best = (((places[:, None] - left) ** 2).sum(axis=2) <= 36).sum(axis=1).max()
            covered = ((left - sensor) ** 2).sum(axis=1) <= 36
            assert covered.sum() == best
            left = left[~covered]
        assert not len(left)


def test_random_search_on_a_field_draws_the_number_of_nodes_too():
    nodes = wsnopt.solve("area-250", "random", 2_000).objectives[:, 0]
    assert len(nodes) and nodes.max() > 0.6 * wsnopt.load_instance("area-250").capacity


def test_our_own_sine_and_cosine():
    for turns in [0.0, 0.25, 0.5, *np.random.default_rng(1).random(200)]:
        expected = math.cos(2 * math.pi * turns), math.sin(2 * math.pi * turns)
        assert direction(turns) == pytest.approx(expected, abs=1e-14)
