"""A study borrows the benchmark's cells, and solves only those that the archive lacks."""

import numpy as np
import pandas as pd
import pytest
from commands import ROOT, plan_of
from scipy.stats import binomtest
from steps import analysed, made_up

from wsnopt import InputError, load_instance, solve
from wsnopt.files.documents import read_yaml
from wsnopt.solver.best_known import best_known, file_of
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.definitions import built_in
from wsnopt.solver.result import Run
from wsnopt.study.analysis.indicators import hypervolume
from wsnopt.study.plan.config import load_plan
from wsnopt.study.report.build import make_table
from wsnopt.study.runs.archive import add_runs, open_run_file, run_files
from wsnopt.study.runs.fronts import front_text
from wsnopt.study.runs.runfile import write_runs

ARCHIVE = ROOT / "results/archived/runs"


def planned(folder, rest, block="instance: nin1", root=ROOT):
    (folder / "mine.py").write_text("def search(task, rng): pass")
    (folder / "s.yaml").write_text(
        f"{rest}\ngrids: {{g: [{{{block}, algorithm: 'mine.py:search'}}]}}"
    )
    config = read_yaml(ROOT / "config/config.yaml") | {"studies": str(folder / "s.yaml")}
    return load_plan(config, root)


def test_the_benchmark_has_seeds_of_its_own_on_all_fifteen_instances():
    plan, others = plan_of(studies="baselines"), plan_of(studies="molina2008,default-screen")
    assert len({entry.instance_id for entry in plan.store.cells.values()}) == 15
    for cell, seeds in plan.store.seeds.items():
        method = plan.store.cells[cell].settings.method
        assert seeds == ({1} if method.exact or method.seedless else set(range(1001, 1031)))
        assert not seeds & others.store.seeds.get(cell, set())


def test_at_the_papers_budget_the_baselines_are_the_benchmarks_cells(tmp_path):
    ours = planned(tmp_path, "baselines: all", "instance: [nin1, s1-25]").studies["s"]
    theirs = plan_of(studies="baselines").studies["baselines"]
    for group in ours.groups:
        (same,) = (each for each in theirs.groups if each.instance == group.instance)
        assert list(group.labels.items())[1:] == list(same.labels.items())
        assert all(ours.seeds[cell] == theirs.seeds[cell] for cell in same.labels)
        assert group.labels[group.control] == "mine.py:search"


def test_what_the_archive_holds_is_not_solved_and_all_else_is(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "config").symlink_to(ROOT / "config")
    (tmp_path / "results/archived/runs").mkdir(parents=True)

    def left(rest):
        plan = planned(tmp_path, f"baselines: [nsga2, construct]\n{rest}", root=tmp_path)
        return plan.store.pending(), {
            file.entry.settings.algorithm for file in plan.store.pending()
        }

    files, algorithms = left("")
    assert algorithms == {"mine.py:search", "nsga2", "construct"}
    history = np.array([[1, 0.1, 0.1], [2, 0.2, 0.2]])
    for file in (each for each in files if each.entry.label):
        runs = [
            Run(seed, 9, 1.0, 0, history[1:, 1:], [np.ones((13, 2), np.int16)], history)
            for seed in file.seeds
        ]
        write_runs(
            tmp_path / "new" / file.entry.cell / file.path.name, file.entry.settings, runs, {}
        )
    add_runs(tmp_path / "new", tmp_path / "results/archived/runs", fronts_only=True)
    kept = open_run_file(run_files(tmp_path / "results/archived/runs")[-1]).runs[0].history
    assert kept.tolist() == [[2, 0.2, 0.2]] and left("")[1] == {"mine.py:search"}
    assert left("evaluations: 500")[1] == left("checkpoints: 5")[1] == algorithms


def test_a_problem_without_a_grid_gets_every_algorithm_that_suits_it(tmp_path):
    study = planned(tmp_path, "baselines: all", "instance: square-40").studies["s"]
    names = {entry.settings.algorithm for entry in study.entries}
    assert {"anneal", "construct", "random", "paes"} < names and "moead" not in names


@pytest.mark.parametrize(
    ("names", "message"), [("[nsga-2]", "did you mean 'nsga2'"), ("[exact]", "exact suits none")]
)
def test_a_name_that_gives_no_cell_is_refused(tmp_path, names, message):
    with pytest.raises(InputError, match=message):
        planned(tmp_path, f"baselines: {names}")


def test_runs_are_tested_against_the_constructions_one_value(tmp_path):
    # At another budget than the paper's, so that the archive's construction is not borrowed.
    study = (
        "{seeds: 9, evaluations: 500, baselines: [construct], figures: {}, "
        "grids: {g: [{instance: nin1, algorithm: paes}]}}"
    )
    made_up(
        tmp_path, study, lambda each, seed: [(0.11 if each.method.seedless else seed / 10, 0.5)]
    )
    (pair,) = pd.read_csv(tmp_path / "results/paper/s/tests.csv").itertuples()
    assert (pair.test, pair.p) == ("sign", pytest.approx(binomtest(8, 9).pvalue))
    note = (tmp_path / "paper_figures/paper/s/summary.tex").read_text()
    assert "best known front" in note and "Scale:" not in note and "judge:" not in note


def test_the_leaderboard_gives_shares_of_the_best_known_front(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plan = plan_of(studies="baselines", scale="smoke")
    for file in plan.store.pending():
        settings = file.entry.settings
        front = best_known(settings.instance)[: 0 if settings.algorithm == "random" else None]
        history, layouts = (
            np.c_[np.ones(len(front)), front],
            [np.ones((1, 2), np.int16)] * len(front),
        )
        write_runs(
            file.path,
            settings,
            [Run(seed, 9, 1.0, 0, front, layouts, history) for seed in file.seeds],
            {},
        )
    table = make_table(analysed(plan, "baselines", "tables", "figures"), "leaderboard")
    assert table.tidy.share.tolist() == pytest.approx(
        (table.tidy.baseline != "random").astype(float).tolist()
    )
    assert (
        "nothing feasible"
        in (tmp_path / "paper_figures/smoke/baselines/leaderboard.md").read_text()
    )


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name not in ("nin2", "s1-25")))
        for name in built_in()
    ],
)
def test_a_best_known_front_is_the_archives(name):
    assert file_of(name).read_text() == front_text(ARCHIVE, name)


def test_the_greedy_is_sound():
    instance, box = load_instance("s1-150"), np.array([[0, -150], [151, 1]])
    evolved = max(
        hypervolume(run.objectives * signs(instance), box)
        for path in ARCHIVE.glob("s1-150/[nsm]*/*.parquet")
        for run in open_run_file(path, layouts=False).runs
    )
    assert (
        hypervolume(solve(instance, "construct").objectives * signs(instance), box)
        >= 0.99 * evolved
    )
