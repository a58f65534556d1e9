"""A verdict on each published claim, under each reading and over all of them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from wsnopt.study.analysis import agreement, boxes, intervals
from wsnopt.study.analysis.evidence import Evidence
from wsnopt.study.analysis.intervals import Estimate
from wsnopt.study.analysis.measures import WHOLE, Measures
from wsnopt.study.analysis.published import (
    Claim,
    Levels,
    Published,
    load_published,
    side_by_side,
)
from wsnopt.study.analysis.results import Results

REPLICATED, NOT_REPLICATED, INCONCLUSIVE = "replicated", "not replicated", "inconclusive"
CLAIM, AGREEMENT = "claim", "agreement"
COLUMNS = [
    *"study claim reading kind primary counts_with section label text".split(),
    *"published published_value measure ours low high holds_if runs seeds".split(),
    *"verdict direction size verdict_hv_pooled verdict_hv_all verdict_hv_fitted departs outcome".split(),
    *"scale caveat changed".split(),
]
OUTCOMES = AS_PRINTED, ON_A_GAP, WITH_A_CHANGE, UNDECIDED, FAILS = (
    "holds as printed",
    "depends on a gap",
    "needs a change",
    "undecided",
    "does not hold",
)
FEWEST_RUNS = 10  # The tests show that the intervals cover from here on.
SIZE_MARGIN = 0.15
SMALL_LEAD = 0.01  # Of the box, the field or the front.
ESTIMATE = "the estimate is the answer"
_HALVED = "The whole interval must now pass half the published lead; it had only to reach it."
_VERDICT_IN = {
    boxes.POOLED: "verdict_hv_pooled",
    boxes.WIDE: "verdict_hv_all",
    boxes.FITTED: "verdict_hv_fitted",
}
PARTS = ["details", "boxes"]  # Columns of `by_reading` that become tables of their own.
TableReader = Callable[[Results, str], pd.DataFrame]


def verdict(low: float, high: float, claim: Claim) -> str:
    """Whether the interval lies wholly inside the region where the claim holds, or wholly outside."""
    above, below = claim.region.get("above", -math.inf), claim.region.get("below", math.inf)
    if high <= above or low >= below:
        return NOT_REPLICATED
    return REPLICATED if claim.holds and above < low and high < below else INCONCLUSIVE


def direction(low: float, high: float, no_lead: float) -> str:
    """Whether the side that the paper names leads at all."""
    return "as published" if low > no_lead else "reversed" if high < no_lead else "unclear"


def size(low: float, high: float, published: float) -> str:
    """How our value compares with the published one; empty where the interval is too wide to say."""
    margin, half = SIZE_MARGIN * abs(published), abs(published) / 2
    if high < published - margin:
        return "smaller"
    if low > published + margin:
        return "larger"
    return "as published" if published - half <= low and high <= published + half else ""


def judged(
    found: Estimate | None, claim: Claim, counts: list[int], full_budget: bool = True
) -> dict[str, Any]:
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
    if not full_budget:
        return row | {"notes": ["no verdict: these runs do not have the paper's budget"]}
    if min(counts) < FEWEST_RUNS:
        return row | {"notes": [f"no verdict: a cell has fewer than {FEWEST_RUNS} runs"]}
    if math.isnan(found.low(intervals.RATE)):
        return row | {"notes": ["no verdict: too few cells"]}
    (low, high), notes = found.interval, []
    if claim.no_lead is not None:
        row["direction"] = direction(low, high, claim.no_lead)
    if claim.comparable and claim.value:
        row["size"] = size(low, high, claim.value)
        if claim.no_lead is not None and claim.no_lead < high <= claim.region["above"]:
            notes.append("less than half the published lead")
    elif claim.no_lead == 0 and 0 < high < SMALL_LEAD:
        notes.append(f"any lead is below {SMALL_LEAD}, too small to matter")
    return row | {"low": low, "high": high, "verdict": verdict(low, high, claim), "notes": notes}


def _departs(results: Results, published: Published, where: Levels) -> bool:
    """Whether the cells at these levels go against the paper's text."""
    chosen = (where.get(key) in levels for key, levels in published.departing.items())
    return results.study.reading.departs or any(chosen)


