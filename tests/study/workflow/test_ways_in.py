"""The workflow, started in each way that Snakemake users start one."""

import os
import shutil
import sys
import sysconfig
from pathlib import Path

import pytest
from commands import ROOT, call, solve_jobs, stamps, workflow

from wsnopt.files.documents import read_yaml
from wsnopt.study.plan.config import load_plan
from wsnopt.study.runs.runfile import read_runs

SNAKEFILE = ROOT / "workflow/Snakefile"
STUDY = """
seeds: 2
grids: {g: [{instance: s1-25, algorithm: nsga2, pc: [0.5, 0.9], evaluations: 300}]}
readings:
  plain: {chosen: before, reason: As printed.}
  inputs: {chosen: after, reason: Named like a folder of ours., factors: {children: 1}}
figures: {}
"""
MODULE = """
module wsn:
    snakefile: {source}
    config: {{"studies": "tiny.yaml"}}
    {more}

use rule * from wsn as wsn_*
"""
LACKING = ("numpy", "pyarrow", "numba", "pandas", "scipy", "wsnopt", "snakemake_executor_plugin")
LACKING += (
    "webencodings",
    "pymoo",
    "moocore",
    "matplotlib",
    "pyproj",
    "shapely",
    "scikit_posthocs",
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "tiny.yaml").write_text(STUDY)
    return tmp_path


def as_module(folder, source=f"'{SNAKEFILE}'", more=""):
    (folder / "Snakefile").write_text(MODULE.format(source=source, more=more))
    return ["snakemake", "--cores", "2"]


@pytest.mark.slow
def test_as_a_module_with_a_prefix_twice_and_then_by_path(folder):
    command = as_module(folder, more="prefix: 'in here'")
    assert solve_jobs(call(*command, cwd=folder)) == 4
    inside, solved = folder / "in here", stamps(folder)
    assert (inside / "paper_figures/paper/tiny/inputs/indicators.csv").exists()
    assert (inside / "results/paper/tiny/inputs/indicators.csv").exists()
    assert not (folder / "results").exists() and "Nothing to be done" in call(*command, cwd=folder)
    by_path = workflow(inside, "-n", "-s", SNAKEFILE, studies=folder / "tiny.yaml")
    assert solve_jobs(call(*by_path, cwd=folder)) == 0 and stamps(folder) == solved
    # Every file is an output that Snakemake knows of, or else a finished run.
    call(*command, "--delete-all-output", cwd=folder)
    left = [path for name in ("results", "paper_figures") for path in (inside / name).rglob("*")]
    ours = (".stamps", ".seeds-1-2.spare")  # As a module, nothing tells it of success.
    assert {path for path in left if path.is_file() and not set(ours) & {*path.parts}} == set(
        solved
    )


def test_a_module_that_cannot_work_is_refused(folder):
    repository = folder / "repository"
    shutil.copytree(ROOT / "workflow", repository / "workflow", symlinks=True)
    call("git", "init", "-q", "-b", "main", cwd=repository)
    call("git", "add", ".", cwd=repository)
    call("git", "-c", "user.name=x", "-c", "user.email=x@x", "commit", "-qm", "x", cwd=repository)
    source = f"gitfile('{repository}', path='workflow/Snakefile', ref='main')"
    output = call(*as_module(folder, source), status=2, cwd=folder, XDG_CACHE_HOME=folder)
    assert "cannot be read from a URL; clone the repository" in output.splitlines()[-1]
    moved = as_module(folder, more="replace_prefix: {'results/': 'elsewhere/'}")
    assert "give this module a prefix" in call(*moved, status=2, cwd=folder)


@pytest.mark.slow
def test_bare_snakemake_plans_briefly_and_says_what_the_jobs_lack(folder):
    (folder / "bare").mkdir()
    for package in Path(sysconfig.get_path("purelib")).iterdir():
        if not package.name.startswith(LACKING):
            (folder / "bare" / package.name).symlink_to(package)

    def bare(*arguments, status=0, **config):
        command = [sys.executable, "-S", "-m", *workflow(folder, *arguments, **config)]
        return call(*command, status=status, PYTHONPATH=folder / "bare").splitlines()

    dry_run = bare("-n", scale="quick")
    assert len(dry_run) < 120 and max(map(len, dry_run)) < 1000
    assert "solve jobs to do, roughly" in dry_run[-1]
    assert "; 0 solve jobs" in bare("-n", "runs", studies="molina2008", extend=True)[-1]
    assert f"on {len(os.sched_getaffinity(0))} core" in "".join(bare("-n", cores=999)[-3:])
    assert "the jobs need numpy" in bare(status=2, studies="tiny.yaml")[-1]
    without_conda = {"PATH": f"{os.path.dirname(sys.executable)}:/usr/bin:/bin", "CONDA_EXE": ""}
    output = call(*workflow(folder, "-n", "--sdm", "conda"), status=2, **without_conda)
    assert "--sdm conda needs conda" in output.splitlines()[-1]


