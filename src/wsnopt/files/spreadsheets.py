"""What a spreadsheet takes for a number, and for a formula."""

import re
from typing import Any

_NUMBER = re.compile(
    r"(?!.*, )[-+]?(\d[\d.,' ]*(?<=\d)\.?|[.,]\d+)(e[-+]?\d+)?", re.ASCII | re.IGNORECASE
)
_FORMULA_MARKS = tuple("=+-@\t\r")


def numeric(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def as_text(value: Any) -> Any:
    """A cell that no spreadsheet will run as a formula. Numbers stay as they are."""
    if (
        isinstance(value, str)
        and value.lstrip(" ")[:1] in _FORMULA_MARKS
        and not numeric(value.strip())
    ):
        return f"'{value}"
    return value
