"""A ranking that no submission can move."""

import pandas as pd
import pytest
from commands import ROOT
from scipy.stats import mannwhitneyu

from wsnopt.study.analysis.statistics import rank_sums

RUNS = ROOT / "results/archived/runs"


def test_short_runs_are_not_called_worse_and_leave_the_baselines_alone(wsnopt):
    for seed in range(5):
        wsnopt(f"solve s1-25 --algorithm nsga2 --evaluations 200 --seed {seed} --out poor/{seed}")
    wsnopt("compare s1-25 poor --out one")
    wsnopt("compare s1-25 poor/0 poor/1 --out two")
    one, two = (pd.read_csv(f"{name}/ranking.csv", index_col="name") for name in ("one", "two"))
    assert one.evaluations["yours"] == 200 and one["rank"].dropna().index.tolist() == ["yours"]
    assert one.p.isna().all()
    assert one.hv_median.drop("yours").equals(two.hv_median.drop(["0", "1"]))
    assert one.n["nsga2"] == one.n["random"] == 30 and one.n["construct"] == 1
    assert "says that it had 200" in wsnopt("compare s1-25 poor --evaluations 9", 2)


def test_the_side_with_more_evaluations_is_never_called_better(wsnopt):
    wsnopt(f"compare nin1 {RUNS}/nin1/anneal_n30000 --out short")
    short = pd.read_csv("short/ranking.csv")
    assert set(short.dropna(subset="rank").evaluations) == {30_000} and short.p.min() < 0.01
    assert short[short.evaluations > 30_000][["rank", "p"]].isna().all(axis=None)
    wsnopt(f"compare nin1 {RUNS}/nin1/anneal_n2000000 --out long")
    assert not pd.read_csv("long/tests.csv").significant.any()


def test_runs_of_another_model_are_refused(wsnopt):
    error = wsnopt(f"compare nin1 {RUNS}/nin1/moead_least_range-d_min_n30000", 2)
    assert "least_range: d_min, which is another model" in error


def test_a_pairs_p_does_not_depend_on_the_other_samples():
    samples = {
        name: pd.Series(range(low, low + 9)).to_numpy() for name, low in zip("abc", (0, 9, 99))
    }
    tests = rank_sums(samples, lambda first, _: first == "a")
    assert tests.second.tolist() == ["b", "c"]
    assert tests.p.tolist() == pytest.approx(
        [2 * mannwhitneyu(samples["a"], samples["b"]).pvalue] * 2
    )
