"""A study file's grids, expanded into cells at a given scale."""

import dataclasses
import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Interval, MinLen

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.sites.files.documents import read_yaml
from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.checks import checked, record
from wsnopt.solver.instances import Instance
from wsnopt.solver.settings import Budget, Settings, defaults, resolve
from wsnopt.study.plan.cells import cell_name
from wsnopt.study.plan.readings import FIRST, Reading, read_readings

PAPERS = Path(__file__).parents[2] / "papers"  # A package for each study with items of its own.
MAX_CELLS, MAX_SEEDS = 20_000, 1_000
Seeds = Annotated[int, Interval(ge=1, le=MAX_SEEDS)]
Share = Annotated[float, Interval(gt=0, le=1000)]
_RUN_KEYS = ("instance", "algorithm", "evaluations", "generations", "seeds")
DEFAULT_TABLES = {
    "indicators": "Indicators of each cell",
    "tests": "Pairwise tests of hypervolume",
}
DEFAULT_FIGURES = {"attainment": "50% attainment surfaces"}


@dataclass(frozen=True)
class Scale:
    block: Seeds | None = None  # Seeds to a job; by default, as many as are worth starting one.
    seeds: Seeds | None = None  # The most seeds to a cell.
    budget: Share = 1.0  # The share of each cell's evaluations.
    study_budgets: dict[str, Share] = field(default_factory=dict)
    thin: bool = False
    ahead: bool = False  # Let short cells share a job even though `block` is given.
    readings: str | list[str] = FIRST


@dataclass(frozen=True)
class StudyFile:
    grids: Annotated[dict[str, Annotated[list[dict[str, Any]], MinLen(1)]], MinLen(1)]
    title: str = ""
    seeds: Seeds = 30
    evaluations: Budget | None = None
    hv_box: Literal["pooled", "all"] | tuple[tuple[float, float], tuple[float, float]] = "pooled"
    presets: dict[str, dict[str, dict[str, Any]]] = field(default_factory=dict)
    readings: dict[str, Any] = field(default_factory=dict)
    fixed: list[str] = field(default_factory=list)  # Items that no reading changes.
    smoke: dict[str, list[Any]] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=lambda: dict(DEFAULT_TABLES))
    figures: dict[str, str] = field(default_factory=lambda: dict(DEFAULT_FIGURES))


@dataclass(frozen=True)
class Entry:
    """One place in a grid. Equal cells share their name, and so their runs."""

    grid: str
    labels: dict[str, str]  # The presets chosen.
    cell: str
    settings: Settings
    seeds: int


@dataclass(frozen=True)
class Study:
    """A study under one of its readings."""

    name: str
    path: Path
    file: StudyFile
    entries: list[Entry]
    reading: Reading

    @property
    def folder(self) -> str:
        """Where its aggregates, tables and figures go, within the scale's folders."""
        return self.name if self.reading.first else f"{self.name}/{self.reading.name}"

    @property
    def replicates(self) -> bool:
        """Whether it makes a paper's own items, and does not just share that study's name."""
        return bool({*self.file.tables, *self.file.figures} - {*DEFAULT_TABLES, *DEFAULT_FIGURES})

    def items(self, kind: str) -> dict[str, str]:
        """The captions of its `tables` or `figures`."""
        skipped = [] if self.reading.first else self.file.fixed
        return {k: text for k, text in getattr(self.file, kind).items() if k not in skipped}

    @cached_property
    def cells(self) -> dict[str, Entry]:
        """Each distinct cell, by the entry that asks for most seeds."""
        cells: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.cell not in cells or entry.seeds > cells[entry.cell].seeds:
                cells[entry.cell] = entry
        return cells


def load_study(path: Path, scale: Scale) -> list[Study]:
    """A study under each of its readings. Every fault is found here, before any job starts."""
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", path.stem) or path.stem == "runs":
        raise InputError(f"{path}: name a study with letters, digits, - and _ only, and not 'runs'")
    file = record(StudyFile, read_yaml(path), str(path))
    _check_items(path, file)
    blocks = [block for listed in file.grids.values() for block in listed]
    size = sum(math.prod(len(_levels(value)) for value in block.values()) for block in blocks)
    if size > MAX_CELLS:
        raise InputError(f"{path}: {size:,} cells are over the limit of {MAX_CELLS:,}")
    _check_smoke(path, file, blocks)
    instances: dict[str, Instance] = {}
    plain = list(_entries(path, file, scale, instances))
    _check_box(path, file, instances.values())
    studies = []
    for reading in read_readings(file.readings, path):
        entries: dict[tuple[str, ...], Entry] = {}
        read = reading.applied([settings for _, _, settings, _ in plain], path, not scale.thin)
        for (grid, labels, _, seeds), settings in zip(plain, read):
            scaled = _scaled(settings, scale.study_budgets.get(path.stem, scale.budget))
            entry = Entry(grid, labels, cell_name(scaled), scaled, min(seeds, scale.seeds or seeds))
            entries.setdefault((grid, entry.cell, *labels.values()), entry)
        studies.append(Study(path.stem, path, file, list(entries.values()), reading))
    return studies


