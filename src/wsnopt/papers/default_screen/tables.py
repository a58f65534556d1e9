"""Each setting's share of the best score, and the one that is chosen. The study file gives the rule."""

import dataclasses

import pandas as pd

from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.tables import Table, listing

ENOUGH, PAPER = 0.95, "paper"
_SETTING = ["grid", "algorithm", "setting"]


def shares(results: Results) -> Table:
    runs = results.scores
    runs = runs.assign(score=runs.filter(["hv", "best"]).max(axis=1).clip(lower=0).fillna(0))
    scores = runs.groupby([*_SETTING, "instance"], sort=False).score
    tidy = scores.agg(score="median", n="size").reset_index()
    best = tidy.groupby(["algorithm", "instance"]).score.transform("max")
    tidy["share"] = (tidy.score / best).fillna(1)
    worst = tidy.loc[tidy.groupby(_SETTING, sort=False).share.idxmin()]
    chosen = [_chosen(own) for _, own in worst.groupby(["grid", "algorithm"], sort=False)]
    worst = worst.assign(chosen=worst.index.isin(chosen))
    order = {name: place for place, name in enumerate([*results.study.file.grids, *LABELS])}
    worst = worst.sort_values(["grid", "algorithm"], key=lambda names: names.map(order))
    titles = {
        "grid": "Problem",
        "algorithm": "Algorithm",
        "setting": "Setting",
        "share": "Least share",
        "instance": "On",
        "chosen": "Default",
    }
    note = (
        "A score is a median hypervolume in the frozen box, or a median coverage; the CSV has each "
        f"instance's. The paper's setting stays unless its share is below {ENOUGH}. "
        + results.basis(results.cells)
    )
    shown = listing(worst.replace({"algorithm": LABELS}), titles, note, ".3f", labels=3)
    return dataclasses.replace(shown, tidy=tidy.merge(worst[[*_SETTING, "chosen"]]))


def _chosen(settings: pd.DataFrame) -> int:
    kept = settings.index[(settings.setting == PAPER) & (settings.share >= ENOUGH)]
    return kept[0] if len(kept) else settings.share.idxmax()
