"""Writing the tables that programs read."""

import io
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.files.atomic import write_text
from wsnopt.files.spreadsheets import as_text

_FLOATS, _BOOLEANS = (float, np.floating), (bool, np.bool_)


def csv_text(frame: pd.DataFrame, digits: int = 6) -> str:
    """Booleans in lower case, and text that a spreadsheet would run as a formula kept as text."""

    def plain(value: Any) -> Any:
        if isinstance(value, _FLOATS):
            return (
                repr(float(f"{value:.{digits}g}") + 0.0) if value == value else None
            )  # NaN is blank.
        return str(value).lower() if isinstance(value, _BOOLEANS) else as_text(value)

    def column(values: pd.Series) -> pd.Series:
        if values.dtype == object:
            return values.astype(object).map(plain)
        # All of one type, and in a long table mostly the same few values.
        codes, distinct = values.factorize(use_na_sentinel=False)
        return pd.Series(np.array([*map(plain, distinct)], object)[codes], values.index)

    return frame.apply(column).to_csv(index=False, lineterminator="\n")


def write_csv(frame: pd.DataFrame, path: str | Path, digits: int = 6) -> None:
    write_text(path, csv_text(frame, digits))


def read_csv(path: Path, *texts: str) -> pd.DataFrame:
    """One of ours. Its columns `texts` stay text, even where they spell NA, a number or true."""
    return pd.read_csv(
        path,
        dtype=dict.fromkeys(texts, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )


def as_read_back(frame: pd.DataFrame) -> pd.DataFrame:
    """A table as its CSV file would give it."""
    return pd.read_csv(io.StringIO(csv_text(frame)))
