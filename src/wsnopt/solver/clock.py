"""The clock of time limits. It stands still while kernels compile, which no user can foresee."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

_stopped = 0.0


def now() -> float:
    return time.monotonic() - _stopped


@contextmanager
def stopped() -> Iterator[None]:
    global _stopped
    start = time.monotonic()
    try:
        yield
    finally:
        _stopped += time.monotonic() - start
