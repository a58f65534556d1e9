"""The workflow's configuration, checked, and the run files that it calls for."""

import dataclasses
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wsnopt.documents import record
from wsnopt.errors import InputError, unknown
from wsnopt.experiment.blocks import block_name, block_seeds
from wsnopt.experiment.study import Entry, Scale, Seeds, Study, load_study

ARCHIVED = "archived"


@dataclass(frozen=True)
class Config:
    scale: str
    studies: str | list[str]
    scales: dict[str, Any]
    seeds: Seeds | None = None  # In place of the scale's.
    extend: bool = False  # Count the archive's runs as solved.


@dataclass
class Plan:
    """Paths are relative to the working directory, but for the archive's, which is in `root`."""

    root: Path
    scale_name: str
    scale: Scale
    studies: dict[str, Study]
    extend: bool
    cells: dict[str, Entry] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        for study in self.studies.values():
            for cell, entry in study.cells.items():
                if cell not in self.cells or entry.seeds > self.cells[cell].seeds:
                    self.cells[cell] = entry
        self._files = {cell: dict(self._blocks(cell)) for cell in self.cells}

    @property
    def full_budget(self) -> bool:
        return self.scale.budget == 1 and not self.scale.study_budgets

    @property
    def results(self) -> Path:
        return Path("results", self.scale_name)

    @property
    def figures(self) -> Path:
        return Path("paper_figures", self.scale_name)

    @property
    def archive(self) -> Path:
        return self.root / "results" / ARCHIVED / "runs"

    def files(self, cell: str, seeds: int) -> list[Path]:
        """The files that hold, or will hold, a cell's first `seeds` runs."""
        return [path for path, block in self._files[cell].items() if block.start <= seeds]

    def study_files(self, study: str) -> list[Path]:
        cells = self.studies[study].cells
        return [path for cell, entry in cells.items() for path in self.files(cell, entry.seeds)]

    def pending(self) -> list[tuple[Entry, range]]:
        """The solve jobs whose files do not exist yet."""
        return [
            (self.cells[cell], block)
            for cell, files in self._files.items()
            for path, block in files.items()
            if not path.exists()
        ]

    def _blocks(self, cell: str) -> Iterator[tuple[Path, range]]:
        """Blocks on disk stay as they are, so that more seeds never solve old ones again."""
        folder, wanted = self.results / "runs" / cell, self.cells[cell].seeds
        archived = self.scale_name == ARCHIVED
        stored = {} if archived else stored_blocks(folder)
        if archived or self.extend:
            stored |= stored_blocks(self.archive / cell)
        if archived and not stored:
            raise InputError(f"{self.archive / cell}: the archive has no runs of this cell")
        seed = 1
        while seed <= wanted:
            holders = [path for path, block in stored.items() if seed in block]
            if holders:
                path = max(holders, key=lambda each: stored[each].stop)
                block = stored[path]
                yield path, block
            else:
                later = [block.start for block in stored.values() if block.start > seed]
                block = range(seed, min(seed + self.scale.block, wanted + 1, *later))
                if not archived:
                    yield folder / block_name(block), block
            seed = block.stop


def stored_blocks(folder: Path) -> dict[Path, range]:
    names = sorted(os.listdir(folder)) if folder.is_dir() else []
    return {folder / name: block for name in names if (block := block_seeds(Path(name)))}


def load_plan(values: Mapping[str, Any], root: Path) -> Plan:
    """`values` is Snakemake's config, and `root` the checkout."""
    config = record(Config, values, "config")
    scales = {
        name: record(Scale, body, f"config: scale {name}") for name, body in config.scales.items()
    }
    scales[ARCHIVED] = Scale()
    if config.scale not in scales:
        raise InputError(f"config: {unknown('scale', config.scale, scales)}")
    if not config.scale.replace("-", "").replace("_", "").isalnum():
        raise InputError(
            f"config: name a scale with letters, digits, - and _ only, not '{config.scale}'"
        )
    scale = dataclasses.replace(
        scales[config.scale], seeds=config.seeds or scales[config.scale].seeds
    )
    names = config.studies.split(",") if isinstance(config.studies, str) else config.studies
    known = {path.stem: path for path in sorted((root / "config" / "studies").glob("*.yaml"))}
    studies: dict[str, Study] = {}
    for name in map(str.strip, names):
        if name not in known and not name.endswith((".yaml", ".yml")):
            raise InputError(f"config: {unknown('study', name, known)} (or give a YAML file)")
        study = load_study(known.get(name, Path(name)), scale)
        if studies.setdefault(study.name, study).path != study.path:
            raise InputError(f"config: two study files are named {study.name}")
    if not studies:
        raise InputError("config: studies is empty")
    return Plan(root, config.scale, scale, studies, config.extend)