def _claim_rows(results: Results, published: Published) -> Iterator[dict[str, Any]]:
    study = results.study
    evidence = {
        name: Evidence(results, published.boxes, name, published.fitted_boxes)
        for name in ("", *study.fresh)
    }
    measurers: dict[tuple[Evidence, str], Measures] = {}

    def judge(claim: Claim, runs: Evidence, box: str) -> dict[str, Any]:
        if (runs, box) not in measurers:
            measurers[runs, box] = Measures(runs.in_box(box), published.statistic)
        measures = measurers[runs, box]
        found = measures.measure(claim.test)
        seeds = [[run.seed for run in runs.runs(cell)] for cell in measures.used]
        row = judged(found, claim, [len(each) for each in seeds], study.full_budget)
        row["seeds"] = f"{min(map(min, seeds))} to {max(map(max, seeds))}" if seeds else ""
        row["details"], row["cells"] = measures.details, measures.used
        return row | {"outdated": any(map(runs.outdated, measures.used))}

    for name, claim in published.claims.items():
        runs = evidence.get(claim.fresh, evidence[""])
        usual = boxes.STATED if runs.has_stated_box else claim.test.box
        row = judge(claim, runs, usual)
        scaled = claim.test.metric == "hv" and claim.test.measure != "dominance"
        # A size that was published in a stated box means nothing in another, but a sign does.
        if scaled and (claim.no_lead is not None or not runs.has_stated_box):
            signed = replace(claim, comparable=False)
            others = [box for box in runs.boxes_for(row["cells"]) if box != usual]
            row["boxes"] = {usual: dict(row)} | {box: judge(signed, runs, box) for box in others}
            for box, found in row["boxes"].items():
                row |= {_VERDICT_IN[box]: found["verdict"]} if box in _VERDICT_IN else {}
                if found["verdict"] != row["verdict"]:
                    row["notes"].append(f"{found['verdict']} in the {box} box")
        if claim.fresh and not runs.fresh:
            row["notes"].append("provisional, as its fresh runs are not in")
        if claim.note:
            row["notes"].append(claim.note)
        if claim.weak:
            row["notes"].append(f"even a perfect replication would often miss it, as {claim.weak}")
        if claim.estimate:
            row["notes"].append(f"{ESTIMATE}, as {claim.estimate}")
        own = ("label", "text", "published", "kind", "primary", "counts_with")
        halved = [_HALVED] * (claim.region != claim.holds)
        yield (
            row
            | {key: getattr(claim, key) for key in own}
            | {
                "claim": name,
                "section": f"section {claim.section}",
                "published_value": claim.value,
                "measure": claim.test.measure,
                "holds_if": " and ".join(
                    f"{side} {bound:g}" for side, bound in claim.region.items()
                ),
                "changed": " ".join([claim.changed, *halved]).strip(),
                "departs": _departs(results, published, claim.test.where),
            }
        )


def _table_rows(
    results: Results, published: Published, tidy: TableReader
) -> Iterator[dict[str, Any]]:
    """How far each table's order agrees. These cells are no sample, so there is no interval."""
    for table, match in published.tables.items():
        both = side_by_side(results, table, match, tidy(results, table))
        cells, title = agreement.ranked_cells(both), table.replace("table", "Table ")
        errors = agreement.median_errors(both, match)
        yield {
            "claim": f"{table}-order",
            "kind": AGREEMENT,
            "primary": False,
            "section": title,
            "label": f"{title} has the published order",
            "text": f"Our cells fall in the published order of {agreement.ranking(both, match)}.",
            "published": f"{len(cells)} cells",
            "published_value": 1.0,
            "measure": "rank correlation",
            "ours": agreement.rank_correlation(cells, match),
            "low": math.nan,
            "high": math.nan,
            "holds_if": f"above {match.above:g}",
            "runs": cells.n.sum(),
            "verdict": INCONCLUSIVE,
            "notes": ["no verdict: this describes the two tables, and has no interval"],
            "changed": match.changed,
            "departs": _departs(results, published, match.where),
            "details": {name: {"median_error": error} for name, error in errors.items()},
            "outdated": results.outdated(results.cells),
        }


