"""What one call of the workflow is to make: its studies, their runs, and where everything goes."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from wsnopt.study.design.design import Design
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study import Studies
from wsnopt.study.design.study_file import Scale
from wsnopt.study.plan.store import Store

ARCHIVED, CHECK = "archived", "check"


class Folders(NamedTuple):
    runs: Path
    results: Path  # Each study's design, indicators and tests.
    figures: Path  # Each study's tables and figures.
    summary: Path  # The verdicts and the report.
    archive: Path

    @property
    def checkout(self) -> Path:
        return self.archive.parents[2]

    @property
    def committed(self) -> Path:
        """The tables, figures and verdicts that were made from the archive."""
        return self.checkout / "paper_figures" / ARCHIVED


@dataclass(frozen=True)
class Plan:
    studies: Studies
    store: Store
    folders: Folders
    scale: Scale
    job_seconds: float  # What a job is sized to take.
    few_jobs: bool  # All short cells of a problem may share one.
    absent: list[str]  # What is left out, as the archive lacks a cell.
    whole: bool  # It has all the studies, readings and fresh runs of the committed results.
    lacking: str | None = None  # Says so, if the archive lacks a run that these studies have.

    @property
    def has_article(self) -> bool:
        """The article speaks of every study and reading, at the papers' own budgets and seeds."""
        complete = self.whole and not (self.absent or self.lacking) and self.studies.full_budget
        return (
            complete and "baselines" in self.studies and not (self.scale.seeds or self.scale.thin)
        )

    def design(self, folder: str) -> Design:
        study = self.studies[folder]
        fresh = (entry for each in study.fresh.values() for entry in each.entries)
        return Design(
            study, self._files(study.entries), self._files(fresh), self.store.any_revision
        )

    def _files(self, entries: Iterable[Entry]) -> dict[str, list[Path]]:
        seeds: dict[str, set[int]] = {}
        for entry in entries:
            seeds.setdefault(entry.cell, set()).update(entry.seeds)
        return {cell: self.store.files(cell, own) for cell, own in seeds.items()}
