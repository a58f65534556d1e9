"""TSPLIB's point sets."""

import dataclasses
import re
from pathlib import Path

import numpy as np

from wsnopt.sites.files.account import Found, missing
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.positions import positions_in
from wsnopt.sites.files.rows import table_of
from wsnopt.sites.files.sheets import Row, Sheet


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
    if stated and int(stated[1]) != len(body) and not flags.skipped:
        missing(path, f"DIMENSION is {stated[1]}, but {len(body)} points follow", flags)
    in_minutes = re.search(r"EDGE_WEIGHT_TYPE\W*GEO\b", preamble) is not None
    columns, latlon = flags.own("columns") or "2,3", flags.latlon or in_minutes
    told = Flags(columns, latlon, header=0, skip_lines=flags.skip_lines or "0", decimal="point")
    found = positions_in(table_of(Sheet(body, " "), told, path), told, path)
    if in_minutes:  # GEO writes 38°24′ as 38.24.
        minutes, degrees = np.modf(found.coordinates)
        return dataclasses.replace(found, coordinates=degrees + minutes * 100 / 60, degrees=True)
    return found
