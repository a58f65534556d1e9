"""What is solved again, and what happens when things break."""

import shutil
import signal
import subprocess
import sys
import time

import pyarrow.parquet as pq
import pytest
from commands import ROOT, call, solve_jobs, stamps, start, workflow

from wsnopt.errors import InputError
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.runfile import read_runs, write_runs

STUDY = """
defaults: paper
seeds: 2
grids:
  main:
    - {instance: s1-25, algorithm: nsga2, pc: [0.5, 0.9], evaluations: 300}
    - {instance: nin1, algorithm: nsga2, evaluations: 300}
"""


# The fourth run file of a job cannot be put in place.
FAIL_AT_THE_END = """
import os
replace, placed = os.replace, []
def failing(source, target):
    placed.extend([target] if str(target).endswith(".parquet") else [])
    if len(placed) == 4:
        raise OSError("disk full")
    replace(source, target)
os.replace = failing
"""


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved")
    (folder / "tiny.yaml").write_text(STUDY)
    assert solve_jobs(call(*workflow(folder, "runs", studies="tiny.yaml"))) == 3
    return folder


@pytest.fixture
def folder(solved, tmp_path):
    return shutil.copytree(solved, tmp_path / "copy")


def test_only_what_is_new_is_solved(folder):
    (folder / "tiny.yaml").write_text(
        STUDY.replace("seeds: 2", "seeds: 3").replace("0.5, 0.9", "0.5, 0.7, 0.9")
    )
    (folder / "more.yaml").write_text(
        STUDY.replace("nsga2, evaluations: 300", "moead, evaluations: 300")
    )
    output = call(*workflow(folder, "-n", studies="tiny.yaml,more.yaml", log="full"))
    assert solve_jobs(output) == 5 and output.count("first=3, last=3") == 3


def test_a_new_budget_solves_its_cell(folder):
    (folder / "tiny.yaml").write_text(
        STUDY.replace("nsga2, evaluations: 300", "nsga2, evaluations: 400")
    )
    assert solve_jobs(call(*workflow(folder, "-n", studies="tiny.yaml"))) == 1


def test_only_a_new_revision_makes_edited_code_solve(folder):
    package = shutil.copytree(ROOT / "src/wsnopt", folder / "src/wsnopt")
    for name in ("workflow", "config", "docs"):
        shutil.copytree(ROOT / name, folder / name, symlinks=True)
    for name in (
        "solver/problems/target.py",
        "study/analysis/indicators.py",
        "study/report/generic_tables.py",
    ):
        (package / name).write_text((package / name).read_text() + "# Edited.\n")
    snakefile = folder / "workflow/Snakefile"
    dry_run = workflow(folder, "-n", "-s", snakefile, studies="tiny.yaml", log="full")
    assert solve_jobs(call(*dry_run)) == 0
    for name, entry in (("problems", '"target:target",'), ("algorithms", '"spea2:search",')):
        path = package / f"solver/catalogue/{name}.py"
        text = path.read_text()
        end = text.index("    ),\n", text.index(entry))
        path.write_text(f"{text[:end]}revision=9,{text[end:]}")
    assert solve_jobs(call(*dry_run)) == 2


@pytest.mark.slow
def test_an_edited_figure_is_drawn_again_and_a_deleted_run_is_solved_again(folder):
    package = shutil.copytree(ROOT / "src/wsnopt", folder / "src/wsnopt")
    for name in ("workflow", "config", "docs", "envs"):
        shutil.copytree(ROOT / name, folder / name, symlinks=True)

    def run(*options):
        given = ("-s", folder / "workflow/Snakefile", "--rerun-triggers", "mtime")
        return call(*workflow(folder, *options, *given, studies="tiny.yaml"))

    run()
    assert "Nothing to be done" in run("-n")
    figures = package / "study/report/generic_figures.py"
    figures.write_text(figures.read_text() + "# Edited.\n")
    planned = run("-n")
    assert "figures_tiny" in planned and "indicators" not in planned
    run()
    shared = package / "solver/result.py"
    shared.write_text(shared.read_text() + "# Edited.\n")
    assert "indicators" in run("-n")
    next(folder.glob("results/paper/runs/nin1/*/*.parquet")).unlink()
    assert solve_jobs(run("-n")) == 1


