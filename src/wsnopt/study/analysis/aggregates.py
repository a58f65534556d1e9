"""A study's aggregate tables: all that its tables, figures and claims need of the run files."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from wsnopt.solver.catalogue.problems import signs
from wsnopt.study.analysis import indicators, statistics
from wsnopt.study.analysis.cell_runs import save_cells
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.results import Results
from wsnopt.study.analysis.scoring import score_runs


def write_aggregates(results: Results) -> None:
    scores, reference = _scored(results)
    tables = {
        "indicators": scores,
        "reference": reference,
        "attainment": _surfaces(results),
        "tests": _tests(results, scores),
        "cmetric": _c_metric(results),
    }
    for name, table in tables.items():
        write_csv(table, results.folder / f"{name}.csv", digits=12)
    cells = {cell: results.cell_runs(cell) for cell in results.cells}
    save_cells(results.folder / "fronts.npz", cells)


def _scored(results: Results) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each run's indicators, and each instance's pooled front."""
    scores, references = [], []
    for name, cells in results.by_instance(results.design):
        exact = [cell for cell in cells if results.cells[cell].settings.method.exact]
        table, reference = score_runs(
            results.instance(cells[0]),
            {cell: results.runs(cell) for cell in results.searched(cells)},
            results.study.file.hv_box,
            results.runs(exact[0])[0].objectives if exact else None,
        )
        scores.append(table)
        references += [(name, *point) for point in reference]
    return pd.concat(scores), pd.DataFrame(references, columns=["instance", "f1", "f2"])


def _surfaces(results: Results) -> pd.DataFrame:
    rows = [
        (cell, *point)
        for _, cells in results.by_instance(results.design)
        for cell in cells
        for point in indicators.attainment_surface(results.fronts(cell))
        * signs(results.instance(cell))
        + 0.0
    ]
    return pd.DataFrame(rows, columns=["cell", "f1", "f2"])


def _compared(results: Results) -> Iterator[tuple[str, str, list[str]]]:
    """The cells of each grid and instance."""
    for grid, design in results.design.groupby("grid", sort=False):
        for name, cells in results.by_instance(design):
            yield str(grid), name, cells


def _tests(results: Results, scores: pd.DataFrame) -> pd.DataFrame:
    hv = {cell: runs.to_numpy() for cell, runs in scores.groupby("cell").hv}
    test = statistics.pairwise if results.study.replicates else statistics.rank_sums
    families = [
        test({cell: hv[cell] for cell in cells if cell in hv}).assign(grid=grid, instance=name)
        for grid, name, cells in _compared(results)
    ]
    return pd.concat(families)[["grid", "instance", *statistics.COLUMNS]]


def _c_metric(results: Results) -> pd.DataFrame:
    tables = []
    for _, _, cells in _compared(results):
        names = np.array(results.searched(cells), object)
        shares = indicators.c_metric([results.fronts(cell) for cell in names])
        first, second = np.nonzero(~np.eye(len(names), dtype=bool))
        columns = {"first": names[first], "second": names[second], "c": shares[first, second]}
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables).drop_duplicates(["first", "second"])
