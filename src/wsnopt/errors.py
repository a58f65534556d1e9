"""The one error that users see, and how its messages are made."""

import difflib
from collections.abc import Iterable
from typing import Any


class InputError(ValueError):
    """Bad input. The message names the file, line or key, and the cause."""


class BudgetSpent(Exception):
    """Raised by a task that is asked for more evaluations than are left. The rows that fit still count."""


def unknown(kind: str, name: Any, known: Iterable[str]) -> str:
    """Say that `name` is no known `kind`, with the nearest name or else all of them."""
    names = {each.lower(): each for each in known}
    near = difflib.get_close_matches(str(name).lower(), names, n=1)
    hint = (
        f"did you mean '{names[near[0]]}'?" if near else f"choose from {', '.join(names.values())}"
    )
    return f"unknown {kind} '{name}'; {hint}"


def refuse_unknown(where: Any, kind: str, names: Iterable[Any], known: Iterable[Any]) -> None:
    """Raise for the first of `names` that is not `known`."""
    listed = list(known)
    strange = [name for name in names if name not in listed]
    if strange:
        raise InputError(f"{where}: {unknown(kind, strange[0], map(str, listed))}")


def plural(word: str, count: int) -> str:
    return word if count == 1 else f"{word}s"
