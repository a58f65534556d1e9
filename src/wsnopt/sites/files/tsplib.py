"""TSPLIB's point sets."""

import dataclasses
import re
from pathlib import Path

import numpy as np

from wsnopt.errors import InputError
from wsnopt.sites.files.positions import read_rows
from wsnopt.sites.files.sheets import Row
from wsnopt.sites.files.source import Flags, Found


def is_tsplib(rows: list[Row]) -> bool:
    return any("NODE_COORD_SECTION" in row.cells[0].upper() for row in rows[:200])


def read_tsplib(rows: list[Row], flags: Flags, path: Path) -> Found:
    start = next(i for i, row in enumerate(rows) if "NODE_COORD_SECTION" in row.cells[0].upper())
    preamble = "\n".join(" ".join(row.cells) for row in rows[:start]).upper()
    body = []
    for row in rows[start + 1 :]:
        if row.cells[0].upper().endswith(("EOF", "_SECTION")):
            break
        body.append(row)
    stated = re.search(r"DIMENSION\W*(\d+)", preamble)
    if stated and int(stated[1]) != len(body):
        raise InputError(f"{path}: DIMENSION is {stated[1]}, but {len(body)} points follow")
    in_minutes = re.search(r"EDGE_WEIGHT_TYPE\W*GEO\b", preamble) is not None
    told = dataclasses.replace(
        flags, columns=flags.columns or "2,3", decimal="point", latlon=flags.latlon or in_minutes
    )
    found = read_rows(None, body, " ", told, path)
    if in_minutes:  # GEO writes 38°24′ as 38.24.
        minutes, degrees = np.modf(found.coordinates)
        return dataclasses.replace(found, coordinates=degrees + minutes * 100 / 60, degrees=True)
    return found
