"""Fed the published values as its runs, the claims' machinery must find what the papers say."""

import numpy as np
import pandas as pd
import pytest
from commands import ROOT, plan_of
from scipy import stats

from wsnopt.study.analysis import claims
from wsnopt.study.analysis.intervals import fixed
from wsnopt.study.analysis.measures import Measures
from wsnopt.study.analysis.published import Match, load_published
from wsnopt.study.analysis.results import Results, select

PLAN = plan_of(readings="first")
PUBLISHED = {name: load_published(PLAN, name) for name in PLAN.studies}
# These rest on a figure or on a sentence, and have no printed values.
UNPRINTED = {
    *("paco-surfaces", "surfaces-cross", "clustering-covers-more", "window-better-elsewhere"),
    *("feasible-printed", "feasible-repaired", "no-difference", "small-covered"),
}


def table(study, number):
    return pd.read_csv(ROOT / f"config/published/{study}-table{number}.csv")


def molina2011(results, test):
    grid = test.where["grid"]
    printed = table("molina2011", grid[-1])
    if grid == "table1":
        printed = (
            printed[printed.paco_threshold > 0].astype({"paco_threshold": float}).assign(paco=True)
        )
    printed = printed.astype({"pm": float} if "pm" in printed else {})
    return select(results.design, grid=grid).merge(printed).rename(columns={"median": "hv"})


def molina2008(results, _):
    return results.design.merge(table("molina2008", 2)).rename(columns={"mean_hv": "hv"})


def njoya2016(results, _):
    scores = results.design
    for number, metric in ((3, "igd"), (4, "spread"), (5, "hv")):
        scores = scores.merge(
            table("njoya2016", number).drop(columns="sd").rename(columns={"mean": metric})
        )
    return scores


def konstantinidis2010(results, test):
    design = select(results.design, **test.where)
    rows, ten, ends = (
        design.set_index("cell"),
        table("konstantinidis2010", 10),
        table("konstantinidis2010", 11),
    )

    def shares(cell, rival):
        if test.where["grid"] == "comparison":
            return select(
                ten, metric="c", **rows.loc[cell, ["instance", "method"]]
            ).value.to_numpy()
        printed = table("konstantinidis2010", 3 + 2 * int(test.where["grid"][-1]))
        variant, against = (rows.variant[[each]].iloc[0] for each in (cell, rival))
        return select(printed, variant=variant, against=against).value.to_numpy()

    def fronts(cell):
        own = select(ends, **rows.loc[cell, ["instance", "method"]])
        return [
            -own[["coverage_b", "lifetime_b", "coverage_a", "lifetime_a"]]
            .to_numpy(float)
            .reshape(2, 2)
        ]

    results.dominated_shares, results.fronts = shares, fronts
    return design.merge(select(ten, metric="nds").rename(columns={"value": "nds"}), how="left")


@pytest.mark.parametrize(
    ("study", "name"),
    [
        (study, name)
        for study, each in PUBLISHED.items()
        for name in each.claims
        if name not in UNPRINTED
    ],
)
def test_the_published_values_make_each_claim_true(study, name):
    results, claim = Results(PLAN, study), PUBLISHED[study].claims[name]
    results.scores = globals()[study](results, claim.test).assign(seed=1)
    value = Measures(results, PUBLISHED[study].statistic).measure(claim.test).value
    assert value == pytest.approx(claim.value, abs=6e-4)
    assert claims.verdict(value, value, claim.holds) == "replicated"


def surface(name, front_of):
    results = Results(PLAN, "molina2011")
    results.scores = results.design.assign(seed=1, hv=0.5)
    results.fronts = lambda cell: [np.reshape(front_of(cell), (-1, 2))] * 10
    return Measures(results, "median").measure(PUBLISHED["molina2011"].claims[name].test)


@pytest.mark.parametrize(
    ("paco_front", "share"),
    [([[50, 9], [53, 1]], 1), ([[50, 9], [52, 6], [53, 5.5]], 0.75), ([], 0)],
)
def test_surfaces_are_compared_at_each_node_count(paco_front, share):
    found = surface("paco-surfaces", lambda cell: [[53, 5]] if "paco-false" in cell else paco_front)
    assert found.value == share


@pytest.mark.parametrize(("crossing", "holds"), [(70, True), (73, True), (55, False), (90, False)])
def test_surfaces_must_cross_near_the_claimed_count(crossing, holds):
    fronts = {"nsga2": [[50, 5]], "mocell": [[51, 9], [crossing, 1]]}
    found = surface("surfaces-cross", lambda cell: fronts[cell.split("/")[1].split("_")[0]])
    assert (found.interval[0] > 0.85) == holds


def test_verdicts_and_sizes():
    holds = {"above": 0, "below": 1}
    limits = [(0.1, 0.9), (-0.1, 0.5), (0.5, 1.2), (-2, 0), (1, 3)]
    assert [claims.verdict(*each, holds) for each in limits] == [
        "replicated",
        *["inconclusive"] * 2,
        *["not replicated"] * 2,
    ]
    assert [
        claims.size(*each, 0.651) for each in ((-0.02, 0.1), (0.5, 0.6), (0.8, 0.9), (np.nan,) * 2)
    ] == [
        "smaller",
        "as published",
        "larger",
        "",
    ]


def test_too_few_runs_give_no_interval_and_no_verdict():
    few, enough = (claims._judged(fixed(2, 1, 3), {"above": 0}, [30, runs]) for runs in (9, 10))
    assert np.isnan(few["low"]) and few["verdict"] == "inconclusive" and few["ours"] == 2
    assert (enough["low"], enough["verdict"]) == (1, "replicated")


def test_standing_over_the_readings():
    yes, no, open_ = "replicated", "not replicated", "inconclusive"
    pairs = [(yes, yes), (no, yes), (yes, open_), (no, no), (no, open_)]
    rows = [
        {"study": "s", "claim": i, "verdict": each} for i, pair in enumerate(pairs) for each in pair
    ]
    judged = pd.DataFrame(rows).reindex(columns=claims.COLUMNS)
    assert claims.over_readings(judged).holds_under.tolist() == [
        "all",
        "some",
        "some",
        "none",
        "none",
    ]
    assert claims.over_readings(judged).verdict.tolist() == [first for first, _ in pairs]
    assert claims.standings(judged).loc["s"].tolist() == [1, 2, 1, 1]


def test_rank_correlation():
    cells = pd.DataFrame(
        np.random.default_rng(1).integers(0, 9, (20, 2)), columns=["v", "v_published"]
    )
    assert claims.rank_correlation(cells, Match([], ["v"])).value == pytest.approx(
        stats.spearmanr(cells).statistic
    )
    cells = pd.DataFrame({"g": list("aabb"), "v": [1, 2, 11, 12], "v_published": [2, 1, 12, 11]})
    assert claims.rank_correlation(cells, Match([], ["v"], ["g"])).value == pytest.approx(-1)
