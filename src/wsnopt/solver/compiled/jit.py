"""How kernels are compiled and cached.

Kernels run without numba's reference counting, which would cost more than an evaluation on every
call that passes a tuple of arrays. They therefore cannot allocate: Python hands them workspaces.
"""

import contextlib
import functools
import hashlib
import os
import pickle
import re
import sys
import tempfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

import llvmlite
import numba
import numpy as np
from llvmlite import binding
from numba.core import types
from numba.core.caching import CompileResultCacheImpl, FunctionCache, IndexDataCacheFile
from numba.extending import overload_method, register_jitable

from wsnopt.solver import clock
from wsnopt.solver.compiled import once
from wsnopt.solver.compiled.refs import Ref
from wsnopt.solver.sources import source_digest

F = TypeVar("F", bound=Callable[..., Any])

_INNER = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, **once.OPTIONS}
# Settings of numba that differ between the jobs of one workflow, and change no machine code.
_HARMLESS = re.compile("THREAD|CACHE|CUDA|COLOR")
_methods: set[str] = set()
_fallbacks: dict[str, Callable[..., Any]] = {}


def kernel(function: F) -> F:
    """Make `function` callable from compiled code. From Python, call `entry(function)`."""
    return cast(F, register_jitable(**_INNER)(function))


def inlined(function: F) -> F:
    """A kernel that is always inlined, so that a loop calling it can vectorise."""
    return cast(F, register_jitable(forceinline=True, **_INNER)(function))


def method(function: F) -> F:
    """Make a NamedTuple's method callable from compiled code.

    The method is chosen by the tuple's class at compile time. One algorithm thus serves every
    problem and still caches, which passing functions as arguments would not.
    """
    name = function.__name__
    if name not in _methods:
        _methods.add(name)

        @overload_method(Ref, name, jit_options=_INNER, strict=False)
        @overload_method(types.BaseNamedTuple, name, jit_options=_INNER, strict=False)
        @functools.wraps(function)  # numba reads the parameters off the chooser.
        def _choose(self: Any, *arguments: Any) -> Any:
            return getattr(self.instance_class, name, _fallbacks.get(name))

    return function


def fallback(function: F) -> F:
    """The method of this name for every tuple class that has none of its own."""
    _fallbacks[function.__name__] = method(function)
    return function


class _Locator(NamedTuple):
    """numba's own locators go by the source's path and time, so each checkout would compile anew."""

    folder: Path

    def ensure_cache_path(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(self.folder)

    def get_source_stamp(self) -> int:
        return 0  # The folder's name holds a digest of the source.


class _CheckedFiles(IndexDataCacheFile):
    """Each ends in a checksum, which pickle passes over. Damaged machine code would load, and crash."""

    def _dump(self, value: Any) -> bytes:
        data = super()._dump(value)
        return data + zlib.crc32(data).to_bytes(4)

    def _load_data(self, name: str) -> Any:
        data = Path(self._data_path(name)).read_bytes()
        if zlib.crc32(data[:-4]).to_bytes(4) != data[-4:]:
            raise pickle.UnpicklingError(f"{name} is damaged")
        return pickle.loads(data)


class _Cache(FunctionCache):
    """A cache that can only save time: what is damaged is compiled again, and saving may fail."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        class Located(CompileResultCacheImpl):
            def __init__(self, function: Callable[..., Any]) -> None:
                self._locator = _Locator(folder)
                self._filename_base = f"kernel-{sys.implementation.cache_tag}"

        self._impl_class = Located
        super().__init__(function)
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, 0)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # A cut-off pickle or object file can raise anything.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
            super().save_overload(signature, result)


class Entry:
    """A kernel callable from Python, compiled once per combination of tuple classes.

    Each combination has a cache folder of its own. numba does not lock its index, so processes
    compiling different signatures into one folder can overwrite each other; with one signature
    a folder, they can only replace a file, atomically, by its equal.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._dispatchers: dict[tuple[str, ...], Any] = {}

    def __call__(self, *arguments: Any) -> Any:
        dispatcher = self._dispatcher(arguments)
        if not dispatcher.overloads:
            self.compile(*arguments)
        return dispatcher(*arguments)

    def bound(self, *arguments: Any) -> Callable[..., Any]:
        """The machine code for arguments of just these types. It checks none, which saves most of a call."""
        self.compile(*arguments)
        return self._dispatcher(arguments).get_overload(tuple(map(numba.typeof, arguments)))

    def compile(self, *arguments: Any) -> None:
        """Compile for these arguments, or load from the cache, without running."""
        dispatcher, signature = self._dispatcher(arguments), tuple(map(numba.typeof, arguments))
        if not dispatcher.overloads:
            _load_cached(dispatcher, signature)
        if signature not in dispatcher.overloads:
            with clock.stopped():
                dispatcher.compile(signature)

    def _dispatcher(self, arguments: tuple[Any, ...]) -> Any:
        tuples = [each for each in arguments if isinstance(each, tuple)]
        tuples += [each.inner for each in tuples if hasattr(each, "inner")]  # It wraps a problem.
        classes = tuple(type(each).__name__ for each in tuples)
        if classes not in self._dispatchers:
            dispatcher = numba.njit(nogil=True, **_INNER)(self._function)
            if folder := cache_folder(self._function.__module__.startswith("wsnopt.sites.")):
                own = folder / "-".join((self._function.__name__, *classes))
                dispatcher._cache = _Cache(self._function, own)
            self._dispatchers.setdefault(classes, dispatcher)
        return self._dispatchers[classes]


entry = functools.cache(Entry)


def _load_cached(dispatcher: Any, signature: tuple[Any, ...]) -> None:
    """Load from the cache without first importing the compiler, which is a third of a job's start.

    These calls are private to numba; should they change, or the cache be damaged, its own `compile`
    still does the job.
    """
    with contextlib.suppress(Exception):
        from numba.core.compiler_lock import global_compiler_lock
        from numba.core.runtime import rtsys

        with global_compiler_lock:
            rtsys.initialize(dispatcher.targetctx)
            cached = dispatcher._cache._load_overload(signature, dispatcher.targetctx)
            if cached is not None and signature not in dispatcher.overloads:  # Another thread's.
                dispatcher.add_overload(cached)


def _toolchain() -> str:
    """All that shapes compiled code, besides our own source.

    Every setting of numba counts unless it is known not to, so that a new one cannot be missed.
    """
    settings = {
        name: repr(value)
        for name, value in sorted(vars(numba.config).items())
        if name.isupper() and not _HARMLESS.search(name)
    }
    host = binding.get_host_cpu_name() + binding.get_host_cpu_features().flatten()
    versions = [each.__version__ for each in (numba, llvmlite, np)]
    return repr((versions, sys.flags.optimize, settings["CPU_NAME"] == "None" and host, settings))


@functools.cache
def cache_folder(with_sites: bool = False) -> Path | None:
    """A writable folder, if there is one, keyed by the toolchain and all code that a kernel can import.

    numba's own key misses an edit to a callee, or to a constant, in another file.
    """
    code = source_digest("solver", "sites") if with_sites else source_digest("solver")
    key = hashlib.sha256(f"{_toolchain()} {code}".encode())
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    path = Path(os.environ.get("WSNOPT_CACHE") or user_cache / "wsnopt") / key.hexdigest()[:16]
    try:
        path.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=path).close()
    except OSError:
        return None
    return path
