"""What the workflow needs of Snakemake's private parts. Should they change, it runs without."""

import os
import sys
import time
import traceback
from pathlib import Path
from typing import Any


def started_in() -> Path:
    """Where the user was before --directory took effect. Cluster jobs inherit the answer."""
    # Snakemake tells a Snakefile nothing of it, but its caller holds it.
    callers = (frame.f_locals.get("self") for frame, _ in traceback.walk_stack(sys._getframe()))
    folders = (getattr(getattr(each, "_workdir_handler", None), "olddir", None) for each in callers)
    found = next(filter(None, folders), os.environ.get("PWD", "."))
    return Path(os.environ.setdefault("WSNOPT_STARTED_IN", str(found)))


def keep_one_timer(scheduler: Any) -> None:
    """Let the scheduler have one pending timer.

    It starts one after each look at the jobs, and each causes another look. So every finished job
    adds a look a second, until thousands of jobs keep a whole core busy.
    """
    start_timer, due = getattr(scheduler, "_schedule_reevalutation", None), 0.0

    def unless_pending(delay: float) -> None:
        nonlocal due
        if start_timer and time.monotonic() >= due:
            due = time.monotonic() + delay
            start_timer(delay)

    if start_timer:
        scheduler._schedule_reevalutation = unless_pending
