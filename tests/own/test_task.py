"""A user's function, from Python."""

import copy
import dataclasses
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from commands import ROOT

import wsnopt
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver import runner
from wsnopt.solver.catalogue.own import own_of
from wsnopt.solver.catalogue.problems import objectives_of, signs
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis import boxes
from wsnopt.study.analysis.indicators import distinct_front, hypervolume

INSTANCES = ["area-250", "load-500", "nin1", "s1-25", str(ROOT / "examples/park.yaml")]


def draw(task, rng, rows=30):
    return rng.uniform(task.lower, task.upper, (rows, task.size))


def uniform(task, rng, population=30):
    while True:
        task(draw(task, rng, population))


@pytest.mark.parametrize("name", INSTANCES)
def test_batches_score_as_single_layouts_do_and_the_run_is_their_front(name):
    instance, seen = wsnopt.load_instance(name), []
    problem, evaluate = PlacementProblem(instance), wsnopt.Evaluator(instance)

    def search(task, rng):
        x = draw(task, rng)
        x[0], x[1] = task.lower, task.upper
        if not instance.fixed_count:  # From sparse to dense.
            x[2:, -instance.capacity :] **= np.geomspace(4, 0.01, 28)[:, None]
        layouts = [problem.layout(row) for row in x]
        scores = [evaluate(layout) for layout in layouts]
        objectives = [[each[key] for key in objectives_of(instance)] for each in scores]
        violations = [0 if instance.fixed_count else each["uncovered"] for each in scores]
        for found in (task(x), task.score(layouts)):
            assert (found[0] * signs(instance)).tolist() == objectives
            assert found[1].tolist() == violations
        assert np.array_equal(problem.evaluate(x, return_values_of=["F"]), found[0])
        seen.extend(found[0][found[1] == 0])
        return "a result that nobody computed"

    run = wsnopt.solve(instance, search, 100)
    assert run.evaluations == 60 and seen
    assert np.array_equal(run.objectives * signs(instance), distinct_front(np.array(seen)))
    for objectives, layout in zip(run.objectives.tolist(), run.layouts):
        assert [evaluate(layout)[key] for key in objectives_of(instance)] == objectives
    assert 0 < hypervolume(np.array(seen), boxes.named("frozen", instance, [])) < 1
    assert (np.array(seen) <= boxes.named("frozen", instance, [])[1]).all()


def test_it_stops_at_exactly_the_budget_whatever_it_catches():
    def stubborn(task, rng):
        while True:
            try:
                copy.deepcopy(task)(draw(task, rng, 7))
            except Exception:
                assert task.spent == task.budget

    def threads(task, rng):
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(task, [draw(task, rng) for _ in range(20)]))

    for search in (
        uniform,
        stubborn,
        threads,
        f"{ROOT}/config/studies/one_objective.py:random_search",
    ):
        assert wsnopt.solve("nin1", search, 250).evaluations == 250


def test_seeds_repeat_also_with_the_global_generators():
    def search(task, rng, scale=1.0):
        task(scale * random.random() * np.random.random(task.size) * draw(task, rng))

    before = random.getstate()
    runs = [wsnopt.solve("nin1", search, seed=seed).objectives.tolist() for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2] and random.getstate() == before


@pytest.mark.parametrize(
    ("search", "message"),
    [
        (
            lambda task, rng: task(np.zeros((2, 5))),
            r"test_task.py, line \d+: a row has 26 variables",
        ),
        (lambda task, rng: task([task.lower, task.lower * np.nan]), "row 1, variable 0 is nan"),
        (lambda task, rng: task(task.upper + 1), "is 1001, and must be a number from 0 to 1000"),
        (lambda task, rng: task([[1, 2], [3]]), "all of one length"),
        (lambda task, rng: task.score([[(1, 1)] * 14]), "14 nodes, and may have 13"),
        (lambda task, rng: task.score([[(1, 5000)]]), "outside the field"),
        (lambda task, rng: pickle.dumps(task), "use threads"),
        (lambda task, rng: None, "without scoring anything"),
        (lambda task: None, "the task and a random generator"),
        (lambda task, rng, size: None, "size has no default"),
        ("absent.py:search", "No such file"),
        (f"{ROOT}/examples/mine.py", "name its function too"),
        (f"{ROOT}/examples/mine.py:serch", "did you mean 'search'"),
    ],
)
def test_mistakes_get_one_message(search, message):
    with pytest.raises(wsnopt.InputError, match=message):
        wsnopt.solve("nin1", search)


def test_a_module_beside_the_file_is_part_of_the_algorithm(tmp_path):
    (tmp_path / "a.py").write_text(
        "import my_rows\ndef f(task, rng): task([task.upper] * my_rows.N)"
    )
    found = set()
    for rows in (2, 30):
        (tmp_path / "my_rows.py").write_text(f"N = {rows}")
        found.add(own_of(f"{tmp_path}/a.py:f").digest)
        assert wsnopt.solve("nin1", f"{tmp_path}/a.py:f").evaluations == rows
    assert len(found) == 2


@pytest.mark.parametrize("name", ["area-250", "nin1"])
def test_threads_may_share_the_public_evaluators(name):
    problem, evaluate = PlacementProblem(name), wsnopt.Evaluator(name)
    batches = np.random.default_rng(1).uniform(0, problem.xu, (40, 50, problem.n_var))

    def score(x):
        return problem.evaluate(x, return_values_of=["F"]).tolist(), evaluate(problem.layout(x[0]))

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(score, batches)) == list(map(score, batches))
    again = pickle.loads(pickle.dumps(problem))
    assert again.evaluate(batches[0], return_values_of=["F"]).tolist() == score(batches[0])[0]


def test_pymoo_knows_the_exact_front_of_targets():
    exact = wsnopt.solve("s1-25", "exact").objectives * [1, -1]
    assert sorted(PlacementProblem("s1-25").pareto_front().tolist()) == sorted(exact.tolist())
    assert PlacementProblem("nin1").pareto_front() is None


@pytest.mark.parametrize(
    ("name", "algorithm"), [("area-250", "paes"), ("s1-25", "nsga2"), ("nin1", "anneal")]
)
def test_recording_changes_nothing_and_misses_nothing(name, algorithm):
    plain = resolve(wsnopt.load_instance(name), algorithm, {}, 5000)
    run, recorded = (
        runner.run(each, 3) for each in (plain, dataclasses.replace(plain, recorded=True))
    )
    assert run.history is None and np.array_equal(run.objectives, recorded.objectives)
    times, points = recorded.history[:, 0], recorded.history[:, 1:] * signs(plain.instance)
    assert (np.diff(times) >= 0).all() and times[-1] <= 5000
    assert not any((points[:i] <= points[i]).all(axis=1).any() for i in range(len(points)))
    assert all(
        (points <= each).all(axis=1).any() for each in run.objectives * signs(plain.instance)
    )
