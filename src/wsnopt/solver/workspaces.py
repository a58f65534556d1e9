"""Kernels write to their workspaces, so two threads must never share one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Workspaces(Generic[T]):
    def __init__(self) -> None:
        self._idle: list[T] = []

    @contextmanager
    def borrowed(self, make: Callable[[], T]) -> Iterator[T]:
        """An idle workspace, or a new one."""
        try:
            workspace = self._idle.pop()
        except IndexError:
            workspace = make()
        yield workspace
        self._idle.append(workspace)

    def __reduce__(self) -> Any:
        """A copy starts empty, since a workspace's arrays may be views of one another."""
        return Workspaces, ()
