"""headline.csv: each primary claim with the paper's number, ours as printed, and ours with a change."""

import math
from typing import Any

import pandas as pd

from wsnopt.study.analysis import claims
from wsnopt.study.analysis.measures import WHOLE
from wsnopt.study.analysis.published import Claim, Headline, load_published
from wsnopt.study.design.study import Studies, Study

COLUMNS = ["study", "claim", "says", "paper", "as_printed", "changed", "why"]
SIGNS = {claims.REPLICATED: "✓", claims.NOT_REPLICATED: "✗", claims.INCONCLUSIVE: "?"}
DERIVED = " (derived)"
_NAMED = 3  # With more readings than this, a paper's values are given as ranges.


def in_words(form: str, values: dict[str, float], details: dict[str, dict[str, float]]) -> str:
    """`least` and `most` are over the parts of a value, such as its instances."""
    parts = [part["ours"] for part in details.values() if "ours" in part] or [values["ours"]]
    known = values | details.get(WHOLE, {}) | {"least": min(parts), "most": max(parts)}
    return form.format(**known).replace("-", "−")


def _one(row: Any, claim: Claim, headline: Headline) -> str:
    if math.isnan(row.low):
        return "no verdict"
    values = {"ours": row.ours, "low": row.low, "high": row.high}
    unsigned = claim.estimate and row.verdict == claims.INCONCLUSIVE
    words = [
        "" if unsigned else SIGNS[row.verdict],
        in_words(headline.ours, values, row.details),
        "provisionally" * ("provisional" in row.caveat),
    ]
    return " ".join(filter(None, words))


def _column(rows: pd.DataFrame, claim: Claim, headline: Headline, named: bool) -> str:
    """Each reading's value by name, or else their range for each verdict."""
    texts = {row.reading: _one(row, claim, headline) for row in rows.itertuples()}
    if len(set(texts.values())) < 2:
        return next(iter(texts.values()), "")
    if named or rows.low.isna().any():
        return "; ".join(f"{text} with {reading}" for reading, text in texts.items())
    groups = []
    for _, own in rows.groupby("verdict", sort=False):
        low, high = (texts[own.reading[end]] for end in (own.ours.idxmin(), own.ours.idxmax()))
        span = low if low == high else f"{low} to {high.lstrip(''.join(SIGNS.values())).strip()}"
        groups.append(span + f" with {own.reading.iloc[0]}" * (len(own) == 1))
    return "; ".join(groups)


def headline(studies: Studies, judged: pd.DataFrame) -> pd.DataFrame:
    """`judged` is `claims.by_reading`. A reason is left out where these runs reach another outcome."""
    lines = []
    for study, first in studies.papers.items():
        for name, claim in load_published(first).claims.items():
            if not claim.primary:
                continue
            words = claim.headline or Headline(claim.label, claim.published, "{ours:.3f}")
            own = claims.rows_of(judged, study, name)
            printed, changed = (
                _column(rows, claim, words, own.reading.nunique() <= _NAMED)
                for rows in (own[~own.departs], own[own.departs & (own.claim == name)])
            )
            explained = (
                first.full_budget and words.outcome == own[own.claim == name].outcome.iloc[0]
            )
            about = study, name, words.says, words.paper + DERIVED * words.derived
            lines.append((*about, printed or words.untested, changed, words.why * explained))
    return pd.DataFrame(lines, columns=COLUMNS)


def summary(study: Study, judged: pd.DataFrame) -> str:
    """The paper in a sentence, if these runs reach the outcomes for which that was written."""
    published, own = load_published(study), judged[judged.study == study.name]
    found = dict(zip(own.claim, own.outcome))
    written = {name: each.headline for name, each in published.claims.items() if each.headline}
    agrees = all(found[name] == words.outcome for name, words in written.items())
    return published.summary if study.full_budget and agrees else ""
