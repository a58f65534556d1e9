"""The workflow's configuration, checked, and the run files that it calls for."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from wsnopt.errors import InputError, refuse_unknown, unknown
from wsnopt.sites.files.documents import read_yaml
from wsnopt.solver.checks import record
from wsnopt.study.plan.grids import Entry, Scale, Seeds, Study, load_study
from wsnopt.study.plan.readings import ALL, FIRST
from wsnopt.study.plan.stand_ins import as_archived
from wsnopt.study.runs.blocks import Blocks, block_name, of_revision, stored_blocks

ARCHIVED = "archived"


@dataclass(frozen=True)
class Config:
    scale: str
    studies: str | list[str]
    scales: dict[str, Any]
    seeds: Seeds | None = None  # In place of the scale's.
    readings: str | list[str] | None = None  # Likewise.
    log: Literal["brief", "full"] = "brief"
    extend: bool = False  # Count the archive's runs as solved.


@dataclass
class Plan:
    """Paths are relative to the working directory, but for the archive's, which is in `root`."""

    root: Path
    scale_name: str
    scale: Scale
    studies: dict[str, Study]  # Each study under each reading in use, by its folder.
    extend: bool
    absent: list[str] = field(default_factory=list)  # Readings of which the archive lacks a cell.
    cells: dict[str, Entry] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        for study in self.studies.values():
            for cell, entry in study.cells.items():
                if cell not in self.cells or entry.seeds > self.cells[cell].seeds:
                    self.cells[cell] = entry
                if self.scale_name == ARCHIVED and not stored_blocks(self.archive / cell):
                    raise InputError(f"{self.archive / cell}: the archive has no runs of this cell")
        # Filled on demand: a job on a cluster should open only its own cell's files.
        self._stored: dict[str, Blocks] = {}

    @property
    def first_readings(self) -> dict[str, Study]:
        return {name: study for name, study in self.studies.items() if study.reading.first}

    @property
    def full_budget(self) -> bool:
        return all(
            self.scale.study_budgets.get(name, self.scale.budget) == 1
            for name in self.first_readings
        )

    @property
    def results(self) -> Path:
        return Path("results", self.scale_name)

    @property
    def figures(self) -> Path:
        return Path("paper_figures", self.scale_name)

    @property
    def archive(self) -> Path:
        return archive_in(self.root)

    def files(self, cell: str, seeds: int) -> list[Path]:
        """The files that hold, or will hold, a cell's first `seeds` runs."""
        return [path for path, block in self._blocks(cell) if block.start <= seeds]

    def study_files(self, folder: str) -> list[Path]:
        cells = self.studies[folder].cells
        return [path for cell, entry in cells.items() for path in self.files(cell, entry.seeds)]

    def pending(self) -> list[tuple[Entry, range]]:
        """The solve jobs still to do."""
        return [
            (entry, block)
            for cell, entry in self.cells.items()
            for path, block in self._blocks(cell)
            if path not in self.stored(cell)
        ]

    def stored(self, cell: str) -> Blocks:
        """The files that count as solved. They are all of one revision."""
        if cell not in self._stored:
            archived = self.scale_name == ARCHIVED
            found = {} if archived else stored_blocks(self.results / "runs" / cell)
            if archived or self.extend:
                found |= stored_blocks(self.archive / cell)
            wanted = None if archived else self.cells[cell].settings.revision
            self._stored[cell] = of_revision(found, wanted)
        return self._stored[cell]

    def superseded(self, cell: str) -> list[Path]:
        """The cell's files of another revision, which must be moved away before it is solved."""
        if self.scale_name == ARCHIVED:
            return []
        found = stored_blocks(self.results / "runs" / cell)
        return [path for path in found if path not in self.stored(cell)]

    @cached_property
    def all_superseded(self) -> list[Path]:
        return [path for cell in self.cells for path in self.superseded(cell)]

    def _blocks(self, cell: str) -> Iterator[tuple[Path, range]]:
        """Blocks on disk stay as they are, so that more seeds never solve old ones again."""
        stored, wanted, seed = self.stored(cell), self.cells[cell].seeds, 1
        while seed <= wanted:
            holders = [path for path, block in stored.items() if seed in block]
            if holders:
                path = max(holders, key=lambda each: stored[each].stop)
                block = stored[path]
                yield path, block
            else:
                later = [block.start for block in stored.values() if block.start > seed]
                block = range(seed, min(seed + self.scale.block, wanted + 1, *later))
                if self.scale_name != ARCHIVED:
                    yield self.results / "runs" / cell / block_name(block), block
            seed = block.stop


