"""A user's study, from run files to its tables and figures."""

import dataclasses
import shutil

import numpy as np
import pandas as pd
import pytest
import steps
from commands import call, plan_of
from scipy import stats

import wsnopt
from wsnopt.solver.best_known import best_known
from wsnopt.solver.result import Run
from wsnopt.study.report import generic_figures
from wsnopt.study.runs.runfile import write_runs

pytestmark = pytest.mark.filterwarnings("ignore:Glyph")
MINE = """
def search(task, rng, stride=1): pass
def last(front, reference): return front[-1, 0] - reference[-1, 0]
"""
STUDY = """
seeds: 8
evaluations: 200
judge: returned
hv_box: [[1, 1], [0, 0]]
labels: {nsga2: "(μ+λ) Ω 字", nin2: Second}
indicators: [_mine.py:last]
lower: [last]
grids:
  NA: [{instance: [nin1, nin2, nin3], algorithm: [nsga2, spea2, _mine.py:search]}]
  "1": [{instance: nin1, algorithm: [_mine.py:search, spea2], stride: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]}]
"""
# A run's hypervolume is this, plus a thousandth for each seed.
LEVELS = {
    "nin1": {"nsga2": 0.7, "spea2": 0.1, "_mine.py:search": 0.5},
    "nin2": {"nsga2": 0.7, "spea2": 0.501, "_mine.py:search": 0.5},
    "nin3": {"nsga2": 0.4, "spea2": 0.1, "_mine.py:search": 0.5},
}


def figures(results):
    return results.study.path.parent / "paper_figures/paper/s"


def made_up(folder, study, front):
    (folder / "_mine.py").write_text(MINE)
    return steps.made_up(folder, study, front)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    def front(settings, seed):
        level = LEVELS[settings.instance.name][settings.algorithm]
        return [[level + seed / 1000 + (settings.factors.get("stride", 1) - 1) / 100, 1]]

    return made_up(tmp_path_factory.mktemp("study"), STUDY, front)


def test_the_summary_of_a_known_case(results):
    tidy = pd.read_csv(figures(results) / "summary.csv", keep_default_na=False)
    assert list(tidy.columns[:9]) == "grid instance cell label indicator mean sd sign rank".split()
    hv = tidy[(tidy.grid == "NA") & (tidy.indicator == "hv")]
    levels = np.array([list(each.values()) for each in LEVELS.values()])
    assert hv["mean"].tolist() == pytest.approx(levels.ravel() + 0.0045)
    assert hv.sd.tolist() == pytest.approx([np.std(np.arange(8), ddof=1) / 1000] * 9, rel=1e-4)
    assert [sign.lstrip("'") for sign in hv.sign] == ["+", "−", "", "+", "=", "", "−", "−", ""]
    assert hv["rank"].tolist() == [1, 3, 2, 1, 2, 3, 2, 3, 1]
    text, test = (figures(results) / "summary.md").read_text(), stats.friedmanchisquare(*levels.T)
    assert "| Instance | \\_mine.py:search | (μ+λ) Ω 字 | SPEA2 |" in text
    assert "| Second | 0.5045 (0.0024) | **0.7045 (0.0024) +** | 0.5055 (0.0024) = |" in text
    assert "| +/−/= | control | 2/1/0 | 0/2/1 |\n| Mean rank | 2.00 | **1.33** | 2.67 |" in text
    assert f"χ² = {test.statistic:.2f}, p = {test.pvalue:.3f}" in text
    assert "of at most 200 evaluations. 24 runs stopped early, after 100." in text
    assert "IGD+ is measured against the best known front" in text


@pytest.mark.parametrize(
    ("blocks", "ranks", "note"),
    [
        (
            "{instance: [nin1, nin2, nin3], algorithm: [nsga2, spea2]}, {instance: nin1, algorithm: paes}",
            "| Mean rank | **1.00** | 2.00 | – |",
            "on every instance are ranked. Wilcoxon's signed-rank test of the relative gaps on 3 instances",
        ),
        (
            "{instance: [nin1, nin2], algorithm: [nsga2, spea2, paes]}, {instance: nin3, algorithm: nsga2}",
            "| Mean rank | **1.00** | 3.00 | 2.00 |",
            "all ran enter the ranks. Friedman's test of the ranks on 2 instances",
        ),
    ],
)
def test_a_gap_costs_the_ranks_as_little_as_it_can(tmp_path, blocks, ranks, note):
    level = {"nsga2": 0.7, "paes": 0.5, "spea2": 0.1}
    study = f"{{seeds: 3, figures: {{}}, grids: {{g: [{blocks}]}}}}"
    found = made_up(tmp_path, study, lambda each, seed: [[level[each.algorithm], 1]])
    text = (figures(found) / "summary.md").read_text()
    assert ranks in text and note in text
    assert pd.read_csv(figures(found) / "rank-tests.csv").first_rank[0] == 1


@pytest.mark.parametrize(("rivals", "tested"), [("nsga2", False), ("nsga2, spea2", True)])
def test_the_exact_front_is_no_rival_to_rank_against(tmp_path, rivals, tested):
    block = f"{{instance: [s1-25, s1-50], algorithm: [exact, {rivals}]}}"
    (tmp_path / "s.yaml").write_text(f"grids: {{g: [{block}]}}")
    study = plan_of(studies=str(tmp_path / "s.yaml")).studies["s"]
    assert ("rank-tests" in study.items("tables")) == ("ranks" in study.items("figures")) == tested


