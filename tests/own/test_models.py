"""An own problem gives true scores, and one result for a seed, with nothing set."""

import json
import shutil
import sys

import numpy as np
import pytest
from commands import ROOT, call, plan_of, solve_jobs, workflow

import wsnopt
from wsnopt import InputError
from wsnopt.solver import runner
from wsnopt.solver.settings import resolve

MODELS = ROOT / "tests/inputs/models"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(MODELS, tmp_path / "models"))
    return tmp_path / "models"


def own(folder, body, more=""):
    (folder / "f.py").write_text(body)
    (folder / "f.yaml").write_text(
        f"{{problem: 'f.py:score', width: 9, height: 9, sensors: 2, objectives: {{a: max}}, {more}}}"
    )
    return folder / "f.yaml"


@pytest.mark.parametrize(
    "key", ["violations", "Violation", "voilation", "constraints", "feasible", "CV"]
)
def test_a_key_that_was_meant_for_the_violation_is_refused(folder, key):
    path = own(folder, f"def score(nodes): return {{'a': 1, 'hops': 3, '{key}': 1}}")
    with pytest.raises(InputError, match=f"returned '{key}', which would be ignored"):
        wsnopt.solve(path, "nsga2", 100)


def test_several_violations_count_by_the_sum_of_the_positive_ones(folder):
    path = own(folder, "def score(nodes): return {'a': 1, 'violation': [0.25, -9, 0.5]}")
    assert wsnopt.evaluate(path, [(1, 1), (2, 2)])["violation"] == 0.75


def test_with_nothing_feasible_the_least_infeasible_layout_is_given(folder):
    output = call(
        "wsnopt",
        "solve",
        "never.yaml",
        "--algorithm=nsga2",
        "--evaluations=500",
        "--out=o",
        cwd=folder,
    )
    least = json.loads((folder / "o/run.json").read_text())["least_violation"]
    nodes = np.loadtxt(folder / "o/infeasible-layout.csv", delimiter=",", skiprows=1)
    assert wsnopt.evaluate("never.yaml", nodes)["violation"] == least < 0.4
    assert f"a violation of {least:.6g}" in output and not (folder / "o/layouts").exists()


@pytest.mark.parametrize(
    "algorithm", "nsga2 spea2 paes mocell moea ibea-eps ibea-hd smsemoa moead".split()
)
def test_the_unit_of_an_objective_makes_no_difference(folder, monkeypatch, algorithm):
    monkeypatch.setattr(runner, "generator", lambda *_: np.random.default_rng(1))
    text, fronts = (folder / "scaled.yaml").read_text(), []
    for unit in (1, 2**20):  # A power of two changes no rounding.
        (folder / "unit.yaml").write_text(f"{text}parameters: {{unit: {unit}}}")
        run = wsnopt.solve("unit.yaml", algorithm, 1500, population=16)
        fronts.append((run.objectives / [1, unit]).tolist())
    assert fronts[0] == fronts[1]


def test_moead_as_published_does_depend_on_it(folder, monkeypatch):
    monkeypatch.setattr(runner, "generator", lambda *_: np.random.default_rng(1))
    (folder / "unit.yaml").write_text(
        (folder / "scaled.yaml").read_text() + "parameters: {unit: 1048576}"
    )
    plain, big = (
        wsnopt.solve(name, "moead", 1500, normalise=False) for name in ("scaled.yaml", "unit.yaml")
    )
    assert plain.objectives[:, 0].tolist() != big.objectives[:, 0].tolist()


def test_draws_in_a_problems_compiled_code_follow_the_seed():
    first, again = (wsnopt.solve(MODELS / "noisy.yaml", "nsga2", 200).objectives for _ in range(2))
    assert first == again


