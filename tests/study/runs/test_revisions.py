"""Run files that each release wrote, in tests/released, stay whole and readable."""

import functools
import os
import runpy
import shutil
import signal
import zlib

import numpy as np
import pytest
from commands import ROOT, call, solve_jobs, start, wait_for, workflow

import wsnopt
from wsnopt import InputError
from wsnopt.files.documents import read_yaml
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.results import Results
from wsnopt.study.plan.config import load_plan
from wsnopt.study.report.build import make_table
from wsnopt.study.runs.archive import add_runs, open_run_file, opened, replay, rescore, run_files
from wsnopt.study.runs.cells import instance_folder
from wsnopt.study.runs.runfile import write_runs
from wsnopt.study.runs.stored import set_aside, stored_revision

RELEASED = ROOT / "tests/released/07d8c2e"
CHANGED, UNCHANGED = "s1-25/nsga2_n200/seeds-1-2.parquet", "s1-25/spea2_n200/seeds-1-2.parquet"
STUDY = """
defaults: paper
seeds: 2
grids: {g: [{instance: s1-25, algorithm: [nsga2, spea2], evaluations: 200}]}
"""
STALL_AFTER_ONE_RUN = """
import os, time
replace = os.replace
os.replace = lambda old, new: (replace(old, new), str(new).endswith(".waiting") and time.sleep(99))
"""


def test_a_revision_rises_only_with_the_parts_that_a_cell_uses():
    def of(algorithm, paco):
        return resolve(load_instance("area-250"), algorithm, {"paco": paco}).revision

    assert [of("spea2", False), of("spea2", True), of("nsga2", False), of("nsga2", True)] == [
        1,
        2,
        2,
        3,
    ]


@pytest.mark.parametrize("seeds", [2, pytest.param(3, marks=pytest.mark.slow)])
def test_solving_again_keeps_the_older_files(tmp_path, seeds):
    runs = shutil.copytree(RELEASED, tmp_path / "results/paper/runs")
    (tmp_path / "tiny.yaml").write_text(STUDY.replace("seeds: 2", f"seeds: {seeds}"))
    command = workflow(tmp_path, "runs", studies="tiny.yaml")
    assert "1 run files are from another revision" in call(*command, "-n")
    assert (runs / CHANGED).read_bytes() == (RELEASED / CHANGED).read_bytes()
    assert solve_jobs(call(*command)) == seeds - 1
    kept = runs.parent / "superseded/revision-1"
    assert (kept / CHANGED).read_bytes() == (RELEASED / CHANGED).read_bytes()
    assert (runs / UNCHANGED).read_bytes() == (RELEASED / UNCHANGED).read_bytes()
    assert all(open_run_file(path).current for path in runs.glob("s1-25/*/*"))


