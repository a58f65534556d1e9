"""No table is stale, whatever Snakemake remembers; and no study displaces another's runs."""

import shutil

import pandas as pd
import pytest
from commands import call, solve_jobs, stamps, workflow

from wsnopt.errors import InputError
from wsnopt.study.workflow.stamps import check_unchanged, describe

STUDY = """
defaults: paper
seeds: 3
grids: {g: [{instance: s1-25, algorithm: nsga2, evaluations: 300}]}
hv_box: [[0, 25], [26, -1]]
figures: {}
"""
TABLE = "paper_figures/paper/tiny/indicators.csv"
EDIT_WHILE_SOLVING = """
import pathlib, sys
if "solve" in sys.orig_argv:
    study = pathlib.Path("tiny.yaml")
    study.write_text(study.read_text().replace("26", "52"))
"""


def median(folder, *options):
    call(*workflow(folder, TABLE, *options, studies="tiny.yaml"))
    return pd.read_csv(folder / TABLE).hv_median.item()


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    (folder / "tiny.yaml").write_text(STUDY)
    return folder, median(folder)


@pytest.fixture
def folder(made, tmp_path):
    return shutil.copytree(made[0], tmp_path / "copy")


def test_a_table_asked_for_by_name_follows_its_study(made, folder):
    (folder / "tiny.yaml").write_text(STUDY.replace("26", "52"))
    shutil.rmtree(folder / ".snakemake")
    assert median(folder, "--rerun-triggers", "mtime") > made[1]


@pytest.mark.slow
def test_a_study_that_is_edited_while_it_runs_is_made_as_planned_and_then_again(made, tmp_path):
    (tmp_path / "tiny.yaml").write_text(STUDY)
    (tmp_path / "sitecustomize.py").write_text(EDIT_WHILE_SOLVING)
    call(*workflow(tmp_path, TABLE, studies="tiny.yaml"), PYTHONPATH=tmp_path)
    assert pd.read_csv(tmp_path / TABLE).hv_median.item() == made[1]
    assert median(tmp_path, "--rerun-triggers", "mtime") > made[1]


def test_a_job_refuses_code_that_was_edited_since_it_was_planned(tmp_path):
    (code := tmp_path / "code.py").write_text("planned")
    planned = describe([code])
    check_unchanged(planned)
    code.write_text("edited")
    with pytest.raises(InputError, match="changed while the workflow ran"):
        check_unchanged(planned)


def test_the_cells_join_to_the_indicators(made):
    cells, runs = (
        pd.read_csv(made[0] / f"results/paper/tiny/{name}.csv") for name in ("cells", "indicators")
    )
    both = runs.merge(cells)
    assert len(both) == 3 and both[["algorithm", "budget", "pc"]].iloc[0].tolist() == [
        "nsga2",
        300,
        0.9,
    ]


def test_runs_that_lack_only_a_history_stay_in_use(folder):
    (folder / "curves.yaml").write_text(STUDY.replace("seeds: 3", "seeds: 2\ncheckpoints: 4"))
    before = stamps(folder)
    output = call(*workflow(folder, "results/paper/curves/convergence.csv", studies="curves.yaml"))
    assert solve_jobs(output) == 1 and before.items() < stamps(folder).items()
    assert len(pd.read_csv(folder / "results/paper/curves/convergence.csv")) == 8
    assert not (folder / "results/paper/superseded").exists()
    assert solve_jobs(call(*workflow(folder, "-n", studies="tiny.yaml,curves.yaml"))) == 0


@pytest.mark.slow
def test_a_huge_study_has_few_jobs_and_still_solves_only_what_is_missing(tmp_path):
    block = {"instance": "s1-25", "algorithm": "paes", "evaluations": list(range(1, 2601))}
    (tmp_path / "tiny.yaml").write_text(f"{{seeds: 1, figures: {{}}, grids: {{g: [{block}]}}}}")
    command = workflow(tmp_path, TABLE, "--rerun-triggers", "mtime", studies="tiny.yaml")
    assert solve_jobs(call(*command)) == 26 and len(pd.read_csv(tmp_path / TABLE)) == 2600
    assert "Nothing to be done" in call(*command, "-n")
    shutil.rmtree(tmp_path / "results/paper/runs/s1-25/paes_n77")
    assert solve_jobs(call(*command, "-n")) == 1
