"""What a workflow prints: its forecast, progress, failures with their cause, and where results are.

Snakemake's own log file still gets everything.
"""

import atexit
import logging
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from wsnopt.errors import plural
from wsnopt.study.plan.forecast import duration
from wsnopt.study.workflow import engine, slurm
from wsnopt.study.workflow.causes import cause

_STEPS, _MOST_FAILURES = 20, 10
# Said with the failed job already, or true of every job that had no earlier output.
_NOISE = ("CalledProcessError", "no backup found")
# Before this share of the work, the jobs so far are too unlike the rest to tell the time that is left.
# After it, that time turns on a few jobs.
_FORESEEN = 0.5, 0.8
_QUIET_SECONDS = 300  # After so long, any finished job is worth a line.


def say(*lines: str) -> None:
    """In one write, since jobs end in threads of their own, and `print` would let lines mix."""
    sys.stdout.flush()
    sys.stderr.write("".join(f"wsnopt: {line}\n" for line in lines))
    sys.stderr.flush()


def _event(record: logging.LogRecord) -> str:
    return str(getattr(record, "event", "")).lower().rpartition(".")[2]


class Console(logging.Filter):
    def __init__(self, full: bool, expected: dict[int, float]) -> None:
        super().__init__()
        self._full, self._start, self._step = full, time.monotonic(), 0
        self._work = {job: max(seconds, 1) for job, seconds in expected.items()}
        self._said = 0.0
        self._done: set[int] = set()
        self._seen: set[str] = set()
        self._failed: set[Any] = set()
        self.failures: list[str] = []

    @engine.fenced(True)  # A record of an unknown form is shown as it is.
    def filter(self, record: logging.LogRecord) -> bool:
        if _event(record) == "job_error":
            self._failure(vars(record))
        elif _event(record) == "job_finished" and not self._full:
            self._progress(vars(record)["job_id"])
        elif record.levelno >= logging.WARNING and not self._full:
            text = record.getMessage()
            fresh = text not in self._seen and not any(noise in text for noise in _NOISE)
            self._seen.add(text)
            return fresh
        return self._full

    def _progress(self, job: int) -> None:
        self._done.add(job)
        share = sum(self._work[each] for each in self._done) / sum(self._work.values())
        spent, step = time.monotonic() - self._start, int(_STEPS * share)
        if step > self._step or spent > self._said + _QUIET_SECONDS:
            self._step, self._said, (minutes, seconds) = step, spent, divmod(round(spent), 60)
            jobs = f"{len(self._done):,} of {len(self._work):,} jobs"
            foreseen = _FORESEEN[0] <= share <= _FORESEEN[1]
            left = f"; about {duration(spent / share - spent)} left" * foreseen
            say(
                f"{int(100 * share)}% of the work ({jobs}) after {minutes} min {seconds:02} s{left}"
            )

    def _failure(self, about: dict[str, Any]) -> None:
        # Snakemake reports a failure twice. A cluster job's next attempt has another external id.
        attempt = about.get("jobid"), (about.get("aux") or {}).get("external_jobid")
        if attempt in self._failed:
            return
        self._failed.add(attempt)
        if len(self._failed) == _MOST_FAILURES + 1:
            say("more jobs are failing; the complete log has them all")
        if len(self._failed) > _MOST_FAILURES:
            return
        # Snakemake appends a hint, in parentheses, to each log's path.
        logs = [Path(str(log).partition(" (check")[0]) for log in about.get("log") or []]
        rule = str(about.get("rule_name"))
        why = cause(rule, str(about.get("rule_msg") or ""), logs)
        self.failures.append(f"{rule} failed: {why}")
        say(f"{rule} failed; see {', '.join(map(str, logs)) or 'the complete log'}", f"  {why}")


@engine.fenced()
def _attach(logger: logging.Logger, sieve: Any) -> None:
    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler":
            handler.addFilter(sieve)


def before_planning(
    workflow: Any, logger: logging.Logger, full: bool, forecast: Callable[[], str]
) -> None:
    """Have a dry run count its jobs without listing them, and end with the forecast."""

    def last_words() -> None:
        if engine.is_dry_run(workflow):
            say(forecast() if full else f"{forecast()} To list each job, add log=full to --config.")

    if engine.is_module(workflow):
        say(forecast())
        return
    atexit.register(last_words)
    if not full:
        _attach(logger, lambda record: _event(record) != "job_info")


def on_start(workflow: Any, logger: logging.Logger, full: bool, forecast: str) -> Console:
    say(forecast)
    engine.keep_one_timer(workflow)
    engine.on_interrupt(workflow, lambda jobs: say(f"cancelling {jobs:,} {plural('job', jobs)}"))
    slurm.harden(workflow, say)
    _attach(logger, console := Console(full, engine.expected_seconds(workflow)))
    return console
