"""What a user says about a file, and what a reader finds in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True)
class Flags:
    columns: str | None = (
        None  # Header names or numbers from 1: x first, or with `latlon` latitude.
    )
    decimal: str | None = None
    latlon: bool = False
    crs: str | None = None
    units: str | None = None
    layer: str | None = None


@dataclass(frozen=True)
class Found:
    """A file's positions as it gives them, x or longitude first, and what it says that they are."""

    coordinates: NDArray
    lines: list[int]  # Or the numbers of a GIS file's features.
    origin: str  # Such as "columns X and Y".
    names: list[str]
    rows: Sequence[Sequence[Any]]  # All that the file has on each point, under `names`.
    degrees: bool = False
    unit: str | None = None
    crs: str | None = None
    ordered: bool = True  # False where nothing says which coordinate comes first.
    item: str = "line"
    delimiter: str = ","
