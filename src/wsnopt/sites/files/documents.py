"""Reading YAML, and checking values against annotated types.

pydantic is imported on first use: solve jobs are handed checked settings, and start without it.
"""

import dataclasses
import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import yaml

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.text import read_text

T = TypeVar("T")


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        """YAML lets the last of two equal keys win silently."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key.value, str) and key.value in seen:
                raise yaml.MarkedYAMLError(
                    None, None, f"'{key.value}' is set twice", key.start_mark
                )
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        document = yaml.load(read_text(path), _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}, line {line}: {error.problem}") from None
    except (yaml.YAMLError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path}: not valid YAML ({str(error).splitlines()[0]})") from None
    if not isinstance(document, dict):
        raise InputError(f"{path}: expected lines of 'key: value'")
    return document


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
