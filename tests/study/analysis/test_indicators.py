import math

import moocore
import numpy as np
import pytest
import scikit_posthocs
import twins
from scipy import stats

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.result import Run
from wsnopt.study.analysis import indicators, statistics
from wsnopt.study.analysis.analytic import analytic_extremes, fewest_nodes
from wsnopt.study.analysis.scoring import score_runs

EMPTY, UNIT = np.empty((0, 2)), np.array([[0.0, 0.0], [1.0, 1.0]])


def front(*points):
    return np.array(points, float).reshape(-1, 2)


def run(*points, seed=1):
    return Run(seed, 10, 0.1, 0, front(*points), [])


def test_fronts_match_the_twin():
    rng = np.random.default_rng(1)
    for _ in range(100):
        points = rng.integers(0, 6, (rng.integers(0, 15), 2))
        expected = [rank == 0 for rank in twins.ranks([(*point, 0) for point in points])]
        assert indicators.pooled_front([points]).tolist() == points[expected].tolist()
        assert (
            indicators.distinct_front(points).tolist()
            == np.unique(points[expected], axis=0).tolist()
        )


def test_hypervolume():
    box = front((10, 100), (20, 200))
    assert indicators.hypervolume(front((12, 150), (15, 120), (25, 100)), box) == pytest.approx(
        0.55
    )
    assert indicators.hypervolume(front((15, 150)), box) == 0.25
    assert indicators.hypervolume(EMPTY, box) == indicators.hypervolume(front((10, 200)), box) == 0
    points = np.random.default_rng(2).random((40, 2)) * 1.2
    assert indicators.hypervolume(points, UNIT) == pytest.approx(twins.hypervolume(points, (1, 1)))
    with pytest.raises(ValueError, match="not finite"):
        indicators.hypervolume(front((math.nan, 0)), UNIT)


def test_distances():
    reference, one = front((0, 4), (6, 0)), front((3, 0))
    assert indicators.igd(one, reference) == 4
    assert indicators.igd(one, reference, plus=True) == 1.5
    assert indicators.jmetal_igd(one, reference, np.array([3, 1])) == math.sqrt(3 * 25 + 9) / 4
    assert (
        indicators.igd(EMPTY, reference)
        == indicators.jmetal_igd(EMPTY, reference, np.ones(2))
        == math.inf
    )


def test_spread():
    ends = front((0, 8), (6, 0))
    assert indicators.spread(front((0, 8), (3, 4), (6, 0)), ends) == 0
    assert indicators.spread(front((6, 0), (3, 4), (3, 4)), ends) == (5 + 5) / (5 + 5)
    assert indicators.spread(front((0, 8), (0, 8), (0, 8), (6, 0)), ends) == pytest.approx(4 / 3)
    assert indicators.spread(front((3, 4)), ends) == 1 and indicators.spread(EMPTY, ends) == np.inf


def test_c_metric():
    a, b = front((0, 5), (2, 2), (5, 1)), front((2, 2), (4, 0))
    assert (indicators.dominated_share(a, b), indicators.dominated_share(b, a)) == (1 / 3, 0)
    assert (
        indicators.dominated_share(EMPTY, b),
        indicators.dominated_share(front((9, 9)), EMPTY),
    ) == (1, 0)


def test_attainment_surface():
    fronts = [front((1, 5), (4, 1)), front((2, 3)), EMPTY]
    assert indicators.attainment_surface(fronts).tolist() == [[2, 5], [4, 3]]
    assert indicators.attainment_surface([*fronts, EMPTY, EMPTY]).shape == (0, 2)
    rng = np.random.default_rng(3)
    for runs in (1, 4, 7):
        fronts = [
            indicators.distinct_front(rng.integers(0, 30, (8, 2)).astype(float))
            for _ in range(runs)
        ]
        sets = np.repeat(np.arange(runs), [len(each) for each in fronts])
        expected = moocore.eaf(np.concatenate(fronts), sets=sets, percentiles=[50])[:, :2]
        assert indicators.attainment_surface(fronts).tolist() == sorted(expected.tolist())


def test_scores_are_scaled_by_the_pooled_front():
    runs = {"a": [run((50, 900), (60, 500), (70, 100))], "b": [run((65, 700)), run(seed=2)]}
    table, reference = score_runs(load_instance("area-250"), runs)
    assert table.hv.tolist() == [0.25, 0.0625, 0] and table.feasible.tolist() == [1, 1, 0]
    assert reference.tolist() == runs["a"][0].objectives.tolist()
    table, _ = score_runs(load_instance("area-250"), {"a": [run()]})
    assert table.hv.tolist() == [0] and not table.isna().any(axis=None)
    table, _ = score_runs(
        load_instance("load-500"), {"a": [run((300, 50))]}, ((250, 0), (500, 250))
    )
    assert table.hv.tolist() == pytest.approx([0.64])


