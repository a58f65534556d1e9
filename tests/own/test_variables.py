"""An own problem with variables for each node, a range of nodes, obstacles and further objectives."""

import json
import shutil
from pathlib import Path

import moocore
import numpy as np
import pandas as pd
import pytest
from commands import ROOT, call, plan_of
from steps import analysed

import wsnopt
from wsnopt import InputError
from wsnopt.solver.problems.coding import coding, decode, encode, plain_layout
from wsnopt.study.runs.cells import with_sources
from wsnopt.study.runs.runfile import read_runs
from wsnopt.study.workflow.worker import solve_files

TWO = "objectives: {seen: max, cost: min}"


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples/cameras", tmp_path / "site"))

    def changed(*lines):
        """The example, with these lines in place of those with the same keys."""
        own = (tmp_path / "site/cameras.yaml").read_text().splitlines()
        kept = {line.partition(":")[0]: line for line in (*own, *lines)}
        (tmp_path / "site/changed.yaml").write_text("\n".join(kept.values()))
        return "changed.yaml"

    return changed


def shift(layout, task, rng):
    return np.vstack([layout + rng.normal(0, 1, layout.shape), layout[:1]])[: rng.integers(5, 31)]


def search(task, rng):
    while True:
        task(rng.random(task.size) * task.upper)
        task.score([[(50, 5 * i, 12, "tall") for i in range(6)]])


@pytest.mark.parametrize(
    ("objectives", "algorithm", "factors"),
    [
        ([TWO], "nsga2", {}),
        ([TWO], "random", {}),
        ([TWO], search, {}),
        pytest.param([TWO], "moead", {"selection": "differential"}, marks=pytest.mark.slow),
        pytest.param([TWO], "nsga2", {"mutation": shift, "improve": shift}, marks=pytest.mark.slow),
        ([], "random", {}),
        ([], "pymoo-nsga3", {}),
        ([], search, {}),
    ],
)
def test_each_layout_has_the_scores_of_its_run(site, objectives, algorithm, factors):
    run = wsnopt.solve(path := site(*objectives), algorithm, 600, **factors)
    assert run.evaluations == 600 and run.objectives.shape[1] == 3 - len(objectives)
    for values, layout in zip(run.objectives.tolist(), run.layouts):
        assert list(wsnopt.evaluate(path, layout).values())[: len(values)] == values
    assert len(set(map(len, run.layouts))) > 1 and set(np.vstack(run.layouts)[:, 3]) == {0, 1}


def test_coding_agrees_with_its_plain_description(site):
    instance, rng = wsnopt.load_instance("cameras.yaml"), np.random.default_rng(1)
    for _ in range(100):
        genome = rng.random((5, 30)) * [[100], [60], [1], [1], [rng.choice([0.52, 0.6, 1])]]
        on = np.sort(np.argsort(-genome[4])[: max((genome[4] >= 0.5).sum(), 5)])
        expected = np.c_[genome[:2, on].T, 4 + 8 * genome[2, on], genome[3, on] >= 0.5]
        assert plain_layout(instance, genome) == pytest.approx(expected)
        other, nodes = rng.random((5, 30)), np.zeros((30, 4))
        encode(coding(instance), expected, other)
        found = nodes[: decode(coding(instance), other, nodes)]
        assert found[found[:, 0].argsort()] == pytest.approx(expected[expected[:, 0].argsort()])


def test_a_layouts_file_holds_the_variables(site):
    call(
        "wsnopt",
        "solve",
        "cameras.yaml",
        "--algorithm",
        "random",
        "--evaluations",
        50,
        "--out",
        "o",
        cwd=".",
    )
    row, layout = pd.read_csv("o/front.csv").iloc[0], "o/layouts/layout-001.csv"
    assert list(pd.read_csv(layout)) == ["x", "y", "radius", "kind"]
    assert set(pd.read_csv(layout).kind) == {"low", "tall"}
    Path(layout).write_text(Path(layout).read_text().replace("kind\n", " Kind \n"))
    score = json.loads(
        call("wsnopt", "evaluate", "cameras.yaml", layout, "--json", cwd=".").splitlines()[-1]
    )
    names = ["seen", "count", "cost", "twice"]
    assert [score[name] for name in names] == pytest.approx(list(row[names]), rel=1e-14)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("  kind: [a]\n  kinds: [a, b]", "did you mean 'kind'"),
        ("  radius: {least: 9, most: 4}", "the range is empty"),
        ("sensors: {least: 9, most: 4}", "the range is empty"),
        ("  kind: []", "list its levels"),
        ("  kind: [low, Low]", "listed twice"),
        ("objectives: {seen: max, costs: min}", "returns no 'costs'"),
    ],
)
def test_mistakes_are_found_before_any_run(site, line, message):
    with pytest.raises(InputError, match=message):
        wsnopt.load_instance(site(line))


def test_what_suits_three_objectives_is_named(site):
    with pytest.raises(InputError, match="choose from random, pymoo-nsga2, pymoo-nsga3"):
        wsnopt.solve("cameras.yaml", "nsga2")
    with pytest.raises(InputError, match="radius 13, which must be from 4 to 12"):
        wsnopt.evaluate("cameras.yaml", [(1, 1, 13, "low")] * 5)


def test_a_study_with_three_objectives(site, tmp_path):
    block = "instance: cameras.yaml, algorithm: [random, pymoo-nsga2], price: [1, 4]"
    (tmp_path / "site/s.yaml").write_text(
        f"seeds: 2\nevaluations: 300\ncheckpoints: 3\ngrids: {{g: [{{{block}}}]}}"
    )
    plan = plan_of(studies=str(tmp_path / "site/s.yaml"))
    for file in plan.store.pending():
        solve_files([json.dumps(with_sources(file.entry.settings))], [file.path])
    results = analysed(plan, "s", "tables", "figures")
    header, (run, _) = read_runs(file.path)
    assert header["format"] == 2 and run.layouts[0].shape[1] == 4
    fronts = [
        f for cell in results.by_instance[file.entry.instance_id] for f in results.fronts(cell)
    ]
    low, high = np.vstack(fronts).min(axis=0), np.vstack(fronts).max(axis=0)
    expected = moocore.hypervolume(run.objectives * [-1, 1, 1], ref=high) / np.prod(high - low)
    assert results.values(file.entry.cell, "hv")[0] == pytest.approx(expected)
    assert results.convergence.query("cell == @file.entry.cell").hv.iloc[2] == pytest.approx(
        expected
    )
