"""The tables that any study gets, with no code of its own."""

from collections.abc import Callable

import pandas as pd

from wsnopt.files.spreadsheets import as_text
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.scoring import Indicator, summarise
from wsnopt.study.analysis.summary import indicators_of
from wsnopt.study.design.labels import MOST_PAIRED, Group
from wsnopt.study.report import notes
from wsnopt.study.report.across_instances import rank_tests
from wsnopt.study.report.summary_table import summary
from wsnopt.study.report.tables import P_VALUE, Table, in_parts, listing

__all__ = ["indicators", "rank_tests", "summary", "tests"]
_TITLES = {
    "hv_median": "Median hypervolume",
    "hv_iqr": "Its interquartile range",
    "best_median": "Median objective",
    "best_iqr": "Its interquartile range",
    "igd_plus_median": "Median IGD+",
    "nds_mean": "Mean solutions",
    "feasible_rate": "Feasible runs",
    "n": "Runs",
}
SUMMARY_FORMS = {"form": ".3f", "nds_mean": ".1f", "feasible_rate": ".0%", "p": P_VALUE}


def summary_titles(rows: pd.DataFrame) -> dict[str, str]:
    """Those that these rows have values for."""
    return {key: title for key, title in _TITLES.items() if key in rows and rows[key].notna().any()}


def cell_labels(results: Results) -> pd.DataFrame:
    """For the CSV files: each cell's instance, and the levels that tell it from the others on that."""
    labels, instances = {}, {group.instance_id: group.instance for group in results.study.groups}
    for instance_id, cells in results.by_instance.items():
        settings = {cell: results.cells[cell].settings for cell in cells}
        levels = {
            cell: [f"{key}={value}" for key, value in own.changes.items()]
            + [f"{own.evaluations:,} evaluations"]
            for cell, own in settings.items()
        }
        shared = set.intersection(*map(set, levels.values()))
        # Files of one name, from two folders, would otherwise share a label.
        versions = {(each.algorithm, each.own.digest) for each in settings.values() if each.own}
        for cell, own in settings.items():
            telling = [level for level in levels[cell] if level not in shared]
            if own.own and sum(name == own.algorithm for name, _ in versions) > 1:
                telling.append(own.own.digest[:6])
            labels[cell] = instances[instance_id], ", ".join([own.algorithm, *telling])
    return pd.DataFrame.from_dict(labels, orient="index", columns=["instance", "configuration"])


def _by_grid(results: Results, tidy: pd.DataFrame, part: Callable[[list[Group]], Table]) -> Table:
    grids: dict[str, list[Group]] = {}
    for group in results.study.groups:
        grids.setdefault(group.grid, []).append(group)
    parts = {f"the grid {grid}" * (len(grids) > 1): part(groups) for grid, groups in grids.items()}
    return in_parts(tidy, parts)


def indicators(results: Results) -> Table:
    own = {f"{name}_median": f"Median {name}" for name in results.study.indicators}
    names = cell_labels(results)

    def rows_of(pool: Results) -> pd.DataFrame:
        runs = pool.scores.drop_duplicates(["cell", "seed"])
        groups = [group for group in results.study.groups if results.of(group) is pool]
        rows = names.join(summarise(runs), how="inner")
        rows["judged_on"] = [notes.judged_on(results, cell) for cell in rows.index]
        rows["label"] = pd.Series({k: v for each in groups[::-1] for k, v in each.labels.items()})
        rows["evaluations_mean"] = runs.groupby("cell").evaluations.mean()
        for name in results.study.indicators:
            rows[f"{name}_median"] = runs.groupby("cell")[name].median()
        return rows.reset_index(names="cell")

    tidy = results.for_each_pool(rows_of)

    def part(groups: list[Group]) -> Table:
        rows = (select(tidy, grid=groups[0].grid) if "grid" in tidy else tidy).set_index("cell")
        labels = {k: v for group in groups for k, v in group.labels.items() if k in rows.index}
        shown = rows.loc[list(labels)].assign(label=list(labels.values()))
        titles = {"instance": "Instance", "label": "Configuration", **summary_titles(shown), **own}
        titles |= {"evaluations_mean": "Mean evaluations", "judged_on": "Judged on"}
        measured: dict[Indicator, list[Group]] = {}
        for group in groups:
            for each in indicators_of(results, group):
                measured.setdefault(each, []).append(group)
        about = [notes.on_indicator(results, listed, each) for each, listed in measured.items()]
        note = " ".join(
            [
                *filter(None, about),
                notes.fairness(results, groups),
                results.of(groups[0]).basis(labels),
            ]
        )
        return listing(shown, titles, note, labels=2, evaluations_mean=",.0f", **SUMMARY_FORMS)

    return _by_grid(results, tidy, part)


def tests(results: Results) -> Table:
    labels, pairs = cell_labels(results), results.tests
    tidy = pairs.assign(
        instance=pairs["first"].map(labels.instance),
        **{side: pairs[side].map(labels.configuration) for side in ("first", "second")},
    )

    def part(groups: list[Group]) -> Table:
        names = {cell: label for group in groups for cell, label in group.labels.items()}
        own = pairs[pairs.grid == as_text(groups[0].grid)]
        shown = own.assign(
            instance=own["first"].map(labels.instance),
            **{side: own[side].map(names) for side in ("first", "second")},
            significant=own.significant.astype(object).where(own.enough_runs, "too few runs"),
        )
        titles = {"instance": "Instance", "first": "A", "second": "B", "test": "Test"}
        titles |= {"p": "p (Holm)", "a12": "A12", "significant": "Significant"}
        note = [
            "A12 is the chance that a run of A is the better, in hypervolume or in its one objective.",
            "The pairs with the control are corrected among themselves, as in the summary.",
        ]
        if any(len(group.labels) > MOST_PAIRED for group in groups):
            note.append(
                f"Among more than {MOST_PAIRED} cells, each is tested against the control alone."
            )
        note += [notes.fairness(results, groups), results.of(groups[0]).basis(names)]
        return listing(shown, titles, " ".join(note), ".3f", labels=3, p=P_VALUE)

    return _by_grid(results, tidy, part)
