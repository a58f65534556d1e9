"""The committed runs and records, and the commands that keep them."""

import dataclasses

import numpy as np
import pandas as pd
import pytest
import twins
from commands import ROOT

from wsnopt.files.documents import read_yaml
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.definitions import built_in
from wsnopt.solver.settings import resolve
from wsnopt.study.plan.config import load_plan
from wsnopt.study.runs.archive import add_runs, open_run_file, opened, replay, rescore, run_files
from wsnopt.study.runs.runfile import write_runs

ARCHIVE = ROOT / "results/archived"


def test_the_archive_has_every_seed_of_the_papers_tables():
    config = read_yaml(ROOT / "config/config.yaml") | {"fresh": "none"}
    paper = load_plan(config | {"studies": config["studies"] + config["archived_too"]}, ROOT)
    archived = load_plan(config | {"scale": "archived"}, ROOT)
    lacking = [
        cell
        for cell, seeds in paper.store.seeds.items()
        if seeds.difference(*archived.store.stored(cell).values())
    ]
    assert paper.store.cells.keys() == archived.store.cells.keys()
    assert not lacking


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name in ("area-500", "area-750", "nin4")))
        for name, each in built_in().items()
        if each.problem in ("area", "load", "power")
    ],
)
def test_record_layouts_have_their_scores(name):
    instance, folder = load_instance(name), ARCHIVE / "best" / name
    front = pd.read_csv(folder / "front.csv", index_col="layout")
    assert len(front) > 1
    for path, stored in front.iterrows():
        score = twins.score(instance, pd.read_csv(folder / path).to_numpy())
        assert score.get("feasible", True)
        assert [score[key] for key in objectives_of(instance)] == pytest.approx(
            list(stored), rel=1e-11
        )


@pytest.mark.parametrize(
    "name", [name for name, each in built_in().items() if each.problem == "target"]
)
def test_no_archived_run_beats_the_exact_front(name):
    exact = open_run_file(ARCHIVE / "runs" / name / "exact_n1/seeds-1-1.parquet")[2][0].objectives
    blocks = [
        open_run_file(path, layouts=False)[2]
        for path in (ARCHIVE / "runs" / name).glob("*/*.parquet")
    ]
    points = np.concatenate([run.objectives for runs in blocks for run in runs])
    assert (points[:, 1] <= exact[np.searchsorted(exact[:, 0], points[:, 0], "right") - 1, 1]).all()


def test_the_archive_grows_by_what_it_lacks_and_verify_sees_tampering(tmp_path):
    settings = resolve(load_instance("s1-25"), "nsga2", {}, 300)
    runs, archive = [runner.run(settings, seed) for seed in (1, 2, 3)], tmp_path / "archive"
    write_runs(tmp_path / "a/s1-25/nsga2_n300/seeds-2-2.parquet", settings, runs[1:2], {})
    write_runs(tmp_path / "b/s1-25/nsga2_n300/seeds-1-3.parquet", settings, runs, {})
    assert [add_runs(tmp_path / source, archive) for source in "abb"] == [1, 2, 0]
    kept = [run for path in run_files(archive) for run in open_run_file(path)[2]]
    assert [run.objectives.tolist() for run in kept] == [run.objectives.tolist() for run in runs]
    assert set(rescore(opened(archive))) == set(replay(opened(archive), 3, 1, 99)) == {None}

    forged = dataclasses.replace(runs[0], objectives=runs[0].objectives + 1)
    write_runs(run_files(archive)[0], settings, [forged], {})
    for faults in (rescore(opened(archive)), replay(opened(archive), 3, 1, 99)):
        assert "seeds-1-1.parquet, seed 1" in next(filter(None, faults))


def test_a_run_with_its_history_takes_the_place_of_the_same_run_without(tmp_path):
    plain, archive = resolve(load_instance("s1-25"), "nsga2", {}, 300), tmp_path / "archive/runs"
    recorded = dataclasses.replace(plain, recorded=True)
    for source, settings, seeds in (
        ("plain", plain, (1, 2)),
        ("plain", plain, (3, 4)),
        ("recorded", recorded, (1, 1)),
        ("recorded", recorded, (2, 3)),
    ):
        runs = [runner.run(settings, seed) for seed in range(seeds[0], seeds[1] + 1)]
        name = f"{source}/s1-25/nsga2_n300/seeds-{seeds[0]}-{seeds[1]}.parquet"
        write_runs(tmp_path / name, settings, runs, {})
    sources = ("plain", "recorded", "plain", "recorded")
    assert [add_runs(tmp_path / source, archive) for source in sources] == [4, 2, 0, 0]
    kept = [run for path in run_files(archive) for run in open_run_file(path).runs]
    assert [(run.seed, run.history is not None) for run in kept] == [
        *((1, True), (2, True)),
        *((3, False), (4, False)),
    ]
