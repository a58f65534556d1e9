"""What a user says about a file, and what a reader finds in it."""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from numpy.typing import NDArray

from wsnopt.errors import InputError, plural, refuse_unknown
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
_SWITCHES = ("latlon", "skip_blank")
_FLAG = re.compile(
    r"(?<![\w/-])--(columns|decimal|latlon|crs|units|layer|skip-blank|encoding|o-means|signs)\b"
    r"( (?!contradicts|puts|means|needs|does))?"  # The space before its value, if one follows.
)


@dataclass(frozen=True)
class Flags:
    # Header names or numbers from 1: x first, or with `latlon` latitude.
    columns: str | None = None
    decimal: str | None = None
    latlon: bool = False
    crs: str | None = None
    units: str | None = None
    layer: str | None = None
    skip_blank: bool = False
    encoding: str | None = None
    o_means: str | None = None
    signs: str | None = None
    layer_flag: str = "--layer"  # What the user calls `layer`, for this file.
    # For a file beside the points: its flag, such as "--sites", and which were given for it alone.
    given_as: str | None = None
    own: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for flag, kind, value, known in (
            ("--decimal", "mark", self.decimal, ("point", "comma")),
            ("--o-means", "direction", self.o_means, ("east", "west")),
            ("--signs", "choice", self.signs, ("keep", "turn")),
        ):
            refuse_unknown(flag, kind, [] if value is None else [value], known)


class Companion(NamedTuple):
    """The files under a flag such as --sites, with the flags that are for them alone."""

    flag: str
    paths: Sequence[Path] = ()
    layer: str | None = None
    columns: str | None = None
    crs: str | None = None

    def flags(self, shared: Flags) -> Flags:
        own = {key: value for key, value in zip(self._fields[2:], self[2:]) if value is not None}
        if own and not self.paths:
            raise InputError(f"{self.flag}-{next(iter(own))} needs {self.flag}")
        about = {"layer_flag": f"{self.flag}-layer", "given_as": self.flag, "own": tuple(own)}
        return replace(shared, **own, **about)  # type: ignore[arg-type]


def flags_of(values: Mapping[str, Any], keys: Sequence[str], where: str) -> Flags:
    """From an instance file, in which these flags are keys."""
    given = {
        key: checked(bool, values[key], f"{where}: {key}")
        if key in _SWITCHES
        else _text(values[key])
        for key in keys
        if key in values
    }
    with flags_as_keys():
        return Flags(**given)  # type: ignore[arg-type]


def _text(value: Any) -> str:
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


@contextmanager
def flags_as_keys() -> Iterator[None]:
    """Have a refusal spell the flags as an instance file does."""

    def key(flag: re.Match[str]) -> str:
        name, space = flag[1].replace("-", "_"), flag[2] or ""
        if name in _SWITCHES:
            return f"{name}: true{space}"
        return f"{name}: " if space else name

    try:
        yield
    except InputError as error:
        raise InputError(_FLAG.sub(key, str(error))) from None


class Zone(NamedTuple):
    """The UTM zone that a table gives beside its coordinates."""

    number: int
    hemisphere: str  # N or S, or empty if the table does not say.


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
    columns: tuple[str, ...] = ()  # As --columns would name them, in the order read. None for WKT.
    named: bool = False  # The header says latitude or longitude, so no flag changes the order.
    zone: Zone | None = None
    layers: int = 1  # How many of the file's layers or sheets could have been meant.


def listed(item: str, numbers: Sequence[int], most: int = 10) -> str:
    """Such as "lines 3, 4 and 12 more"."""
    more = f" and {len(numbers) - most:,} more" if len(numbers) > most else ""
    return f"{plural(item, len(numbers))} {', '.join(map(str, numbers[:most]))}{more}"


def several(
    path: Path, kind: str, counts: Mapping[str, int], item: str, flags: Flags
) -> InputError:
    """The refusal of a file with several layers or sheets."""
    names = ", ".join(f"{name} ({count:,} {plural(item, count)})" for name, count in counts.items())
    return InputError(f"{path}: has the {kind} {names}; name one with {flags.layer_flag}")


def naming_column(names: Sequence[str]) -> int | None:
    """The first column whose header says that it names the rows."""
    form = r"(?i)name|label|nombre|naam|navn|nazwa|名|^(site|id|nom|nome)$"
    return next((i for i, name in enumerate(names) if re.search(form, name)), None)


def skip_blank(numbers: Sequence[int], item: str, flags: Flags, path: Path) -> None:
    """Refuse the lines or features without a position, or say that they are left out."""
    if not numbers:
        return
    if not flags.skip_blank:
        count = f"{len(numbers):,} {plural('row' if item == 'line' else item, len(numbers))}"
        raise InputError(
            f"{path}, {listed(item, numbers)}: the position is missing in {count}; "
            "to leave such ones out, add --skip-blank"
        )
    log.warning("%s, %s: skipped, as the position is missing", path, listed(item, numbers))
