"""What Snakemake's Slurm plugin lacks on a cluster with accounting, limits and preemption.

This reaches into the plugin, whose version is capped. Should it change, the workflow runs without.
"""

import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from wsnopt.study.workflow.engine import fenced

_LIMIT = re.compile(r"\w*(Max|Grp)Submit\w*")
_OUTAGE = re.compile("Unable to contact slurm controller|Socket timed out|temporarily un")
_NO_ACCOUNT = "AssocMaxSubmitJobLimit"  # A default account is often allowed no job at all.
_RETRY_SECONDS = 10


@fenced()
def harden(workflow: Any, say: Callable[[str], None]) -> None:
    executor = workflow.scheduler._executor
    if type(executor).__module__ == "snakemake_executor_plugin_slurm":
        _Repairs(executor, say)


def in_queue(job: str) -> bool:
    """Whether Slurm still means to run a job. It is taken to, unless `squeue` says otherwise."""
    command = ["squeue", "--noheader", "--states=all", "--format=%T", f"--jobs={job}"]
    answer = subprocess.run(command, capture_output=True, text=True)
    return "Invalid job id" not in answer.stderr and answer.stdout.strip() != "PREEMPTED"


def _waiting_for(why: str) -> str:
    if not _LIMIT.match(why):
        return "Slurm cannot be reached, so the jobs wait to be submitted"
    return (
        f"Slurm takes no more of your jobs for now ({why}), so the rest wait their turn; "
        "--jobs N keeps below that limit"
    )


def _queue_is_empty() -> bool:
    answer = subprocess.run(["squeue", "--noheader", f"--user={os.getuid()}"], capture_output=True)
    return not (answer.returncode or answer.stdout.strip())


class _Repairs:
    def __init__(self, executor: Any, say: Callable[[str], None]) -> None:
        self._executor, self._say = executor, say
        self._preempted: set[str] = set()
        self._refused: dict[Any, str] = {}  # The jobs whose last submission has to wait, and why.
        self._said: set[str] = set()
        self._silent, self._cancelled = False, threading.Event()
        self._stop: str | None = None  # Why no job can be submitted.
        plugin: Any = sys.modules[type(executor).__module__]
        self._query, plugin.query_job_status = plugin.query_job_status, self.query
        self._submit, executor.run_job = executor.run_job, self.submit
        self._report, executor.report_job_error = executor.report_job_error, self.report
        self._refuse = executor._report_job_error_threadsafe
        executor._report_job_error_threadsafe = self.refuse
        self._cancel, executor.cancel_jobs = executor.cancel_jobs, self.cancel

    async def query(self, *arguments: Any) -> Any:
        """The plugin waits for ever on "CANCELLED by 1000", and on a preempted job that is gone.

        It also forgets all its jobs when it gets no answer, though not when the answer lacks them.
        """
        states, seconds = await self._query(*arguments)
        if self._silent != (states is None):
            self._silent = states is None
            waiting = "Slurm does not say how the jobs stand; they go on, and it is asked again"
            self._say(waiting if self._silent else "Slurm answers again")
        for job, state in (states or {}).items():
            if state == "PREEMPTED":
                gone = job in self._preempted or not in_queue(job)
                self._preempted.update([job] if gone else [])
                state = "CANCELLED" if gone else "PENDING"
            states[job] = state.partition(" ")[0]
        return states or {}, seconds or 0.0

    def report(self, submitted: Any, *arguments: Any, **details: Any) -> None:
        """Preemption is no fault of a job's, so it costs no retry and doubles no resource."""
        if self._stop:
            return self._executor.workflow.scheduler.error_callback(submitted.job)
        if submitted.external_jobid not in self._preempted:
            return self._report(submitted, *arguments, **details)
        self._say(f"Slurm preempted {submitted.job.name}; it is submitted again, and resumes")
        submitted.job.attempt -= 1
        self._executor.workflow.scheduler.error_callback(submitted.job)

    def submit(self, job: Any) -> None:
        """The plugin submits from two threads, so the other jobs wait behind this one."""
        alone = False
        while not (self._cancelled.is_set() or self._stop):
            self._submit(job)
            if not (why := self._refused.pop(job, None)):
                return
            # The queue may have emptied since the refusal, so it takes a second one to be sure.
            was_alone, alone = alone, why == _NO_ACCOUNT and _queue_is_empty()
            if was_alone and alone:
                self._stop = (
                    f"Slurm refuses a job ({why}) though you have none queued, which usually means "
                    "that it needs an account; add --default-resources slurm_account=ACCOUNT"
                )
                self._say_once(self._stop)
                self._executor.workflow.scheduler.exit_gracefully()
            elif not alone:
                self._say_once(_waiting_for(why))
                self._cancelled.wait(_RETRY_SECONDS)
        if self._stop:
            self._refuse(SimpleNamespace(job=job), self._stop)

    def refuse(self, submitted: Any, message: str) -> None:
        if not (why := _LIMIT.search(message) or _OUTAGE.search(message)):
            return self._refuse(submitted, message)
        self._refused[submitted.job] = why[0]

    def _say_once(self, line: str) -> None:
        if line not in self._said:
            self._said.add(line)
            self._say(line)

    def cancel(self, active: list[Any]) -> None:
        """By name too, as the plugin misses a job that it is just submitting or asking about."""
        self._cancelled.set()
        self._cancel(active)
        self._executor._job_submission_executor.shutdown(wait=True)
        subprocess.run(["scancel", f"--name={self._executor.run_uuid}"], capture_output=True)
