"""The leaderboard. The study file gives the rule by which it is read."""

import functools
from typing import cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from wsnopt.solver.best_known import best_known
from wsnopt.solver.catalogue.problems import signs
from wsnopt.study.analysis import boxes, indicators
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.tables import Table, in_parts, listing

TRIVIAL = ("random", "construct")
NOTHING = "nothing feasible"
# By problem: its paper, and the baseline that stands for the method which that paper favours.
FAVOURED = {
    "load": ("molina2008", "moea"),
    "power": ("konstantinidis2010", "moead"),
    "area": ("molina2011", "mocell-paco"),
    "target": ("njoya2016", "nsga2"),
}


@functools.cache
def by_instance(results: Results) -> pd.DataFrame:
    """A row for each searched cell: its mean share, the variance of that mean, and its rank in IGD+."""
    rows = []
    for group in results.study.groups:
        pool, instance = results.of(group), results.instance(group.control)
        best = cast(NDArray, best_known(instance)) * signs(instance)
        whole = indicators.hypervolume(best, boxes.named("frozen", instance, []))
        for cell in group.searched:
            shares = pool.values(cell, "hv") / whole
            rows.append(
                {
                    "problem": group.grid,
                    "instance": group.instance,
                    "baseline": results.cells[cell].labels["baseline"],
                    "label": group.labels[cell],
                    "share": shares.mean(),
                    "variance": shares.var(ddof=1) / len(shares) if len(shares) > 1 else 0.0,
                    "n": len(shares),
                    "feasible": pool.values(cell, "feasible").mean(),
                    "igd_plus": np.median(pool.values(cell, "igd_plus")),
                }
            )
    cells = pd.DataFrame(rows)
    return cells.assign(igd_plus_rank=cells.groupby("instance").igd_plus.rank())


def margin(cells: pd.DataFrame) -> float:
    """Half of Welch's 95% interval for the mean of these cells' shares."""
    varying = cells[cells.variance > 0]
    if varying.empty:
        return 0.0
    variance = varying.variance.sum()
    freedom = variance**2 / (varying.variance**2 / (varying.n - 1)).sum()
    return float(stats.t.ppf(0.975, freedom) * np.sqrt(variance) / len(cells))


def _ranked(problem: str, cells: pd.DataFrame) -> pd.DataFrame:
    rows = pd.DataFrame(
        {
            "problem": problem,
            "baseline": name,
            "label": own.label.iloc[0],
            "share": own.share.mean(),
            "low": own.share.mean() - margin(own),
            "high": own.share.mean() + margin(own),
            "worst": own.share.min(),
            "feasible": own.feasible.mean(),
            "rank_by_igd_plus": own.igd_plus_rank.mean(),
            "nothing_feasible_on": ", ".join(own.instance[own.feasible == 0]),
            "n": own.n.sum(),
        }
        for name, own in cells.groupby("baseline", sort=False)
    )
    rows["rank_by_igd_plus"] = rows.rank_by_igd_plus.rank(method="min").astype(int)
    rows.insert(1, "rank", rows.share.rank(method="min", ascending=False).astype(int))
    return rows.sort_values("rank", kind="stable")


def _part(results: Results, problem: str, rows: pd.DataFrame) -> Table:
    shown = rows.assign(
        label=rows.label + np.where(rows.baseline.isin(TRIVIAL), " (trivial)", ""),
        share=rows.share.astype(object).where(rows.feasible > 0, NOTHING),
        interval=[
            f"{low:.3f} to {high:.3f}" if high > low else ""
            for low, high in zip(rows.low, rows.high)
        ],
    )
    titles = {
        "rank": "Rank",
        "label": "Algorithm",
        "share": "Share",
        "interval": "95% interval",
        "worst": "On its worst instance",
        "rank_by_igd_plus": "Rank by IGD+",
    }
    if rows.feasible.min() < 1:
        titles |= {"feasible": "Feasible runs", "nothing_feasible_on": "Nothing feasible on"}
    pool = results.pools[problem]
    note = (
        "A share is a mean over the instances, in the frozen box. A run with nothing feasible "
        f"scores 0, and the construction runs once. {pool.basis(pool.cells)}"
    )
    return listing(shown, titles, note, ".3f", labels=2, feasible=".0%")


def leaderboard(results: Results) -> Table:
    problems = by_instance(results).groupby("problem", sort=False)
    ranked = {str(problem): _ranked(str(problem), cells) for problem, cells in problems}
    parts = {f"the problem {name}": _part(results, name, rows) for name, rows in ranked.items()}
    return in_parts(pd.concat(ranked.values()), parts)


def leads(results: Results) -> Table:
    cells, rows = by_instance(results), []
    for problem, (paper, method) in FAVOURED.items():
        own = select(cells, problem=problem, baseline=method)
        rivals = select(cells, problem=problem).groupby("baseline", sort=False)
        for name, rival in sorted(rivals, key=lambda pair: pair[0] not in TRIVIAL):
            if name == method or own.empty:
                continue
            gaps = own.share.to_numpy() - rival.share.to_numpy()
            # `margin` is for the mean of both sides' cells, which is half of their sum.
            half = 2 * margin(pd.concat([own, rival]))
            lead = gaps.mean(), gaps.mean() - half, gaps.mean() + half
            named = paper, own.label.iloc[0], name, rival.label.iloc[0]
            nearer = own.igd_plus.to_numpy() < rival.igd_plus.to_numpy()
            rows.append((*named, *lead, int((gaps > 0).sum()), int(nearer.sum()), len(gaps)))
    titles = {
        "paper": "Paper",
        "method": "Its method",
        "baseline": "",
        "rival": "Rival",
        "lead": "Lead",
        "low": "From",
        "high": "To",
        "won": "Instances won",
        "won_by_igd_plus": "Won by IGD+",
        "instances": "Instances",
    }
    tidy = pd.DataFrame(rows, columns=list(titles))
    note = (
        "A lead is the difference of two mean shares in the leaderboard, with its 95% interval. "
        + results.basis(results.cells)
    )
    del titles["baseline"]
    return listing(tidy, titles, note, ".3f", labels=3)
