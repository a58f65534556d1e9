"""What the workflow needs of Snakemake's private parts. Should they change, it runs without."""

import functools
import os
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


def fenced(otherwise: Any = None) -> Callable[[F], F]:
    """Make a function that reaches into Snakemake return `otherwise` if it finds things changed."""

    def fence(function: F) -> F:
        @functools.wraps(function)
        def attempt(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except Exception:
                return otherwise

        return cast(F, attempt)

    return fence


@fenced(True)
def is_main_process(workflow: Any) -> bool:
    """As opposed to the Snakemake that each cluster job starts."""
    return workflow.is_main_process


@fenced(1)
def cores(workflow: Any) -> int:
    return workflow.resource_settings.cores or 1


@fenced(False)
def wants_detail(workflow: Any) -> bool:
    return workflow.output_settings.verbose or workflow.output_settings.printshellcmds


@fenced(False)
def ran(workflow: Any, rule: str) -> bool:
    return any(job.rule.name == rule for job in workflow.dag.jobs)


def started_in() -> Path:
    """Where the user was before --directory took effect. Cluster jobs inherit the answer."""
    # Snakemake tells a Snakefile nothing of it, but its caller holds it.
    callers = (frame.f_locals.get("self") for frame, _ in traceback.walk_stack(sys._getframe()))
    folders = (getattr(getattr(each, "_workdir_handler", None), "olddir", None) for each in callers)
    found = next(filter(None, folders), os.environ.get("PWD", "."))
    return Path(os.environ.setdefault("WSNOPT_STARTED_IN", str(found)))


@fenced()
def keep_one_timer(workflow: Any) -> None:
    """Let the scheduler have one pending timer.

    It starts one after each look at the jobs, and each causes another look. So every finished job
    adds a look a second, until thousands of jobs keep a whole core busy.
    """
    start_timer, due = workflow.scheduler._schedule_reevalutation, 0.0

    def unless_pending(delay: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + delay
            start_timer(delay)

    workflow.scheduler._schedule_reevalutation = unless_pending
