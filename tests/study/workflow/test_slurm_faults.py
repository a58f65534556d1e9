"""Slurm's bad days, on stand-ins for its commands that run each job at once."""

import os
import shutil
import subprocess

import pytest
from commands import ROOT, call, start, wait_for

from wsnopt.errors import InputError
from wsnopt.study.workflow.software import check_paths

STUDY = "seeds: 1\ngrids: {g: [{instance: s1-25, algorithm: nsga2, evaluations: 300}]}"
COMMANDS = {
    "sbatch": """
        echo >>"$here/submitted"
        if [ -e "$here/reason" ]; then echo "sbatch: error: $(cat "$here/reason")" >&2; exit 1; fi
        for each; do case $each in --wrap=*) job=${each#--wrap=};; esac; done
        SLURM_JOB_ID=1 sh -c "$job" >>"$here/job" 2>&1
        echo $$; echo "$$|COMPLETED" >>"$here/states"
    """,
    "srun": 'while case $1 in -*) true;; *) false;; esac; do shift; done; exec "$@"',
    "sacct": """
        case "$*" in *--name*) [ ! -e "$here/outage" ] && cat "$here/states";; esac
    """,
    "sinfo": "echo PARTITION; echo 'main*'",
    **dict.fromkeys(("squeue", "scancel", "scontrol", "sacctmgr", "sshare"), "true"),
}


@pytest.fixture
def submit(tmp_path, monkeypatch):
    (tmp_path / "tiny.yaml").write_text(STUDY)
    for name, script in COMMANDS.items():
        (tmp_path / name).write_text(f"#!/bin/sh\nhere={tmp_path}\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    return [
        *(shutil.which("snakemake"), "runs", "-s", ROOT / "Snakefile", "-d", tmp_path),
        *("--profile", ROOT / "profiles/slurm", "--slurm-init-seconds-before-status-checks", 1),
        *("--config", "studies=tiny.yaml"),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("trouble", "reason", "line"),
    [
        ("outage", "", "does not say how the jobs stand"),
        ("reason", "QOSGrpSubmitJobsLimit", "wait their turn"),
        ("reason", "AssocGrpSubmitJobsLimit", "wait their turn"),
        ("reason", "Unable to contact slurm controller", "cannot be reached"),
    ],
)
def test_a_passing_trouble_is_named_and_waited_out(tmp_path, submit, trouble, reason, line):
    (tmp_path / trouble).write_text(reason)
    with (said := tmp_path / "said").open("w") as file:
        process = start(submit, stdout=file, stderr=subprocess.STDOUT)
        try:
            wait_for(lambda: line in said.read_text(), process)
            (tmp_path / trouble).unlink()
            assert process.wait(300) == 0, said.read_text()
        finally:
            process.kill()
    assert said.read_text().count(line) == 1 and list(tmp_path.rglob("seeds-1-1.parquet"))


def test_a_missing_account_stops_it(tmp_path, submit):
    (tmp_path / "reason").write_text("AssocMaxSubmitJobLimit")
    assert call(*submit, status=1).count("slurm_account=ACCOUNT") == 1
    assert len((tmp_path / "submitted").read_text()) == 2


def test_a_space_in_the_checkouts_path_is_refused(tmp_path):
    with pytest.raises(InputError, match="a path with a space"):
        check_paths(tmp_path / "my work")
