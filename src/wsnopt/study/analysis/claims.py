"""A verdict on each published claim and table order, under each reading and over all of them."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.study.analysis import intervals
from wsnopt.study.analysis.intervals import Estimate
from wsnopt.study.analysis.measures import Measures
from wsnopt.study.analysis.published import Match, comparable_cells, load_published, side_by_side
from wsnopt.study.analysis.results import Results

REPLICATED, NOT_REPLICATED, INCONCLUSIVE = "replicated", "not replicated", "inconclusive"
COLUMNS = [
    *"study claim section text published measure ours low high holds_if runs verdict scale caveat".split(),
    *"published_value size verdict_hv_all changed".split(),
]
STANDINGS = EVERY, DEPENDS, REFUTED, OPEN = (
    "Hold under every reading",
    "Depend on the reading",
    "Hold under none: refuted",
    "Hold under none: still open",
)
FEWEST_RUNS = 10  # The tests show that the intervals cover from here on.
SIZE_MARGIN = 0.15
TableMaker = Callable[[Results, str], pd.DataFrame]


def verdict(low: float, high: float, holds: Mapping[Any, float]) -> str:
    """Whether the interval lies wholly inside the region where the claim holds, or wholly outside."""
    above, below = holds.get("above", -math.inf), holds.get("below", math.inf)
    if above < low and high < below:
        return REPLICATED
    return NOT_REPLICATED if high <= above or low >= below else INCONCLUSIVE


def size(low: float, high: float, published: float) -> str:
    """Whether the whole interval misses the published value by more than the margin."""
    margin = SIZE_MARGIN * abs(published)
    if math.isnan(low):
        return ""
    return (
        "smaller"
        if high < published - margin
        else "larger"
        if low > published + margin
        else "as published"
    )


def _judged(
    found: Estimate | None, holds: Mapping[Any, float], counts: list[int], p_value: bool = False
) -> dict[str, Any]:
    row: dict[str, Any] = {
        "holds_if": " and ".join(f"{side} {bound:g}" for side, bound in holds.items()),
        "verdict": INCONCLUSIVE,
        "runs": sum(counts),
        "ours": found.value if found else math.nan,
        "low": math.nan,
        "high": math.nan,
        "notes": [],
    }
    if found is None or math.isnan(found.value):
        return row
    if min(counts) < FEWEST_RUNS:
        return row | {"notes": [f"no verdict: a cell has fewer than {FEWEST_RUNS} runs"]}
    if p_value:
        return row | {"verdict": verdict(found.value, found.value, holds)}
    if math.isnan(found.low(intervals.RATE)):
        return row | {"notes": ["no verdict: too few cells"]}
    low, high = found.interval
    return row | {"low": low, "high": high, "verdict": verdict(low, high, holds)}


def rank_correlation(cells: pd.DataFrame, match: Match) -> Estimate | None:
    if len(cells) < 2:
        return None
    ours, theirs = (
        cells[f"{match.values[0]}{side}"].to_numpy(float) for side in ("", "_published")
    )
    groups = (
        cells.groupby(match.within).ngroup().to_numpy() if match.within else np.zeros(len(cells))
    )
    return intervals.spearman(ours, theirs, groups)


def _rows(results: Results, make_table: TableMaker | None = None) -> Iterator[dict[str, Any]]:
    """With `make_table`, only what rests on hypervolume, and from tables made afresh."""
    published = load_published(results.plan, results.study.name)
    measures = Measures(results, published.statistic)
    for name, claim in published.claims.items():
        if make_table and (claim.test.metric != "hv" or claim.test.measure == "dominance"):
            continue
        found = measures.measure(claim.test)
        counts = [len(results.runs(cell)) for cell in measures.used]
        row = _judged(found, claim.holds, counts, claim.test.measure == "p_value")
        if claim.comparable and claim.value is not None:
            row["size"] = size(row["low"], row["high"], claim.value)
        yield row | {
            "claim": name,
            "section": f"section {claim.section}",
            "text": claim.text,
            "published": claim.published,
            "published_value": claim.value,
            "measure": claim.test.measure,
            "changed": claim.changed,
            "outdated": results.outdated(measures.used),
        }
    for table, match in published.tables.items():
        if make_table and "hypervolume" not in match.label:
            continue
        ours = make_table(results, table) if make_table else None
        cells = comparable_cells(side_by_side(results, table, match, ours))
        kept = (
            "" if cells.significant.all() else ", where the paper finds the difference significant"
        )
        cells = cells[cells.significant]
        within = f", within each {' and '.join(match.within)}" if match.within else ""
        # A row of these tables may be the mean of several cells.
        row = _judged(
            rank_correlation(cells, match), {"above": match.above}, [*cells.n, *_fewest(results)]
        )
        yield row | {
            "claim": f"{table}-order",
            "section": table.replace("table", "Table "),
            "text": f"Our cells fall in the published order of {match.label}{within}{kept}.",
            "published": f"{len(cells)} cells",
            "published_value": 1.0,
            "measure": "rank correlation",
            "runs": cells.n.sum(),
            "changed": match.changed,
            "outdated": results.outdated(results.cells),
        }


def _fewest(results: Results) -> list[int]:
    searched = (cell for cell, entry in results.cells.items() if not entry.settings.method.exact)
    return sorted(len(results.runs(cell)) for cell in searched)[:1]


def by_reading(studies: Sequence[Results], make_table: TableMaker) -> pd.DataFrame:
    """A row for each claim and reading."""
    rows = []
    for results in studies:
        plan, study = results.plan, results.study
        left_out = [
            name
            for name in list(study.file.readings)[1:]
            if f"{study.name}/{name}" not in plan.studies
        ]
        rescaled = {}
        if study.replicates and study.file.hv_box == "pooled":
            rescaled = {
                row["claim"]: row["verdict"] for row in _rows(results.scaled_by_all(), make_table)
            }
        for row in _rows(results):
            notes, other = row["notes"], rescaled.get(row["claim"], "")
            if other not in ("", row["verdict"]):
                notes.append(f"{other} under hv_box: all")
            if row["outdated"]:
                notes.append("rests on an older solver revision")
            if left_out:
                notes.append(f"readings left out: {', '.join(left_out)}")
            if not plan.full_budget:
                notes.append("short runs: this verdict means little")
            about = {"study": study.name, "reading": study.reading.name, "scale": plan.scale_name}
            rows.append(
                {"size": ""} | row | about | {"caveat": "; ".join(notes), "verdict_hv_all": other}
            )
    return pd.DataFrame(rows, columns=[*COLUMNS[:2], "reading", *COLUMNS[2:]])


def over_readings(claims: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim, under its first reading, with the readings under which it holds."""
    held = (claims.verdict == REPLICATED).groupby([claims.study, claims.claim])
    under = np.select([held.transform("all"), held.transform("any")], ["all", "some"], "none")
    return claims.assign(holds_under=under).drop_duplicates(["study", "claim"])[
        [*COLUMNS, "holds_under"]
    ]


def claim_standings(claims: pd.DataFrame) -> pd.Series:
    """One of STANDINGS for each study and claim."""

    def standing(verdicts: pd.Series) -> str:
        if REPLICATED in set(verdicts):
            return EVERY if set(verdicts) == {REPLICATED} else DEPENDS
        return REFUTED if set(verdicts) == {NOT_REPLICATED} else OPEN

    return claims.groupby(["study", "claim"], sort=False).verdict.agg(standing)


def standings(claims: pd.DataFrame) -> pd.DataFrame:
    """For each study, how many claims stand in each way."""
    found = claim_standings(claims)
    counts = found.groupby("study", sort=False).value_counts().unstack(fill_value=0)
    return counts.reindex(index=claims.study.unique(), columns=list(STANDINGS), fill_value=0)
