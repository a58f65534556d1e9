"""A design is plain data, and a paper's tables never pool unlike cells."""

import io

import pandas as pd
import pytest
from commands import ROOT, plan_of

from wsnopt.errors import InputError
from wsnopt.study.design.design import cells_csv, parse_design


@pytest.mark.parametrize(
    "study", ["njoya2016", "coverage", str(ROOT / "examples/elfes-study.yaml")]
)
def test_a_design_is_read_back_with_the_same_cells_and_files(study):
    plan = plan_of(studies=study)
    design = plan.design(next(iter(plan.studies)))
    again = parse_design(design.as_json())
    assert again.as_json() == design.as_json() and again.run_files == design.run_files
    assert again.study.groups == design.study.groups
    for ours, theirs in zip(again.study.entries, design.study.entries, strict=True):
        assert ours.settings.instance == theirs.settings.instance and ours.levels == theirs.levels


def test_each_factor_has_a_column(tmp_path):
    (tmp_path / "mine.py").write_text("def search(task, rng, budget=3, word='=1+1'): pass")
    (tmp_path / "s.yaml").write_text(
        "presets: {size: {small: {population: 10}}}\n"
        "grids: {a: [{instance: nin1, sensors: [10, 20], algorithm: nsga2, size: small}],"
        " b: [{instance: nin1, algorithm: mine.py:search}]}"
    )
    cells = pd.read_csv(
        io.StringIO(cells_csv(plan_of(studies=str(tmp_path / "s.yaml")).studies["s"]))
    )
    assert cells.sensors[:2].tolist() == [10, 20] and cells["size"][0] == "small"
    assert cells.iloc[2][["budget", "factor_budget", "word"]].tolist() == [30_000, 3, "'=1+1"]


def test_a_papers_tables_need_its_settings(tmp_path):
    text = (ROOT / "config/studies/njoya2016.yaml").read_text()
    (tmp_path / "njoya2016.yaml").write_text(text.replace("defaults: paper", ""))
    with pytest.raises(InputError, match="need defaults: paper"):
        plan_of(studies=str(tmp_path / "njoya2016.yaml"))


@pytest.mark.parametrize(
    ("before", "added", "message"),
    [
        ("  exact:\n", "    - {instance: s2-25, algorithm: spea2, pc: 0.2}\n", "differ in pc, "),
        (
            "  exact:\n",
            "    - {instance: s2-25, algorithm: spea2, evaluations: 500}\n",
            "in evaluations",
        ),
        ("  exact:\n", "  more: [{instance: s2-25, algorithm: spea2, pc: 0.2}]\n", "the grid more"),
    ],
)
def test_a_cell_that_a_papers_table_would_pool_is_refused(tmp_path, before, added, message):
    text = (ROOT / "config/studies/njoya2016.yaml").read_text()
    (tmp_path / "njoya2016.yaml").write_text(text.replace(before, added + before, 1))
    with pytest.raises(InputError, match=message):
        plan_of(studies=str(tmp_path / "njoya2016.yaml"))
