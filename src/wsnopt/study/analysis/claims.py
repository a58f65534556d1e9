"""A verdict on each published claim, under each reading and over all of them."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.study.analysis import boxes, intervals
from wsnopt.study.analysis.evidence import Evidence
from wsnopt.study.analysis.intervals import Estimate
from wsnopt.study.analysis.measures import Measures
from wsnopt.study.analysis.published import (
    Claim,
    Match,
    Published,
    comparable_cells,
    load_published,
    side_by_side,
)
from wsnopt.study.analysis.results import Results

REPLICATED, NOT_REPLICATED, INCONCLUSIVE = "replicated", "not replicated", "inconclusive"
CLAIM, AGREEMENT = "claim", "agreement"
COLUMNS = [
    *"study claim section text published measure ours low high holds_if runs verdict scale caveat".split(),
    *"published_value size verdict_hv_all changed".split(),
]
# These come last, so that the columns of earlier releases keep their places.
LATER_COLUMNS = ["kind", "primary", "label", "verdict_hv_pooled", "seeds", "counts_with"]
OVERALL = EVERY, SOME, NONE, OPEN = (
    "replicated under every reading",
    "replicated under some readings",
    "not replicated under any reading",
    INCONCLUSIVE,
)
FEWEST_RUNS = 10  # The tests show that the intervals cover from here on.
SIZE_MARGIN = 0.15
SMALL_LEAD = 0.01  # Of the box, the field or the front.
TableMaker = Callable[[Results, str], pd.DataFrame]


def _is_lead(claim: Claim) -> bool:
    return claim.test.measure in ("difference", "dominance") and claim.holds == {"above": 0}


def under_half(high: float, claim: Claim) -> bool:
    """Enough runs find the sign of any lead, so one far below the published lead does not count."""
    return bool(_is_lead(claim) and claim.comparable and claim.value and high < claim.value / 2)


def verdict(low: float, high: float, claim: Claim) -> str:
    """Whether the interval lies wholly inside the region where the claim holds, or wholly outside."""
    above, below = claim.holds.get("above", -math.inf), claim.holds.get("below", math.inf)
    if high <= above or low >= below or under_half(high, claim):
        return NOT_REPLICATED
    return REPLICATED if above < low and high < below else INCONCLUSIVE


def size(low: float, high: float, published: float) -> str:
    """How our value compares with the published one; empty where the interval is too wide to say."""
    margin, half = SIZE_MARGIN * abs(published), abs(published) / 2
    if high < published - margin:
        return "smaller"
    if low > published + margin:
        return "larger"
    return "as published" if published - half <= low and high <= published + half else ""


def judged(found: Estimate | None, claim: Claim, counts: list[int]) -> dict[str, Any]:
    """The columns that follow from an estimate, and from its cells' numbers of runs."""
    ours = found.value if found else math.nan
    row = {
        "verdict": INCONCLUSIVE,
        "runs": sum(counts),
        "ours": ours,
        "low": math.nan,
        "high": math.nan,
    }
    if found is None or math.isnan(ours):
        return row | {"notes": []}
    if min(counts) < FEWEST_RUNS:
        return row | {"notes": [f"no verdict: a cell has fewer than {FEWEST_RUNS} runs"]}
    if math.isnan(found.low(intervals.RATE)):
        return row | {"notes": ["no verdict: too few cells"]}
    (low, high), notes = found.interval, []
    if claim.comparable and claim.value:
        row["size"] = size(low, high, claim.value)
        if high > 0 and under_half(high, claim):
            notes.append("less than half the published lead")
    elif _is_lead(claim) and 0 < high < SMALL_LEAD:
        notes.append(f"any lead is below {SMALL_LEAD}, too small to matter")
    return row | {"low": low, "high": high, "verdict": verdict(low, high, claim), "notes": notes}


def _claim_rows(results: Results, published: Published) -> Iterator[dict[str, Any]]:
    study = results.study
    evidence = {name: Evidence(results, published.boxes, name) for name in ("", *study.fresh)}

    def judge(claim: Claim, runs: Evidence) -> dict[str, Any]:
        measures = Measures(runs, published.statistic)
        found = measures.measure(claim.test)
        seeds = [[run.seed for run in runs.runs(cell)] for cell in measures.used]
        row = judged(found, claim, [len(each) for each in seeds])
        row["seeds"] = f"{min(map(min, seeds))} to {max(map(max, seeds))}" if seeds else ""
        return row | {"outdated": any(map(runs.outdated, measures.used))}

    for name, claim in published.claims.items():
        runs = evidence.get(claim.fresh, evidence[""])
        row = judge(claim, runs)
        scaled = claim.test.metric == "hv" and claim.test.measure != "dominance"
        if scaled and isinstance(study.file.hv_box, str):
            for rule, column in (
                (boxes.POOLED, "verdict_hv_pooled"),
                (boxes.WIDE, "verdict_hv_all"),
            ):
                row[column] = judge(claim, runs.in_box(rule))["verdict"]
                if row[column] != row["verdict"]:
                    row["notes"].append(f"{row[column]} in the {rule} box")
        if claim.fresh and not runs.fresh:
            row["notes"].append("provisional, as its fresh runs are not in")
        if claim.note:
            row["notes"].append(claim.note)
        if claim.weak:
            row["notes"].append(f"even a perfect replication would often miss it, as {claim.weak}")
        own = ("label", "text", "published", "changed", "kind", "primary", "counts_with")
        yield (
            row
            | {key: getattr(claim, key) for key in own}
            | {
                "claim": name,
                "section": f"section {claim.section}",
                "published_value": claim.value,
                "measure": claim.test.measure,
                "holds_if": " and ".join(
                    f"{side} {bound:g}" for side, bound in claim.holds.items()
                ),
            }
        )


