import json
from pathlib import Path

import numpy as np
import pytest
import twins
from samples import random_field, random_layout

from wsnopt import Evaluator
from wsnopt.errors import InputError
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.definitions import built_in, definition, validated
from wsnopt.solver.evaluation import GridEvaluator

CASES = Path(__file__).parents[2] / "cases"


@pytest.mark.parametrize(
    "case", json.loads((CASES / "expected.json").read_text()), ids=lambda c: c["layout"]
)
def test_reference_cases(case):
    instance = load_instance(case["instance"])
    layout = np.loadtxt(CASES / case["layout"], delimiter=",", skiprows=1)
    for score in (Evaluator(instance)(layout), twins.score(instance, layout)):
        assert {key: score[key] for key in case["expected"]} == pytest.approx(
            case["expected"], rel=1e-12
        )


@pytest.mark.parametrize("problem", ["area", "load"])
def test_fields_match_the_twin(problem):
    rng = np.random.default_rng(1)
    for _ in range(80):
        instance = random_field(rng, problem)
        evaluate = Evaluator(instance)
        for nodes in (int(rng.integers(60, 140)), 0, int(rng.integers(1, 30))):
            layout = random_layout(rng, instance, nodes)
            assert evaluate(layout) == pytest.approx(twins.score(instance, layout), rel=1e-11)


def test_energy_does_not_depend_on_node_order():
    rng, instance = np.random.default_rng(2), load_instance("area-250")
    layout, evaluate = rng.integers(0, 250, (200, 2)), Evaluator(instance)
    assert len({evaluate(rng.permutation(layout))["energy"] for _ in range(50)}) == 1


@pytest.mark.parametrize(
    "factors", [{}, {"assignment": "genome"}, {"least_range": "d_min"}], ids=str
)
def test_power_matches_the_twin(factors):
    rng, lifetimes = np.random.default_rng(3), set()
    for trial in range(120):
        values = {
            "problem": "power",
            "width": int(rng.integers(60, 700)),
            "height": int(rng.integers(60, 700)),
            "sensors": 80,
            "sensing_radius": float(rng.choice([4, 35.5, 100, 400])),
            "comm_radius": float(rng.choice([60, 200])),
            "cell": int(rng.choice([1, 3, 10])),
            "min_distance": int(rng.choice([30, 100])),
            "rounds": 60,
        }
        instance = validated(values, "sample")
        layout = random_layout(rng, instance, int(rng.integers(0, 80 if trial % 10 == 0 else 25)))
        if trial % 2:
            layout = layout // 50 * 50  # A lattice is full of tied routes.
        score = GridEvaluator(instance, factors).on_grid(layout)
        least = instance.min_distance**2 if "least_range" in factors else 0
        assert score == twins.power_score(instance, layout, "assignment" not in factors, least)
        lifetimes.add(score["lifetime"])
    assert len(lifetimes) > 10


def test_targets_match_the_twin():
    rng = np.random.default_rng(4)
    for _ in range(60):
        width, height = map(int, rng.choice([1, 90, 700, 10_000], 2))
        targets = rng.integers(0, (width + 1, height + 1), (rng.integers(1, 200), 2)).tolist()
        values = {
            "width": width,
            "height": height,
            "sensing_radius": float(rng.choice([1, 75, 2000])),
        }
        instance = validated({"problem": "target", "targets": targets, **values}, "sample")
        layout = random_layout(rng, instance, int(rng.integers(0, min(50, len(targets)) + 1)))
        assert Evaluator(instance)(layout) == twins.score(instance, layout)


def test_built_in_instances_pass_the_checks():
    for name, instance in built_in().items():
        assert validated({"name": name, **definition(instance)}, name) == instance


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ([[1, 1], [250, 3]], r"node 2 \(250, 3\) is outside the field 0..249"),
        ([[-1, 3]], "outside the field"),
        ([[np.nan, 3]], "not a number"),
        ([[1.5, 3]], "not in whole metres"),
        ([[1, 2, 3]], "a row"),
        (np.zeros((20_001, 2)), "over the limit"),
    ],
)
def test_bad_layouts_never_reach_a_kernel(layout, message):
    with pytest.raises(InputError, match=message):
        Evaluator(load_instance("area-250"))(layout)
