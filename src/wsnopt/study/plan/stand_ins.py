"""The `records` study on an earlier release's archive, which lacks some of today's cells."""

import dataclasses
from pathlib import Path

from wsnopt.study.plan.cells import cell_name
from wsnopt.study.plan.grids import Entry, Study
from wsnopt.study.runs.blocks import stored_blocks


def as_archived(study: Study, archive: Path) -> Study:
    """Any other study needs its very cells."""
    if study.name != "records" or not study.replicates:
        return study
    entries = []
    for entry in study.entries:
        if stored_blocks(archive / entry.cell):
            entries.append(entry)
        elif entry.grid == "default_budget":
            entries.append(_at_former_budget(entry, study, archive))
        elif entry.settings.factors.get("paco_pairs") != "one":  # 0.1.0 had one reading of PACO.
            entries.append(entry)
    return dataclasses.replace(study, entries=entries)


def _at_former_budget(entry: Entry, study: Study, archive: Path) -> Entry:
    """`anneal`'s default budget changes with its revision; take the largest that no grid names."""
    stem = archive / entry.cell.removesuffix(str(entry.settings.evaluations))
    budgets = [
        int(budget)
        for folder in stem.parent.glob(f"{stem.name}*")
        if (budget := folder.name.removeprefix(stem.name)).isdigit()
        and stored_blocks(folder)
        and folder.relative_to(archive).as_posix() not in study.cells
    ]
    if not budgets:
        return entry
    settings = dataclasses.replace(entry.settings, evaluations=max(budgets))
    return dataclasses.replace(entry, cell=cell_name(settings), settings=settings)