def test_a_failing_job_leaves_the_others_and_names_its_log(tmp_path):
    (tmp_path / "tiny.yaml").write_text(STUDY)
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\nif 'solve' in sys.orig_argv and 'pc-0p5' in sys.orig_argv[-1]: os._exit(9)\n"
    )
    output = call(*workflow(tmp_path, studies="tiny.yaml"), status=1, PYTHONPATH=tmp_path)
    log = "logs/paper/solve/s1-25/nsga2_pc-0p5_n300/seeds-1-2.log"
    assert f"solve failed; see {log}\n" in output, output
    assert len(output.splitlines()) < 60 and "the cause is unknown" in output
    assert len(list(tmp_path.rglob("*.parquet"))) == 2 and not list(
        tmp_path.glob("paper_figures/**/*.csv")
    )


def test_short_cells_share_a_job_whose_failure_loses_none_of_their_runs(solved, tmp_path):
    (tmp_path / "tiny.yaml").write_text(STUDY.replace("0.5, 0.9", "0.1, 0.3, 0.5, 0.7, 0.9"))
    (tmp_path / "sitecustomize.py").write_text(FAIL_AT_THE_END)
    command = workflow(tmp_path, "runs", studies="tiny.yaml")
    output = call(*command, status=1, PYTHONPATH=tmp_path)
    assert solve_jobs(output) == 2 and "OSError: disk full" in output
    assert solve_jobs(call(*command)) == 1
    log = (tmp_path / "logs/paper/solve/s1-25.nsga2.1.log").read_text()
    assert log.count("solved before") == 8 and not list(tmp_path.rglob(".seed*"))
    assert "Nothing to be done" in call(*command)
    for path in solved.glob("results/**/*.parquet"):
        shared, alone = (
            read_runs(root / path.relative_to(solved))[1] for root in (tmp_path, solved)
        )
        assert [run.objectives.tolist() for run in shared] == [
            run.objectives.tolist() for run in alone
        ]


@pytest.mark.parametrize(
    "options",
    [
        ["--forceall"],
        ["--forcerun", "solve"],
        ["--rerun-triggers", "code", "input", "mtime", "params", "software-env"],
        ["--delete-all-output"],
        ["results/paper/runs/nin1/nsga2_n300/seeds-1-2.parquet", "--force"],
    ],
    ids=lambda options: options[0][:18],
)
def test_nothing_makes_snakemake_solve_or_delete_a_finished_run(folder, options):
    before = [content for _, content in stamps(folder).values()]
    bare = ["--snakefile", ROOT / "workflow/Snakefile", "--workflow-profile", "none"]
    output = call(*workflow(folder, "runs", *options, *bare, studies="tiny.yaml"), cwd=folder)
    assert solve_jobs(output) == ("--force" in options)
    assert [content for _, content in stamps(folder).values()] == before and len(before) == 3


def test_a_truncated_run_file_is_named_and_enters_no_table(folder):
    path = folder / "results/paper/runs/nin1/nsga2_n300/seeds-1-2.parquet"
    path.write_bytes(path.read_bytes()[:-200])
    output = call(*workflow(folder, studies="tiny.yaml"), status=1)
    assert f"{path.relative_to(folder)}: not a whole run file" in output
    assert not list(folder.glob("paper_figures/**/*.csv"))


