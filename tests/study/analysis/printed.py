"""The papers' tables as evidence: one run with the printed values, or many drawn around them."""

import functools

import numpy as np
import pandas as pd
from commands import ROOT, plan_of
from scipy import stats

from wsnopt.study.analysis.evidence import Evidence
from wsnopt.study.analysis.published import load_published
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.scoring import score_runs

PLAN = plan_of(readings="first")
PUBLISHED = {name: load_published(study) for name, study in PLAN.studies.items()}
# Each claim that the paper's tables give a value; the others rest on a figure or a sentence.
TABULATED = [
    (study, name)
    for study, each in PUBLISHED.items()
    for name, claim in each.claims.items()
    if claim.value is not None
    and claim.test.measure != "surface"
    and claim.test.metric not in ("feasible", "full_cover", "load_saved")
]
IQR_TO_SD = 1 / 1.349
BEST_OF_30 = 2.04  # Standard deviations above the mean.


def table(study, number):
    return pd.read_csv(ROOT / f"config/published/{study}-table{number}.csv")


def molina2011(design, test):
    printed = table("molina2011", test.where["grid"][-1])
    if test.where["grid"] == "table1":
        printed = printed[printed.paco_threshold > 0].assign(paco=True)
    printed = printed.astype({key: float for key in ("pm", "paco_threshold") if key in printed})
    cells = select(design, grid=test.where["grid"]).merge(printed)
    return cells.assign(middle=cells["median"], sd=cells.iqr * IQR_TO_SD)


def molina2008(design, _):
    cells = design.merge(table("molina2008", 2))
    return cells.assign(middle=cells.mean_hv, sd=(cells.max_hv - cells.mean_hv) / BEST_OF_30)


def njoya2016(design, test):
    printed = table("njoya2016", {"igd": 3, "spread": 4, "hv": 5}[test.metric])
    drawn_from = design.instance.str.partition("-draw")[0]
    return design.assign(instance=drawn_from).merge(printed).rename(columns={"mean": "middle"})


@functools.cache
def archived():
    """konstantinidis2010 prints no spreads, so those of our own runs stand in."""
    return Evidence(
        Results(
            plan_of(studies="konstantinidis2010", scale="archived").design("konstantinidis2010")
        ),
        {},
    )


def konstantinidis2010(design, test):
    column = {
        "most_coverage": "coverage_b",
        "dense_coverage": "coverage_a",
        "longest_lifetime": "lifetime_a",
        "coverage_range": "range",
    }
    if test.measure == "dominance":
        return design.assign(middle=0.0, sd=0.0)
    if test.metric in column:
        printed = table("konstantinidis2010", 11).eval("range = coverage_b - coverage_a")
        printed = printed.rename(columns={column[test.metric]: "middle"})
    else:
        printed = select(table("konstantinidis2010", 10), metric=test.metric)
        printed = printed.rename(columns={"value": "middle"})
    cells = design.merge(printed[["instance", "method", "middle"]])
    return cells.assign(sd=[_spread(cell, test) for cell in cells.cell])


def _spread(cell, test):
    runs, metric = archived(), test.metric
    if test.statistic == "median":
        return stats.iqr(runs.values(cell, metric)) * IQR_TO_SD
    if metric in ("nds", "spread"):
        scores, _ = score_runs(runs.results.instance(cell), {cell: runs.runs(cell)})
        return scores[metric].std()
    return runs.values(cell, metric).std()


@functools.cache
def _dominance_spread(cell, rival):
    runs = archived()
    return (runs.dominated_shares(cell, rival) - runs.dominated_shares(rival, cell)).std()


class Printed:
    """Stands in for `Evidence`. After `draw`, each cell has that many runs, normal around its value."""

    def __init__(self, study, test, design=None, fresh=None):
        self.design = Results(PLAN.design(study)).design if design is None else design
        self.fresh, self._test, self._runs, self._rng = fresh, test, 1, None
        cells = globals()[study](self.design, test).drop_duplicates("cell")
        self._truth = dict(zip(cells.cell, zip(cells.middle, cells.sd)))

    @property
    def design(self):
        return self._design

    @design.setter
    def design(self, design):
        self._design, self.places = design, design.to_dict("records")

    def draw(self, rng, runs):
        self._rng, self._runs, self._drawn = rng, runs, {}
        return self

    def _around(self, key, middle, sd):
        if self._rng is None:
            return np.array([middle], float)
        if key not in self._drawn:
            self._drawn[key] = self._rng.normal(middle, sd, self._runs)
        return self._drawn[key]

    def values(self, cell, metric):
        return self._around(cell, *self._truth[cell])

    def dominated_shares(self, cell, rival):
        # The two shares are drawn apart, so each has half of their difference's variance.
        sd = _dominance_spread(cell, rival) / np.sqrt(2) if self._rng else 0
        return self._around((cell, rival), self._share(cell, rival), sd)

    @functools.cache  # noqa: B019
    def _share(self, cell, rival):
        grid = self._test.where["grid"]
        own, other = (select(self.design, grid=grid, cell=each).iloc[0] for each in (cell, rival))
        if grid == "comparison":
            printed = select(
                table("konstantinidis2010", 10),
                metric="c",
                instance=own.instance,
                method=own.method,
            )
        else:
            printed = select(
                table("konstantinidis2010", 3 + 2 * int(grid[-1])),
                variant=own.variant,
                against=other.variant,
            )
        return printed.value.item()
