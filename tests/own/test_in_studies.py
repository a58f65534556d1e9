"""A user's function in a study, and what else a block may say."""

import pandas as pd
import pytest
from commands import call, plan_of, solve_jobs, stamps, workflow

import wsnopt

MINE = """
open("ran", "w").close()

def search(task, rng, rows=20, note="a/b"):
    while True:
        task(rng.uniform(task.lower, task.upper, (rows, task.size)))

def broken(task, rng):
    return 1 / 0
"""
STUDY = """
seeds: 3
evaluations: 4e2
grids: {g: [{instance: s1-25, algorithm: [nsga2, "mine.py:search"], rows: [20, 50], note: "{x} $y"}]}
"""


@pytest.mark.slow
def test_editing_the_function_solves_only_its_cells_and_keeps_the_older_runs(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    (tmp_path / "s.yaml").write_text(STUDY)
    command = workflow(tmp_path, "runs", studies="s.yaml")
    assert solve_jobs(call(*command, "-n")) == 3 and not (tmp_path / "ran").exists()
    call(*command)
    before = stamps(tmp_path)
    (tmp_path / "mine.py").write_text(MINE + "\ndef other(): pass")
    assert solve_jobs(call(*command)) == 2 and before.items() < stamps(tmp_path).items()
    runs = wsnopt.load_runs(tmp_path / "results")
    assert len(runs) == 15 and set(runs.evaluations) == {400}
    assert set(runs[runs.algorithm == "mine.py:search"].rows) == {20, 50}
    own = runs[runs.algorithm == "mine.py:search"]
    older = {path.parent.name for path in before}
    assert own.revision.tolist() == [1 if cell.split("/")[1] in older else 2 for cell in own.cell]

    (tmp_path / "s.yaml").write_text(STUDY.replace("nsga2", "mine.py:broken"))
    call(*command, status=1)
    (log,) = tmp_path.glob("logs/paper/solve/*/mine-broken*/*.log")
    assert 'mine.py", line 9, in broken' in log.read_text()


@pytest.mark.slow
def test_checkpoints_change_no_result_and_end_at_the_scored_front(tmp_path):
    study = "seeds: 2\ngrids: {g: [{instance: s1-25, algorithm: nsga2, evaluations: 900}]}\n"
    fronts = []
    for more, target in (("judge: returned", ["runs"]), ("checkpoints: 3\njudge: scored", [])):
        (tmp_path / "s.yaml").write_text(study + more)
        assert solve_jobs(call(*workflow(tmp_path, *target, studies="s.yaml"))) == 1
        fronts.append([each.tolist() for each in wsnopt.load_runs(tmp_path / "results").front])
    assert fronts[0] == fronts[1] and list(tmp_path.glob("results/paper/superseded/**/*.parquet"))
    curves, scores = (
        pd.read_csv(tmp_path / f"results/paper/s/{name}.csv")
        for name in ("convergence", "indicators")
    )
    assert curves.evaluations.tolist() == [300, 600, 900] * 2
    assert curves[curves.evaluations == 900].hv.tolist() == pytest.approx(scores.hv.tolist())


def test_a_block_varies_an_instance(tmp_path):
    block = "{instance: nin1, algorithm: nsga2, sensors: [10, 13], generations: 2, pm: 0.5}"
    (tmp_path / "s.yaml").write_text(f"grids: {{g: [{block}]}}")
    cells = plan_of(studies=str(tmp_path / "s.yaml")).store.cells
    assert [each.settings.instance.sensors for each in cells.values()] == [10, 13]
    assert "nin1/nsga2_n240" in cells


def test_a_coarse_cell_that_is_asked_for_gets_a_warning(tmp_path, caplog):
    values = "problem: power, width: 99, height: 99, sensors: 9, sensing_radius: 5, comm_radius: 20"
    (tmp_path / "fine.yaml").write_text(f"{{{values}, cell: 10}}")
    wsnopt.load_instance(tmp_path / "fine.yaml")
    assert "make cell smaller" in caplog.text
