"""A user's start, crossover, mutation and local search, inside the compiled algorithms."""

import numpy as np
import pandas as pd
import pytest
from commands import plan_of
from steps import made_up

import wsnopt
from wsnopt import InputError
from wsnopt.own import running
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.indicators import hypervolume
from wsnopt.study.runs.cells import cell_name, from_identity, with_sources

OPS = """
def repel(layout, task, rng, sigma=5.0):
    return layout + rng.normal(0, sigma, layout.shape)
def same(layout, task, rng): return layout
def first(a, b, task, rng, share=0.5): return a
"""
COMPILED = [name for name, method in ALGORITHMS.items() if method.evolutionary]


def start(task, rng):
    count = task.instance.capacity
    return rng.random((count, 2)) * task.instance.corner


def blend(a, b, task, rng):
    return np.concatenate([a[: len(a) // 2], b[len(b) // 2 :]])[: task.instance.capacity]


def jiggle(layout, task, rng):
    task.score([layout])
    return layout + rng.normal(0, 3, layout.shape)


def best_of_two(layout, task, rng):
    tried = [layout + rng.normal(0, 3, layout.shape) for _ in range(2)]
    objectives, violations = task.score(tried)
    return tried[np.lexsort((objectives[:, 0], violations))[0]]


@pytest.mark.parametrize(
    ("name", "algorithm"),
    [
        ("nin1", "nsga2"),
        pytest.param("area-250", "paes", marks=pytest.mark.slow),
        *(pytest.param("nin1", each, marks=pytest.mark.slow) for each in COMPILED[1:]),
        *(
            pytest.param(each, "nsga2", marks=pytest.mark.slow)
            for each in ("load-500", "s1-25", "square-40")
        ),
    ],
)
def test_every_step_with_an_exact_budget_and_true_scores(name, algorithm):
    steps = {"start": start, "mutation": jiggle, "improve": best_of_two}
    steps |= {"crossover": blend} if algorithm != "paes" else {}
    for budget in (1000, 1001, 1002, 1003):
        run = wsnopt.solve(name, algorithm, budget, **steps)
        assert run.evaluations == budget and run.layouts
    for objectives, layout in zip(run.objectives.tolist(), run.layouts):
        assert list(wsnopt.evaluate(name, layout).values())[: len(objectives)] == objectives
    again, other = (wsnopt.solve(name, algorithm, budget, seed, **steps) for seed in (1, 2))
    assert again.layouts[0].tolist() == run.layouts[0].tolist() != other.layouts[0].tolist()


@pytest.mark.parametrize(
    ("returns", "each"),
    [
        (lambda layout, task: layout + 0.2, 1),
        (lambda layout, task: layout[::-1], 2),
        (lambda layout, task: (task.score([layout[::-1], layout + 9]), layout[::-1])[1], 3),
    ],
    ids=["the child", "another", "one that was scored"],
)
def test_what_a_local_search_costs(returns, each):
    spent = []

    def improve(layout, task, rng):
        spent.append(task.spent)
        return returns(layout, task)

    wsnopt.solve("nin1", "nsga2", 500, improve=improve)
    assert set(np.diff(spent)) == {each}


def test_what_it_scores_enters_the_history():
    best = wsnopt.solve("nin1", "construct")

    def peek(layout, task, rng):
        task.score(best.layouts[:1])
        return layout

    settings = resolve(wsnopt.load_instance("nin1"), "nsga2", {"improve": peek}, 300)
    run = running.run(type(settings)(**vars(settings) | {"recorded": True}), 1)
    assert [122, *best.objectives[0]] in run.history.tolist()


@pytest.mark.parametrize(
    ("made", "message"),
    [
        (lambda layout: None, "this is None"),
        (lambda layout: "text", "an array of numbers"),
        (lambda layout: layout.T, r"has the shape \(2, 13\)"),
        (lambda layout: layout * np.nan, "holds a NaN"),
        (lambda layout: np.tile(layout, (2, 1)), "each of the 13 nodes, and this has 26"),
    ],
)
@pytest.mark.parametrize("step", ["mutation", "improve", "scored"])
def test_a_bad_layout_stops_the_run(made, message, step):
    def bad(layout, task, rng):
        return task.score([made(layout)]) if step == "scored" else made(layout)

    with pytest.raises(InputError, match=message):
        wsnopt.solve("nin1", "nsga2", 500, **{step.replace("scored", "improve"): bad})


def test_the_stock_mutation_as_a_users_function_does_as_well():
    """Without the problem's ordering after it, the crossover would pair unlike sensors."""

    def scatter(layout, task, rng):
        moved = rng.random(len(layout)) < 1 / len(layout)
        layout[moved] = rng.integers(0, np.add(task.instance.corner, 1), (moved.sum(), 2))
        return layout

    def quality(**factors):
        runs = (wsnopt.solve("nin2", "nsga2", 5000, seed, **factors) for seed in range(1, 11))
        return np.mean([hypervolume(-run.objectives, np.array([[-1, -1], [0, 0]])) for run in runs])

    def look(layout, task, rng):
        gaps = ((layout - np.divide(task.instance.corner, 2)) ** 2).sum(axis=1)
        assert (np.diff(gaps) >= 0).all()
        return layout

    assert quality(mutation=scatter) == pytest.approx(quality(), rel=0.07)
    wsnopt.solve("nin3", "nsga2", 1000, ordering="dtsOr", mutation=scatter, improve=look)


@pytest.mark.parametrize(
    ("algorithm", "factors", "message"),
    [
        ("paes", {"crossover": blend}, "PAES has no crossover"),
        ("moead", {"crossover": blend}, "differential has no crossover"),
        ("nsga2", {"mutation": jiggle, "pm": 2}, "'pm' does not apply"),
        ("nsga2", {"mutation": jiggle, "sigma": 2}, "unknown factor 'sigma'"),
        ("nsga2", {"mutation": start}, r"def mutate\(layout, task, rng\)"),
        ("nsga2", {"mutation": lambda a, task, rng, pc=1: a}, "pc is a factor already"),
        ("nsga2", {"mutation": "gauss"}, "stock or FILE.py:FUNCTION"),
        ("random", {"mutation": jiggle}, "does not apply to random"),
    ],
)
def test_mistakes(algorithm, factors, message):
    with pytest.raises(InputError, match=message):
        resolve(wsnopt.load_instance("s1-25"), algorithm, factors)


def study_of(folder, block, more=""):
    (folder / "ops.py").write_text(OPS)
    (folder / "s.yaml").write_text(f"grids: {{g: [{{{block}}}]}}\n{more}")
    return plan_of(studies=str(folder / "s.yaml")).studies["s"]


def test_they_are_factors_like_any_other(tmp_path):
    block = (
        "instance: area-250, algorithm: [nsga2, paes], paco: false, sigma: [1, 5], "
        "mutation: [stock, 'ops.py:repel'], crossover: [stock, 'ops.py:first'], share: 0.1"
    )
    study = study_of(tmp_path, block)
    assert len(study.cells) == 3 * 2 + 3 and "area-250/nsga2_paco-false_n1000000" in study.cells
    labels = set(study.groups[0].labels.values())
    assert {"PAES, mutation=polynomial", "PAES, mutation=ops.py:repel, sigma=1"} < labels
    for cell, entry in study.cells.items():
        again = from_identity(with_sources(entry.settings), "area-250")
        assert cell_name(again) == cell and again.sources == entry.settings.sources
    (tmp_path / "ops.py").write_text(f"{OPS}# Edited")
    assert len(study.cells.keys() & plan_of(studies=str(study.path)).studies["s"].cells.keys()) == 2


def test_a_presets_name_is_its_label(tmp_path):
    presets = (
        "presets: {variant: {plain: {}, repelled: {mutation: 'ops.py:repel'}}}\ncontrol: plain"
    )
    for algorithm, lead in (("nsga2", ""), ("[nsga2, paes]", "NSGA-II, ")):
        block = f"instance: nin1, algorithm: {algorithm}, variant: [repelled, plain]"
        (group,) = study_of(tmp_path, block, presets).groups
        assert list(group.labels.values())[:2] == [f"{lead}repelled", f"{lead}plain"]
        assert group.labels[group.control] == f"{lead}plain"


def test_in_an_ablation_each_algorithm_has_its_own_control(tmp_path):
    """The variant helps one algorithm and harms the other, which is far ahead all the same."""
    means = {("nsga2", 0.1): 0.2, ("nsga2", 0.2): 0.3, ("spea2", 0.1): 0.7, ("spea2", 0.2): 0.6}
    made_up(
        tmp_path,
        "seeds: 8\ncontrol: plain\npresets: {v: {plain: {pc: 0.1}, new: {pc: 0.2}}}\n"
        "grids: {g: [{instance: nin1, algorithm: [nsga2, spea2], v: [plain, new]}]}",
        lambda settings, seed: [
            [means[settings.algorithm, settings.factors["pc"]], 0.5 + seed / 1e3]
        ],
    )
    rows = pd.read_csv(tmp_path / "paper_figures/paper/s/summary.csv").query("indicator == 'hv'")
    assert dict(rows.dropna()[["label", "sign"]].values) == {
        "NSGA-II, new": "'+",
        "SPEA2, new": "−",
    }


def test_a_sweep_over_two_factors_is_a_matrix(tmp_path):
    block = "instance: nin1, algorithm: nsga2, pc: [0.1, 0.2, 0.3, 0.4], population: [10, 20, 50]"
    made_up(
        tmp_path,
        f"seeds: 2\ngrids: {{g: [{{{block}}}]}}",
        lambda settings, seed: [[settings.factors["pc"], settings.factors["population"] / 100]],
    )
    lines = (tmp_path / "paper_figures/paper/s/summary.md").read_text().splitlines()
    assert "| Instance | pc | population=10 | population=20 | population=50 |" in lines
    assert any(line.startswith("| nin1 | 0.3 | 0.0300 (0.0000) ? | 0.0600") for line in lines)
    assert "A square has the mean" in (tmp_path / "paper_figures/paper/s/sweep.txt").read_text()


@pytest.mark.parametrize(
    ("algorithms", "test", "p"), [(2, "signed-rank", 2 / 2**8), (3, "Nemenyi", 0.000187)]
)
def test_across_instances(tmp_path, algorithms, test, p):
    names = ["nsga2", "spea2", "mocell"][:algorithms]
    block = f"instance: nin1, sensors: {[*range(5, 13)]}, algorithm: {names}"
    made_up(
        tmp_path,
        f"seeds: 2\ngrids: {{g: [{{{block}}}]}}",
        lambda s, seed: [[0.5, 0.9 - names.index(s.algorithm) * s.instance.sensors / 100]],
    )
    pair = pd.read_csv(tmp_path / "paper_figures/paper/s/rank-tests.csv").iloc[algorithms - 2]
    assert (pair["first"], pair.second_rank, pair.test) == ("NSGA-II", algorithms, test)
    assert pair.significant and pair.p == pytest.approx(p, rel=0.01)
    assert (tmp_path / "paper_figures/paper/s/ranks.png").is_file()
