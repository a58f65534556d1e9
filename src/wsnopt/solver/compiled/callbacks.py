"""Calling Python from a kernel. An exception cannot pass through compiled code, so it is relayed."""

import contextlib
import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined


class _Thread(threading.local):
    error: BaseException | None = None
    stop: Callable[[], Any] | None = None


_thread = _Thread()


class Callback(NamedTuple):
    address: NDArray  # In an array, since the function lives as long as that does.


def callback(function: Callable[[], None]) -> Callback:
    def guarded() -> None:
        if _thread.error is None:
            try:
                function()
            except BaseException as error:
                _thread.error = _thread.error or error
                if _thread.stop:
                    _thread.stop()

    pointer = ctypes.CFUNCTYPE(None)(guarded)
    address = np.array([ctypes.cast(pointer, ctypes.c_void_p).value], np.int64)
    weakref.finalize(address, id, pointer)
    return Callback(address)


@contextlib.contextmanager
def relayed(stop: Callable[[], Any] | None = None) -> Iterator[None]:
    """Around compiled code: raises what a callback raised. `stop` asks that code to end soon."""
    outer, _thread.stop = _thread.stop, stop
    try:
        yield
    finally:
        error, _thread.error, _thread.stop = _thread.error, None, outer
    if error:
        raise error


def pending_error() -> BaseException | None:
    """What a callback has raised in this thread, and `relayed` is yet to."""
    return _thread.error


@intrinsic
def _call(_: Any, address: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.call(
            builder.inttoptr(values[0], ir.FunctionType(ir.VoidType(), []).as_pointer()), []
        )
        return context.get_dummy_value()

    return types.none(types.int64), emit


@inlined
def call_back(callback: Callback) -> None:
    _call(callback.address[0])