def by_reading(studies: Sequence[Results], tidy: TableReader) -> pd.DataFrame:
    """A row for each claim and reading. Its `PARTS` are for `in_detail` and `by_box`."""
    rows, columns = [], [*COLUMNS, *PARTS]
    for results in studies:
        study, published = results.study, load_published(results.study)
        made = [each.study.reading.name for each in results.readings]
        left_out = [name for name in study.file.readings if name not in made]
        for row in (*_claim_rows(results, published), *_table_rows(results, published, tidy)):
            notes = row["notes"]
            if row["outdated"]:
                notes.append("rests on an older solver revision")
            if left_out:
                notes.append(f"readings left out: {', '.join(left_out)}")
            if not study.full_budget:
                notes.append("at this budget, the value means little")
            about = {"study": study.name, "reading": study.reading.name, "scale": study.scale}
            rows.append(dict.fromkeys(columns, "") | row | about | {"caveat": "; ".join(notes)})
    return with_outcomes(pd.DataFrame(rows, columns=columns))


def in_detail(claims: pd.DataFrame) -> pd.DataFrame:
    """What each value was made of, such as the lead on each instance where the least counts."""
    rows = [
        (row.study, row.claim, row.reading, part, quantity, float(value))
        for row in claims.itertuples()
        for part, quantities in (row.details or {}).items()
        for quantity, value in quantities.items()
    ]
    return pd.DataFrame(rows, columns=["study", "claim", "reading", "part", "quantity", "value"])


def by_box(claims: pd.DataFrame) -> pd.DataFrame:
    """Each claim on hypervolume in each box, that of its verdict first. `count` is of its wins."""
    rows = [
        {"study": row.study, "claim": row.claim, "reading": row.reading, "box": box}
        | found
        | found["details"].get(WHOLE, {})
        for row in claims.itertuples()
        for box, found in (row.boxes or {}).items()
    ]
    return pd.DataFrame(rows, columns="study claim reading box ours low high verdict count".split())


def rows_of(claims: pd.DataFrame, study: str, name: str) -> pd.DataFrame:
    """A claim's rows under each reading, and those of the claims that count with it."""
    return claims[(claims.study == study) & ((claims.claim == name) | (claims.counts_with == name))]


def _outcome(rows: pd.DataFrame) -> str:
    holds, printed = rows.verdict == REPLICATED, ~rows.departs.astype(bool)
    if holds[printed].any():
        return AS_PRINTED if holds[printed].all() else ON_A_GAP
    if holds.any():
        return WITH_A_CHANGE
    deciding = rows[printed] if printed.any() else rows
    return FAILS if (deciding.verdict == NOT_REPLICATED).all() else UNDECIDED


def with_outcomes(claims: pd.DataFrame) -> pd.DataFrame:
    keys = list(zip(claims.study, claims.claim))
    found = {key: _outcome(rows_of(claims, *key)) for key in set(keys)}
    return claims.assign(outcome=[found[key] for key in keys])


def over_readings(claims: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim, under its first reading. Its `outcome` is over all of them."""
    return claims.drop_duplicates(["study", "claim"]).drop(columns=["reading", *PARTS])


def tally(claims: pd.DataFrame) -> pd.DataFrame:
    """For each study, how many of the paper's own claims have each outcome."""
    own = claims[claims.kind == CLAIM].drop_duplicates(["study", "claim"])
    counts = pd.crosstab(own.study, own.outcome)
    return counts.reindex(index=claims.study.unique(), columns=list(OUTCOMES), fill_value=0)
