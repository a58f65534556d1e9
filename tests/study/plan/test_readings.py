import pandas as pd
import pytest
from commands import call, plan_of, solve_jobs, workflow

from wsnopt.errors import InputError
from wsnopt.study.design.study_file import Scale
from wsnopt.study.plan.grids import load_study

STUDY = """
seeds: 2
grids:
  main: [{instance: s1-25, algorithm: [nsga2, spea2], evaluations: 300}]
readings:
  plain: {chosen: before, reason: As printed.}
"""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("folder", "touches"),
    [
        ("molina2011/one-pair", lambda factors: factors["paco"]),
        ("molina2011/first-pair", lambda factors: factors["paco"]),
        ("molina2008/reciprocal-roulette", lambda factors: "roulette" in factors),
        ("konstantinidis2010/genome-order", lambda factors: factors["assignment"] == "distance"),
        ("konstantinidis2010/child-mutation", lambda factors: True),
        (
            "konstantinidis2010/sliding-window",
            lambda factors: factors["crossover"] in ("window", "adaptive"),
        ),
    ],
)
def test_a_reading_shares_the_cells_that_it_leaves_alone(folder, touches):
    studies = plan_of().studies
    first, further = studies[folder.split("/")[0]].entries, studies[folder].entries
    assert [a.cell != b.cell for a, b in zip(first, further, strict=True)] == [
        touches(entry.settings.factors) for entry in first
    ]


@pytest.mark.parametrize(
    ("config", "further"),
    [
        ({}, 9),
        ({"scale": "quick"}, 0),
        ({"scale": "quick", "readings": "all"}, 9),
        ({"readings": "first"}, 0),
        ({"readings": "printed, one-pair,genome-order"}, 2),
    ],
)
def test_choosing_readings(config, further):
    plan = plan_of(**config)
    studies = 6 if "scale" in config else 7  # Only `paper` adds the benchmark.
    assert len(plan.studies.first_readings) == studies and len(plan.studies) == studies + further


def test_only_a_reading_that_says_so_counts_as_the_printed_method(tmp_path):
    further = "{chosen: after, reason: x, factors: {pc: 0.5}"
    (tmp_path / "mine.yaml").write_text(
        f"{STUDY}  b: {further}}}\n  c: {further}, departs: false}}"
    )
    found = [study.reading.departs for study in load_study(tmp_path / "mine.yaml", Scale())]
    assert found == [False, True, False]
    shipped = [
        each for study in plan_of().studies.values() for each in study.file.readings.values()
    ]
    assert shipped and all("departs" in each for each in shipped)


def test_an_unknown_reading_is_refused():
    with pytest.raises(InputError, match="did you mean 'one-pair'"):
        plan_of(readings="onepair")


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        ("b: {chosen: after, reason: x, factors: {pcc: 1}}", "reading b: .* did you mean 'pc'"),
        ("b: {chosen: after, reason: x, factors: {pc: 2}}", "reading b: pc: should be less"),
        ("b: {chosen: after, reason: x, factors: {pc: 0.9}}", "its factors change no cell"),
        ("b: {chosen: after, factors: {pc: 1}}", "reason is missing"),
        ("b: {chosen: never, reason: x}", "'before' or 'after'"),
        ("all: {chosen: after, reason: x}", "name a reading"),
        ("../b: {chosen: after, reason: x}", "name a reading"),
    ],
)
def test_bad_readings(tmp_path, reading, message):
    (tmp_path / "study.yaml").write_text(f"{STUDY}  {reading}")
    with pytest.raises(InputError, match=message):
        load_study(tmp_path / "study.yaml", Scale())


@pytest.mark.slow
def test_a_users_reading_gets_its_own_tables(tmp_path):
    wider = "  wider: {chosen: after, reason: Why not., factors: {children: 2}}"
    (tmp_path / "own.yaml").write_text(STUDY + wider)
    assert solve_jobs(call(*workflow(tmp_path, studies="own.yaml"))) == 3
    folder = tmp_path / "paper_figures/paper/own"
    first, further = (
        pd.read_csv(folder / name) for name in ("indicators.csv", "wider/indicators.csv")
    )
    assert [cell in set(first.cell) for cell in further.cell] == [True, False]
    assert "Reading: wider, chosen after" in (folder / "wider/indicators.md").read_text()
