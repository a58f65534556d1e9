"""The defaults are the screen's choice, and the papers' settings still give the released runs."""

import pandas as pd
import pytest
from commands import ROOT, plan_of

from wsnopt import load_instance
from wsnopt.files.documents import read_yaml
from wsnopt.solver.catalogue.defaults import DEFAULTS
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.archive import opened, replay


def test_the_defaults_are_those_that_the_screen_chose():
    presets = read_yaml(ROOT / "config/studies/default-screen.yaml")["presets"]["setting"]
    table = pd.read_csv(ROOT / "paper_figures/archived/default-screen/shares.csv").query("chosen")
    assert len(table.groupby(["grid", "algorithm"])) == 4 * 9 + 5
    for row in table.itertuples():
        assert DEFAULTS.get(row.grid, {}).get(row.algorithm, {}) == presets[row.setting]


def test_the_runs_of_0_4_0_open_and_repeat():
    files = opened(ROOT / "tests/released/9cf830c8")
    assert list(replay(files, 99, 1, 99)) == [None] * 10
    for path, file in files.items():
        assert not file.settings.changes and not file.settings.factors.get("normalise")
        assert (
            getattr(file.settings.instance, "cell", 0)
            == {"nin1": 10, "powe": 10, "room": 1, "scal": 0}[path.parts[-3][:4]]
        )


@pytest.mark.parametrize(("key", "cell"), [("defaults: paper", "nsga2"), ("", "nsga2_pm-1inn")])
def test_a_study_can_ask_for_the_papers_settings(tmp_path, key, cell):
    (tmp_path / "s.yaml").write_text(
        f"grids: {{g: [{{instance: [nin1, nin2], algorithm: nsga2}}]}}\n{key}"
    )
    study = plan_of(studies=str(tmp_path / "s.yaml")).studies["s"]
    assert list(study.cells) == [f"{name}/{cell}_n30000" for name in ("nin1", "nin2")]
    assert (study.file.hv_box, study.file.judge) == (
        ("pooled", "returned") if key else ("frozen", "scored")
    )


def test_a_reading_keeps_a_level_that_equals_its_base(tmp_path):
    (tmp_path / "s.yaml").write_text(
        "grids: {g: [{instance: nin1, algorithm: nsga2, pm: 0.5}]}\n"
        "readings: {a: {chosen: before, reason: x}, b: {chosen: after, reason: x, factors: {pc: 0.1}}}"
    )
    assert list(plan_of(studies=str(tmp_path / "s.yaml")).studies["s/b"].cells) == [
        "nin1/nsga2_pc-0p1_n30000"
    ]


def test_a_default_gives_way_to_a_factor_that_it_would_undo():
    field, network = load_instance("load-500"), load_instance("nin1")
    assert not resolve(field, "moea", {"roulette": "linear"}).changes
    assert resolve(network, "nsga2", {"pm_per": "child"}).factors["pm"] == 0.5


@pytest.mark.parametrize(("algorithm", "same_as"), [("moead", "sensor"), ("nsga2", "child")])
def test_a_mixed_mutation_rate_is_the_cell_of_whichever_mutation_runs(algorithm, same_as):
    mixed, plain = (
        resolve(load_instance("nin1"), algorithm, {"pm_per": level}) for level in ("mixed", same_as)
    )
    assert mixed == plain and mixed.factors["pm_per"] == same_as