def _entries(
    path: Path, file: StudyFile, scale: Scale, instances: dict[str, Instance]
) -> Iterator[tuple[str, dict[str, str], Settings, int]]:
    """The grid, labels, settings and seeds of each place. Fills `instances` on the way."""
    for grid, listed in file.grids.items():
        try:
            for block in listed:
                points = list(_points(block, file, scale.thin))
                for source in {str(point["instance"]) for _, point in points} - set(instances):
                    instances[source] = load_instance(source, path.parent)
                yield from ((grid, *each) for each in _resolve_block(points, instances, file))
        except InputError as error:
            raise InputError(f"{path}: grid {grid}: {error}") from None


def _check_smoke(path: Path, file: StudyFile, blocks: list[dict[str, Any]]) -> None:
    for key, kept in file.smoke.items():
        levels = [level for block in blocks if key in block for level in _levels(block[key])]
        if not levels:
            raise InputError(f"{path}: smoke: {unknown('key', key, set().union(*blocks))}")
        refuse_unknown(f"{path}: smoke", key, kept, levels)


def _check_box(path: Path, file: StudyFile, instances: Iterable[Instance]) -> None:
    for instance in [] if isinstance(file.hv_box, str) else instances:
        corners = zip(*file.hv_box, signs(instance))
        if any((worst - best) * sign <= 0 for best, worst, sign in corners):
            raise InputError(
                f"{path}: hv_box: the best corner must be better than the worst in both objectives"
            )


def _check_items(path: Path, file: StudyFile) -> None:
    """Only a study with a package in `papers` has items of its own; any study may list the default ones."""
    if not (file.tables or file.figures):
        raise InputError(f"{path}: tables and figures are both empty")
    items = file.tables | file.figures
    refuse_unknown(f"{path}: fixed", "item", file.fixed, items)
    if set(file.fixed) == set(items):
        raise InputError(f"{path}: fixed: leaves no table or figure for a reading to change")
    if not (PAPERS / path.stem / "__init__.py").exists():
        refuse_unknown(path, "table", file.tables, DEFAULT_TABLES)
        refuse_unknown(path, "figure", file.figures, DEFAULT_FIGURES)


def _levels(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _points(
    block: Mapping[str, Any], file: StudyFile, thin: bool
) -> Iterator[tuple[dict[str, str], dict[str, Any]]]:
    """Every combination of a block's levels. The block's own keys override its presets'."""
    levels = {key: _levels(value) for key, value in block.items()}
    for key, values in levels.items():
        if not values:
            raise InputError(f"{key}: the list is empty")
        if thin and key in file.smoke:
            levels[key] = [value for value in values if value in file.smoke[key]] or values[:1]
    for combination in itertools.product(*levels.values()):
        chosen = dict(zip(levels, combination))
        labels = {key: str(chosen.pop(key)) for key in levels if key in file.presets}
        point: dict[str, Any] = {}
        for key, label in labels.items():
            if label not in file.presets[key]:
                raise InputError(unknown(key, label, file.presets[key]))
            point |= file.presets[key][label]
        point |= chosen
        for key in ("instance", "algorithm"):
            if key not in point:
                near = [name for name in point if "did you mean" in unknown("key", name, [key])]
                raise InputError(unknown("key", near[0], [key]) if near else f"{key} is missing")
        yield labels, point


def _resolve_block(
    points: list[tuple[dict[str, str], dict[str, Any]]],
    instances: Mapping[str, Instance],
    file: StudyFile,
) -> Iterator[tuple[dict[str, str], Settings, int]]:
    """A factor may skip the algorithms it does not apply to, but must apply to one in its block."""
    usual = [defaults(instances[str(p["instance"])], str(p["algorithm"])) for _, p in points]
    applicable = set(itertools.chain(*usual))
    for (labels, point), own in zip(points, usual):
        instance = instances[str(point["instance"])]
        skipped = {*_RUN_KEYS, *(applicable - set(own))}
        given = {key: value for key, value in point.items() if key not in skipped}
        evaluations = point.get("evaluations", file.evaluations)
        settings = resolve(instance, point["algorithm"], given, evaluations)
        if "generations" in point:
            size = settings.factors.get("population", 1)
            evaluations = size * checked(Budget, point["generations"], "generations")
            settings = dataclasses.replace(settings, evaluations=evaluations)
        yield labels, settings, checked(Seeds, point.get("seeds", file.seeds), "seeds")


def _scaled(settings: Settings, share: float) -> Settings:
    if settings.method.exact or share == 1:
        return settings
    least = min(2 * settings.factors.get("population", 50), settings.evaluations)
    return dataclasses.replace(
        settings, evaluations=max(round(settings.evaluations * share), least)
    )
