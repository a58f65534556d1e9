"""A ranking that no submission can move."""

import pandas as pd
import pytest
from scipy.stats import mannwhitneyu

from wsnopt.study.analysis.statistics import rank_sums


def test_poor_runs_lose_clearly_and_leave_the_baselines_alone(wsnopt):
    for seed in range(5):
        wsnopt(f"solve s1-25 --algorithm nsga2 --evaluations 200 --seed {seed} --out poor/{seed}")
    wsnopt("compare s1-25 poor --out one")
    assert "budgets differ (200, 100,000, 150,000" in wsnopt.notes
    wsnopt("compare s1-25 poor/0 poor/1 --out two")
    one, two = (pd.read_csv(f"{name}/ranking.csv", index_col="name") for name in ("one", "two"))
    assert one.evaluations["yours"] == 200 and one.p["nsga2"] < 0.01 and one.a12["nsga2"] == 0
    assert one.hv_median.drop("yours").equals(two.hv_median.drop(["0", "1"]))
    assert one.settings["nsga2"] == "njoya2016's" and one.n["stock.py:pymoo_nsga2"] == 10
    assert "says that it had 200" in wsnopt("compare s1-25 poor --evaluations 9", 2)


def test_a_pairs_p_does_not_depend_on_the_other_samples():
    samples = {
        name: pd.Series(range(low, low + 9)).to_numpy() for name, low in zip("abc", (0, 9, 99))
    }
    tests = rank_sums(samples, involving=["a"])
    assert tests.second.tolist() == ["b", "c"]
    assert tests.p.tolist() == pytest.approx(
        [2 * mannwhitneyu(samples["a"], samples["b"]).pvalue] * 2
    )
