"""A study under one of its readings: its cells, and the tables and figures that it lists."""

import dataclasses
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.catalogue.problems import has_one_objective
from wsnopt.solver.sources import ROOT
from wsnopt.study.design.entries import Entry, Fresh
from wsnopt.study.design.labels import Group, crossed, groups_of, ranked, swept
from wsnopt.study.design.readings import Reading
from wsnopt.study.design.study_file import (
    BEST_LAYOUTS,
    GENERIC_FIGURES,
    GENERIC_TABLES,
    RANK_TESTS,
    RANKS,
    SWEEP,
    StudyFile,
)

SUFFIXES = {"tables": ("csv", "md", "tex"), "figures": ("pdf", "png", "txt")}


def in_python(name: str) -> str:
    """The name of a study's package in `papers`, or of an item's function there."""
    return name.replace("-", "_")


@dataclass(frozen=True)
class Study:
    """A study under one of its readings."""

    name: str
    path: Path
    file: StudyFile
    entries: list[Entry]
    reading: Reading
    fresh: dict[str, Fresh]  # Those sets that the scale makes.
    among_all: bool = False  # All of the study's readings were asked for.
    indicators: dict[str, Own] = dataclasses.field(default_factory=dict)  # The user's own.
    full_budget: bool = True  # Its scale leaves each cell the evaluations that the file gives.
    scale: str = ""
    published: Path = ROOT / "config" / "published"  # The folder of the papers' values and claims.

    @property
    def folder(self) -> str:
        """Where its aggregates, tables and figures go, within the scale's folders."""
        return self.name if self.reading.first else f"{self.name}/{self.reading.name}"

    @property
    def has_own_items(self) -> bool:
        """Whether it makes a paper's own items, and does not just share that study's name."""
        return bool({*self.file.tables, *self.file.figures} - {*GENERIC_TABLES, *GENERIC_FIGURES})

    @property
    def claims_file(self) -> Path | None:
        """That of a study that replicates a paper."""
        path = self.published / f"{self.name}.yaml"
        return path if self.has_own_items and path.exists() else None

    @property
    def on_request(self) -> list[str]:
        """The figures that are drawn only when asked for by name."""
        return [] if self.reading.first else self.file.on_request

    def items(self, kind: str) -> dict[str, str]:
        """The captions of the `tables` or `figures` that it makes unasked."""
        skipped = [] if self.reading.first else [*self.file.fixed, *self.on_request]
        skipped += [] if self.reading.first and self.among_all else self.file.across_readings
        return {item: text for item, text in self.captions(kind).items() if item not in skipped}

    def captions(self, kind: str) -> dict[str, str]:
        if kind == "figures":
            return self._figures
        tables = self.file.tables
        added = "summary" in tables and tables.keys().isdisjoint(RANK_TESTS) and ranked(self.groups)
        return tables | RANK_TESTS if added else tables

    @cached_property
    def groups(self) -> list[Group]:
        return groups_of(self.entries, self.file)

    @cached_property
    def by_grid(self) -> dict[str, tuple[str, str]]:
        """Among several grids, each has its generic figures alone too: by name, the figure and grid."""
        found: dict[str, tuple[str, str]] = {}
        for item in (item for item in self._whole_figures if item in GENERIC_FIGURES):
            for grid in self._grids_with(item) if len(self.file.grids) > 1 else ():
                name = "-".join([item, *re.findall("[a-z0-9]+", grid.lower())])[:60]
                number = list(self.file.grids).index(grid) + 1
                while name == item or name in found:
                    name += f"-{number}"
                found[name] = item, grid
        return found

    def _grids_with(self, item: str) -> list[str]:
        def shows(group: Group) -> bool:
            if item in BEST_LAYOUTS:
                return has_one_objective(self.cells[group.control].settings.instance)
            if item in RANKS:
                return group.grid in ranked(self.groups)
            return item not in SWEEP or bool(swept(self.cells, group) or crossed(self.cells, group))

        return list(dict.fromkeys(group.grid for group in self.groups if shows(group)))

    @cached_property
    def _whole_figures(self) -> dict[str, str]:
        """With the default figure come these. Each is drawn only if it has something to show."""
        sometimes = SWEEP | BEST_LAYOUTS | RANKS
        figures = self.file.figures
        if "attainment" in figures:
            figures = figures | {
                item: text for item, text in sometimes.items() if item not in figures
            }
        return {k: text for k, text in figures.items() if k not in sometimes or self._grids_with(k)}

    @cached_property
    def _figures(self) -> dict[str, str]:
        whole = self._whole_figures
        return whole | {
            name: f"{whole[item]}: {grid}" for name, (item, grid) in self.by_grid.items()
        }

    @cached_property
    def seeds(self) -> dict[str, list[int]]:
        """Of each cell, over all its places."""
        found: dict[str, set[int]] = {}
        for entry in self.entries:
            found.setdefault(entry.cell, set()).update(entry.seeds)
        return {cell: sorted(seeds) for cell, seeds in found.items()}

    @cached_property
    def cells(self) -> dict[str, Entry]:
        """Each distinct cell, by the entry that asks for most seeds."""
        cells: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.cell not in cells or len(entry.seeds) > len(cells[entry.cell].seeds):
                cells[entry.cell] = entry
        return cells


class Studies(dict[str, Study]):
    """Each study under each reading in use, by its `folder`."""

    @property
    def first_readings(self) -> dict[str, Study]:
        return {name: study for name, study in self.items() if study.reading.first}

    @property
    def papers(self) -> dict[str, Study]:
        return {name: study for name, study in self.first_readings.items() if study.claims_file}

    @property
    def scale(self) -> str:
        return next(iter(self.values())).scale

    @property
    def full_budget(self) -> bool:
        return all(study.full_budget for study in self.values())

    def readings_of(self, name: str) -> dict[str, Study]:
        return {folder: study for folder, study in self.items() if study.name == name}
