"""Which studies, readings and fresh runs the archive holds, or is meant to hold."""

import csv
import dataclasses
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError
from wsnopt.study.plan.grids import Study
from wsnopt.study.runs.blocks import of_revision, stored_blocks

Held = Callable[[str], set[int]]  # The seeds of a cell.


def on_disk(archive: Path) -> Held:
    return lambda cell: set().union(*of_revision(stored_blocks(archive / cell)).values())


class Listed(NamedTuple):
    """A cell, as the committed `runs.csv` has it."""

    seeds: set[int]
    empty: set[int]  # The runs that found no feasible layout.
    seconds: float  # Of a mean run.


def read_ledger(path: Path) -> dict[str, Listed]:
    """What a check expects, so that it cannot overlook runs that are gone."""
    ledger: dict[str, Listed] = {}
    try:
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                runs, sums = int(row["runs"]), dict(enumerate(row["checksums"].split()[1:], 1))
                new = Listed(set(), set(), float(row["seconds"]) / runs)
                listed = ledger.setdefault(row["cell"], new)
                listed.seeds.update(seed for seed in sums if sums[seed] != "-")
                nothing = checksum(int(row["evaluations"]) // runs, b"")
                listed.empty.update(seed for seed in sums if sums[seed] == nothing)
    except (
        OSError,
        LookupError,
        AttributeError,
        TypeError,
        ValueError,
        ArithmeticError,
        csv.Error,
    ):
        raise InputError(
            f"{path} is missing or damaged, so there is nothing to compare with"
        ) from None
    return ledger


def in_ledger(ledger: dict[str, Listed]) -> Held:
    return lambda cell: ledger[cell].seeds if cell in ledger else set()


def checksum(evaluations: int, front: bytes) -> str:
    """Of one run, in the ledger."""
    return f"{zlib.crc32(str(evaluations).encode() + front):08x}"[:5]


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
