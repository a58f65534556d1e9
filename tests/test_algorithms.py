"""Whole runs."""

import hashlib

import numpy as np
import pytest
import twins

import wsnopt
from wsnopt import solver
from wsnopt.instances import OBJECTIVES, load_instance, signs, validated
from wsnopt.settings import REVISIONS, resolve

# (instance, algorithm, evaluations, factors)
RUNS = {
    "area": [
        *(
            ("area-250", name, 12_000, {"paco": False})
            for name in ("nsga2", "spea2", "paes", "mocell")
        ),
        ("area-250", "paes", 40_000, {"mutation": "random"}),
        ("area-250", "mocell", 40_000, {"crossover": "sbx"}),
        ("area-250", "anneal", 5_000, {}),
    ],
    "load": [
        *(
            ("small-load", name, 4_000, {})
            for name in ("moea", "nsga2", "ibea-eps", "ibea-hd", "anneal")
        ),
        ("small-load", "nsga2", 4_000, {"reading": "printed"}),
    ],
    "power": [
        *(("nin1", name, 1_500, {}) for name in ("moead", "nsga2", "anneal")),
        ("nin1", "moead", 1_500, {"selection": "tourS", "crossover": "1X", "ordering": "rOr"}),
    ],
    "target": [("s1-50", name, 2_000, {}) for name in ("nsga2", "spea2", "smsemoa", "moead")],
}
# A new digest needs a new number in settings.REVISIONS; never edit one that is listed.
DIGESTS = {
    ("area", 1): "78d8ff6d3424fffd",
    ("load", 1): "866278b7a97bdf95",
    ("power", 1): "a10dbe7865a80c73",
    ("target", 1): "61df31ca91fa8855",
}


def instance_of(name):
    small = {"problem": "load", "width": 110, "height": 90, "sensing_radius": 30, "comm_radius": 30}
    return validated(small, name) if name == "small-load" else load_instance(name)


def solved(name, algorithm, evaluations, factors, seed=1):
    return solver.run(resolve(instance_of(name), algorithm, factors, evaluations), seed)


@pytest.mark.parametrize("case", [case for cases in RUNS.values() for case in cases], ids=str)
def test_a_run_spends_its_budget_and_reports_true_scores(case):
    instance, run = instance_of(case[0]), solved(*case)
    assert run.evaluations == case[2] and run.shortfall == 0
    for i in (0, len(run.layouts) // 2, -1):
        score = twins.score(instance, run.layouts[i])
        assert score.get("feasible", True)
        assert [score[name] for name in OBJECTIVES[instance.problem]] == pytest.approx(
            run.objectives[i]
        )
    if case[:2] != ("s1-50", "moead"):
        assert set(twins.ranks([(*point, 0) for point in run.objectives * signs(instance)])) == {0}


@pytest.mark.parametrize("problem", RUNS)
def test_seeded_results_change_only_with_the_revision(problem):
    digest = hashlib.sha256()
    for case in RUNS[problem]:
        run = solved(*case)
        digest.update(repr((run.objectives.tolist(), run.layouts[0].tolist())).encode())
    assert digest.hexdigest()[:16] == DIGESTS[problem, REVISIONS[problem]]


def test_seeds_and_factors_give_independent_streams():
    def first_draw(seed, evaluations=1000, **factors):
        settings = resolve(load_instance("area-250"), "nsga2", factors, evaluations)
        return solver.generator(settings, seed).random()

    assert first_draw(1) == first_draw(1, 5000, pc=0.5)
    assert len({first_draw(1), first_draw(2), first_draw(1, pc=0.9)}) == 3


@pytest.mark.parametrize("budget", [100, 101, 137, 1001])
def test_paco_never_exceeds_the_budget(budget):
    for algorithm in ("nsga2", "spea2", "paes", "mocell"):
        assert solved("area-250", algorithm, budget, {}).evaluations == budget


def test_an_infeasible_run_says_how_near_it_came():
    run = solved("area-750", "nsga2", 200, {})
    assert run.objectives.shape == (0, 2) and 0 < run.shortfall < 750**2 / 10


@pytest.mark.parametrize(
    ("name", "algorithm"), [("nin1", "smsemoa"), ("s1-25", "paes"), ("small-load", "mocell")]
)
def test_algorithms_serve_other_papers_problems(name, algorithm):
    instance = instance_of(name)
    short, long = (wsnopt.solve(instance, algorithm, budget) for budget in (300, 10_000))
    reference = (short.objectives * signs(instance)).max(axis=0) + 1
    before, after = (
        twins.hypervolume(run.objectives * signs(instance), reference) for run in (short, long)
    )
    assert after > before


def test_alg9_reaches_the_full_lifetime():
    assert wsnopt.solve("nin1", "moead").objectives[:, 1].max() == 1


def test_anneal_covers_any_field():
    rng = np.random.default_rng(1)
    for _ in range(40):
        width, height = map(int, rng.choice([1, 2, 17, 60, 131], 2))
        radii = dict(
            zip(
                ("sensing_radius", "comm_radius"), rng.choice([1, 1.5, 4, 9.5, 30, 200], 2).tolist()
            )
        )
        sink = [int(rng.choice([0, width // 2, width - 1])), int(rng.integers(height))]
        if min(radii.values()) < 2 and width * height > 2500:
            continue
        instance = validated(
            {"problem": "load", "width": width, "height": height, "sink": sink, **radii}, ""
        )
        run = wsnopt.solve(instance, "anneal", 300)
        assert run.layouts, instance
        assert wsnopt.evaluate(instance, run.layouts[0])["feasible"]


def test_anneal_handles_any_power_field():
    for width, sensors, sink in ((10, 2, [0, 0]), (40, 30, [40, 3]), (3000, 5, [10, 10])):
        values = {
            "width": width,
            "height": 60,
            "sensors": sensors,
            "sink": sink,
            "sensing_radius": 25,
        }
        instance = validated({"problem": "power", "comm_radius": 150, **values}, "")
        run = wsnopt.solve(instance, "anneal", 3000)
        assert run.objectives[-1, 1] == 1 and run.objectives[0, 0] > 0