def test_distance_from_the_exact_front():
    exact = front((0, 1), (1, 2), (3, 3))
    table, _ = score_runs(
        load_instance("s1-25"), {"a": [run((0, 0), (3, 3)), run(*exact)]}, exact=exact
    )
    assert table.extra_sensors.tolist() == [1, 0]
    assert table.exact_hv_ratio.tolist() == pytest.approx([3 / 8, 1])
    assert table.exact_igd_plus.tolist() == [1, 0]


def test_bounds():
    assert fewest_nodes(load_instance("load-500")) == 144
    assert analytic_extremes(load_instance("nin1")) == pytest.approx(
        front((0.4084, 3.077e-4), (0.16, 1)), rel=1e-3
    )
    assert analytic_extremes(load_instance("nin4")) == pytest.approx(front((1, 2e-5), (0.04, 1)))


def test_the_test_follows_from_normality():
    bell = stats.norm.ppf(np.linspace(0.02, 0.98, 30))
    pairs = statistics.pairwise({"a": bell, "b": bell + 0.1, "c": bell + 3})
    assert set(pairs.test) == {"ANOVA"} and pairs.significant.tolist() == [False, True, True]
    assert pairs.p[1] == pytest.approx(3 * stats.ttest_ind(bell, bell + 3).pvalue)
    pairs = statistics.pairwise({"a": np.exp(2 * bell), "b": np.exp(2 * bell) + 100})
    assert (pairs.test[0], pairs.a12[0], pairs.significant[0]) == ("Kruskal-Wallis", 0, True)
    assert pairs.p[0] == pytest.approx(pairs.p_overall[0])


def test_statistics_of_degenerate_samples():
    pairs = statistics.pairwise({"a": np.zeros(3), "b": np.zeros(3)})
    assert pairs[["p", "a12", "significant"]].to_numpy().tolist() == [[1, 0.5, False]]
    assert not statistics.pairwise({"a": np.zeros(1), "b": np.ones(1)}).isna().any(axis=None)
    assert statistics.pairwise({"a": np.ones(3)}).empty
    assert statistics.rank_sums({"a": np.array([1, 2, 3]), "b": np.array([2, 0])}).a12[0] == 4.5 / 6


@pytest.mark.parametrize("test", ["ANOVA", "Kruskal-Wallis"])
def test_pairwise_tests_equal_those_of_scikit_posthocs(test):
    rng = np.random.default_rng(4)
    samples = [
        stats.norm.ppf(np.linspace(0.02, 0.98, size)) + rng.random() for size in (9, 20, 30, 30)
    ]
    samples = samples if test == "ANOVA" else [np.exp(2 * each).round() for each in samples]
    theirs = scikit_posthocs.posthoc_ttest if test == "ANOVA" else scikit_posthocs.posthoc_dunn
    expected = theirs([list(each) for each in samples], p_adjust="holm").to_numpy()
    pairs = statistics.pairwise(dict(zip("abcd", samples)))
    assert set(pairs.test) == {test}
    assert pairs.p.to_numpy() == pytest.approx(expected[np.triu_indices(4, 1)], rel=1e-10)


def test_the_c_metric_matches_the_twin():
    rng = np.random.default_rng(5)

    def share(first, second):
        if not len(first) or not len(second):
            return float(len(first) > 0)
        return np.mean([any(twins.dominates((*a, 0), (*b, 0)) for a in first) for b in second])

    for _ in range(30):
        cells = [
            [rng.integers(0, 6, (rng.integers(0, 6), 2)).astype(float) for _ in range(runs)]
            for runs in rng.integers(1, 5, 4)
        ]
        expected = [[np.mean(list(map(share, a, b))) for b in cells] for a in cells]
        assert indicators.c_metric(cells) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("name", ["area-250", "load-500"])
def test_fields_have_a_spread_against_the_pooled_fronts_ends(name):
    even, uneven = run((0, 4), (2, 2), (4, 0)), run((0, 4), (1, 3), (4, 0))
    table, _ = score_runs(load_instance(name), {"even": [even], "uneven": [uneven]})
    assert table.spread.tolist() == pytest.approx([0, 0.5])
