"""A run of a user's code in a process of its own, so that no seed of a job can touch the next."""

import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NoReturn

from wsnopt.errors import InputError
from wsnopt.solver import watching

Finish = Callable[[Any], NoReturn]  # Ends the process at once, with a result or an InputError.


def isolated(name: str, work: Callable[[Finish], Any]) -> tuple[Any, set[Path]]:
    """What `work` returns in a fork of this process, and the user's files that it imported or read."""
    answers, sender = multiprocessing.Pipe(duplex=False)
    sys.stdout.flush()
    if not (child := os.fork()):
        _serve(name, work, sender)
    sender.close()
    try:
        # The user's own workers may hold the pipe open after the child has died.
        while not answers.poll(1) and not os.waitid(
            os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT
        ):
            pass
        outcome, files = answers.recv() if answers.poll() else (None, set())
    except EOFError:
        outcome, files = None, set()
    finally:
        os.kill(child, signal.SIGKILL)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if outcome is None:
        how = f"by {signal.Signals(-status).name}" if status < 0 else f"with status {status}"
        raise InputError(f"{name} ended its process {how}")
    if isinstance(outcome, InputError):
        raise outcome
    return outcome, files


def _serve(name: str, work: Callable[[Finish], Any], sender: Connection) -> NoReturn:
    before = set(sys.modules)

    def finish(outcome: Any) -> NoReturn:
        try:
            for worker in multiprocessing.active_children():
                worker.kill()
            sys.stdout.flush()
            if edited := watching.edited():
                outcome = InputError(f"{min(edited)} changed while {name} ran; start again")
            sender.send((outcome, watching.used() | set(watching.users_modules(before).values())))
        finally:
            os._exit(0)

    try:
        with watching.reads():
            finish(work(finish))
    except InputError as error:
        finish(InputError(str(error)))
    except BaseException as error:
        traceback.print_exc()
        finish(
            InputError(f"{name} failed with {traceback.format_exception_only(error)[-1].strip()}")
        )