@pytest.mark.slow
def test_an_interrupted_upgrade_and_the_next_one_overwrite_nothing(tmp_path):
    runs = shutil.copytree(RELEASED, tmp_path / "results/paper/runs")
    (tmp_path / "results/paper/superseded.done").touch()  # As 0.2.0 left it after Ctrl-C.
    (tmp_path / "tiny.yaml").write_text(STUDY)
    (tmp_path / "sitecustomize.py").write_text(STALL_AFTER_ONE_RUN)
    options = ["--workflow-profile", "none", "--rerun-triggers", "mtime", "--rerun-incomplete"]
    command = workflow(tmp_path, "runs", *options, studies="tiny.yaml")
    running = start(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": str(tmp_path)})
    try:
        wait_for(lambda: list(runs.rglob("*.waiting")), running)
        os.killpg(running.pid, signal.SIGINT)
        assert running.wait(60) != 0
    finally:
        running.kill()
    assert (runs / CHANGED).read_bytes() == (RELEASED / CHANGED).read_bytes()
    assert solve_jobs(call(*command)) == 1 and open_run_file(runs / CHANGED).current
    (kept,) = (runs.parent / "superseded").rglob("*.parquet")
    assert kept.read_bytes() == (RELEASED / CHANGED).read_bytes()
    assert "seed 1: solved before" in next(tmp_path.glob("logs/paper/solve/*/*/*")).read_text()


def test_setting_aside_never_replaces_a_file(tmp_path):
    places = set()
    for _ in range(3):
        runs = shutil.copytree(RELEASED, tmp_path / "runs", dirs_exist_ok=True)
        places.add(set_aside(runs / CHANGED, runs))
    assert len(places) == 3 and all(path.exists() for path in places)


def test_verify_scores_them_and_says_what_it_cannot_replay():
    output = call("wsnopt", "verify", "--archive", RELEASED)
    assert "31 layouts scored again: 0 differ" in output
    assert "2 runs solved again: 0 differ" in output and "4 runs cannot be replayed" in output


def test_compare_names_the_older_baselines(tmp_path):
    (tmp_path / "one.csv").write_text("x,y\n500,500\n")
    output = call("wsnopt", "compare", "s1-25", tmp_path, "--archive", RELEASED)
    assert "older solver revision: nsga2 (200 evaluations)." in output


def newer(folder, seed):
    settings = resolve(load_instance("s1-25"), "nsga2", {}, 200)
    path = folder / f"s1-25/nsga2_n200/seeds-{seed}-{seed}.parquet"
    write_runs(path, settings, [runner.run(settings, seed)], {})
    return folder


def test_the_archived_scale_reads_one_revision_of_a_cell_and_says_which(tmp_path):
    archive = shutil.copytree(RELEASED, tmp_path / "results/archived/runs")
    (tmp_path / "config").symlink_to(ROOT / "config")
    (tmp_path / "tiny.yaml").write_text(STUDY)
    config = {"scale": "archived", "studies": str(tmp_path / "tiny.yaml")}

    def basis():
        results = Results(
            load_plan(read_yaml(ROOT / "config/config.yaml") | config, tmp_path).design("tiny")
        )
        return results.basis(results.cells)

    assert basis().endswith(
        "2 runs of each configuration, of 200 evaluations. "
        "1 of 2 configurations rest on an older solver revision."
    )
    newer(archive, 1)
    assert basis().endswith("1 to 2 runs of each configuration, of 200 evaluations.")


def test_the_archive_keeps_each_cells_newest_revision(tmp_path):
    archive = tmp_path / "archive/runs"
    assert add_runs(RELEASED, archive) == 6
    assert {open_run_file(path).revision for path in run_files(archive)} == {1}
    assert add_runs(newer(tmp_path / "new", 3), archive) == 1
    assert add_runs(RELEASED, archive) == 0
    assert [path.name for path in (archive / CHANGED).parent.iterdir()] == ["seeds-3-3.parquet"]
    assert len(open_run_file(archive.parent / "superseded/revision-1" / CHANGED).runs) == 2


def test_records_are_made_from_the_cells_that_the_first_release_archived(tmp_path):
    (tmp_path / "config").symlink_to(ROOT / "config")
    for cell in (RELEASED / "records-cells.txt").read_text().split():
        (tmp_path / "results/archived/runs" / cell).mkdir(parents=True)
        (tmp_path / "results/archived/runs" / cell / "seeds-1-3.parquet").touch()
    config = read_yaml(ROOT / "config/config.yaml") | {"scale": "archived", "studies": "records"}
    plan = load_plan(config, tmp_path)
    assert sorted(plan.store.cells) == (RELEASED / "records-cells.txt").read_text().split()
    defaults = [e for e in plan.studies["records"].entries if e.grid == "default_budget"]
    assert [e.settings.evaluations for e in defaults[:2]] == [10_000_000, 5_600_000]

    shutil.rmtree(tmp_path / "results/archived/runs/area-250/anneal_n10000000")
    with pytest.raises(InputError, match="anneal_n5000000: the archive has no runs"):
        load_plan(config, tmp_path)


def test_an_archive_without_the_later_grids_gives_their_studies_but_replaces_nothing(tmp_path):
    (tmp_path / "config").symlink_to(ROOT / "config")
    archive, later = ROOT / "results/archived/runs", ("construct", "-only_", "reciprocal")
    for cell in archive.glob("*/*"):
        if not any(word in cell.name for word in later):
            link = tmp_path / cell.relative_to(ROOT)
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(cell)
    config = {"scale": "archived", "studies": "molina2008,records"}
    plan = load_plan(read_yaml(ROOT / "config/config.yaml") | config, tmp_path)
    assert plan.lacking and plan.absent == ["molina2008/reciprocal-roulette"]
    assert {entry.grid for entry in plan.studies["molina2008"].entries} == {"table2"}
    ends = make_table(Results(plan.design("records")), "ends").tidy
    assert "anneal, paper's budget" in set(ends.source) and "patterns" not in "".join(ends.source)


def test_planning_reads_the_revision_that_pyarrow_reads(tmp_path):
    files = [*run_files(ROOT / "results/archived/runs")[::40], *RELEASED.parent.rglob("*.parquet")]
    assert [stored_revision(path) for path in files] == [
        open_run_file(path, layouts=False).revision for path in files
    ]
    whole = files[0].read_bytes()
    for damaged in (b"", b"PAR1", whole[:-1], whole[:200], whole[-300:]):
        (tmp_path / "damaged").write_bytes(damaged)
        assert stored_revision(tmp_path / "damaged") is None


def test_the_second_releases_files_open_whole_and_repeat():
    """One is of a bounded field, examples/park.yaml."""
    folder = RELEASED.parent / "aab66d3"
    blocks = [open_run_file(path) for path in run_files(folder)]
    assert len(blocks) == 4 and sum(bool(each.settings.instance.outline) for each in blocks) == 1
    assert all(len(layout) for each in blocks for run in each.runs for layout in run.layouts)
    assert set(rescore(opened(folder))) == set(replay(opened(folder), 8, 1, 99)) == {None}


@pytest.mark.slow
def test_a_bounded_fields_runs_of_the_second_release_are_still_its_own(tmp_path):
    """They are of an older revision, so they move aside, and their successors keep the name."""
    park = ROOT / "examples/park.yaml"
    study = (
        f"{{seeds: 3, grids: {{g: [{{instance: {park}, algorithm: anneal, evaluations: 2000}}]}}}}"
    )
    (tmp_path / "tiny.yaml").write_text(study)
    runs = shutil.copytree(RELEASED.parent / "aab66d3", tmp_path / "results/paper/runs")
    assert solve_jobs(call(*workflow(tmp_path, "runs", studies="tiny.yaml"))) == 1
    assert [path.parts[-3] for path in runs.glob("park-*/*/*")] == ["park-4ca1653f"]
    assert list(runs.parent.glob("superseded/*/park-4ca1653f/*/seeds-1-2.parquet"))


def test_a_bounded_fields_identity_does_not_depend_on_the_compressor(monkeypatch):
    before = instance_folder(load_instance(ROOT / "examples/park.yaml"))
    monkeypatch.setattr(zlib, "compress", functools.partial(zlib.compress, level=1))
    assert instance_folder(load_instance(ROOT / "examples/park.yaml")) == before


def test_the_third_releases_files_open_whole_and_repeat():
    """One has a history, and one is of examples/mine.py."""
    folder = RELEASED.parent / "310dcc7a"
    runs = wsnopt.load_runs(folder, layouts=True)
    assert set(runs.algorithm) == {"nsga2", "mocell", "mine.py:search"} and len(runs) == 6
    assert set(rescore(opened(folder))) == set(replay(opened(folder), 4, 1, 99)) == {None}
    scored = wsnopt.load_runs(folder / "nin1", judge="scored")
    assert all(len(front) > 4 for front in scored.front)
    (own,) = runs[(runs.algorithm == "mine.py:search") & (runs.seed == 2)].itertuples()
    again = wsnopt.solve("nin1", f"{ROOT}/examples/mine.py:search", 500, seed=2)
    assert again.objectives.tolist() == own.front.tolist()


@pytest.mark.parametrize(
    ("name", "objectives"), [("cameras-12ceb54f", 3), ("two-aims-4da06789", 2)]
)
def test_format_2_keeps_every_variable_and_objective(name, objectives):
    """Both are of examples/cameras, whose function scores the stored layouts again."""
    score = runpy.run_path(str(ROOT / "examples/cameras/cameras.py"))["score"]
    shed = [np.array([[35, 28], [65, 32]])]
    folder = RELEASED.parent / "0.5.0" / name
    runs = wsnopt.load_runs(folder, layouts=True)
    assert runs.seed.tolist() == [1, 2]
    for run in runs.itertuples():
        found = [
            score(nodes[:, :2], nodes[:, 2], np.where(nodes[:, 3], "tall", "low"), shed)
            for nodes in run.layouts
        ]
        values = np.array([[each["seen"], each["count"], each["cost"]] for each in found])
        assert values[:, :objectives] == pytest.approx(run.front)
    scored = wsnopt.load_runs(folder, judge="scored")
    assert {front.shape[1] for front in scored.front} == {objectives}


def test_runs_by_the_true_area_open_and_score_the_same():
    assert list(rescore(opened(RELEASED.parent / "0.5.0"))) == [None] * 2
