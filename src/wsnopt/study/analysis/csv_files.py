"""Writing the tables that programs read."""

import io
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.sites.files.atomic import atomic
from wsnopt.sites.files.outputs import as_text


def csv_text(frame: pd.DataFrame, digits: int = 6) -> str:
    """Booleans in lower case, and text that a spreadsheet would run as a formula kept as text."""

    def plain(value: Any) -> Any:
        if isinstance(value, bool | np.bool_):
            return str(value).lower()
        if isinstance(value, float | np.floating) and not np.isnan(value):
            return repr(float(f"{value:.{digits}g}"))
        return as_text(value)

    return frame.astype(object).map(plain).to_csv(index=False, lineterminator="\n")


def write_csv(frame: pd.DataFrame, path: Path, digits: int = 6) -> None:
    with atomic(path) as temporary:
        temporary.write_text(csv_text(frame, digits), encoding="utf-8", newline="")


def as_read_back(frame: pd.DataFrame) -> pd.DataFrame:
    """A table as its CSV file would give it."""
    return pd.read_csv(io.StringIO(csv_text(frame)))
