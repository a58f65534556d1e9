"""A verdict on each published claim, and on the order of the cells in each published table."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.analysis.measures import RESAMPLES, Measures
from wsnopt.analysis.published import Match, load_published, side_by_side
from wsnopt.analysis.results import Results

REPLICATED, NOT_REPLICATED, INCONCLUSIVE = "replicated", "not replicated", "inconclusive"
COLUMNS = "study claim section text published measure ours low high holds_if runs verdict scale caveat".split()
_OUTDATED = {"caveat": "rests on an older solver revision"}
FEWEST_RUNS = 3  # Resampling fewer says nothing about chance.


def verdict(low: float, high: float, holds: Mapping[Any, float]) -> str:
    """Whether the interval lies wholly inside the region where the claim holds, or wholly outside."""
    above, below = holds.get("above", -math.inf), holds.get("below", math.inf)
    if above < low and high < below:
        return REPLICATED
    return NOT_REPLICATED if high <= above or low >= below else INCONCLUSIVE


def _judged(
    values: NDArray | None, holds: Mapping[Any, float], counts: list[int]
) -> dict[str, Any]:
    row = {
        "holds_if": " and ".join(f"{side} {bound:g}" for side, bound in holds.items()),
        "verdict": INCONCLUSIVE,
    }
    if values is None or np.isnan(values[0]):
        return row | {"runs": sum(counts)}
    # Resampling can pull a share of wins to one side, so the interval always takes in the estimate.
    low, high = np.nanquantile(values, [0.025, 0.975])
    low, high = min(low, values[0]), max(high, values[0])
    if min(counts) >= FEWEST_RUNS:
        row["verdict"] = verdict(low, high, holds)
    else:
        row["caveat"] = f"a cell has fewer than {FEWEST_RUNS} runs"
    return row | {"ours": values[0], "low": low, "high": high, "runs": sum(counts)}


def rank_correlation(cells: pd.DataFrame, match: Match) -> NDArray | None:
    """Spearman's ρ, with ranks taken within groups if asked; then for resamples of the cells."""
    columns = [match.values[0], f"{match.values[0]}_published"]
    groups = cells.groupby(match.within or np.zeros(len(cells)))[columns]
    ranks = groups.rank()
    ranks = ((ranks - 0.5) / groups.transform("size").to_numpy()[:, None]).to_numpy()
    if len(ranks) < 4:
        return None
    picks = np.random.default_rng(0).integers(len(ranks), size=(RESAMPLES, len(ranks)))
    x, y = np.moveaxis(ranks[np.vstack([np.arange(len(ranks)), picks])], 2, 0)
    x, y = x - x.mean(axis=1, keepdims=True), y - y.mean(axis=1, keepdims=True)
    with np.errstate(invalid="ignore"):  # A resample of equal cells has no order.
        return (x * y).sum(axis=1) / np.sqrt((x * x).sum(axis=1) * (y * y).sum(axis=1))


def _rows(results: Results) -> Iterator[dict[str, Any]]:
    plan, study = results.plan, results.study.name
    published = load_published(plan, study)
    measures = Measures(results, published.statistic)
    for name, claim in published.claims.items():
        values = measures.measure(claim.test)
        counts = [len(results.runs(cell)) for cell in measures.used]
        about = {
            "section": f"section {claim.section}",
            "text": claim.text,
            "published": claim.published,
        }
        judged = _judged(values, claim.holds, counts)
        old = _OUTDATED if results.outdated(measures.used) else {}
        yield {"claim": name, **about, "measure": claim.test.measure} | old | judged
    for table, match in published.tables.items():
        cells = side_by_side(plan, study, table, match)
        # CPU times would make the verdict depend on the machine.
        cells = cells[(cells.n > 0) & (cells.get("metric") != "seconds")]
        within = f", within each {' and '.join(match.within)}" if match.within else ""
        about = {
            "section": table.replace("table", "Table "),
            "text": f"Our cells fall in the published order of {match.label}{within}.",
            "published": f"{len(cells)} cells",
        }
        judged = _judged(rank_correlation(cells, match), {"above": match.above}, list(cells.n))
        old = _OUTDATED if results.outdated(results.cells) else {}
        yield {"claim": f"{table}-order", **about, "measure": "rank correlation"} | old | judged


def judge(studies: Mapping[str, Results]) -> pd.DataFrame:
    rows = []
    for name, results in studies.items():
        scale = results.plan.scale_name
        short = (
            {} if results.plan.full_budget else {"caveat": "short runs: this verdict means little"}
        )
        rows += [
            {"study": name, "scale": scale, "caveat": "", **row, **short} for row in _rows(results)
        ]
    return pd.DataFrame(rows, columns=COLUMNS)