@pytest.mark.parametrize(
    "layer",
    [
        "workqueue",
        pytest.param("omp", marks=pytest.mark.slow),
        pytest.param("tbb", marks=pytest.mark.slow),
    ],
)
def test_draws_in_a_parallel_loop_follow_the_seed(layer):
    pytest.importorskip(
        {"omp": "numba.np.ufunc.omppool", "tbb": "numba.np.ufunc.tbbpool"}.get(layer, "numba"),
        exc_type=ImportError,
    )
    script = (
        "import numba, prange, wsnopt\n"
        "for seed in 1, 1, 2: print(wsnopt.solve('s1-25', prange.search, seed=seed).layouts[0].tolist())\n"
        "print(numba.get_num_threads())"
    )
    environment = {
        "NUMBA_THREADING_LAYER": layer,
        "NUMBA_NUM_THREADS": 4,
        "PYTHONDONTWRITEBYTECODE": 1,
    }
    first, again, other, threads = call(
        sys.executable, "-c", script, cwd=MODELS, **environment
    ).splitlines()
    assert first == again != other and threads == "4"


@pytest.mark.parametrize("spelt", ["k: [1, 2]", "parameters: [{k: 1}, {k: 2}]"])
def test_varying_one_parameter_keeps_the_others(folder, spelt):
    (folder / "s.yaml").write_text(
        f"grids: {{g: [{{instance: km-wide.yaml, algorithm: nsga2, {spelt}}}]}}"
    )
    instances = [each.settings.instance for each in plan_of(studies="s.yaml").studies["s"].entries]
    assert [each.parameters for each in instances] == [{"k": k, "m": 2, "rs": 12} for k in (1, 2)]
    assert [each.name for each in instances] == ["km-wide, k=1", "km-wide"]


def test_data_is_found_from_its_instance_and_an_edit_makes_another_one(folder, monkeypatch):
    path = own(
        folder,
        "def score(nodes, dem): return {'a': float(open(dem).read())}",
        "data: {dem: d/dem.txt}",
    )
    with pytest.raises(InputError, match=r"dem\.txt does not exist"):
        wsnopt.load_instance(path)
    (folder / "d").mkdir()
    (folder / "d/dem.txt").write_text("3")
    monkeypatch.chdir(ROOT)
    before = wsnopt.load_instance(path)
    assert wsnopt.solve(before, "nsga2", 100).objectives == 3
    (folder / "d/dem.txt").write_text("4")
    after = wsnopt.load_instance(path)
    assert before != after
    draws = (runner.generator(resolve(each, "nsga2"), 1).random() for each in (before, after))
    assert len(set(draws)) == 1
    with pytest.raises(InputError, match="has changed since this run was planned"):
        wsnopt.solve(before, "nsga2", 100)


def test_an_edit_to_a_file_that_a_function_reads_leaves_nothing_stale(folder):
    own(
        folder,
        "import numpy as np\n"
        "def score(nodes):\n"
        "    print('called', file=open('my.log', 'a')); open('my.log').close()\n"
        "    return {'a': np.loadtxt('height.txt')[()]}\n"
        "def bonus(front, reference): return float(open('bonus.txt').read())",
    )
    (folder / "s.yaml").write_text(
        "{seeds: 1, evaluations: 100, indicators: ['f.py:bonus'],"
        " grids: {g: [{instance: f.yaml, algorithm: nsga2}]}}"
    )
    table = "results/paper/s/indicators.csv"
    command = workflow(folder, table, studies="s.yaml")
    (folder / "height.txt").write_text("3")
    (folder / "bonus.txt").write_text("5")
    call(*command)
    assert (folder / table).read_text().endswith(",3.0,5.0\n")
    (folder / "my.log").write_text("")
    assert "Nothing to be done" in call(*command, "-n")
    (folder / "bonus.txt").write_text("6")
    assert solve_jobs(call(*command)) == 0 and (folder / table).read_text().endswith(",3.0,6.0\n")
    (folder / "height.txt").write_text("4")
    assert solve_jobs(call(*command, "-n")) == 1


def test_a_further_number_is_reported_beside_the_objectives(folder):
    score = wsnopt.evaluate("extra.yaml", np.full((10, 2), 25))
    assert list(score)[:3] == ["coverage", "energy", "hops"] and score["hops"] == 3


def test_a_function_with_a_parameter_obstacles_gets_them(folder):
    body = (
        "def score(nodes, obstacles): return {'a': sum(len(o) + o[:, 0].max() for o in obstacles)}"
    )
    for more, expected in (("obstacles: [[[2, 2], [5, 2], [5, 4], [2, 4]]]", 4 + 5), ("", 0)):
        assert wsnopt.evaluate(own(folder, body, more), [(0, 0), (9, 9)])["a"] == expected
