"""Running a user's file, and keeping what it does from reaching other runs."""

import contextlib
import os
import sys
import traceback
import types
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.own import Own, digest_of
from wsnopt.solver.watching import note, users_modules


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
                note(file)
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


def place(error: BaseException, own: Own) -> str | None:
    """The last line of the user's file on the way to the error."""
    code = getattr(own.source, "__code__", None)
    file = (
        code.co_filename if code else os.fspath(own.source) if isinstance(own.source, Path) else ""
    )
    frames = traceback.extract_tb(error.__traceback__)
    lines = [each.lineno for each in frames if each.filename == file]
    return f"{Path(file).name}, line {lines[-1]}" if lines else None
