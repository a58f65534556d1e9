"""What stands in for today's instances and cells among the runs of an earlier release."""

import dataclasses
import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from wsnopt.solver.definitions import from_definition
from wsnopt.solver.instances import Instance, Outline
from wsnopt.study.design.entries import Entry
from wsnopt.study.design.study import Study
from wsnopt.study.runs.cells import cell_name, instance_folder
from wsnopt.study.runs.stored import stored_files, stored_settings


def as_stored(instance: Instance, folders: Sequence[Path]) -> Instance:
    """A bounded field as 0.2.0 defined it, if one of these folders has its runs under that name."""
    if not isinstance(instance.outline, Outline) or any(
        (each / instance_folder(instance)).exists() for each in folders
    ):
        return instance
    stem = instance_folder(instance)[:-8]
    for place in sorted(place for folder in folders for place in folder.glob(f"{stem}*")):
        for path in itertools.islice(place.glob("*/seeds-*.parquet"), 1):
            values = stored_settings(path).get("instance", {})
            if "runs" in values.get("outline", ()) and _same_field(
                old := from_definition(values, instance.name), instance
            ):
                return old
    return instance


def _same_field(old: Any, new: Any) -> bool:
    outline = dataclasses.replace(old.outline, runs=new.outline.runs, digest=new.outline.digest)
    return (
        old.outline.run_bytes == new.outline.run_bytes
        and dataclasses.replace(old, outline=outline) == new
    )


def as_archived(study: Study, archive: Path) -> Study:
    """Our own studies can do without the cells that an earlier release's archive lacks."""
    if not study.has_own_items:
        return study
    entries = []
    for entry in study.entries:
        if stored_files(archive / entry.cell):
            entries.append(entry)
        elif (study.name, entry.grid) == ("records", "default_budget"):
            entries.append(_at_former_budget(entry, study, archive))
        elif not _added_later(study, entry):
            entries.append(entry)
    return dataclasses.replace(study, entries=entries)


def _added_later(study: Study, entry: Entry) -> bool:
    """Since 0.1.0, which had only the first reading of each paper."""
    factors = entry.settings.factors
    if (study.name, entry.grid) == ("records", "replicated"):
        return factors.get("paco_pairs") == "one" or factors.get("roulette") == "reciprocal"
    return (study.name, entry.grid) in (("records", "patterns"), ("molina2008", "halves"))


def _at_former_budget(entry: Entry, study: Study, archive: Path) -> Entry:
    """`anneal`'s default budget changes with its revision; take the largest that no grid names."""
    stem = archive / entry.cell.removesuffix(str(entry.settings.evaluations))
    budgets = [
        int(budget)
        for folder in stem.parent.glob(f"{stem.name}*")
        if (budget := folder.name.removeprefix(stem.name)).isdigit()
        and stored_files(folder)
        and folder.relative_to(archive).as_posix() not in study.cells
    ]
    if not budgets:
        return entry
    settings = dataclasses.replace(entry.settings, evaluations=max(budgets))
    return dataclasses.replace(entry, cell=cell_name(settings), settings=settings)
