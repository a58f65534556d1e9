"""A place in a study's grids, and the cell that stands there."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from wsnopt.solver.settings import Settings


@dataclass(frozen=True)
class Entry:
    """One place in a grid. Equal cells share their name, and so their runs."""

    grid: str
    labels: dict[str, str]  # The presets chosen.
    cell: str
    settings: Settings
    seeds: range
    typed: dict[str, str]  # Its instance and algorithm, as the study file has them.
    varied: dict[str, Any]  # The values of its instance that the grid sets.
    label: str = ""  # That of a cell of the benchmark, which is the same in every study.

    @property
    def instance_id(self) -> str:
        return instance_id(self.cell)

    @property
    def levels(self) -> dict[str, Any]:
        """Everything by which two cells can differ."""
        settings = self.settings
        named = {"instance": settings.instance.name, "algorithm": settings.algorithm}
        return {**settings.factors, "evaluations": settings.evaluations, **self.labels, **named}


class Fresh(NamedTuple):
    seeds: range
    entries: list[Entry]


def instance_id(cell: str) -> str:
    """The first part of a cell's name. Unlike its instance's own name, it is unique."""
    return cell.partition("/")[0]
