"""Against the installed Snakemake, so that a change to its private parts shows."""

import logging
import threading
from types import SimpleNamespace

from snakemake.scheduling.job_scheduler import JobScheduler

from wsnopt.study.workflow import console, engine
from wsnopt.study.workflow.engine import keep_one_timer


def test_many_looks_at_the_jobs_leave_one_timer(monkeypatch):
    now, started = [100.0], []
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    monkeypatch.setattr(threading.Timer, "start", lambda timer: started.append(timer.interval))
    scheduler = object.__new__(JobScheduler)
    keep_one_timer(SimpleNamespace(scheduler=scheduler))
    for _ in range(3):
        for _ in range(50):
            scheduler._schedule_reevalutation(1)
        now[0] += 1
    assert started == [1, 1, 1]


def test_a_snakemake_with_other_insides_crashes_nothing():
    changed = object()
    engine.keep_one_timer(changed)
    console.on_start(changed, changed, False, "A forecast.")
    assert engine.is_main_process(changed) and engine.cores(changed) == 1
    assert not engine.wants_detail(changed) and not engine.ran(changed, "verdicts")
    for fields in ({"event": "job_finished"}, {"event": "job_error", "log": 5}):
        assert console.Console(False, {}).filter(logging.makeLogRecord(fields))