def test_foreign_run_files_are_refused(tmp_path):
    instance, path = load_instance("s1-25"), tmp_path / "seeds-1-1.parquet"
    settings = resolve(instance, "nsga2", {}, 200)
    run = runner.run(settings, 1)
    write_runs(path, settings, [run], {})
    (again,) = read_runs(path, settings)[1]
    assert (again.objectives == run.objectives).all() and (
        again.layouts[-1] == run.layouts[-1]
    ).all()
    with pytest.raises(InputError, match="another setting of factors"):
        read_runs(path, resolve(instance, "nsga2", {"pc": 0.1}, 200))
    with pytest.raises(InputError, match="other seeds"):
        read_runs(shutil.copy(path, tmp_path / "seeds-2-2.parquet"), settings)
    flipped = bytearray(path.read_bytes())
    flipped[pq.read_metadata(path).row_group(0).column(5).data_page_offset - 3] ^= 1
    (tmp_path / "flipped").write_bytes(flipped)
    with pytest.raises(InputError, match="not a whole run file"):
        read_runs(tmp_path / "flipped")


def test_a_failed_write_leaves_nothing(tmp_path, monkeypatch):
    def disk_full(*_):
        raise OSError("No space left on device")

    settings = resolve(load_instance("s1-25"), "nsga2", {}, 200)
    monkeypatch.setattr(pq.ParquetWriter, "add_key_value_metadata", disk_full)
    with pytest.raises(OSError, match="No space"):
        write_runs(tmp_path / "seeds-1-1.parquet", settings, [runner.run(settings, 1)], {})
    assert not list(tmp_path.iterdir())


def test_ctrl_c_stops_a_compiled_search(tmp_path):
    # The search would take days; the script speaks once it is under way.
    script = (
        "import sys, contextlib; from wsnopt import cli;"
        "cli.solve._progress_bar = lambda *_: contextlib.nullcontext(lambda spent: print(spent, flush=True));"
        "cli.main()"
    )
    arguments = [
        "solve",
        "s1-25",
        "--algorithm",
        "nsga2",
        "--evaluations",
        str(10**12),
        "--out",
        tmp_path / "out",
    ]
    search = start(
        [sys.executable, "-c", script, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    try:
        while int(search.stdout.readline()) == 0:
            time.sleep(0.01)
        search.send_signal(signal.SIGINT)
        assert b"Traceback" not in search.communicate(timeout=60)[1]
    finally:
        search.kill()
    assert search.returncode == 130 and not (tmp_path / "out").exists()


def test_bad_config_stops_the_workflow_with_one_message(tmp_path):
    output = call(*workflow(tmp_path, scael="quick"), status=2)
    assert output.endswith("wsnopt: config: unknown key 'scael'; did you mean 'scale'?\n")


@pytest.mark.parametrize("target", ["all", "results/paper/runs/nin1/nsga2_n300/seeds-1-2.parquet"])
def test_no_clean_up_reaches_a_run_that_awaits_a_history(tmp_path, target):
    settings = resolve(load_instance("nin1"), "nsga2", {"pm": 0.5}, 300)
    path = tmp_path / "results/paper/runs/nin1/nsga2_n300/seeds-1-2.parquet"
    write_runs(path, settings, [runner.run(settings, seed) for seed in (1, 2)], {})
    (tmp_path / "tiny.yaml").write_text(f"{STUDY}judge: scored")
    before = stamps(tmp_path)
    said = call(*workflow(tmp_path, target, "--delete-all-output", studies="tiny.yaml"))
    assert stamps(tmp_path) == before and ("Skipping" in said or target != "all")


def test_a_run_file_of_no_study_is_refused_by_name(folder):
    target = "results/paper/runs/nin1/paes_n300/seeds-1-2.parquet"
    said = call(*workflow(folder, target, studies="tiny.yaml"), status=2)
    assert "none of these studies has the cell nin1/paes_n300" in said and "Traceback" not in said


def test_touch_is_refused(folder):
    said = call(*workflow(folder, "--touch", studies="tiny.yaml"), status=2)
    assert "--touch would pass stale tables off as new" in said and "The report is" not in said
