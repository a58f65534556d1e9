"""A study file's grids, expanded into cells at a given scale."""

import dataclasses
import functools
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, cast

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.files.documents import read_yaml
from wsnopt.sites.instance_files import varied_instance
from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.checks import record
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import Settings
from wsnopt.solver.sources import PACKAGE, digest
from wsnopt.study.plan.levels import levels_of, points_of, resolve_block
from wsnopt.study.plan.readings import ALL, Reading, read_readings
from wsnopt.study.plan.study_file import (
    DEFAULT_TABLES,
    GENERIC_FIGURES,
    Block,
    Box,
    Scale,
    StudyFile,
)
from wsnopt.study.runs.cells import cell_name

PAPERS = PACKAGE / "papers"  # A package for each study with items of its own.
MAX_CELLS = 20_000
SUFFIXES = {"tables": ("csv", "md", "tex"), "figures": ("pdf", "png", "txt")}


@dataclass(frozen=True)
class Entry:
    """One place in a grid. Equal cells share their name, and so their runs."""

    grid: str
    labels: dict[str, str]  # The presets chosen.
    cell: str
    settings: Settings
    seeds: int


class Fresh(NamedTuple):
    seeds: range
    entries: list[Entry]  # Each asks for all seeds up to the last, as a cell has no gaps.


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

    @property
    def folder(self) -> str:
        """Where its aggregates, tables and figures go, within the scale's folders."""
        return self.name if self.reading.first else f"{self.name}/{self.reading.name}"

    @property
    def replicates(self) -> bool:
        """Whether it makes a paper's own items, and does not just share that study's name."""
        return bool({*self.file.tables, *self.file.figures} - {*DEFAULT_TABLES, *GENERIC_FIGURES})

    @property
    def on_request(self) -> list[str]:
        """The figures that are drawn only when asked for by name."""
        return [] if self.reading.first else self.file.on_request

    def items(self, kind: str) -> dict[str, str]:
        """The captions of the `tables` or `figures` that it makes unasked."""
        skipped = [] if self.reading.first else [*self.file.fixed, *self.on_request]
        skipped += [] if self.reading.first and self.among_all else self.file.across_readings
        return {k: text for k, text in getattr(self.file, kind).items() if k not in skipped}

    @cached_property
    def digest(self) -> str:
        """Changes with the study file, and with the instances and functions that it names."""
        settings = [entry.settings for entry in self.cells.values()]
        cells = [(each.instance.name, each.revision) for each in settings]
        return digest(self.file, list(self.cells), cells, [entry.seeds for entry in self.entries])

    @cached_property
    def cells(self) -> dict[str, Entry]:
        """Each distinct cell, by the entry that asks for most seeds."""
        cells: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.cell not in cells or entry.seeds > cells[entry.cell].seeds:
                cells[entry.cell] = entry
        return cells


def load_study(
    path: Path, scale: Scale, known_as: Callable[[Instance], Instance] = lambda each: each
) -> list[Study]:
    """A study under each of its readings. Every fault is found here, before any job starts.

    `known_as` gives the form in which an instance's finished runs have it.
    """
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", path.stem) or path.stem == "runs":
        raise InputError(f"{path}: name a study with letters, digits, - and _ only, and not 'runs'")
    file = record(StudyFile, read_yaml(path), str(path))
    _check_items(path, file)
    blocks = [block for listed in file.grids.values() for block in listed]
    size = sum(math.prod(len(levels_of(value)) for value in block.values()) for block in blocks)
    if size > MAX_CELLS:
        raise InputError(f"{path}: {size:,} cells are over the limit of {MAX_CELLS:,}")
    _check_smoke(path, file, blocks)
    _check_fresh(path, file)

    @functools.cache
    def instance(source: str, changes: str) -> Instance:
        return known_as(varied_instance(source, path.parent, json.loads(changes)))

    plain = list(_places(path, file, file.grids, scale.thin, instance))
    file = file.settled(any(settings.own for _, _, settings, _ in plain))
    plain = [(grid, labels, _recorded(each, file), seeds) for grid, labels, each, seeds in plain]
    _check_box(path, file, {settings.instance for _, _, settings, _ in plain})
    studies = []
    for reading in read_readings(file.readings, path):
        entries = _entries(path, plain, reading, scale, whole=not scale.thin)
        fresh = {}
        for name, listed in file.fresh.items():
            if {ALL, name} & set(names(scale.fresh)) and not scale.seeds:
                first, last = listed.seeds
                own = (
                    listed.blocks
                    if isinstance(listed.blocks, list)
                    else listed.blocks.get(reading.name, [])
                )
                grid = {name: [block | {"seeds": last} for block in own]}
                places = list(_places(path, file, grid, scale.thin, instance))
                if own:  # Its cells may not have been chosen yet for this reading.
                    seeds = range(first, last + 1)
                    fresh[name] = Fresh(seeds, _entries(path, places, reading, scale))
        studies.append(
            Study(path.stem, path, file, entries, reading, fresh, ALL in names(scale.readings))
        )
    return studies