def archive_in(root: Path) -> Path:
    return root / "results" / ARCHIVED / "runs"


def load_plan(values: Mapping[str, Any], root: Path, started_in: Path = Path()) -> Plan:
    """`values` is Snakemake's config, `root` the checkout, and `started_in` precedes --directory."""
    config = record(Config, values, "config")
    scale = _scale(config)
    studies = _studies(config, scale, root, started_in)
    asked = _names(scale.readings)
    known = [ALL, FIRST, *(study.reading.name for study in studies.values())]
    refuse_unknown("config", "reading", asked, known)
    if config.scale == ARCHIVED:
        studies = {
            folder: as_archived(study, archive_in(root)) for folder, study in studies.items()
        }
    absent = []
    for folder, study in list(studies.items()):
        if study.reading.first or study.reading.name in asked:
            continue
        if ALL not in asked:
            del studies[folder]
        elif config.scale == ARCHIVED:
            if not all(stored_blocks(archive_in(root) / cell) for cell in study.cells):
                absent.append(studies.pop(folder).folder)
    return Plan(root, config.scale, scale, studies, config.extend, absent)


def _names(listed: str | list[str]) -> list[str]:
    return [name.strip() for name in (listed.split(",") if isinstance(listed, str) else listed)]


def _scale(config: Config) -> Scale:
    scales = {
        name: record(Scale, body, f"config: scale {name}") for name, body in config.scales.items()
    }
    scales[ARCHIVED] = Scale(readings=ALL)
    if config.scale not in scales:
        raise InputError(f"config: {unknown('scale', config.scale, scales)}")
    if not config.scale.replace("-", "").replace("_", "").isalnum():
        raise InputError(
            f"config: name a scale with letters, digits, - and _ only, not '{config.scale}'"
        )
    scale = scales[config.scale]
    return dataclasses.replace(
        scale, seeds=config.seeds or scale.seeds, readings=config.readings or scale.readings
    )


def _studies(config: Config, scale: Scale, root: Path, started_in: Path) -> dict[str, Study]:
    known = {path.stem: path for path in sorted((root / "config" / "studies").glob("*.yaml"))}
    studies: dict[str, Study] = {}
    for name in _names(config.studies):
        if name not in known and not name.endswith((".yaml", ".yml")):
            raise InputError(f"config: {unknown('study', name, known)} (or give a YAML file)")
        path = known.get(name, Path(name))
        if not path.exists() and (started_in / path).exists():
            path = started_in / path
        for study in load_study(path, scale):
            if study.replicates and study.name in known and path != known[study.name]:
                _check_copy(study, known[study.name])
            if studies.setdefault(study.folder, study).path != study.path:
                raise InputError(f"config: two study files are named {study.name}")
    if not studies:
        raise InputError("config: studies is empty")
    folders = {Path(), started_in, *(study.path.parent for study in studies.values())}
    names = [*known, *(path.stem for folder in folders for path in folder.glob("*.y*ml"))]
    refuse_unknown("config: study_budgets", "study", scale.study_budgets, names)
    return studies


def _check_copy(study: Study, original: Path) -> None:
    """A paper's own tables and claims read its grids."""
    if lacking := [grid for grid in read_yaml(original)["grids"] if grid not in study.file.grids]:
        raise InputError(
            f"{study.path}: lists {study.name}'s own tables or figures, which need the grid {lacking[0]}"
        )
