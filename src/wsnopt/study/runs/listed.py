"""The committed `runs.csv`, which lists the runs behind the results with a checksum of each front."""

import csv
import zlib
from pathlib import Path
from typing import NamedTuple

from wsnopt.errors import InputError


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
                runs, sums = int(row["runs"]), by_seed(row["checksums"])
                new = Listed(set(), set(), float(row["seconds"]) / runs)
                listed = ledger.setdefault(row["cell"], new)
                listed.seeds.update(sums)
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


def checksum(evaluations: int, front: bytes) -> str:
    """Of one run, in the ledger."""
    return f"{zlib.crc32(str(evaluations).encode() + front):08x}"[:5]


def in_one_column(checksums: dict[int, str]) -> str:
    """In order of their seeds, from 1. Where seeds are skipped, @N says that the next is N."""
    words, following = ["crc"], 1
    for seed in sorted(checksums):
        words += [f"@{seed}"] * (seed != following) + [checksums[seed]]
        following = seed + 1
    return " ".join(words)


def by_seed(column: str) -> dict[int, str]:
    checksums, seed = {}, 1
    for word in column.split()[1:]:
        if word.startswith("@"):
            seed = int(word[1:])
        else:
            checksums[seed], seed = word, seed + 1
    return checksums
