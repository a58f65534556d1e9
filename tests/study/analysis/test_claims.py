"""Fed the published values as its runs, the claims' machinery must find what the papers say."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from commands import plan_of
from printed import PLAN, PUBLISHED, TABULATED, Printed
from scipy import stats

from wsnopt.study.analysis import agreement, boxes, claims, headline
from wsnopt.study.analysis.intervals import fixed
from wsnopt.study.analysis.measures import Measures
from wsnopt.study.analysis.published import Match
from wsnopt.study.analysis.results import Results

LEAD = PUBLISHED["konstantinidis2010"].claims["test1-alg2-alg1"]  # Published as 0.651.


@pytest.mark.parametrize(("study", "name"), TABULATED)
def test_the_published_values_make_each_claim_true(study, name):
    claim = PUBLISHED[study].claims[name]
    measures = Measures(Printed(study, claim.test), PUBLISHED[study].statistic)
    value = measures.measure(claim.test).value
    assert value == pytest.approx(claim.value, abs=6e-4)
    assert claims.verdict(value, value, claim) == "replicated"
    if words := claim.headline:
        assert headline.in_words(words.ours, {"ours": value}, measures.details) == words.paper


@pytest.mark.parametrize("study", [name for name, each in PUBLISHED.items() if each.claims])
def test_a_paper_has_a_few_primary_claims_and_the_fresh_runs_that_its_claims_name(study):
    listed = PUBLISHED[study].claims.values()
    assert 2 <= len([each for each in listed if each.primary and each.kind == "claim"]) <= 5
    assert all(bool(each.headline) == each.primary for each in listed)
    assert {each.fresh for each in listed} - {""} == set(PLAN.studies[study].fresh)


@pytest.mark.parametrize(
    ("fresh", "seeds", "provisional"), [("all", "31 to 230", False), ("none", "1 to 30", True)]
)
def test_a_claim_rests_on_its_fresh_seeds_alone_or_is_provisional(fresh, seeds, provisional):
    plan = plan_of(scale="archived", studies="molina2008", readings="first", fresh=fresh)
    found = claims._claim_rows(Results(plan.design("molina2008")), PUBLISHED["molina2008"])
    row = next(row for row in found if row["claim"] == "no-difference")
    assert row["seeds"] == seeds
    assert any("provisional" in note for note in row["notes"]) == provisional


def test_another_box_checks_only_the_sign_of_a_lead_that_was_published_in_a_stated_one():
    plan = plan_of(scale="archived", studies="molina2008", readings="first", fresh="none")
    found = claims._claim_rows(Results(plan.design("molina2008")), PUBLISHED["molina2008"])
    rows = {row["claim"]: row for row in found}
    assert "boxes" not in rows["no-difference"] and "boxes" not in rows["hypervolume"]
    leads = {box: row["ours"] for box, row in rows["moea-ahead"]["boxes"].items()}
    assert list(leads) == ["stated", "robust", "pooled", "wide"] and len(set(leads.values())) == 4
    assert leads["stated"] == rows["moea-ahead"]["ours"]


def surfaces(front_of):
    evidence = SimpleNamespace(
        places=Results(PLAN.design("molina2011")).design.to_dict("records"),
        fresh=None,
        values=lambda cell, metric: np.full(10, 0.5),
        fronts=lambda cell: [np.reshape(front_of(cell), (-1, 2))] * 10,
    )
    return Measures(evidence, "median")


def surface(name, front_of):
    return surfaces(front_of).measure(PUBLISHED["molina2011"].claims[name].test)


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


@pytest.mark.parametrize(
    ("low", "high", "comparable", "verdict", "direction", "size", "note"),
    [
        (0.5, 0.7, True, "replicated", "as published", "as published", ""),
        (0.8, 0.9, True, "replicated", "as published", "larger", ""),
        (0.33, 0.4, True, "replicated", "as published", "smaller", ""),
        (0.1, 0.4, True, "inconclusive", "as published", "smaller", ""),
        (0.02, 0.3, True, "not replicated", "as published", "smaller", "less than half"),
        (-0.1, 0.1, True, "not replicated", "unclear", "smaller", "less than half"),
        (-0.2, -0.1, True, "not replicated", "reversed", "smaller", ""),
        (-0.1, 0.7, True, "inconclusive", "unclear", "", ""),
        (0.02, 0.3, False, "replicated", "as published", "", ""),
        (-0.3, 0, False, "not replicated", "unclear", "", ""),
        (0.001, 0.009, False, "replicated", "as published", "", "too small to matter"),
    ],
)
def test_verdicts_and_sizes(low, high, comparable, verdict, direction, size, note):
    row = claims.judged(fixed(high, low, high), replace(LEAD, comparable=comparable), [20])
    assert (row["verdict"], row["direction"], row.get("size", "")) == (verdict, direction, size)
    assert [note in each for each in row["notes"]] == ([True] if note else [])


def test_half_the_lead_of_a_ratio_is_counted_from_one():
    wider = replace(PUBLISHED["konstantinidis2010"].claims["moead-wider"], value=3)
    found = [claims.verdict(low, low + 0.2, wider) for low in (1.6, 1.9, 2.1)]
    assert found == ["not replicated", "inconclusive", "replicated"]


def test_a_claim_without_a_region_is_never_replicated():
    assert claims.verdict(0.9, 1, replace(LEAD, holds={})) == "inconclusive"


def test_too_few_runs_give_no_interval_and_no_verdict():
    few, enough = (claims.judged(fixed(2, 1, 3), LEAD, [30, runs]) for runs in (9, 10))
    assert np.isnan(few["low"]) and few["verdict"] == "inconclusive" and few["ours"] == 2
    assert (enough["low"], enough["verdict"]) == (1, "replicated")


def test_outcomes_tell_the_printed_method_from_a_changed_one():
    yes, no, open_ = "replicated", "not replicated", "inconclusive"
    # Under two readings that fill gaps, and one that departs from the text.
    cases = {
        "a": ((yes, yes, yes), "holds as printed"),
        "b": ((yes, yes, no), "holds as printed"),
        "c": ((no, yes, yes), "depends on a gap"),
        "d": ((no, open_, yes), "needs a change"),
        "e": ((no, open_, no), "undecided"),
        "f": ((no, no, open_), "does not hold"),
    }
    rows = [
        {"claim": name, "verdict": each, "kind": "claim", "departs": place == 2}
        for name, (verdicts, *_) in cases.items()
        for place, each in enumerate(verdicts)
    ]
    rows.append({"claim": "g", "verdict": yes, "kind": "claim", "departs": True})
    rows.append({**rows[-1], "claim": "h", "kind": "agreement", "counts_with": "g"})
    rows[-1] |= {"verdict": no, "departs": False}
    columns = [*claims.COLUMNS, *claims.PARTS]
    judged = claims.with_outcomes(pd.DataFrame(rows).assign(study="s").reindex(columns=columns))
    first = claims.over_readings(judged)
    expected = [each[1] for each in cases.values()] + ["needs a change"]
    assert first.outcome.tolist()[:-1] == expected
    assert claims.tally(judged).loc["s"].tolist() == [2, 1, 2, 1, 1]


def test_median_errors_are_shares_of_the_published_values_of_each_kind():
    cells = pd.DataFrame(
        {
            "metric": ["nds", "nds", "nds", "nds", "spread", "seconds", "spread"],
            "v_published": [10, 20, 40, 0, 2, 1, 1],
            "v": [11, 10, 48, 5, 3, 99, 99],
            "n": [1, 1, 1, 1, 1, 1, 0],
        }
    )
    errors = agreement.median_errors(cells, Match(["metric"], ["v"]))
    assert errors == pytest.approx({"solutions": 0.2, "spread": 0.5})


def test_the_worst_loss_of_a_surface_is_given_with_its_place():
    fronts = {True: [[50, 9], [52, 6], [53, 5.5]], False: [[53, 5]]}
    measures = surfaces(lambda cell: fronts["paco-false" not in cell])
    measures.measure(PUBLISHED["molina2011"].claims["paco-surfaces"].test)
    found = measures.details["mocell"]
    assert (found["loss"], found["loss_at"]) == pytest.approx((0.1, 53)) and found["loss_p"] < 0.001


def test_no_single_run_moves_the_robust_box():
    usual = [np.array([[50.0, 9], [60, 3]])] * 5
    cells = [[*usual, np.array([[40.0, 99], [90, 200]])], [np.array([[55.0, 5], [70, 2]])] * 3]
    assert boxes.robust(cells).tolist() == [[50, 2], [70, 9]]
    assert boxes.pooled(cells).tolist() == [[40, 2], [70, 99]]
    assert boxes.wide(cells).tolist() == [[40, 2], [90, 200]]


def test_a_fitted_box_gives_back_the_one_that_made_the_values():
    rng = np.random.default_rng(1)
    cells = [[np.array([[50, 900], [70, 300]]) * rng.uniform(0.7, 1.3, (2, 2))] for _ in range(40)]
    truth = np.array([[30, 100], [100, 1200]])
    found = boxes.fitted(cells, boxes.medians(cells, truth))
    assert found[1] == pytest.approx(truth[1], rel=1e-3)
    assert np.ptp(found, axis=0).prod() == pytest.approx(70 * 1100, rel=1e-3)


def test_rank_correlation():
    cells = pd.DataFrame(
        np.random.default_rng(1).integers(0, 9, (20, 2)), columns=["v", "v_published"]
    )
    assert agreement.rank_correlation(cells, Match([], ["v"])) == pytest.approx(
        stats.spearmanr(cells).statistic
    )
    cells = pd.DataFrame({"g": list("aabb"), "v": [1, 2, 11, 12], "v_published": [2, 1, 12, 11]})
    assert agreement.rank_correlation(cells, Match([], ["v"], ["g"])) == pytest.approx(-1)
