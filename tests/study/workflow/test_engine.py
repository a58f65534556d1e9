"""Against the installed Snakemake, so that a change to its private parts shows."""

import threading

from snakemake.scheduling.job_scheduler import JobScheduler

from wsnopt.study.workflow.engine import keep_one_timer


def test_many_looks_at_the_jobs_leave_one_timer(monkeypatch):
    now, started = [100.0], []
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    monkeypatch.setattr(threading.Timer, "start", lambda timer: started.append(timer.interval))
    scheduler = object.__new__(JobScheduler)
    keep_one_timer(scheduler)
    for _ in range(3):
        for _ in range(50):
            scheduler._schedule_reevalutation(1)
        now[0] += 1
    assert started == [1, 1, 1]
