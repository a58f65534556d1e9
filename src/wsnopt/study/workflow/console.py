"""What a workflow prints: its forecast, progress, failures with their cause, and where results are.

Snakemake's own log file still gets everything.
"""

import atexit
import logging
import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError
from wsnopt.study.workflow import engine, outcome

_STEPS, _MOST_FAILURES = 20, 10
# Said with the failed job already, or true of every job that had no earlier output.
_NOISE = ("CalledProcessError", "no backup found")
_SLURM_ADVICE = {"TIMEOUT": "runtime", "OUT_OF_MEMORY": "mem_mb"}


def say(*lines: str) -> None:
    """In one write, since jobs end in threads of their own, and `print` would let lines mix."""
    sys.stdout.flush()
    sys.stderr.write("".join(f"wsnopt: {line}\n" for line in lines))
    sys.stderr.flush()


@contextmanager
def refusing(check_in: Path | None = None) -> Iterator[None]:
    """Stop with one message. Snakemake would wrap any exception in a traceback.

    At the check scale, `check_in` is the folder whose check then fails.
    """
    try:
        yield
    except InputError as error:
        say(str(error))
        if check_in:
            outcome.fail(check_in, [str(error)])
            print("FAIL", flush=True)
        os._exit(2)


def _event(record: logging.LogRecord) -> str:
    return str(getattr(record, "event", "")).lower().rpartition(".")[2]


class Console(logging.Filter):
    def __init__(self, full: bool, priorities: dict[int, float]) -> None:
        super().__init__()
        self._full, self._start, self._step = full, time.monotonic(), 0
        # A job's priority is the seconds that it should take, so that the longest start first.
        self._work = priorities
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
        share = sum(self._work[each] for each in self._done) / (sum(self._work.values()) or 1)
        if (step := int(_STEPS * share)) > self._step:
            self._step, (minutes, seconds) = step, divmod(round(time.monotonic() - self._start), 60)
            jobs = f"{len(self._done):,} of {len(self._work):,} jobs"
            say(f"{int(100 * share)}% of the work ({jobs}) after {minutes} min {seconds:02} s")

    def _failure(self, about: dict[str, Any]) -> None:
        if about.get("jobid") in self._failed:
            return
        self._failed.add(about.get("jobid"))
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


def cause(rule: str, message: str, logs: list[Path]) -> str:
    """From what the executor said, or else from the job's own log."""
    state = re.search(r"SLURM status is: '(\w+)", message)
    if state and state[1] != "FAILED":
        resource = _SLURM_ADVICE.get(state[1])
        advice = f"; each retry doubles its {resource}, or use --set-resources {rule}:{resource}=N"
        return f"Slurm ended it with {state[1]}{advice if resource else ''}"
    text = logs[0].read_text(errors="replace").strip() if logs and logs[0].is_file() else ""
    last = text.rpartition("\n")[2]
    if last.startswith("wsnopt: ") or "Traceback (most recent call last)" in text:
        return last.removeprefix("wsnopt: ")
    if "sbatch" in message:
        return " ".join(message.partition("sbatch call:")[0].split())
    return "its log names no cause, so it was stopped from outside, perhaps for lack of memory"


@engine.fenced()
def _attach(logger: logging.Logger, sieve: Any) -> None:
    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler":
            handler.addFilter(sieve)


def before_planning(workflow: Any, logger: logging.Logger, full: bool, forecast: str) -> None:
    """Have a dry run count its jobs without listing them, and end with the forecast."""

    def last_words() -> None:
        if engine.is_dry_run(workflow):
            say(forecast if full else f"{forecast} To list each job, add log=full to --config.")

    if engine.is_module(workflow):
        say(forecast)
        return
    atexit.register(last_words)
    if not full:
        _attach(logger, lambda record: _event(record) != "job_info")


def on_start(workflow: Any, logger: logging.Logger, full: bool, forecast: str) -> Console:
    say(forecast)
    engine.keep_one_timer(workflow)
    _attach(logger, console := Console(full, engine.priorities(workflow)))
    return console
