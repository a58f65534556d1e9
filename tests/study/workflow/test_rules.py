"""The rules read as the method, and an edit redoes only what rests on it."""

import json
import re

import pytest
from commands import ROOT, call, plan_of

from wsnopt.study.workflow import steps


def test_each_listed_rule_says_what_it_does():
    listed = [
        line for line in call("snakemake", "--list-rules").splitlines() if "profile" not in line
    ]
    assert 10 < len(listed) < 25 and all(
        re.fullmatch(r"\w+ \([A-Z].*\.\)", each) for each in listed
    )


def edges(names, pairs):
    return {(names[first], names[second]) for first, second in pairs}


def test_the_picture_of_the_rules_is_current(tmp_path):
    graph = call("snakemake", "--rulegraph", "-d", tmp_path, "--config", "scale=check")
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    picture = (ROOT / "docs/rules.svg").read_text()
    drawn = dict(re.findall(r"<title>(\d+)</title>.*?>(\w+)</text>", picture, re.DOTALL))
    assert set(drawn.values()) == set(names.values())
    arrows = edges(drawn, re.findall(r"<title>(\d+)&#45;&gt;(\d+)</title>", picture))
    assert arrows and arrows <= edges(names, re.findall(r"(\d+) -> (\d+)", graph))


@pytest.fixture(scope="module")
def rests_on():
    plan = plan_of(scale="archived", readings="first")
    stamps = {
        step: steps.of_analysis(ROOT, step)
        for step in ("design", "indicators", "attainment", "tests")
    }
    stamps |= {
        step: steps.of_summary(plan, ROOT, step)
        for step in ("verdicts", "verdict_pictures", "report")
    }
    for kind in ("tables", "figures"):
        stamps |= {
            f"{kind}_{k}": steps.of_items(ROOT, kind, each) for k, each in plan.studies.items()
        }
    return {step: json.loads(stamp)["files"] for step, stamp in stamps.items()}


@pytest.mark.parametrize(
    ("edited", "redone"),
    [
        ("src/wsnopt/papers/njoya2016/figures.py", {"figures_njoya2016"}),
        ("src/wsnopt/papers/njoya2016/tables.py", {"tables_njoya2016", "figures_njoya2016"}),
        (
            "src/wsnopt/papers/molina2011/fit.py",
            {"tables_molina2011", "figures_molina2011", "tables_paco-screen"},
        ),
        ("src/wsnopt/sites/files/gis.py", set()),
        ("src/wsnopt/solver/algorithms/nsga2.py", set()),
        ("workflow/scripts/attainment.py", {"attainment"}),
        ("src/wsnopt/study/report/templates/report.css", {"report"}),
        (
            "config/published/njoya2016-table3.csv",
            {"tables_njoya2016", "figures_njoya2016", "verdicts", "verdict_pictures", "report"},
        ),
    ],
)
def test_an_edit_redoes_only_what_rests_on_it(rests_on, edited, redone):
    assert (ROOT / edited).is_file()
    assert {step for step, files in rests_on.items() if str(ROOT / edited) in files} == redone


def test_a_figure_of_a_layout_rests_on_the_code_that_scores_it(rests_on):
    assert str(ROOT / "src/wsnopt/solver/problems/field/readout.py") in rests_on["figures_records"]
