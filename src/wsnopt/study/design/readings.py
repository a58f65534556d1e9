"""A study's readings of its paper's method, each a set of factor overrides."""

import dataclasses
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import MinLen

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue.own import check_plain
from wsnopt.solver.checks import record
from wsnopt.solver.settings import Settings, resolve

ALL, FIRST = "all", "first"


@dataclass(frozen=True)
class _Listed:
    reason: Annotated[str, MinLen(1)]
    chosen: Literal["before", "after"]  # Results were known.
    factors: dict[str, Any] = field(default_factory=dict)
    departs: bool | None = None  # From the paper's text. Unless it is said, a further reading does.


@dataclass(frozen=True)
class Reading:
    name: str = FIRST  # That of the one reading of a study that lists none.
    first: bool = True
    reason: str = ""
    chosen: str = "before"
    factors: dict[str, Any] = field(default_factory=dict)
    departs: bool = False

    @property
    def stance(self) -> str:
        return "departs from the text" if self.departs else "fills a gap in the text"

    def applied(self, cells: Sequence[Settings], path: Path, whole: bool) -> list[Settings]:
        """The cells under this reading; a factor skips those that lack it.

        `whole` says that these are all of the study's cells, so that the reading must change one.
        """
        try:
            read = [self._applied(settings) for settings in cells]
            known = {name for settings in cells for name in _factors(settings)}
            strange = [name for name in self.factors if name not in known]
            if whole and strange:
                raise InputError(unknown("factor", strange[0], sorted(known)))
            if whole and not self.first and read == list(cells):
                raise InputError("its factors change no cell")
        except InputError as error:
            raise InputError(f"{path}: reading {self.name}: {error}") from None
        return read

    def _applied(self, settings: Settings) -> Settings:
        own = {name: level for name, level in self.factors.items() if name in _factors(settings)}
        if settings.own:
            check_plain(own)
            settings.own.refuse_unnamed(name for name in self.factors if name not in own)
        if not own:
            return settings
        given = (
            settings.changes if settings.own else dict(settings.factors) | dict(settings.operators)
        ) | own
        algorithm = settings.own or settings.algorithm
        read = resolve(settings.instance, algorithm, given, settings.evaluations, True)
        return dataclasses.replace(read, recorded=settings.recorded)


def _factors(settings: Settings) -> set[str]:
    """A function's parameter is one even if its default is no plain value."""
    return {*settings.factors, *(settings.own.factors if settings.own else ())}


def read_readings(listed: Mapping[str, Any], path: Path) -> list[Reading]:
    readings: list[Reading] = []
    for name, body in listed.items():
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", name) or name in (ALL, FIRST):
            raise InputError(
                f"{path}: name a reading with a letter and then letters, digits, - and _ only, "
                f"and not '{ALL}' or '{FIRST}'; '{name}' will not do"
            )
        values = vars(record(_Listed, body, f"{path}: reading {name}"))
        if values["departs"] is None:
            values["departs"] = bool(readings)
        readings.append(Reading(name, not readings, **values))
    return readings or [Reading()]
