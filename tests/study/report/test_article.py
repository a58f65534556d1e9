"""The article takes every number from the results, and says so when its text no longer fits them."""

import re
import shutil

import pandas as pd
import pytest
import yaml
from commands import ROOT, plan_of

from wsnopt import load_instance
from wsnopt.errors import InputError
from wsnopt.solver.problems.field.load import SHIFT_SHARE
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis import intervals
from wsnopt.study.analysis.published import of_paper
from wsnopt.study.report.article import typeset
from wsnopt.study.runs.listed import read_ledger

COMMITTED, SOURCES = ROOT / "paper_figures/archived", ROOT / "docs/article"
# Strings of code, equations, names, places in the papers, their years, and lengths on the page.
NO_NUMBERS = (
    r'"[^"\n]*"|\$[^$]*\$|[A-Za-z][A-Za-z-]*\d[\w-]*|\(20\d\d\)|[\d.]+(fr|cm|em|pt)\b'
    r"|(Tables?|Algorithm|Eqs?\.|section)[ ~]\d[\d.]*( (and|to) \d+)?"
)


@pytest.fixture
def results(tmp_path):
    return shutil.copytree(COMMITTED, tmp_path / "results", ignore=shutil.ignore_patterns("*.png"))


def edit(path, old, new):
    text, count = re.subn(old, new, path.read_text())
    assert count
    path.write_text(text)


def test_the_committed_article_is_what_its_sources_give_and_fits_the_results(results):
    made = typeset(ROOT, results, strict=True)
    same = made == (COMMITTED / "article.pdf").read_bytes()
    assert same, "remake it: ./run snakemake --cores 2 --config scale=archived"
    assert 10 <= int(re.search(rb"/Type\s*/Pages\s*/Count (\d+)", made)[1]) <= 14


def test_its_totals_count_each_run_once():
    """Studies share some runs of a cell, and the benchmark has further seeds of it."""
    ledger = pd.read_csv(COMMITTED / "runs.csv")
    cells = read_ledger(COMMITTED / "runs.csv").values()
    assert ledger.new_runs.sum() == sum(len(cell.seeds) for cell in cells) < ledger.runs.sum()


def test_no_number_is_typed_and_no_package_is_fetched():
    texts = {path.stem: path.read_text() for path in SOURCES.glob("*.typ")}
    assert not [name for name, text in texts.items() if re.search(r'"@\w+/', text)]
    for name in texts.keys() - {"data", "layout"}:
        assert re.findall(r".{0,20}\d.{0,20}", re.sub(NO_NUMBERS, "", texts[name])) == []


def test_the_procedure_that_it_gives_is_the_codes():
    record = yaml.safe_load((SOURCES / "record.yaml").read_text())
    wins = of_paper(plan_of().studies["molina2011"], "molina2011").claims["paco-wins"]
    assert record["confidence"] == 1 - 2 * intervals.RATE
    assert record["share_margin"] == pytest.approx(wins.value - wins.holds["above"])


def test_the_parameters_that_no_study_file_holds_are_the_codes():
    models = yaml.safe_load((SOURCES / "record.yaml").read_text())["models"]
    network, field = load_instance("nin1"), load_instance("area-250")
    assert models == {
        "cell": network.cell,
        "rounds": network.rounds,
        "least_distance": network.min_distance,
        "shift_share": SHIFT_SHARE,
        "population": resolve(field, "nsga2", as_published=True).factors["population"],
    }


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("molina2011/held-out.csv", r"first-pair,held out,.*\n", "", "has no row with"),
        ("molina2011/held-out.csv", r"(first-pair,held out,\d+,)[^,]*", r"\1", "no value of error"),
        ("records/ends.csv", "true_coverage", "truly", "true_coverage"),
    ],
)
def test_a_missing_value_stops_it(results, file, old, new, message):
    edit(results / file, old, new)
    with pytest.raises(InputError, match=message):
        typeset(ROOT, results)


def test_a_sentence_that_the_results_contradict_is_named(results):
    edit(
        results / "claims-by-reading.csv",
        r"(,moead-worst,.*?),replicated,",
        r"\1,inconclusive,",
    )
    assert typeset(ROOT, results) != (COMMITTED / "article.pdf").read_bytes()
    with pytest.raises(InputError, match="the text says that moead-worst is replicated"):
        typeset(ROOT, results, strict=True)


@pytest.mark.parametrize(
    ("config", "made"),
    [
        ({}, True),
        ({"scale": "archived"}, True),
        ({"scale": "check"}, True),
        ({"seeds": 5}, False),
        ({"readings": "first"}, False),
        ({"scale": "quick", "readings": "all", "fresh": "all"}, False),
    ],
)
def test_it_is_made_only_from_the_whole_experiment(config, made):
    assert plan_of(**config).has_article == made
