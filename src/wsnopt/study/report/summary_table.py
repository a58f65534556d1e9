"""The table `summary`: instances down and algorithms across, for each grid and indicator."""

import math

import pandas as pd

from wsnopt.study.analysis.ranks import ranks_and_means
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import Indicator
from wsnopt.study.analysis.summary import (
    BETTER,
    COLUMNS,
    LEVEL,
    TOO_FEW,
    WORSE,
    compared,
    indicators_of,
)
from wsnopt.study.design.labels import Crossing, Group, crossed, level_text
from wsnopt.study.report import notes
from wsnopt.study.report.across_instances import verdict
from wsnopt.study.report.tables import BEST, MISSING, PLAIN, Table, TableEntry, in_parts

_MOST_ACROSS = 6
_TESTS = {"rank-sum": "two-sided rank-sum tests", "anova-or-dunn": "t-tests or Dunn's test"}


def summary(results: Results) -> Table:
    parts: dict[tuple[str, Indicator], list[Group]] = {}
    for group in results.study.groups:
        for indicator in indicators_of(results, group):
            parts.setdefault((group.grid, indicator), []).append(group)
    several = len(results.study.file.grids) > 1
    tables = {
        indicator.title + f" in the grid {grid}" * several: _part(results, groups, indicator)
        for (grid, indicator), groups in parts.items()
    }
    return in_parts(pd.concat([table.tidy for table in tables.values()])[COLUMNS], tables)


def _part(results: Results, groups: list[Group], indicator: Indicator) -> Table:
    rows = [compared(results, group, indicator).set_index("label", drop=False) for group in groups]
    tidy, controls = pd.concat(rows, ignore_index=True), {g.labels[g.control] for g in groups}
    labels = sorted(dict.fromkeys(tidy.label), key=lambda label: label not in controls)
    body = [
        [TableEntry(group.instance), *(_entry(row, label) for label in labels)]
        for group, row in zip(groups, rows)
    ]
    ranks, values = ranks_and_means(rows)
    signs = tidy.groupby("label").sign.agg(
        lambda own: (
            "/".join(str((own == sign).sum()) for sign in (BETTER, WORSE, LEVEL))
            if own.isin([BETTER, WORSE, LEVEL]).any()
            else "too few runs"
            if own.any()
            else "control"
        )
    )
    means = ranks.mean().reindex(labels)
    body += [
        [TableEntry(f"{BETTER}/{WORSE}/{LEVEL}"), *(TableEntry(signs[label]) for label in labels)],
        [TableEntry("Mean rank"), *(_marked(mean, means) for mean in means)],
    ]
    cells, rival = list(tidy.cell), " or ".join(sorted(controls))
    if any(len(set(group.against.values())) > 1 for group in groups):
        rival = (
            f"“{results.study.file.control}” in the same algorithm, or for want of one from {rival}"
        )
    note = [
        f"Mean (standard deviation); {'lower' if indicator.lower else 'higher'} is better, and the "
        f"best mean is bold. {BETTER}, {WORSE} and {LEVEL}: better than, worse than, or not told apart "
        f"from {rival}, by {_TESTS[results.study.file.test]} at 5%, with Holm's "
        "correction on each instance.",
        f"{TOO_FEW}: too few runs for the test to show any difference."
        * (TOO_FEW in set(tidy.sign)),
        "An algorithm with no chance in it ran once, and runs get a sign test against its value."
        * any(results.cells[cell].settings.method.seedless for cell in cells),
        "Only the instances on which all ran enter the ranks." * (len(ranks) < len(rows)),
        "Only those that ran on every instance are ranked." * (ranks.shape[1] < len(labels)),
        verdict(ranks, values),
        notes.on_indicator(results, groups, indicator),
        notes.fairness(results, groups),
        notes.budgets(results, groups),
        results.of(groups[0]).runs_behind(cells),
    ]
    header = [["Instance", *labels]]
    table = Table(tidy, header, body, " ".join(filter(None, note)), footer=2)
    crossings = [
        c for group in groups for c in crossed(results.cells, group) if len(c.cells) == len(labels)
    ]
    if len(crossings) == len(groups) and len({tuple(each.cells) for each in crossings}) == 1:
        return _as_matrix(table, groups, crossings)
    return _down(table) if len(labels) > max(_MOST_ACROSS, len(body)) else table


def _marked(rank: float, ranks: pd.Series) -> TableEntry:
    best = rank == ranks.min() and ranks.nunique() > 1
    return TableEntry(MISSING if math.isnan(rank) else f"{rank:.2f}", mark=BEST if best else PLAIN)


def _entry(row: pd.DataFrame, label: str) -> TableEntry:
    if label not in row.index:
        return TableEntry(MISSING)
    own, finite = row.loc[label], row["mean"].abs()[row["mean"].abs() < math.inf]
    # Four digits of the row's largest mean, so that a row's points line up.
    largest = finite.max() if len(finite) and finite.max() else 1
    decimals = min(max(3 - math.floor(math.log10(largest)), 0), 4 if largest > 1e-3 else 10)
    if not math.isfinite(own["mean"]):
        text = "not all feasible"
    else:
        spread = "" if math.isnan(own.sd) else f" ({own.sd:,.{decimals}f})"
        text = f"{own['mean']:,.{decimals}f}{spread}".replace("-", "−")
    best = own["rank"] == row["rank"].min() and row["rank"].nunique() > 1
    return TableEntry(f"{text} {own.sign}".strip(), mark=BEST if best else PLAIN)


def _down(table: Table) -> Table:
    """With a row for each configuration, where so many columns would not fit a page."""
    alone = len(table.body[:-2]) == 1  # On one instance, there is nothing to sum up.
    (names,), rows = table.header, list(zip(*table.body[: 1 if alone else None]))
    header = [["Configuration", *(entry.text for entry in rows[0])]]
    body = [[TableEntry(name), *row] for name, row in zip(names[1:], rows[1:])]
    return Table(table.tidy, header, body, table.note, footer=0)


def _as_matrix(table: Table, groups: list[Group], crossings: list[Crossing]) -> Table:
    """One factor down and the other across, on each instance."""
    down, across = crossings[0].factors
    header = [["Instance", down, *(level_text(across, level) for level in crossings[0].levels(1))]]
    body = []
    for group, crossing, row in zip(groups, crossings, table.body):
        entries = dict(zip(table.header[0], row))
        for first in crossing.levels(0):
            cells = (crossing.cells[first, second] for second in crossing.levels(1))
            names = group.instance, level_text(down, first).removeprefix(f"{down}=")
            body.append([*map(TableEntry, names), *(entries[group.labels[cell]] for cell in cells)])
    return Table(
        table.tidy, header, body, f"{crossings[0].algorithm}. {table.note}", labels=2, footer=0
    )
