"""Fed the published values as its runs, the claims' machinery must find what the papers say."""

import numpy as np
import pandas as pd
import pytest
from commands import ROOT, plan_of
from scipy import stats

from wsnopt.analysis.claims import rank_correlation, verdict
from wsnopt.analysis.measures import Measures
from wsnopt.analysis.published import Match, load_published
from wsnopt.analysis.results import Results


def results_of(study):
    plan = plan_of(studies=study)
    return Results(plan, study), load_published(plan, study)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("paco-wins", 113 / 132),
        ("paco-wins-better-half", 65 / 66),
        ("polynomial-mutation", 129 / 132),
        ("rgx", 1),
        ("nsga2-robust", 57 / 84),
        ("mocell-leads", 0.721 - 0.632),
        ("crossover-helps", 0.628 - 0.587),
    ],
)
def test_table3_gives_the_papers_counts(claim, expected):
    results, published = results_of("molina2011")
    table = pd.read_csv(ROOT / "config/published/molina2011-table3.csv")
    cells = results.design[results.design.grid == "table3"].merge(table.astype({"pm": float}))
    results.scores = cells.assign(hv=cells["median"], seed=1)
    assert Measures(results, "median").measure(published.claims[claim].test)[0] == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("paco_front", "share"), [([[50, 9], [53, 1]], 1), ([[50, 9], [52, 6]], 0.75), ([], 0)]
)
def test_surfaces_are_compared_at_each_node_count(paco_front, share):
    results, published = results_of("molina2011")
    results.scores = results.design.assign(seed=1)
    results.fronts = lambda cell: (
        [np.reshape([[53, 5]] if "paco-false" in cell else paco_front, (-1, 2))] * 3
    )
    assert set(Measures(results, "median").measure(published.claims["paco-surfaces"].test)) == {
        share
    }


def test_a_lead_on_the_c_metric_is_positive():
    results, published = results_of("konstantinidis2010")
    results.scores = results.design.assign(seed=1)
    results.fronts = lambda cell: [np.full((1, 2), -1.0 if "moead" in cell else 0.0)] * 3
    assert Measures(results, "mean").measure(published.claims["moead-quality"].test)[0] == 1


def test_verdicts():
    holds = {"above": 0, "below": 1}
    intervals = [(0.1, 0.9), (-0.1, 0.5), (0.5, 1.2), (-2, 0), (1, 3)]
    assert [verdict(*each, holds) for each in intervals] == [
        "replicated",
        *["inconclusive"] * 2,
        *["not replicated"] * 2,
    ]


def test_rank_correlation():
    cells = pd.DataFrame(
        np.random.default_rng(1).integers(0, 9, (20, 2)), columns=["v", "v_published"]
    )
    assert rank_correlation(cells, Match([], ["v"]))[0] == pytest.approx(
        stats.spearmanr(cells).statistic
    )
    cells = pd.DataFrame({"g": list("aabb"), "v": [1, 2, 11, 12], "v_published": [2, 1, 12, 11]})
    assert rank_correlation(cells, Match([], ["v"], ["g"]))[0] == -1