def in_python(name: str) -> str:
    """The name of a study's package in `papers`, or of an item's function there."""
    return name.replace("-", "_")


def names(listed: str | list[str]) -> list[str]:
    """From a list, or from text with commas."""
    return [name.strip() for name in (listed.split(",") if isinstance(listed, str) else listed)]


_Place = tuple[str, dict[str, str], Settings, int]  # The grid, labels, settings and seeds.


def _entries(
    path: Path, places: list[_Place], reading: Reading, scale: Scale, whole: bool = False
) -> list[Entry]:
    entries: dict[tuple[str, ...], Entry] = {}
    read = reading.applied([settings for _, _, settings, _ in places], path, whole)
    for (grid, labels, _, seeds), settings in zip(places, read):
        scaled = _scaled(settings, scale.study_budgets.get(path.stem, scale.budget))
        entry = Entry(grid, labels, cell_name(scaled), scaled, min(seeds, scale.seeds or seeds))
        entries.setdefault((grid, entry.cell, *labels.values()), entry)
    return list(entries.values())


def _places(
    path: Path,
    file: StudyFile,
    grids: dict[str, list[Block]],
    thin: bool,
    instance: Callable[[str, str], Instance],
) -> Iterator[_Place]:
    for grid, listed in grids.items():
        try:
            for block in listed:
                points = list(points_of(block, file, thin))
                found = resolve_block(points, instance, file, path.parent)
                yield from ((grid, *each) for each in found)
        except InputError as error:
            raise InputError(f"{path}: grid {grid}: {error}") from None


def _recorded(settings: Settings, file: StudyFile) -> Settings:
    needed = file.checkpoints or (file.judge == "scored" and settings.returns != SCORED)
    return dataclasses.replace(settings, recorded=bool(needed and not settings.method.exact))


def _check_smoke(path: Path, file: StudyFile, blocks: list[dict[str, Any]]) -> None:
    for key, kept in file.smoke.items():
        levels = [level for block in blocks if key in block for level in levels_of(block[key])]
        if not levels:
            raise InputError(f"{path}: smoke: {unknown('key', key, set().union(*blocks))}")
        refuse_unknown(f"{path}: smoke", key, kept, levels)


def _check_fresh(path: Path, file: StudyFile) -> None:
    for name, listed in file.fresh.items():
        if listed.seeds[0] > listed.seeds[1]:
            raise InputError(f"{path}: fresh: {name}: give the first seed, and then the last")
        if isinstance(listed.blocks, dict):
            refuse_unknown(f"{path}: fresh: {name}", "reading", listed.blocks, file.readings)


def _check_box(path: Path, file: StudyFile, instances: Iterable[Instance]) -> None:
    for instance in [] if not isinstance(file.hv_box, tuple) else instances:
        corners = zip(*cast(Box, file.hv_box), signs(instance))
        if any((worst - best) * sign <= 0 for best, worst, sign in corners):
            raise InputError(
                f"{path}: hv_box: the best corner must be better than the worst in both objectives"
            )


def _check_items(path: Path, file: StudyFile) -> None:
    """Only a study with a package in `papers` has items of its own; any study may list the default ones."""
    if not (file.tables or file.figures):
        raise InputError(f"{path}: tables and figures are both empty")
    if "convergence" in file.figures and not file.checkpoints:
        raise InputError(f"{path}: the figure convergence needs checkpoints")
    items = file.tables | file.figures
    refuse_unknown(f"{path}: fixed", "item", file.fixed, items)
    refuse_unknown(f"{path}: on_request", "figure", file.on_request, file.figures)
    refuse_unknown(f"{path}: across_readings", "item", file.across_readings, items)
    if set(file.fixed) == set(items):
        raise InputError(f"{path}: fixed: leaves no table or figure for a reading to change")
    if not (PAPERS / in_python(path.stem) / "__init__.py").exists():
        refuse_unknown(path, "table", file.tables, DEFAULT_TABLES)
        refuse_unknown(path, "figure", file.figures, GENERIC_FIGURES)


def _scaled(settings: Settings, share: float) -> Settings:
    if settings.method.exact or share == 1:
        return settings
    least = min(2 * (settings.population or 50), settings.evaluations)
    return dataclasses.replace(
        settings, evaluations=max(round(settings.evaluations * share), least)
    )
