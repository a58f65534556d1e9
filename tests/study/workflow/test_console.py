import logging
from types import SimpleNamespace

import pytest

from wsnopt.study.workflow.console import Console, cause


def test_progress_is_by_work_and_not_by_jobs(capsys):
    console = Console(False, {0: 180, 1: 0} | dict.fromkeys(range(2, 22), 1))
    for job in range(21, -1, -1):
        console.filter(logging.makeLogRecord({"event": "job_finished", "job_id": job}))
    said = [line.partition(" after")[0] for line in capsys.readouterr().err.splitlines()]
    assert said == [
        "wsnopt: 5% of the work (10 of 22 jobs)",
        "wsnopt: 10% of the work (20 of 22 jobs)",
        "wsnopt: 100% of the work (22 of 22 jobs)",
    ]


def test_a_failure_is_one_write_so_no_other_thread_can_break_into_it(monkeypatch):
    writes = []
    monkeypatch.setattr("sys.stderr", SimpleNamespace(write=writes.append, flush=lambda: None))
    about = {"event": "job_error", "jobid": 1, "rule_name": "solve", "log": ["a.log"]}
    Console(False, {1: 1}).filter(logging.makeLogRecord(about))
    (text,) = writes
    assert (
        text.startswith("wsnopt: solve failed; see a.log\nwsnopt:   its log") and text[-1] == "\n"
    )


@pytest.mark.parametrize(
    ("message", "log", "expected"),
    [
        ("SLURM-job '7' failed, SLURM status is: 'TIMEOUT'. ", "seed 1: done", "solve:runtime="),
        ("SLURM-job '7' failed, SLURM status is: 'OUT_OF_MEMORY'. ", "", "solve:mem_mb="),
        ("SLURM-job '7' failed, SLURM status is: 'FAILED'. ", "wsnopt: bad file", "bad file"),
        ("SLURM sbatch failed. The error message was 'no partition'.", "", "no partition"),
        ("", "Traceback (most recent call last):\n  ...\nOSError: full\n", "OSError: full"),
        ("", "seed 1: done", "names no cause"),
    ],
)
def test_the_cause_of_a_failure(tmp_path, message, log, expected):
    (tmp_path / "log").write_text(log)
    assert expected in cause("solve", message, [tmp_path / "log"])
