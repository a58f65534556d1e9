"""A published table and ours, value by value."""

import dataclasses

import pandas as pd

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis import agreement
from wsnopt.study.analysis.published import of_paper, side_by_side
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.tables import Table, listing, number

SUFFIX = "-compared"
_VALUES = ["published", "ours", "difference"]
_TITLES = {
    "paco": "PACO",
    "paco_threshold": "Threshold (m)",
    "paco_probability": "Probability",
    "pc": "Crossover rate",
    "pm": "Nodes mutated",
    "metric": "Measure",
}


def compared(results: Results, table: str, ours: pd.DataFrame) -> Table:
    matches = of_paper(results.study, results.study.name).tables
    if table not in matches:
        raise InputError(f"{results.study.path}: {table}{SUFFIX}: {table} has no published values")
    match = matches[table]
    cells = side_by_side(results, table, match, ours)
    tidy = agreement.differences(cells, match)
    errors = agreement.median_errors(cells, match)
    correlation = agreement.rank_correlation(agreement.ranked_cells(cells), match)
    listed = "; ".join(f"{name}, {error:.0%}" for name, error in errors.items())
    note = [
        "The difference is ours less the published value.",
        f"Median error, as a share of the published value: {listed}." * bool(errors),
        f"Rank correlation of {agreement.ranking(cells, match)}: "
        f"{number(correlation, '.2f').replace('-', '−')}.",
        match.note,
        results.basis(select(results.design, grid=match.grid or table).cell),
    ]
    titles = {column: _TITLES.get(column, column.capitalize()) for column in tidy}
    shown = tidy.replace({"algorithm": LABELS, "metric": agreement.MEASURES})
    shown = shown.fillna({"against": ""})
    forms = dict(zip(_VALUES, (",.4g", ",.4g", "+,.3g")))
    made = listing(shown, titles, " ".join(filter(None, note)), labels=len(titles) - 3, **forms)
    return dataclasses.replace(made, tidy=tidy)
