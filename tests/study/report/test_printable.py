"""A study that sets nothing gives tables that can be printed."""

import numpy as np
import pandas as pd
import pytest
from commands import plan_of
from steps import made_up

from wsnopt import InputError

WALK = "def walk(task, rng, step=0.5): pass\ndef gap(front, reference): return front[0, 0]"


def table(folder, name):
    return pd.read_csv(folder / f"paper_figures/paper/s/{name}.csv", keep_default_na=False)


def test_runs_beyond_the_pooled_front_keep_their_scores(tmp_path):
    nodes = {"anneal": 170, "nsga2": 270, "moea": 340}
    study = "{seeds: 5, figures: {}, grids: {g: [{instance: load-500, algorithm: [anneal, nsga2, moea]}]}}"
    results = made_up(tmp_path, study, lambda each, seed: [(nodes[each.algorithm] + seed, 40)])
    scores = table(tmp_path, "summary").query("indicator == 'hv'")
    assert scores["mean"].is_monotonic_decreasing and scores["mean"].min() > 0.6
    assert scores.sign.tolist() == ["", "−", "−"] and results.study.file.judge == "scored"


def five_levels(seeds):
    block = "{instance: nin1, algorithm: nsga2, pc: [0.1, 0.2, 0.3, 0.4, 0.5]}"
    return f"{{seeds: {seeds}, figures: {{}}, grids: {{g: [{block}]}}}}"


def apart(settings, seed):
    return [(settings.factors["pc"] + seed / 1000, 0.5)]


def test_summary_and_tests_give_one_answer(tmp_path):
    """With five runs, Holm's correction lets a pair pass among four, but not among all ten."""
    made_up(tmp_path, five_levels(5), apart)
    tests = table(tmp_path, "tests").query("family == 'control'")
    assert table(tmp_path, "summary").sign[:5].tolist() == ["", *["'+"] * 4]
    assert tests.significant.tolist() == [True] * 4


def test_too_few_runs_are_not_called_level(tmp_path):
    made_up(tmp_path, five_levels(4), apart)
    assert set(table(tmp_path, "summary").sign) == {"", "?"}
    for name in ("summary", "tests"):
        text = (tmp_path / f"paper_figures/paper/s/{name}.md").read_text()
        assert "too few runs" in text and ") =" not in text


def test_a_tables_numbers_depend_on_its_own_grid_alone(tmp_path):
    main = "main: [{instance: nin1, algorithm: nsga2, pc: [0.1, 0.2]}]"
    more = "more: [{instance: nin1, algorithm: nsga2, pc: [0.2, 0.9], seeds: 9}]"
    found = []
    for name, grids in (("alone", main), ("beside", f"{main}, {more}")):
        (folder := tmp_path / name).mkdir()
        made_up(folder, f"{{seeds: 5, hv_box: all, figures: {{}}, grids: {{{grids}}}}}", apart)
        found.append([table(folder, each).query("grid == 'main'") for each in ("summary", "tests")])
        assert (
            "normalised by that front's range"
            in (folder / "paper_figures/paper/s/summary.md").read_text()
        )
    assert all(ours.equals(theirs) for ours, theirs in zip(*found))
    runs = pd.read_csv(folder / "results/paper/s/indicators.csv")
    assert runs.groupby("grid").size().tolist() == [10, 18]


@pytest.mark.parametrize("lower", ["[gap]", "[]"])
def test_a_run_with_nothing_feasible_is_the_worst_by_every_indicator(tmp_path, lower):
    (tmp_path / "w.py").write_text(WALK)
    study = (
        f"{{seeds: 8, checkpoints: 2, indicators: ['w.py:gap'], lower: {lower}, "
        "grids: {g: [{instance: [area-250, square-40], algorithm: 'w.py:walk', step: [8, 2, 0]}]}}"
    )
    made_up(tmp_path, study, lambda each, seed: np.array([(1, 0)])[: seed <= each.factors["step"]])
    for _, rows in table(tmp_path, "summary").groupby(["instance", "indicator"]):
        assert rows["rank"].tolist() == [1, 2, 3]
    medians = table(tmp_path, "indicators").gap_median.abs()
    assert medians.tolist() == [1, np.inf, np.inf] * 2


def planned(folder, block):
    (folder / "w.py").write_text(WALK)
    (folder / "s.yaml").write_text(f"grids: {{g: [{{instance: nin1, {block}}}]}}")
    return plan_of(studies=str(folder / "s.yaml"))


@pytest.mark.parametrize(
    "block",
    [
        "algorithm: 'w.py:walk', step: [1, 1.0]",
        "algorithm: 'w.py:walk', step: [[1], [1.0]]",
        "algorithm: nsga2, sensors: [20, 20.0]",
    ],
)
def test_equal_levels_are_one_cell(tmp_path, block):
    assert len(planned(tmp_path, block).store.cells) == 1


def test_generations_beside_evaluations_are_refused(tmp_path):
    with pytest.raises(InputError, match="both generations and evaluations"):
        planned(tmp_path, "algorithm: nsga2, generations: 5, evaluations: 900")


def test_first_seed_moves_a_cells_runs(tmp_path):
    (file,) = planned(tmp_path, "algorithm: nsga2, first_seed: 2001, seeds: 3").store.pending()
    assert file.path.name == "seeds-2001-2003.parquet"
