"""Keeping HiGHS off standard output, where it prints a line now and then whatever its options say."""

import ctypes
import os
import re
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_lock = threading.Lock()


@contextmanager
def without_stray_lines() -> Iterator[None]:
    """What other threads print meanwhile comes out afterwards."""
    with ExitStack() as undo:
        if os.name == "posix" and _lock.acquire(blocking=False):
            undo.callback(_lock.release)
            with suppress(OSError):  # With no standard output, or no room, there is nothing to do.
                undo.enter_context(_held_back())
        yield


@contextmanager
def _held_back() -> Iterator[None]:
    with open(os.dup(1), "wb") as output, tempfile.TemporaryFile() as held:
        os.dup2(held.fileno(), 1)
        try:
            yield
        finally:
            ctypes.CDLL(None).fflush(None)
            os.dup2(output.fileno(), 1)
            held.seek(0)
            output.write(re.sub(rb"Highs\w+::.*\n", b"", held.read()))