@pytest.mark.parametrize(
    ("config", "made"),
    [
        ({}, "archived/claims.csv"),
        ({"studies": "molina2008"}, "archived-subset/claims.csv"),
        ({"readings": "first"}, "archived-subset/claims.csv"),
        pytest.param(
            {"seeds": 10}, "archived-subset/molina2008/table2.csv", marks=pytest.mark.slow
        ),
    ],
    ids=str,
)
def test_a_narrower_selection_leaves_the_committed_results_alone(tmp_path, config, made):
    (tmp_path / "results/archived").mkdir(parents=True)
    (tmp_path / "results/archived/runs").symlink_to(ROOT / "results/archived/runs")
    summary = call(*workflow(tmp_path, "--summary", scale="archived", **config))
    assert f"paper_figures/{made}" in summary
    assert ("paper_figures/archived/report.html" in summary) == (not config)
    assert ("paper_figures/archived/molina2008/" in summary) == ("seeds" not in config)


def fronts(folder):
    return {
        path.relative_to(folder): [run.objectives.tolist() for run in read_runs(path)[1]]
        for path in folder.glob("results/*/runs/*/*/*.parquet")
    }


def new_environment(folder, *packages):
    call("uv", "venv", "--quiet", "--python", sys.executable, folder)
    call("uv", "pip", "install", "--quiet", "--python", folder / "bin/python", *packages)
    return folder / "bin"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("conda"), reason="needs conda on the PATH")
def test_with_nothing_but_snakemake_and_conda(tmp_path):
    snakemake = new_environment(tmp_path / "bare", "snakemake") / "snakemake"
    command = [snakemake, *workflow(tmp_path / "conda", "--sdm", "conda", scale="smoke")[1:]]
    call(*command)
    assert "Nothing to be done" in call(*command, "-n")
    call(*workflow(tmp_path / "locked", "runs", scale="smoke"))
    assert fronts(tmp_path / "conda") == fronts(tmp_path / "locked") != {}


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_workflow_runs_in_any_folder(folder, source):
    if source == "wheel":
        call("uv", "build", "--quiet", "--wheel", "--out-dir", folder)
        (where,) = (path.as_uri() for path in folder.glob("*.whl"))
    else:
        where = f"git+{ROOT.as_uri()}"
    scripts = new_environment(folder / "venv", f"wsnopt[workflow] @ {where}")
    installed = next(folder.glob("venv/lib/*/site-packages/wsnopt"))
    assert not list(installed.rglob("*.parquet"))
    # Not activated, so the `python` on the PATH is another.
    command = [scripts / "wsnopt", "workflow", "--cores", "2", "--config", "studies=njoya2016"]
    options = {"cwd": folder, "PATH": "/usr/bin:/bin"}
    assert solve_jobs(call(*command, "scale=smoke", **options)) == 5
    assert (folder / "paper_figures/smoke/njoya2016/table3.md").exists()
    assert "Nothing to be done" in call(*command, "scale=smoke", **options)
    assert "comes with a checkout" in call(*command, "scale=archived", status=2, **options)
    assert not list(installed.rglob("*.nbi"))


@pytest.mark.parametrize(
    "gone", ["mixed-35/anneal_*", "load-500/ibea-hd_n100000/seeds-1-30.parquet"]
)
def test_an_incomplete_archive_leaves_the_committed_results_alone(tmp_path, gone):
    runs = tmp_path / "results/archived/runs"
    shutil.copytree(ROOT / "results/archived/runs", runs, copy_function=os.symlink)
    call("rm", "-r", next(runs.glob(gone)))
    for name in ("config", "paper_figures"):
        (tmp_path / name).symlink_to(ROOT / name)
    config = read_yaml(ROOT / "config/config.yaml") | {"scale": "archived"}
    plan = load_plan(config, tmp_path, base=tmp_path)
    assert plan.folders.figures.name == plan.folders.summary.name == "archived-subset"
    assert gone.partition("/")[0] in plan.lacking
