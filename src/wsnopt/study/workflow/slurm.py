"""What Snakemake's Slurm plugin lacks on a cluster with accounting, limits and preemption.

This reaches into the plugin, whose version is capped. Should it change, the workflow runs without.
"""

import re
import subprocess
import sys
import threading
from collections.abc import Callable
from typing import Any

from wsnopt.study.workflow.engine import fenced

_LIMIT = re.compile(r"\w*MaxSubmit\w*")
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


class _Repairs:
    def __init__(self, executor: Any, say: Callable[[str], None]) -> None:
        self._executor, self._say = executor, say
        self._preempted: set[str] = set()
        self._refused: set[Any] = set()  # The jobs whose last submission met a limit.
        self._limit_said, self._cancelled = False, threading.Event()
        plugin: Any = sys.modules[type(executor).__module__]
        self._query, plugin.query_job_status = plugin.query_job_status, self.query
        self._submit, executor.run_job = executor.run_job, self.submit
        self._report, executor.report_job_error = executor.report_job_error, self.report
        self._refuse = executor._report_job_error_threadsafe
        executor._report_job_error_threadsafe = self.refuse
        self._cancel, executor.cancel_jobs = executor.cancel_jobs, self.cancel

    async def query(self, *arguments: Any) -> Any:
        """The plugin waits for ever on "CANCELLED by 1000", and on a preempted job that is gone."""
        states, seconds = await self._query(*arguments)
        for job, state in (states or {}).items():
            if state == "PREEMPTED":
                gone = job in self._preempted or not in_queue(job)
                self._preempted.update([job] if gone else [])
                state = "CANCELLED" if gone else "PENDING"
            states[job] = state.partition(" ")[0]
        return states, seconds

    def report(self, submitted: Any, *arguments: Any, **details: Any) -> None:
        """Preemption is no fault of a job's, so it costs no retry and doubles no resource."""
        if submitted.external_jobid not in self._preempted:
            return self._report(submitted, *arguments, **details)
        self._say(f"Slurm preempted {submitted.job.name}; it is submitted again, and resumes")
        submitted.job.attempt -= 1
        self._executor.workflow.scheduler.error_callback(submitted.job)

    def submit(self, job: Any) -> None:
        """The plugin submits from two threads, so the other jobs wait behind this one."""
        while not self._cancelled.is_set():
            self._refused.discard(job)
            self._submit(job)
            if job not in self._refused:
                return
            self._cancelled.wait(_RETRY_SECONDS)

    def refuse(self, submitted: Any, message: str) -> None:
        if not (limit := _LIMIT.search(message)):
            return self._refuse(submitted, message)
        self._refused.add(submitted.job)
        if not self._limit_said:
            self._limit_said = True
            self._say(
                f"Slurm takes no more of your jobs for now ({limit[0]}), so the rest wait their turn; "
                "--jobs N keeps below that limit"
            )

    def cancel(self, active: list[Any]) -> None:
        """By name too, as the plugin misses a job that it is just submitting or asking about."""
        self._cancelled.set()
        self._cancel(active)
        self._executor._job_submission_executor.shutdown(wait=True)
        subprocess.run(["scancel", f"--name={self._executor.run_uuid}"], capture_output=True)
