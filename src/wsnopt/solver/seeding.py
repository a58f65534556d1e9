"""Seeding the generators that a user's code may draw from without being handed them."""

import contextlib
import ctypes
import random
from collections.abc import Iterator
from typing import Any

import numpy as np


@contextlib.contextmanager
def seeded_globals(rng: np.random.Generator) -> Iterator[None]:
    """Seed every generator that a library may draw from: Python's, NumPy's, numba's, and new ones.

    numba has its own for each thread, so this must be entered in the thread that draws.
    """
    from numba import _helperlib as numba_states

    compiled = numba_states.rnd_get_py_state_ptr(), numba_states.rnd_get_np_state_ptr()
    states = random.getstate(), np.random.get_state(), [*map(numba_states.rnd_get_state, compiled)]
    random.seed(int(rng.integers(2**63)))
    np.random.seed(rng.integers(2**32))
    for state in compiled:
        numba_states.rnd_seed(state, int(rng.integers(2**32)))
    # What `default_rng()` asks for its entropy when it is given no seed.
    source: Any = np.random.bit_generator
    entropy, source.randbits = source.randbits, random.Random(int(rng.integers(2**63))).getrandbits
    try:
        with _one_parallel_thread(int(rng.integers(2**32))):
            yield
    finally:
        source.randbits = entropy
        random.setstate(states[0])
        np.random.set_state(states[1])
        for state, saved in zip(compiled, states[2]):
            numba_states.rnd_set_state(state, saved)


@contextlib.contextmanager
def _one_parallel_thread(seed: int) -> Iterator[None]:
    """Which thread takes which turn of a `prange` loop is up to chance, and so would its draws be.

    This starts no threads itself, since a process that has started OpenMP's cannot safely fork.
    """
    from numba.np.ufunc import parallel

    launch, before = parallel._launch_threads, []

    def confine() -> None:
        if parallel._launch_threads is not confine:  # numba may have kept this, and call it later.
            return launch()
        parallel._launch_threads = launch
        before.append(parallel.get_num_threads())
        parallel.set_num_threads(1)
        # The other layers then work in the caller's thread.
        if parallel.threading_layer() == "workqueue":
            _seed_worker(seed)

    parallel._launch_threads = confine
    if parallel._is_initialized:
        confine()
    try:
        yield
    finally:
        parallel._launch_threads = launch
        if before:  # A nested use may have had it confined again since.
            parallel.set_num_threads(before[0])


def _seed_worker(seed: int) -> None:
    """By a parallel loop of one turn, whose body is a Python function."""
    from numba import _helperlib as states
    from numba.np.ufunc import workqueue

    pointer, size = ctypes.c_void_p, ctypes.c_size_t

    def body(*_: Any) -> None:
        states.rnd_seed(states.rnd_get_np_state_ptr(), seed)
        states.rnd_seed(states.rnd_get_py_state_ptr(), seed ^ 1)

    parallel_for = ctypes.CFUNCTYPE(None, *[pointer] * 5, size, size, ctypes.c_int)
    callback, turns = ctypes.CFUNCTYPE(None, *[pointer] * 4)(body), (size * 1)(1)
    parallel_for(workqueue.parallel_for)(
        ctypes.cast(callback, pointer), None, turns, None, None, 0, 0, 1
    )
