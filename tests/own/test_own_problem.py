"""A user's own problem, as one function."""

import json

import numpy as np
import pandas as pd
import pytest
from commands import call, solve_jobs, workflow
from moocore import is_nondominated

import wsnopt
from wsnopt.solver.algorithms.elite import archive, record
from wsnopt.solver.algorithms.pool import pool
from wsnopt.solver.compiled.jit import entry

MODEL = """
calls = []
def score(nodes, limit=30):
    calls.append(1)
    x, y = nodes.T
    return {"east": x.mean(), "far": (x**2).mean() + y.mean(), "violation": y.max() - limit}
"""
SITE = {"problem": "model.py:score", "width": 50, "height": 50, "sensors": 2}


@pytest.fixture
def site(tmp_path):
    def of(code=MODEL, **changes):
        (tmp_path / "model.py").write_text(code)
        (tmp_path / "site.yaml").write_text(
            json.dumps(SITE | {"objectives": {"east": "max"}} | changes)
        )
        return tmp_path / "site.yaml"

    return of


def shaking(task, rng):
    while True:
        task(rng.uniform(task.lower, task.upper, (20, task.size)))


@pytest.mark.parametrize("algorithm", ["nsga2", "paes", shaking])
@pytest.mark.parametrize("objectives", [{"east": "max"}, {"east": "max", "far": "min"}], ids=len)
def test_a_run_has_the_functions_own_values(site, algorithm, objectives):
    path = site(objectives=objectives, parameters={"limit": 20})
    run = wsnopt.solve(path, algorithm, 1500)
    assert run.objectives.shape[1] == len(objectives) and run.objectives[0, 0] > 42
    assert (len(run.layouts) > 10) == (len(objectives) == 2)
    for (x, y), values in zip((layout.T for layout in run.layouts), run.objectives):
        assert values == pytest.approx([x.mean(), (x**2).mean() + y.mean()][: len(values)])
        assert y.max() <= 20
    assert wsnopt.evaluate(path, [(1, 25), (2, 0)])["violation"] == 5


def test_a_full_archive_drops_the_point_that_adds_least():
    rng, kept, solutions = np.random.default_rng(1), [], pool(np.zeros((2, 1)), 8, 0)
    front = archive(1, 7)
    for x in rng.random(300):
        solutions.scores[0, :2] = point = x, 1 - x**0.5 + 0.02 * rng.random()
        entry(record)(front, solutions, 0)
        points = np.array(sorted([*kept, point]))
        kept = list(map(tuple, points[is_nondominated(points, keep_weakly=True)]))
        if len(kept) == 7:
            added = [(c[0] - b[0]) * (a[1] - b[1]) for a, b, c in zip(kept, kept[1:], kept[2:])]
            del kept[1 + np.argmin(added)]
        assert sorted(map(tuple, solutions.scores[front.members(), :2])) == kept


@pytest.mark.parametrize("algorithm", ["nsga2", shaking])
@pytest.mark.parametrize(
    ("late", "error", "message"),
    [
        ("{'east': float('nan')}", wsnopt.InputError, "returned nan for 'east'"),
        ("{'east': x}", wsnopt.InputError, "must be one finite number"),
        ("{'west': 1}", wsnopt.InputError, "returned no 'east'; its keys are 'west'"),
        ("0.5", wsnopt.InputError, "returned float, but a problem returns a dict"),
        ("1 / 0", ZeroDivisionError, "division by zero"),
    ],
)
def test_a_fault_stops_the_run_at_once(site, algorithm, late, error, message):
    code = MODEL.replace("    return", f"    if len(calls) > 150: return {late}\n    return")
    with pytest.raises(error, match=message):
        wsnopt.solve(site(code), algorithm, 10**11)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"objectives": {"east": "most"}}, "each min or max"),
        ({"objectives": {"violation": "min"}}, "violation means something else"),
        ({"parameters": {"limt": 1}}, "did you mean 'limit'"),
        ({"problem": "model.py:scor"}, "did you mean 'score'"),
        ({"problem": "model.py"}, "give a file and its function"),
        ({"problem": "own"}, "or give FILE.py:FUNCTION"),
    ],
)
def test_a_bad_instance_gets_one_message(site, changes, message):
    with pytest.raises(wsnopt.InputError, match=message):
        wsnopt.load_instance(site(**changes))


@pytest.mark.slow
def test_in_a_study_an_edit_is_noticed_and_a_fault_has_its_traceback(site, tmp_path):
    site()
    (tmp_path / "s.yaml").write_text(
        "{seeds: 2, evaluations: 300, checkpoints: 3, grids: {g: [{instance: site.yaml, algorithm: nsga2}]}}"
    )
    command = workflow(tmp_path, studies="s.yaml")
    call(*command)
    summary = pd.read_csv(tmp_path / "paper_figures/paper/s/summary.csv")
    assert summary.indicator.tolist() == ["best"] and 35 < summary["mean"].item() <= 50
    assert "hv" not in pd.read_csv(tmp_path / "results/paper/s/indicators.csv")
    texts = (path.read_text() for path in tmp_path.glob("paper_figures/paper/s/*.[mt][dx]*"))
    assert not any("scaled by" in text for text in texts)
    site(MODEL.replace("x, y = nodes.T", "x, y = nodes.T, oops"))
    output = call(*command, status=1)
    assert solve_jobs(output) == 1 and "model.py failed with NameError" in output
    assert any(
        'model.py", line 5, in score' in log.read_text() for log in tmp_path.rglob("seeds*.log")
    )