def test_holms_correction_takes_away_a_sign(tmp_path):
    """Alone, each of these would have p = 0.032."""
    study = (
        "{seeds: 5, figures: {}, grids: {g: [{instance: nin1, algorithm: [nsga2, spea2, paes]}]}}"
    )
    found = made_up(
        tmp_path,
        study,
        lambda each, seed: [
            [
                ((4, 5, 8, 9, 10) if each.algorithm == "nsga2" else (1, 2, 3, 4.5, 4.7))[seed - 1]
                / 10,
                1,
            ]
        ],
    )
    assert stats.mannwhitneyu([4, 5, 8, 9, 10], [1, 2, 3, 4.5, 4.7]).pvalue < 0.05
    assert "| control | 0/0/1 | 0/0/1 |" in (figures(found) / "summary.md").read_text()


def test_an_own_indicator_sees_minimised_fronts_and_has_its_direction(results):
    tidy = pd.read_csv(figures(results) / "summary.csv", keep_default_na=False)
    own = tidy[(tidy.grid == "NA") & (tidy.indicator == "last") & (tidy.instance == "nin3")]
    end = best_known(wsnopt.load_instance("nin3"))[:, 0].min()
    assert own["mean"].tolist() == pytest.approx(end - np.array([0.4045, 0.1045, 0.5045]), abs=1e-6)
    assert own["rank"].tolist() == [2, 3, 1]


def test_each_grid_has_its_table_and_plot_with_the_control_and_the_baselines(results):
    for name in ("summary", "indicators", "tests"):
        text = (figures(results) / f"{name}.md").read_text()
        assert "grid NA**" in text and "grid 1**" in text
    assert set(pd.read_csv(figures(results) / "tests.csv", keep_default_na=False).grid) == {
        "NA",
        "1",
    }
    drawn = {path.stem for path in figures(results).glob("*.png")}
    assert drawn == {
        "attainment",
        "attainment-na",
        "attainment-1",
        "sweep",
        "sweep-1",
        "ranks",
        "ranks-na",
    }
    (part,) = generic_figures.attainment(results, "1").figure.subfigs
    labels = [text.get_text().lstrip("\u200b") for text in part.legends[0].texts]
    assert len(labels) == 11 and {"_mine.py:search, stride=1", "SPEA2"} < set(labels)
    assert len({line.get_color() for line in part.axes[0].lines}) == 11


def test_a_table_that_is_split_keeps_its_row_names(results):
    parts = (figures(results) / "indicators.tex").read_text().split(r"\begin{table}")[1:]
    assert len(parts) > 2 and all("Instance & Configuration" in part for part in parts)
    assert r"\label{tab:s-indicators}" in parts[0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_tables_compile_in_an_article_of_two_columns(results):
    (figures(results) / "all.tex").write_text(
        r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}\usepackage[table]{xcolor}"
        r"\begin{document}\input{summary}\onecolumn\input{tests}\input{indicators}\end{document}"
    )
    output = call("pdflatex", "-halt-on-error", "all.tex", cwd=figures(results))
    assert "Overfull" not in output and "multiply defined" not in output


def test_igd_plus_is_against_the_exact_front_where_there_is_one(tmp_path):
    study = "{seeds: 1, figures: {}, grids: {g: [{instance: s1-25, algorithm: [nsga2, spea2]}]}}"
    exact = wsnopt.solve("s1-25", "exact").objectives
    found = made_up(tmp_path, study, lambda each, _: exact[: 2 if each.algorithm == "nsga2" else 1])
    assert 0 < found.scores.igd_plus[0] < found.scores.igd_plus[1]  # The first is the pooled front.
    assert "against the exact front" in (figures(found) / "summary.md").read_text()


def test_among_many_cells_each_is_tested_against_the_control(tmp_path):
    block = {"instance": "nin1", "algorithm": "nsga2", "pc": [i / 50 for i in range(1, 31)]}
    study = f"{{seeds: 2, control: 'NSGA-II, pc=0.1', figures: {{}}, grids: {{g: [{block}]}}}}"
    found = made_up(tmp_path, study, lambda each, seed: [[each.factors["pc"], seed / 2]])
    control = "nin1/nsga2_pc-0p1_pm-1inn_n30000"
    assert (
        len(found.tests)
        == 29
        == ((found.tests["first"] == control) | (found.tests.second == control)).sum()
    )
    assert (
        len(found.c_metric) == 58
        and found.c_metric[control, "nin1/nsga2_pc-0p02_pm-1inn_n30000"] == 1
    )


def test_load_runs_gives_the_judged_set_and_layouts(tmp_path):
    (tmp_path / "s.yaml").write_text("{seeds: 1, grids: {g: [{instance: nin1, algorithm: paes}]}}")
    (entry,) = plan_of(studies=str(tmp_path / "s.yaml")).store.cells.values()
    history, path = np.array([[1, 0.1, 0.9], [2, 0.5, 0.5]]), tmp_path / "nin1/a/seeds-1-1.parquet"
    run = Run(1, 2, 0.1, 0, history[1:, 1:], [np.array([[3, 4]])], history)
    write_runs(path, dataclasses.replace(entry.settings, recorded=True), [run], {})
    assert wsnopt.load_runs(tmp_path).front[0].tolist() == [[0.5, 0.5]]
    (scored,) = wsnopt.load_runs(tmp_path, judge="scored", layouts=True).itertuples()
    assert scored.front.tolist() == [[0.5, 0.5], [0.1, 0.9]] and scored.revision == 1
    assert [each.tolist() for each in scored.layouts] == [[[3, 4]], []]
    write_runs(path, dataclasses.replace(entry.settings, recorded=False), [run], {})
    with pytest.raises(wsnopt.InputError, match="has no history"):
        wsnopt.load_runs(tmp_path, judge="scored")
