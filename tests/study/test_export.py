"""An exported study passes anywhere, and fails once anything in it is altered."""

import dataclasses
import hashlib
import json
import shutil

import pytest
from commands import call, workflow

from wsnopt.study.runs.archive import open_run_file
from wsnopt.study.runs.runfile import read_runs, write_runs

OPS = """
from pathlib import Path
def shift(layout, task, rng):
    sigma = float((Path(__file__).parent / "../data/sigma.txt").read_text())
    return layout + rng.normal(0, sigma, layout.shape)
"""
STUDY = """
seeds: 1
evaluations: 200
grids: {g: [{instance: nin1, algorithm: nsga2, mutation: [stock, "ops.py:shift"]}]}
tables: {summary: Ours against theirs}
figures: {}
"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    top = tmp_path_factory.mktemp("export")
    files = {
        "code/ops.py": OPS,
        "code/s.yaml": STUDY,
        "data/sigma.txt": "9",
        "code/notes.txt": "private",
    }
    for name, text in files.items():
        (top / "mine" / name).parent.mkdir(parents=True, exist_ok=True)
        (top / "mine" / name).write_text(text)
    export = "wsnopt", "export", "code/s.yaml", "--out", "../out"
    assert "is not solved" in call(*export, cwd=top / "mine", status=2)
    call(*workflow(top / "mine", "runs", studies="code/s.yaml"))
    call(*export, cwd=top / "mine")
    assert "is not empty" in call(*export, cwd=top / "mine", status=2)
    shutil.rmtree(top / "mine")
    return (top / "out").rename(top / "moved")


@pytest.fixture
def folder(exported, tmp_path):
    return shutil.copytree(exported, tmp_path / "copy")


def forge_checksums(folder):
    first, *lines = (folder / "checksums.txt").read_text().splitlines()
    sums = [
        f"{hashlib.sha256((folder / line[66:]).read_bytes()).hexdigest()}  {line[66:]}"
        for line in lines
    ]
    (folder / "checksums.txt").write_text("\n".join([first, *sums, ""]))


def test_it_holds_what_is_needed_and_no_more(exported):
    own = {path.name for path in (exported / "study").rglob("*.*")}
    assert own == {"ops.py", "s.yaml", "sigma.txt"}
    assert "pymoo" in json.loads((exported / "export.json").read_text())["versions"]
    assert not [p for p in exported.rglob("*.*") if str(exported.parent).encode() in p.read_bytes()]


def test_it_passes_after_its_original_is_gone(exported):
    said = call("wsnopt", "check", exported)
    assert said.endswith("\nPASS\n") and "2 runs solved again: all equal" in said


@pytest.mark.parametrize("name", ["study/code/ops.py", "study/data/sigma.txt"])
def test_altered_code_or_data_fail_it(folder, name):
    (folder / name).write_text((folder / name).read_text() + " ")
    forge_checksums(folder)
    assert "made by other code" in call("wsnopt", "check", folder, status=1)


@pytest.mark.slow
def test_an_altered_run_or_table_fails_it(folder):
    (path,) = folder.glob("results/paper/runs/nin1/nsga2_pm*/*.parquet")
    (run,) = read_runs(path)[1]
    altered = dataclasses.replace(run, objectives=run.objectives * 0.99)
    write_runs(path, open_run_file(path).settings, [altered], {})
    table = folder / "paper_figures/paper/s/summary.md"
    table.write_text(table.read_text().replace("Ours", "Yours"))
    forge_checksums(folder)
    said = call("wsnopt", "check", folder, status=1)
    assert "gives another front" in said and "summary.md, line 1: differs" in said
