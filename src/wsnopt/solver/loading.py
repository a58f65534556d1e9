"""Running a user's file, and keeping what it does from reaching other runs."""

import contextlib
import os
import random
import sys
import sysconfig
import traceback
import types
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.own import Own, digest_of
from wsnopt.solver.sources import PACKAGE

imported: set[Path] = set()  # The user's own files that this process has run.


@contextlib.contextmanager
def loaded(own: Own) -> Iterator[Callable[..., Any]]:
    """The function. Its file runs anew each time, so that no run inherits another's globals."""
    with contextlib.chdir(Path.cwd()), _not_exiting(own):
        if callable(own.source):
            yield own.source
            return
        if (path := own.source) is None:
            raise InputError(f"{own.name}: a run file does not hold its code")
        if not path.is_file() or digest_of(path) != own.digest:
            raise InputError(f"{path} has changed since this run was planned; start again")
        module = types.ModuleType(f"_wsnopt_own_{own.digest}")
        module.__file__, before, places = str(path), set(sys.modules), list(sys.path)
        sys.modules[module.__name__] = module
        sys.path.insert(0, str(path.parent))
        try:
            exec(compile(path.read_bytes(), path, "exec", dont_inherit=True), vars(module))
            yield getattr(module, own.function)
        finally:
            sys.path[:] = places
            for name, file in users_modules(before).items():
                imported.add(file)
                if name.partition(".")[0] not in before:
                    del sys.modules[name]


@contextlib.contextmanager
def _not_exiting(own: Own) -> Iterator[None]:
    try:
        yield
    except SystemExit as error:
        raise InputError(
            f"{place(error, own) or own.name} called exit; to end a run, return, and put a script's "
            'own lines under if __name__ == "__main__"'
        ) from None


def users_modules(before: set[str]) -> dict[str, Path]:
    """The Python files imported since then that belong to no installed library."""
    installed = [PACKAGE, Path(sysconfig.get_path("stdlib"))]
    found = {}
    for name in set(sys.modules) - before:
        # Not getattr: a lazy module would import something to answer.
        file = Path(getattr(sys.modules[name], "__dict__", {}).get("__file__") or "").absolute()
        if file.suffix == ".py" and file.is_file():
            library = {"site-packages", "dist-packages"} & set(file.parts)
            if not library and not any(map(file.is_relative_to, installed)):
                found[name] = file
    return found


@contextlib.contextmanager
def seeded_globals(rng: np.random.Generator) -> Iterator[None]:
    """Seed every generator that a library may draw from: Python's, NumPy's, numba's, and new ones."""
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
        yield
    finally:
        source.randbits = entropy
        random.setstate(states[0])
        np.random.set_state(states[1])
        for state, saved in zip(compiled, states[2]):
            numba_states.rnd_set_state(state, saved)


def place(error: BaseException, own: Own) -> str | None:
    """The last line of the user's file on the way to the error."""
    code = getattr(own.source, "__code__", None)
    file = (
        code.co_filename if code else os.fspath(own.source) if isinstance(own.source, Path) else ""
    )
    frames = traceback.extract_tb(error.__traceback__)
    lines = [each.lineno for each in frames if each.filename == file]
    return f"{Path(file).name}, line {lines[-1]}" if lines else None
