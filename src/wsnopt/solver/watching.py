"""Which of the user's own files a function imports or reads, so that an edit to one is noticed."""

import contextlib
import functools
import os
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from wsnopt.solver.sources import PACKAGE

_read: dict[Path, int | None] = {}  # With the time at which each had last been changed.
_written: set[Path] = set()
_watchers: list[None] = []
_LIBRARY_FOLDERS = {"site-packages", "dist-packages", "__pycache__"}


@functools.cache
def _not_users() -> list[Path]:
    """Python, this package, the system, and where libraries keep caches and settings."""
    places = [str(PACKAGE), sysconfig.get_path("stdlib"), os.environ.get("WSNOPT_CACHE")]
    places += [
        os.environ.get(f"XDG_{k.upper()}_HOME") or os.path.expanduser(f"~/.{k}")
        for k in ("cache", "config")
    ]
    places += ["/proc", "/sys", "/dev", "/etc", "/usr/lib", "/usr/share", "/usr/bin"]
    return [Path(place).absolute() for place in places if place]


def _is_users(file: Path) -> bool:
    return _LIBRARY_FOLDERS.isdisjoint(file.parts) and not any(
        map(file.is_relative_to, _not_users())
    )


def users_modules(before: set[str]) -> dict[str, Path]:
    """The Python files imported since then that belong to no installed library."""
    found = {}
    for name in set(sys.modules) - before:
        # Not getattr: a lazy module would import something to answer.
        file = Path(getattr(sys.modules[name], "__dict__", {}).get("__file__") or "").absolute()
        if file.suffix == ".py" and file.is_file() and _is_users(file):
            found[name] = file
    return found


def _changed(file: Path) -> int | None:
    return file.stat().st_mtime_ns if file.is_file() else None


def note(file: Path) -> None:
    if _watchers and file not in _read:
        _read[file] = _changed(file)


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    if not _watchers or event not in ("open", "os.rename"):
        return
    name = arguments[event == "os.rename"]
    if isinstance(name, int) or not _is_users(file := Path(os.path.abspath(os.fsdecode(name)))):
        return
    if event == "os.rename" or arguments[2] & (os.O_WRONLY | os.O_RDWR):
        _written.add(file)
    elif not file.is_dir():
        note(file)


@functools.cache
def _listen() -> None:
    sys.addaudithook(_audit)  # Python has no way to remove it.


@contextlib.contextmanager
def reads() -> Iterator[None]:
    _listen()
    _watchers.append(None)
    try:
        yield
    finally:
        _watchers.pop()


def used() -> set[Path]:
    """Without those that the function writes too, such as a log or a cache of its own."""
    return _read.keys() - _written


def edited() -> set[Path]:
    """Those that someone else has changed since they were read."""
    return {file for file in used() if _changed(file) != _read[file]}


def forget() -> None:
    _read.clear()
    _written.clear()