def rank_correlation(cells: pd.DataFrame, match: Match) -> float:
    if len(cells) < 2:
        return math.nan
    ours, theirs = (
        cells[f"{match.values[0]}{side}"].to_numpy(float) for side in ("", "_published")
    )
    groups = (
        cells.groupby(match.within).ngroup().to_numpy() if match.within else np.zeros(len(cells))
    )
    return intervals.spearman(ours, theirs, groups)


def _table_rows(
    results: Results, published: Published, tidy: TableMaker
) -> Iterator[dict[str, Any]]:
    """How far each table's order agrees. These cells are no sample, so there is no interval."""
    for table, match in published.tables.items():
        cells = comparable_cells(side_by_side(results, table, match, tidy(results, table)))
        kept = (
            "" if cells.significant.all() else ", where the paper finds the difference significant"
        )
        cells, title = cells[cells.significant], table.replace("table", "Table ")
        within = f", within each {' and '.join(match.within)}" if match.within else ""
        yield {
            "claim": f"{table}-order",
            "kind": AGREEMENT,
            "primary": False,
            "section": title,
            "label": f"{title} has the published order",
            "text": f"Our cells fall in the published order of {match.label}{within}{kept}.",
            "published": f"{len(cells)} cells",
            "published_value": 1.0,
            "measure": "rank correlation",
            "ours": rank_correlation(cells, match),
            "low": math.nan,
            "high": math.nan,
            "holds_if": f"above {match.above:g}",
            "runs": cells.n.sum(),
            "verdict": INCONCLUSIVE,
            "notes": ["no verdict: this describes the two tables, and has no interval"],
            "changed": match.changed,
            "outdated": results.outdated(results.cells),
        }


def by_reading(studies: Sequence[Results], tidy: TableMaker) -> pd.DataFrame:
    """A row for each claim and reading."""
    rows, columns = [], [*COLUMNS[:2], "reading", *COLUMNS[2:], *LATER_COLUMNS]
    loaded: dict[str, Published] = {}
    for results in studies:
        plan, study = results.plan, results.study
        if study.name not in loaded:
            loaded[study.name] = load_published(plan, study.name)
        published = loaded[study.name]
        further = list(study.file.readings)[1:]
        left_out = [name for name in further if f"{study.name}/{name}" not in plan.studies]
        for row in (*_claim_rows(results, published), *_table_rows(results, published, tidy)):
            notes = row["notes"]
            if row["outdated"]:
                notes.append("rests on an older solver revision")
            if left_out:
                notes.append(f"readings left out: {', '.join(left_out)}")
            if not plan.full_budget:
                notes.append("short runs: this verdict means little")
            about = {"study": study.name, "reading": study.reading.name, "scale": plan.scale_name}
            rows.append(dict.fromkeys(columns, "") | row | about | {"caveat": "; ".join(notes)})
    return pd.DataFrame(rows, columns=columns)


def overall(claims: pd.DataFrame) -> pd.Series:
    """One of OVERALL for each study and row's name."""

    def over(verdicts: set[str]) -> str:
        if REPLICATED in verdicts:
            return EVERY if verdicts == {REPLICATED} else SOME
        return NONE if verdicts == {NOT_REPLICATED} else OPEN

    found: dict[tuple[str, str], set[str]] = {}
    for row in claims.fillna({"counts_with": ""}).itertuples():
        for name in filter(None, (row.claim, row.counts_with)):
            found.setdefault((row.study, name), set()).add(row.verdict)
    return pd.Series({key: over(verdicts) for key, verdicts in found.items()}, dtype=object)


def over_readings(claims: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim, under its first reading, with the readings under which it holds."""
    first, found = claims.drop_duplicates(["study", "claim"]), overall(claims)
    under = [
        {EVERY: "all", SOME: "some"}.get(found[key], "none")
        for key in zip(first.study, first.claim)
    ]
    return first.assign(holds_under=under)[[*COLUMNS, "holds_under", *LATER_COLUMNS]]


def tally(claims: pd.DataFrame) -> pd.DataFrame:
    """For each study, how many of the paper's own claims have each overall verdict."""
    counts = pd.DataFrame(0, index=claims.study.unique(), columns=list(OVERALL))
    own, found = claims[claims.kind == CLAIM].drop_duplicates(["study", "claim"]), overall(claims)
    for study, name in zip(own.study, own.claim):
        counts.loc[study, found[study, name]] += 1
    return counts
