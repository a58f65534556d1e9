"""Reads the verdicts, as the report and the pictures show them."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wsnopt.study.analysis import headline

NO_VERDICT = "no verdict"
SIGNS = headline.SIGNS | {NO_VERDICT: "·"}


def read_claims(path: str | Path) -> pd.DataFrame:
    claims = pd.read_csv(
        path,
        keep_default_na=False,
        na_values=dict.fromkeys(("ours", "low", "high", "published_value"), ""),
    )
    return claims.assign(shown=shown_verdicts(claims) if len(claims) else "")


def read_headline(path: str | Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def read_tables(paths: Iterable[str], top: str) -> dict[str, list[dict[str, Any]]]:
    """By the folder of its study under `top`, each table as `build.for_report` gave it."""
    tables: dict[str, list[dict[str, Any]]] = {}
    for path in map(Path, paths):
        own = tables.setdefault(path.parent.relative_to(top).as_posix(), [])
        own += json.loads(path.read_text(encoding="utf-8"))
    return tables


def shown_verdicts(claims: pd.DataFrame) -> pd.Series:
    unjudged = claims.caveat.str.contains("no verdict") | claims.ours.isna()
    return claims.verdict.mask(unjudged, NO_VERDICT)


class Span(NamedTuple):
    """The axis on which one claim's intervals are drawn, and the part of it where the claim holds."""

    low: float
    high: float
    holds_from: float
    holds_to: float
    no_lead: float  # Where neither side leads, for a claim that one does.


def span_of(rows: pd.DataFrame) -> Span:
    bounds = {
        side: float(bound)
        for side, bound in re.findall(r"(above|below) (\S+)", rows.holds_if.iloc[0])
    }
    no_lead = float(rows.measure.iloc[0] == "ratio") if rows.direction.any() else np.nan
    drawn = rows[["ours", "low", "high", "published_value"]].to_numpy(float)
    values = np.append(drawn, [*bounds.values(), no_lead])
    values = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
    pad = 0.08 * np.ptp(values) or 0.1
    low, high = values.min() - pad, values.max() + pad
    return Span(
        low, high, bounds.get("above", low), bounds.get("below", high if bounds else low), no_lead
    )
