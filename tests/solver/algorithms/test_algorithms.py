"""Whole runs."""

import hashlib
import sys

import jmetal
import numpy as np
import pytest
import twins
from commands import call

import wsnopt
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.algorithms.anneal.rows import constructions
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.definitions import validated
from wsnopt.solver.settings import resolve

# (instance, algorithm, evaluations, factors, the digest of each revision).
# A new digest needs a higher revision in the catalogue; never edit one that is listed.
RUNS = [
    ("area-250", "nsga2", 12_000, {"paco": False}, {1: "1acdd34aab82", 2: "88397b4a195f"}),
    ("area-250", "spea2", 12_000, {"paco": False}, {1: "18050c838fff"}),
    ("area-250", "paes", 12_000, {"paco": False}, {1: "5f00ce064ee8"}),
    ("area-250", "mocell", 12_000, {"paco": False}, {1: "ff6558a54777", 2: "b071c843e5b9"}),
    ("area-250", "paes", 40_000, {"mutation": "random"}, {1: "cfb1dbeec3bd", 2: "de0323c391a3"}),
    ("area-250", "mocell", 80_000, {"crossover": "sbx"}, {1: "929eb3db7f8f", 3: "fd5d38ec628d"}),
    ("area-250", "nsga2", 40_000, {"paco_pairs": "one"}, {1: "5170f30d7cd1", 3: "950dcbaa5c3f"}),
    (
        "area-250",
        "nsga2",
        40_000,
        {"paco_pairs": "first", "paco_place": "first"},
        {3: "9e719062a65d"},
    ),
    ("area-250", "anneal", 5_000, {}, {1: "d57d3115ecd1", 2: "11e2606c904d", 3: "11e2606c904d"}),
    ("small-load", "moea", 4_000, {}, {1: "1e8e3e6deb00", 2: "0cc337177e76"}),
    ("small-load", "nsga2", 4_000, {}, {1: "a2b086a34305", 2: "2008bf05b183"}),
    ("small-load", "ibea-eps", 4_000, {}, {1: "467c2f8564cd", 2: "e801e31c09f4"}),
    ("small-load", "ibea-hd", 4_000, {}, {1: "05a2c96c6c3c", 2: "f803721d1ff1"}),
    ("small-load", "anneal", 4_000, {}, {1: "5e6277da35c9", 2: "f672777dbade"}),
    ("small-load", "nsga2", 4_000, {"reading": "printed"}, {1: "432f78636af0", 2: "0400cbf778cb"}),
    ("small-load", "moea", 4_000, {"roulette": "reciprocal"}, {2: "8ab2933604ea"}),
    ("nin1", "moead", 1_500, {}, {1: "e823ed00c27b"}),
    ("nin1", "nsga2", 1_500, {}, {1: "4f00338c523d", 2: "94e7ec1f99d0"}),
    ("nin1", "anneal", 1_500, {}, {1: "a7e13a9e0264", 2: "daffafb38aff", 3: "133df0aa7345"}),
    (
        "nin1",
        "moead",
        1_500,
        {"selection": "tourS", "crossover": "1X", "ordering": "rOr"},
        {1: "483953399235"},
    ),
    ("nin1", "moead", 1_500, {"pm_per": "child", "window": "sliding"}, {1: "a2b39184b827"}),
    ("nin1", "moead", 1_500, {"ordering": "rOr", "random_order": "redrawn"}, {1: "2748c6446f0a"}),
    ("s1-50", "nsga2", 2_000, {}, {1: "2a7a0928f7d0", 2: "629780ad81a2"}),
    ("s1-50", "spea2", 2_000, {}, {1: "a2f8d3f41998"}),
    ("s1-50", "smsemoa", 2_000, {}, {1: "7a8dda897b1a"}),
    ("s1-50", "moead", 2_000, {}, {1: "78657de62188"}),
]


def instance_of(name):
    small = {"problem": "load", "width": 110, "height": 90, "sensing_radius": 30, "comm_radius": 30}
    return validated(small, name) if name == "small-load" else load_instance(name)


def solved(name, algorithm, evaluations, factors, seed=1):
    return runner.run(resolve(instance_of(name), algorithm, factors, evaluations, True), seed)


@pytest.mark.parametrize("case", [case[:4] for case in RUNS], ids=str)
def test_a_run_spends_its_budget_and_reports_true_scores(case):
    instance, run = instance_of(case[0]), solved(*case)
    assert run.evaluations == case[2] and run.shortfall == 0
    for i in (0, len(run.layouts) // 2, -1):
        score = twins.score(instance, run.layouts[i])
        assert score.get("feasible", True)
        assert [score[name] for name in objectives_of(instance)] == pytest.approx(run.objectives[i])
    if case[:2] != ("s1-50", "moead"):
        assert set(twins.ranks([(*point, 0) for point in run.objectives * signs(instance)])) == {0}


@pytest.mark.parametrize("case", RUNS, ids=lambda case: str(case[:4]))
def test_seeded_results_change_only_with_the_revision(case):
    name, algorithm, _, factors, digests = case
    run = solved(*case[:4])
    digest = hashlib.sha256(repr((run.objectives.tolist(), run.layouts[0].tolist())).encode())
    settings = resolve(instance_of(name), algorithm, factors)
    assert digest.hexdigest()[:12] == digests[settings.revision]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["area-250", "s1-50"])
def test_nsga2_is_within_two_percent_of_jmetals(name):
    """Ours is known to be about 0.8% lower on area-250, and 200 seeds have an error of 0.5%."""
    theirs, _ = jmetal.MEASURED[name, "nsga2"]
    assert jmetal.compared(name, "nsga2", 200)[0] == pytest.approx(theirs, rel=0.02)


def test_seeds_and_factors_give_independent_streams():
    def first_draw(seed, evaluations=1000, **factors):
        settings = resolve(load_instance("area-250"), "nsga2", factors, evaluations)
        return runner.generator(settings, seed).random()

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
    short, long = (wsnopt.solve(instance, algorithm, budget) for budget in (600, 20_000))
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


def test_anneal_builds_no_more_of_a_start_than_its_slots_hold():
    field = {"width": 10_000, "height": 10_000, "sensing_radius": 2, "comm_radius": 1, "slots": 5}
    assert set(map(len, constructions(validated({"problem": "area", **field}, "")))) == {5}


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


@pytest.mark.slow
def test_ibea_does_not_depend_on_the_c_librarys_exp():
    script = (
        "import wsnopt; print([wsnopt.solve('load-500', name, 20_000, seed).objectives.tolist()"
        " for name in ('ibea-eps', 'ibea-hd') for seed in range(6)])"
    )
    plain = "glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4"
    assert call(sys.executable, "-c", script) == call(
        sys.executable, "-c", script, GLIBC_TUNABLES=plain
    )
