"""The state of the disk: which files hold each cell's runs, and which are still to be solved."""

import itertools
import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study import Studies
from wsnopt.study.runs.stored import (
    SeedsByFile,
    file_name,
    has_history,
    is_current,
    of_revision,
    outdated,
    stored_files,
    stored_settings,
)


class _Used(NamedTuple):
    path: Path
    seeds: range  # Those for which it is used.
    solved: bool


class Pending(NamedTuple):
    """A run file that is still to be solved."""

    entry: Entry
    seeds: range
    path: Path

    @property
    def seconds(self) -> float:
        return len(self.seeds) * self.entry.settings.seconds

    @property
    def superseded(self) -> list[Path]:
        """The files of another solver revision that it takes the place of."""
        return outdated(self.path, self.entry.settings)


class Store:
    """Runs in `folder` and in `archive`. Those that both lack are to be solved.

    Without `extend`, the archive counts only for the baselines that a study borrows.
    A new file has `most_seeds`, or else as many as take `job_seconds`.
    """

    any_revision = False

    def __init__(
        self,
        studies: Studies,
        folder: Path,
        archive: Path,
        extend: bool = True,
        job_seconds: float = math.inf,
        most_seeds: int | None = None,
    ) -> None:
        self.folder, self.archive = folder, archive
        self._job_seconds, self._most_seeds = job_seconds, most_seeds
        self._extend, self._borrowed = extend, set[str]()
        self.cells: dict[str, Entry] = {}
        self.seeds: dict[str, set[int]] = {}  # Of each cell, in any study.
        self._recorded: dict[str, set[int]] = {}  # Those whose runs need a history.
        for study in studies.values():
            fresh = [entry for each in study.fresh.values() for entry in each.entries]
            for entry in [*study.entries, *fresh]:
                self.seeds.setdefault(entry.cell, set()).update(entry.seeds)
                self.cells.setdefault(entry.cell, entry)
                if entry.label and study.file.baselines:
                    self._borrowed.add(entry.cell)
                if entry.settings.recorded:
                    if self.cells[entry.cell].settings.recorded is not True:
                        self.cells[entry.cell] = entry
                    self._recorded.setdefault(entry.cell, set()).update(entry.seeds)
        # Filled on demand: a job on a cluster should open few files besides its own.
        self._planned: dict[str, list[_Used]] = {}

    @property
    def solvable(self) -> dict[str, int]:
        """The number of each cell's runs that jobs may have to solve, whatever is on the disk."""
        return {cell: len(seeds) for cell, seeds in self.seeds.items()}

    def files(self, cell: str, seeds: set[int]) -> list[Path]:
        """The files that hold, or will hold, these runs of a cell. Later ones override."""
        used = (file.path for file in self._used(cell) if not seeds.isdisjoint(file.seeds))
        return list(dict.fromkeys(used))

    def pending(self, cells: Iterable[str] | None = None) -> list[Pending]:
        """Of these cells, or of all."""
        return [
            Pending(self.cells[cell], file.seeds, file.path)
            for cell in (self.cells if cells is None else cells)
            for file in self._used(cell)
            if not file.solved
        ]

    def run_file(self, cell: str, seeds: range) -> Path:
        return self.folder / cell / file_name(seeds)

    def in_archive(self, path: Path) -> bool:
        return path.parts[:-3] == self.archive.parts

    def stored(self, cell: str) -> SeedsByFile:
        """The files that count as solved. They are all of one revision."""
        found = stored_files(self.folder / cell)
        found |= stored_files(self.archive / cell) if self._extend or cell in self._borrowed else {}
        settings = self.cells[cell].settings
        return {path: seeds for path, seeds in found.items() if is_current(path, settings)}

    def _used(self, cell: str) -> list[_Used]:
        if cell not in self._planned:
            self._planned[cell] = list(self._cover(cell))
        return self._planned[cell]

    def _cover(self, cell: str) -> Iterator[_Used]:
        """Files on disk stay as they are, so that more seeds never solve old ones again."""
        stored, recorded = self.stored(cell), self._recorded.get(cell, set())
        wanted_history = self.cells[cell].settings.recorded
        with_history = {
            path: seeds
            for path, seeds in stored.items()
            if recorded and has_history(stored_settings(path), wanted_history)
        }
        left = set(self.seeds[cell])
        while left:
            seed = min(left)
            usable, wanted = (with_history, recorded) if seed in recorded else (stored, left)
            if not (file := _holder(usable, seed)):
                starts = {seeds.start for seeds in usable.values()}
                end = next(n for n in itertools.count(seed) if n not in wanted or n in starts)
                file = self._for_gap(cell, range(seed, end))
            # A file without a history does not serve the later seeds that need one.
            lacking = set() if file.path in with_history or not file.solved else recorded - {seed}
            left -= set(file.seeds) - lacking
            yield file

    def _for_gap(self, cell: str, gap: range) -> _Used:
        """The first of the fewest equal files into which these seeds go."""
        fitting = max(int(self._job_seconds / self.cells[cell].settings.seconds), 1)
        seeds = gap[: self._most_seeds or math.ceil(len(gap) / math.ceil(len(gap) / fitting))]
        return _Used(self.run_file(cell, seeds), seeds, False)


class ArchiveStore(Store):
    """The archive's runs as they are. Only a `sample` of them is solved again, into `folder`."""

    any_revision = True

    def __init__(self, studies: Studies, folder: Path, archive: Path) -> None:
        super().__init__(studies, folder, archive)
        self.sample: dict[str, list[int]] = {}  # The seeds of each cell.
        self._stored: dict[str, SeedsByFile] = {}
        for cell in self.cells:
            if not stored_files(archive / cell):
                raise InputError(f"{archive / cell}: the archive has no runs of this cell")

    @property
    def solvable(self) -> dict[str, int]:
        return {cell: len(seeds) for cell, seeds in self.sample.items()}

    def stored(self, cell: str) -> SeedsByFile:
        if cell not in self._stored:
            self._stored[cell] = of_revision(stored_files(self.archive / cell))
        return self._stored[cell]

    def _used(self, cell: str) -> list[_Used]:
        held = [file for file in super()._used(cell) if file.solved]
        for seed in self.sample.get(cell, ()):
            path = self.run_file(cell, seeds := range(seed, seed + 1))
            held.append(_Used(path, seeds, path.exists()))
        return held

    def _for_gap(self, cell: str, gap: range) -> _Used:
        """A file may lack the history that is wanted. Whatever reads it then says so."""
        return _holder(self.stored(cell), gap.start) or _Used(Path(), gap[:1], False)


def _holder(files: SeedsByFile, seed: int) -> _Used | None:
    """Of the files that hold a seed, the one that goes on longest."""
    holders = (path for path, seeds in files.items() if seed in seeds)
    path = max(holders, key=lambda each: files[each].stop, default=None)
    return _Used(path, range(seed, files[path].stop), True) if path else None
