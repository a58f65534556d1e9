"""What the workflow needs of Snakemake's private parts. Should they change, it runs without."""

import functools
import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from wsnopt.errors import InputError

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


@fenced(False)
def is_module(workflow: Any) -> bool:
    """Whether another workflow uses this one's rules. The console is then not ours."""
    return not workflow.modifier.is_main_snakefile()


@fenced(False)
def is_dry_run(workflow: Any) -> bool:
    return workflow.dryrun


@fenced(True)
def ran_jobs(workflow: Any) -> bool:
    """At exit: whether it set out to, unlike a dry run, `--summary` or `--unlock`."""
    return workflow.executor_plugin is not None and not workflow.dryrun


@fenced(False)
def uses_conda(workflow: Any) -> bool:
    return any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)


@fenced()
def conda_base(workflow: Any) -> Path | None:
    return workflow.deployment_settings.conda_base_path


@fenced()
def relocated(workflow: Any, path: str) -> Path | None:
    """Where a module's `prefix` puts an output."""
    return Path(workflow.modifier.path_modifier.replace_prefix(path))


@fenced(1)
def cores(workflow: Any) -> int:
    """How many jobs can work at once: on a cluster as many as --jobs, and here no more than can run."""
    given = workflow.resource_settings
    if given.nodes not in (None, sys.maxsize):
        return given.nodes
    usable = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(given.cores or 1, usable)


@fenced()
def outputs_to_make(workflow: Any) -> set[Path] | None:
    """Once the jobs are planned."""
    jobs = workflow.dag.needrun_jobs(exclude_finished=False)
    return {Path(str(path)) for job in jobs for path in job.output}


@fenced({})
def expected_seconds(workflow: Any) -> dict[int, float]:
    """Of each job to be run, by its number. Unless a parameter gives them, its priority does."""
    return {
        job.jobid: job.params.get("seconds", job.priority) for job in workflow.dag.needrun_jobs()
    }


@fenced(False)
def wants_detail(workflow: Any) -> bool:
    return workflow.output_settings.verbose or workflow.output_settings.printshellcmds


@fenced(False)
def ran(workflow: Any, rule: str) -> bool:
    return any(job.rule.name == rule for job in workflow.dag.jobs)


def output_base(workflow: Any) -> Path:
    """The folder that holds `results/`, `paper_figures/` and `logs/`."""
    moved = {
        name: relocated(workflow, f"{name}/x") or Path(name, "x")
        for name in ("results", "paper_figures")
    }
    base = moved["results"].parent.parent
    if any(path != base / name / "x" for name, path in moved.items()):
        raise InputError("give this module a prefix; replace_prefix would hide its finished runs")
    return base


def started_in(workflow: Any) -> Path:
    """Where the user was before --directory took effect. Cluster jobs inherit the answer."""
    return Path(os.environ.setdefault("WSNOPT_STARTED_IN", workflow.rundir))


def only_outlines() -> bool:
    """Whether Snakemake is to list or draw the rules. It tells a Snakefile nothing of that."""
    given = {argument.partition("=")[0] for argument in sys.argv}
    return not given.isdisjoint({"--list-rules", "--list", "-l", "--rulegraph", "--filegraph"})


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


@fenced()
def on_interrupt(workflow: Any, tell: Callable[[int], None]) -> None:
    """Tell how many jobs Ctrl-C cancels, and end without waiting for the next look at a cluster."""
    scheduler = workflow.scheduler
    executor, cancelled = scheduler._executor, threading.Event()
    cancel = executor.cancel

    def told() -> None:
        tell(len(scheduler.running))
        cancelled.set()
        cancel()

    async def sleep() -> None:
        cancelled.wait(executor.next_seconds_between_status_checks)  # It has a thread to itself.

    executor.cancel = told
    if hasattr(executor, "sleep"):
        executor.sleep = sleep


@fenced()
def forgive_clocks(root: Path) -> None:
    """Snakemake deletes an output that seems older than an input, as on a node whose clock is behind.

    Our rules can do without that test, since the main process dates each output again.
    """
    from snakemake.dag import DAG

    check = DAG.check_output_mtime

    async def unless_ours(dag: Any, job: Any, *arguments: Any) -> None:
        if not Path(str(job.rule.snakefile)).resolve().is_relative_to(root / "workflow"):
            await check(dag, job, *arguments)

    DAG.check_output_mtime = unless_ours


@fenced(False)
def only_touches(workflow: Any) -> bool:
    """Whether --touch was given. It is known only once the jobs are being planned."""
    return workflow.touch


@fenced(False)
def submits(workflow: Any) -> bool:
    """Whether jobs go to a cluster."""
    return not workflow.local_exec


@fenced()
def keep_from_clean_up(runs: Path) -> None:
    """Have --delete-all-output pass over run files.

    A finished one is a job's output while it awaits a history or a new revision, or if it is a target.
    """
    from snakemake.dag import DAG
    from snakemake.io import _IOFile

    clean, protected, folder = DAG.clean, _IOFile.protected, runs.absolute()

    async def or_ours(file: Any) -> bool:
        return Path(str(file)).absolute().is_relative_to(folder) or await protected(file)

    async def around_ours(dag: Any, **options: Any) -> None:
        _IOFile.protected = or_ours
        try:
            await clean(dag, **options)
        finally:
            _IOFile.protected = protected

    DAG.clean = around_ours
