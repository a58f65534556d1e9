"""What a running workflow prints: progress, failures with their cause, and where the results are.

Snakemake's own log file still gets everything.
"""

import logging
import sys
import time
from pathlib import Path
from typing import Any

from wsnopt.study.workflow.engine import fenced

_STEPS, _MOST_FAILURES = 20, 10


def say(text: str) -> None:
    print(f"wsnopt: {text}", file=sys.stderr, flush=True)


class Console(logging.Filter):
    def __init__(self, full: bool) -> None:
        super().__init__()
        self._full, self._start, self._step = full, time.monotonic(), 0
        self._seen: set[str] = set()
        self._failed: set[Any] = set()

    @fenced(True)  # A record of an unknown form is shown as it is.
    def filter(self, record: logging.LogRecord) -> bool:
        event, about = str(getattr(record, "event", "")).lower(), vars(record)
        if event.endswith("job_error"):
            self._failure(about)
        elif event.endswith("progress") and not self._full:
            self._progress(about["done"], about["total"])
        elif record.levelno >= logging.WARNING and not self._full:
            text = record.getMessage()
            # A failed command is reported with its job; and once is enough for any other message.
            fresh = text not in self._seen and "CalledProcessError" not in text
            self._seen.add(text)
            return fresh
        return self._full

    def _progress(self, done: int, total: int) -> None:
        if (step := _STEPS * done // total) > self._step:
            self._step, seconds = step, round(time.monotonic() - self._start)
            say(f"{done:,} of {total:,} jobs done after {seconds // 60} min {seconds % 60:02} s")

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
        say(
            f"{about.get('rule_name')} failed; see {', '.join(map(str, logs)) or 'the complete log'}"
        )
        for log in (log for log in logs[:1] if log.is_file()):
            for line in log.read_text(errors="replace").strip().splitlines()[-1:]:
                say(f"  {line.removeprefix('wsnopt: ')}")


@fenced()
def attach(logger: logging.Logger, full: bool) -> None:
    console = Console(full)
    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler":
            handler.addFilter(console)
