"""The published means beside ours on every draw of the targets."""

import itertools

import numpy as np
import pandas as pd

from wsnopt.solver.result import Run
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import score_runs

TABLES = {"igd": "table3", "spread": "table4", "hv": "table5"}


def _means(results: Results) -> pd.DataFrame:
    """For each draw and algorithm. A draw is scaled by its own pooled front, as in our tables."""
    own = results.scores.groupby(["instance", "algorithm"], sort=False)[list(TABLES)].mean()
    tables = [own.reset_index()]
    for name, fresh in results.study.fresh.items():
        draws: dict[str, list] = {}
        for entry in fresh.entries:
            draws.setdefault(entry.instance_id, []).append(entry)
        for entries in draws.values():
            runs: dict[str, list[Run]] = {
                each.settings.algorithm: results.fresh[name][each.cell].runs for each in entries
            }
            scores, _ = score_runs(entries[0].settings.instance, runs)
            means = scores.groupby("cell")[list(TABLES)].mean().rename_axis("algorithm")
            tables.append(means.reset_index().assign(instance=entries[0].typed["instance"]))
    return pd.concat(tables)


def _gap(values: pd.Series) -> float:
    """The median relative difference between two draws."""
    gaps = [abs(a - b) / b for a, b in itertools.permutations(values, 2) if b]
    return float(np.median(gaps)) if gaps else np.nan


def over_draws(results: Results) -> pd.DataFrame:
    means, tables = _means(results).groupby(["instance", "algorithm"], sort=False), []
    for metric, table in TABLES.items():
        ours = means[metric].agg(least="min", most="max", gap=_gap, draws="size").reset_index()
        theirs = pd.read_csv(results.study.published / f"njoya2016-{table}.csv")
        theirs = theirs[["instance", "algorithm", "mean"]].rename(columns={"mean": "published"})
        tables.append(theirs.merge(ours).assign(metric=metric))
    both = pd.concat(tables)
    return both.assign(within=both.published.between(both.least, both.most))
