import logging
from types import SimpleNamespace

import pytest

from wsnopt.study.workflow.causes import cause
from wsnopt.study.workflow.console import Console


def test_progress_is_by_work_and_not_by_jobs(capsys, monkeypatch):
    now = [0]
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    console = Console(False, {0: 20, 1: 80, 2: 90} | dict.fromkeys(range(3, 13), 1))
    for job in (*range(3, 13), 2, 1, 0):
        now[0] += 6
        console.filter(logging.makeLogRecord({"event": "job_finished", "job_id": job}))
    assert capsys.readouterr().err.splitlines() == [
        "wsnopt: 5% of the work (10 of 13 jobs) after 1 min 00 s",
        "wsnopt: 50% of the work (11 of 13 jobs) after 1 min 06 s; about 65 s left",
        "wsnopt: 90% of the work (12 of 13 jobs) after 1 min 12 s",
        "wsnopt: 100% of the work (13 of 13 jobs) after 1 min 18 s",
    ]


def test_a_failure_is_one_write_so_no_other_thread_can_break_into_it(monkeypatch):
    writes = []
    monkeypatch.setattr("sys.stderr", SimpleNamespace(write=writes.append, flush=lambda: None))
    about = {"event": "job_error", "jobid": 1, "rule_name": "solve", "log": ["a.log"]}
    Console(False, {1: 1}).filter(logging.makeLogRecord(about))
    (text,) = writes
    assert (
        text.startswith("wsnopt: solve failed; see a.log\nwsnopt:   the cause is unknown")
        and text[-1] == "\n"
    )


@pytest.mark.parametrize(
    ("message", "log", "expected"),
    [
        ("SLURM-job '7' failed, SLURM status is: 'TIMEOUT'. ", "seed 1: done", "solve:runtime="),
        ("SLURM-job '7' failed, SLURM status is: 'OUT_OF_MEMORY'. ", "", "solve:mem_mb="),
        ("SLURM-job '7' failed, SLURM status is: 'FAILED'. ", "wsnopt: bad file", "bad file"),
        ("SLURM sbatch failed. The error message was 'no partition'.", "", "no partition"),
        ("", "Traceback (most recent call last):\n  ...\nOSError: full\n", "OSError: full"),
        ("", "seed 1: done", "the cause is unknown"),
        ("", "Fatal Python error: Segmentation fault\n\nThread 1", "Segmentation fault"),
        ("", "slurmstepd: error: Detected 1 oom-kill event(s) in StepId=7.0", "oom-kill"),
        ("", "/usr/bin/bash: line 1: logs/a.log: Disk quota exceeded", "Disk quota"),
        ("", "srun: error: node1: task 0: Exited with exit code 1", "the cause is unknown"),
    ],
)
def test_the_cause_of_a_failure(tmp_path, message, log, expected):
    (tmp_path / "log").write_text(log)
    assert expected in cause("solve", message, [tmp_path / "log"])
