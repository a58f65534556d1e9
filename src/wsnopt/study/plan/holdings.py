"""Which studies, readings and fresh runs the archive holds, or is meant to hold."""

import dataclasses
import functools
from collections.abc import Callable, Iterable
from pathlib import Path

from wsnopt.study.design.study import Study
from wsnopt.study.runs.listed import Listed
from wsnopt.study.runs.stored import of_revision, stored_files

Held = Callable[[str], set[int]]  # The seeds of a cell.


def on_disk(archive: Path) -> Held:
    return functools.cache(
        lambda cell: set().union(*of_revision(stored_files(archive / cell)).values())
    )


def in_ledger(ledger: dict[str, Listed]) -> Held:
    return lambda cell: ledger[cell].seeds if cell in ledger else set()


def has_cells(study: Study, held: Held) -> bool:
    return all(held(cell) & set(seeds) for cell, seeds in study.seeds.items())


def first_gap(studies: Iterable[Study], held: Held) -> str | None:
    for study in studies:
        fresh = (entry for each in study.fresh.values() for entry in each.entries)
        for entry in [*study.entries, *fresh]:
            if gone := set(entry.seeds) - held(entry.cell):
                return f"the archive lacks seed {min(gone)} of {entry.cell}"
    return None


def with_whole_fresh_sets(study: Study, held: Held) -> Study:
    """A set of fresh runs counts only once it is whole, so nobody can stop at a wanted verdict."""
    whole = {
        name: fresh
        for name, fresh in study.fresh.items()
        if all(held(entry.cell).issuperset(fresh.seeds) for entry in fresh.entries)
    }
    return dataclasses.replace(study, fresh=whole)
