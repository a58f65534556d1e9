"""What a reader has found in a file, and the only ways in which a row may be left out of it."""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from itertools import compress, groupby
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from wsnopt.errors import InputError, plural
from wsnopt.sites.files.flags import Flags

log = logging.getLogger("wsnopt")
_passed_over: ContextVar[dict[str, None]] = ContextVar("passed_over")


@dataclass(frozen=True)
class Found:
    """A file's positions as it gives them, x or longitude first, and what it says that they are."""

    coordinates: NDArray
    lines: list[int]  # Or the numbers of a GIS file's features.
    origin: str = ""  # Such as "columns X and Y".
    names: Sequence[str] = ()
    rows: Sequence[Sequence[Any]] = ()  # All that the file has on each point, under `names`.
    degrees: bool = False
    unit: str | None = None
    crs: str | None = None
    ordered: bool = True  # False where nothing says which coordinate comes first.
    item: str = "line"
    delimiter: str = ","
    columns: tuple[str, ...] = ()  # As --columns would name them, in the order read. None for WKT.
    named: bool = False  # The header says latitude or longitude, so no flag changes the order.
    compass: bool = False  # Something says which coordinate counts east.
    systems: Sequence[str] = ()  # Each row's UTM zone or EPSG code, if a column gives it.
    layers: int = 1  # How many of the file's layers or sheets could have been meant.

    def only(self, kept: NDArray) -> "Found":
        lists: dict[str, Any] = {
            name: list(compress(getattr(self, name), kept)) for name in ("lines", "rows", "systems")
        }
        return replace(self, coordinates=self.coordinates[kept], **lists)


def naming_column(names: Sequence[str]) -> int | None:
    """The first column whose header says that it names the rows."""
    forms = r"(?i)name|label|nombre|naam|navn|nazwa|名|^(site|nom|nome)$", "(?i)^id$"
    found = (i for form in forms for i, name in enumerate(names) if re.search(form, name))
    return next(found, None)


def listed(item: str, numbers: Sequence[int], most: int = 10) -> str:
    """Such as "lines 3, 4 and 12 more"."""
    more = f" and {len(numbers) - most:,} more" if len(numbers) > most else ""
    return f"{plural(item, len(numbers))} {', '.join(map(str, numbers[:most]))}{more}"


def doubt(where: Any, cause: str, *ways: str) -> InputError:
    """The refusal of a file with several readings. Each of the `ways` names the flags for one."""
    return InputError(f"{where}: {cause}; {', or '.join(ways)}")


def several(path: Path, kind: str, counts: Mapping[str, int], item: str) -> InputError:
    names = ", ".join(f"{name} ({count:,} {plural(item, count)})" for name, count in counts.items())
    return doubt(path, f"has the {kind} {names}", "name one with --layer")


def skipping(flags: Flags, lines: Sequence[int]) -> str:
    """The flag that leaves out these lines too."""
    numbers = enumerate(sorted(flags.skipped.union(lines)))
    runs = [[*run] for _, run in groupby(numbers, lambda each: each[1] - each[0])]
    spans = (f"{run[0][1]}" + f"-{run[-1][1]}" * (len(run) > 1) for run in runs)
    return f"--skip-lines {','.join(spans)}"


def bad(
    path: Path, flags: Flags, lines: Sequence[int], cause: str, *ways: str, item: str = "line"
) -> InputError:
    """The refusal of rows that cannot be used as they are."""
    leave = f"to leave {'them' if lines[1:] else 'it'} out, add {skipping(flags, lines)}"
    return doubt(f"{path}, {listed(item, lines)}", cause, leave, *ways)


def unskipped(lines: Sequence[int], item: str, flags: Flags, path: Path) -> list[bool]:
    """Which of these lines --skip-lines leaves in."""
    if left := [line for line in lines if line in flags.skipped]:
        log.info("%s, %s: skipped, as asked", path, listed(item, left))
    return [line not in flags.skipped for line in lines]


def missing(where: Any, cause: str, flags: Flags) -> None:
    """Refuse a file that lacks some of its positions, unless the user does without them."""
    if not flags.skip_blank:
        raise doubt(where, cause, "to go on without such ones, add --skip-blank")
    log.warning("%s: skipped, as %s", where, cause)


def skip_blank(numbers: Sequence[int], item: str, flags: Flags, path: Path) -> None:
    if numbers:
        count = f"{len(numbers):,} {plural('row' if item == 'line' else item, len(numbers))}"
        missing(f"{path}, {listed(item, numbers)}", f"the position is missing in {count}", flags)


def pass_over(path: Path, where: str, count: int) -> None:
    """Leave out shapes of another kind than is wanted, such as a line among points."""
    log.warning("%s, %s: skipped, as shapes of another kind", path, where)
    _passed_over.get({})[f"{count:,} {plural('shape', count)} in {path.name}, {where}"] = None


@contextmanager
def passing_over() -> Iterator[None]:
    """Gathers what is passed over in the block."""
    token = _passed_over.set({})
    try:
        yield
    finally:
        _passed_over.reset(token)


def passed_over() -> str:
    """That, as a sentence for the result's own line."""
    gathered = _passed_over.get({})
    return f" Passed over, as of another kind: {'; '.join(gathered)}." if gathered else ""
