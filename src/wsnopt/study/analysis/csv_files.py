"""Writing the tables that programs read."""

import io
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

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
    """One of ours. Its columns `texts` stay text, even where they spell NA, a number or true.

    Arrow gives back every digit of a number, which older releases of pandas do not.
    """
    types = dict.fromkeys(texts, pa.string())
    table = csv.read_csv(
        path,
        parse_options=csv.ParseOptions(newlines_in_values=True),
        convert_options=csv.ConvertOptions(
            column_types=types, null_values=[""], strings_can_be_null=True
        ),
    )
    blank = [field.name for field in table.schema if pa.types.is_null(field.type)]
    return table.to_pandas().astype(dict.fromkeys(blank, float))


def as_read_back(frame: pd.DataFrame) -> pd.DataFrame:
    """A table as its CSV file would give it."""
    return pd.read_csv(io.StringIO(csv_text(frame)))
