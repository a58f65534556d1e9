"""Which studies, readings and fresh runs the archive holds, or is meant to hold."""

import csv
import dataclasses
from collections.abc import Callable
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.study.plan.grids import Study
from wsnopt.study.runs.blocks import of_revision, stored_blocks

Held = Callable[[str], set[int]]  # The seeds of a cell.


def on_disk(archive: Path) -> Held:
    return lambda cell: set().union(*of_revision(stored_blocks(archive / cell)).values())


def in_ledger(path: Path) -> Held:
    """By the committed `runs.csv`, so that a check cannot overlook runs that are gone."""
    seeds: dict[str, set[int]] = {}
    try:
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                sums = enumerate(row["checksums"].split())
                seeds.setdefault(row["cell"], set()).update(
                    i for i, each in sums if i and each != "-"
                )
    except (OSError, KeyError, AttributeError, ValueError, csv.Error):
        raise InputError(
            f"{path} is missing or damaged, so there is nothing to compare with"
        ) from None
    return lambda cell: seeds.get(cell, set())


def has_cells(study: Study, held: Held) -> bool:
    return all(map(held, study.cells))


def with_whole_fresh_sets(study: Study, held: Held) -> Study:
    """A set of fresh runs counts only once it is whole, so nobody can stop at a wanted verdict."""
    whole = {
        name: fresh
        for name, fresh in study.fresh.items()
        if all(held(entry.cell).issuperset(fresh.seeds) for entry in fresh.entries)
    }
    return dataclasses.replace(study, fresh=whole)
