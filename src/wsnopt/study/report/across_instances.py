"""What the tests across instances found: as a sentence, and as the table `rank-tests`."""

import pandas as pd

from wsnopt.errors import plural
from wsnopt.study.analysis.ranks import by_instance, critical_difference, friedman, tested_across
from wsnopt.study.analysis.results import Results
from wsnopt.study.design.labels import ranked
from wsnopt.study.report.tables import P_VALUE, Table, in_parts, listing, p_phrase

_NOTHING = "No grid has two configurations on each of two instances."


def verdict(ranks: pd.DataFrame, means: pd.DataFrame) -> str:
    """A sentence on whether the columns differ across the rows."""
    (count, k), where = ranks.shape, f"on {len(ranks)} {plural('instance', len(ranks))}"
    if count < 2 or k < 2:
        return "A test across instances needs two algorithms on two instances or more."
    if k == 2:
        (pair,) = tested_across(ranks, means).itertuples()
        few = "; so few can show no difference" * (not pair.enough_instances)
        return f"Wilcoxon's signed-rank test of the relative gaps {where}: {p_phrase(pair.p)}{few}."
    if not (found := friedman(ranks)):
        return f"The algorithms tie {where}."
    return f"Friedman's test of the ranks {where}: χ² = {found[0]:.2f}, {p_phrase(found[1])}."


def about_ranks(ranks: pd.DataFrame, means: pd.DataFrame) -> str:
    gap = (
        f" Nemenyi's critical difference at 5% is {critical_difference(ranks):.2f}."
        if ranks.shape[1] > 2
        else ""
    )
    return verdict(ranks, means) + gap


def rank_tests(results: Results) -> Table:
    titles = {
        "first": "A",
        "second": "B",
        "first_rank": "Mean rank of A",
        "second_rank": "Mean rank of B",
    }
    titles |= {"test": "Test", "p": "p", "significant": "Significant"}
    parts, several = {}, len(results.study.file.grids) > 1
    for grid, groups in ranked(results.study.groups).items():
        tidy = tested_across(*(both := by_instance(results, groups)))
        shown = tidy.assign(
            significant=tidy.significant.astype(object).where(
                tidy.enough_instances, "too few instances"
            )
        )
        note = f"On each instance, the best mean hypervolume, or objective, ranks 1. {about_ranks(*both)}"
        table = listing(shown, titles, note, ".2f", labels=2, p=P_VALUE)
        parts[f"the grid {grid}" * several] = table, tidy.assign(grid=grid)[["grid", *tidy]]
    if not parts:
        return listing(pd.DataFrame(columns=list(titles)), titles, _NOTHING)
    return in_parts(
        pd.concat(tidy for _, tidy in parts.values()), {k: each for k, (each, _) in parts.items()}
    )
