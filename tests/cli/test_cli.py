import json

import numpy as np
import pandas as pd
import pytest
import twins
from commands import ROOT

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.catalogue.problems import PROBLEMS

FIELD = "width: 90\nheight: 70\nsensing_radius: 25\n"
INSTANCES = {
    "area": "comm_radius: 30\nsink: [0, 0]",
    "load": "comm_radius: 30",
    "power": "comm_radius: 40\nsensors: 4\nmin_distance: 10",
    "target": "targets: points.csv",
}


@pytest.mark.parametrize("problem", INSTANCES)
def test_solve_then_evaluate_on_ones_own_instance(wsnopt, tmp_path, problem):
    (tmp_path / "own.yaml").write_text(f"problem: {problem}\n{FIELD}{INSTANCES[problem]}")
    wsnopt("solve own.yaml --algorithm nsga2 --evaluations 5000 --seed 3 --set pc=0.7 --out out")
    front, summary = (
        pd.read_csv("out/front.csv"),
        json.loads((tmp_path / "out/run.json").read_text()),
    )
    assert (
        list(front) == ["layout", *PROBLEMS[problem].objectives]
        and len(front)
        and not front.duplicated(list(PROBLEMS[problem].objectives)).any()
    )
    assert (summary["seed"], summary["evaluations"], summary["settings"]["pc"]) == (3, 5000, 0.7)
    assert len(list((tmp_path / "out").glob("*.png"))) == 3
    assert (tmp_path / "out/targets.csv").exists() == (problem == "target")
    last = front.iloc[-1]
    score = json.loads(wsnopt(f"evaluate own.yaml out/{last.layout} --json --draw layout.png"))
    assert score == pytest.approx(
        twins.score(load_instance("own.yaml"), pd.read_csv(f"out/{last.layout}").to_numpy())
    )
    assert [score[name] for name in PROBLEMS[problem].objectives] == pytest.approx(list(last)[1:])
    assert "exists" in wsnopt(f"evaluate own.yaml out/{last.layout} --draw layout.png", 2)


def test_results_are_replaced_only_by_force(wsnopt, tmp_path):
    wsnopt("cover points.csv --radius 1 --out out")
    (tmp_path / "out/layouts/mine.txt").write_text("kept")
    before = (tmp_path / "out/front.csv").read_text()
    assert "--force" in wsnopt("cover points.csv --radius 99 --out out", 2)
    assert "would replace the input" in wsnopt(
        "cover out/targets.csv --radius 9 --out out --force", 2
    )
    assert (tmp_path / "out/front.csv").read_text() == before
    assert "all 3 points: proven optimal" in wsnopt(
        "cover points.csv --radius 99 --out out --force"
    )
    assert sorted(path.name for path in (tmp_path / "out/layouts").iterdir()) == [
        "layout-001.csv",
        "layout-002.csv",
        "mine.txt",
    ]


def test_cover_writes_degrees_back(wsnopt, tmp_path):
    (tmp_path / "sites.csv").write_text("lon,lat\n10,50\n10,50.001\n10.1,50")
    wsnopt("cover sites.csv --radius 60 --out out")
    layout = pd.read_csv("out/layouts/layout-001.csv").sort_values("longitude")
    assert layout[["latitude", "longitude"]].to_numpy() == pytest.approx(
        np.array([[50.0005, 10], [50, 10.1]])
    )


def test_a_fruitless_search_says_how_near_it_came(wsnopt):
    assert "The nearest left" in wsnopt(
        "solve area-500 --algorithm nsga2 --evaluations 100 --out out"
    )
    assert pd.read_csv("out/front.csv").empty


def test_compare_scores_the_layouts_itself(wsnopt, tmp_path):
    for seed in (1, 2, 3):
        wsnopt(f"solve s1-25 --algorithm nsga2 --evaluations 200 --seed {seed} --out runs/{seed}")
    (tmp_path / "runs/1/front.csv").write_text(
        "layout,uncovered,free\nlayouts/layout-001.csv,0,25\n"
    )
    wsnopt(f"compare s1-25 runs --out out --archive {ROOT}/results/archived/runs")
    ranking = pd.read_csv("out/ranking.csv").set_index("name")
    medians = ranking.hv_median
    assert ranking.n["yours"] == 3
    assert medians["yours"] < medians["nsga2"] <= medians["exact"] == medians.max()


SOLVE = "solve area-250 --out out --algorithm"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("evaluate area250 points.csv", "did you mean 'area-250'"),
        ("evaluate area-250 absent.csv", "absent.csv: No such file"),
        (f"{SOLVE} nsga-2", "did you mean 'nsga2'"),
        (f"{SOLVE} exact", "exact does not solve area"),
        (f"{SOLVE} nsga2 --set pacco=true", "did you mean 'paco'"),
        (f"{SOLVE} nsga2 --set pc=1.5", "pc: should be less than or equal to 1"),
        (f"{SOLVE} nsga2 --set pc=nan", "pc: should be"),
        (f"{SOLVE} nsga2 --set pc", "expected KEY=VALUE"),
        (f"{SOLVE} nsga2 --set crossover=window", "choose from sbx, rgx"),
        (f"{SOLVE} nsga2 --seed -1", "seed: should be"),
        (f"{SOLVE} nsga2 --evaluations 0", "evaluations: should be"),
        (f"{SOLVE} mocell --set population=50", "square"),
        (f"{SOLVE} moead --set selection=differential", "needs real genes"),
        ("solve area-250 --algorithm nsga2 --out points.csv", "is a file"),
        ("cover points.csv --radius 0 --out out", "radius: should be greater than 0"),
        ("cover points.csv --radius nan --out out", "radius: should be"),
        ("compare s1-25 points.csv", "not a folder"),
    ],
)
def test_bad_commands(wsnopt, tmp_path, line, message):
    error = wsnopt(line, 2)
    assert message in error.splitlines()[-1] and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("- 1", "expected lines of 'key: value'"),
        ("problem: [area", "line 1"),
        (f"problem: aera\n{FIELD}", "did you mean 'area'"),
        (f"problem: area\n{FIELD}", "comm_radius is missing"),
        (f"problem: area\n{FIELD}com_radius: 3", "did you mean 'comm_radius'"),
        (f"problem: area\n{FIELD}comm_radius: .nan", "comm_radius: should be"),
        (f"problem: area\n{FIELD}comm_radius: 9\nsink: [90, 0]", "sink (90, 0) is outside"),
        (
            f"problem: area\n{FIELD.replace('90', '99999')}comm_radius: 9",
            "width: should be less than or equal to 10000",
        ),
        (f"problem: area\n{FIELD.replace('0', '000')}comm_radius: 9", "the limit is 20,000"),
        (f"problem: target\n{FIELD}targets: [[1, 71]]", "target (1, 71) is outside"),
        (
            f"problem: area\n{FIELD.replace('90', '50')}comm_radius: 9",
            "points.csv, line 4: (80, 60) is outside",
        ),
    ],
)
def test_bad_instances(wsnopt, tmp_path, text, message):
    (tmp_path / "own.yaml").write_text(text)
    assert message in wsnopt("evaluate own.yaml points.csv", 2)


@pytest.mark.parametrize("command", ["evaluate", "solve", "cover", "compare", "archive", "verify"])
def test_each_command_has_help(wsnopt, command):
    assert f" {command} [OPTIONS]" in wsnopt(f"{command} --help")
