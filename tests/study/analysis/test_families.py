"""A pair of cells is tested among those that its table compares."""

import pytest
from commands import plan_of
from steps import analysed

from wsnopt.errors import InputError
from wsnopt.study.analysis.statistics import pairwise
from wsnopt.study.design.study_file import Scale
from wsnopt.study.plan.grids import load_study
from wsnopt.study.report.build import make_table


@pytest.mark.parametrize(
    ("folder", "differing"), [("molina2008", 5), ("molina2008/reciprocal-roulette", 2)]
)
def test_the_infeasible_cells_of_molina2008_do_not_hide_the_others_differences(
    tmp_path, monkeypatch, folder, differing
):
    monkeypatch.chdir(tmp_path)
    results = analysed(plan_of(scale="archived", studies="molina2008"), folder)
    tests = results.tests
    own = tests[tests.family == "reading=repaired"]
    runs = results.scores.query("reading == 'repaired'").groupby("cell", sort=False).hv
    alone = pairwise({cell: values.to_numpy() for cell, values in runs})
    assert own.p.tolist() == pytest.approx(alone.p.tolist(), rel=1e-6)
    assert own.significant.sum() == differing
    assert f"{differing} of 6 pairs differ" in make_table(results, "table2").note
    assert tests.family.value_counts().tolist() == [32, 6, 6, 6, 6]


@pytest.mark.parametrize(
    ("listed", "message"),
    [("{mian: [pc]}", "did you mean 'main'"), ("{main: [instance]}", "factor 'instance'")],
)
def test_a_family_must_name_a_grid_and_its_keys(tmp_path, listed, message):
    path = tmp_path / "mine.yaml"
    grid = "{main: [{instance: s1-25, algorithm: nsga2, pc: [0.1, 0.9]}]}"
    path.write_text(f"grids: {grid}\ncompared_within: {listed}\n")
    with pytest.raises(InputError, match=message):
        load_study(path, Scale())
