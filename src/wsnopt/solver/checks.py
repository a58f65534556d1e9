"""Checking values against annotated types.

pydantic is imported on first use: solve jobs are handed checked settings, and start without it.
"""

import dataclasses
import functools
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from wsnopt.errors import InputError, unknown

T = TypeVar("T")


@functools.cache
def _adapter(kind: Any) -> Any:
    from pydantic import ConfigDict, TypeAdapter

    if dataclasses.is_dataclass(kind):
        return TypeAdapter(kind)
    return TypeAdapter(kind, config=ConfigDict(allow_inf_nan=False))


def checked(kind: Any, value: Any, where: str) -> Any:
    """`value` converted to the type `kind`; the message for its first fault starts with `where`."""
    from pydantic import ValidationError

    try:
        return _adapter(kind).validate_python(value)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ": ".join([where, *(key for key in fault["loc"][:2] if isinstance(key, str))])
        if fault["type"] == "missing" and isinstance(fault["loc"][-1], str):
            raise InputError(f"{place} is missing") from None
        cause = fault["msg"].removeprefix("Input ")
        raise InputError(
            f"{place}: {cause[0].lower()}{cause[1:]}, not {fault['input']!r}"
        ) from None


def record(kind: type[T], values: Any, where: str, offered: Sequence[str] = ()) -> T:
    """The dataclass `kind` from a mapping, refusing other keys with a hint from `offered`."""
    if not isinstance(values, Mapping):
        raise InputError(f"{where}: expected lines of 'key: value', not {values!r}")
    names = [field.name for field in dataclasses.fields(kind)]  # type: ignore[arg-type]
    for key in values:
        if key not in names:
            raise InputError(f"{where}: {unknown('key', key, offered or names)}")
    return checked(kind, dict(values), where)
