"""Tables 1 to 11. As in the paper, a test's samples are one value for each setting or instance."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.solver.instances import PowerInstance
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.statistics import ALPHA, anova
from wsnopt.study.report.tables import (
    P_VALUE,
    Table,
    TableEntry,
    arranged,
    listing,
    number,
    p_phrase,
    shaped,
)

_FACTORS = {
    "pc": "Crossover rate r_c",
    "pm": "Mutation rate r_m",
    "generations": "Generations",
    "population": "Population m",
    "tournament": "Tournament size M",
    "neighbours": "Neighbourhood T",
}
_METRICS = {"spread": "Spread Δ", "seconds": "CPU time (s)", "nds": "Solutions"}
_FORMS = {"spread": ".3f", "seconds": ",.2f", "nds": ".1f", "c": ".3f"}
_ENDS = {
    "lifetime_a": "Dense end: lifetime",
    "coverage_a": "Dense end: coverage",
    "lifetime_b": "Spread end: lifetime",
    "coverage_b": "Spread end: coverage",
}
_LEGEND = "A variant's dominated share, the paper's C, is that of its points which the other's front dominates."


def _presets(results: Results, kind: str) -> pd.DataFrame:
    return pd.DataFrame(results.study.file.presets[kind].values()).assign(
        **{kind: list(results.study.file.presets[kind])}
    )


def _instances(results: Results) -> list[PowerInstance]:
    return list(dict.fromkeys(results.instance(cell) for cell in results.cells))  # type: ignore[misc]


def table1(results: Results) -> Table:
    tidy = pd.DataFrame(
        {"instance": each.name, "area": each.width * each.height, "sensors": each.sensors}
        for each in _instances(results)
    )
    tidy["density"] = tidy.sensors / tidy.area
    titles = {
        "instance": "Instance",
        "area": "Area (m²)",
        "sensors": "Sensors",
        "density": "Sensors per m²",
    }
    return listing(tidy, titles, results.basis(), ".6f")


def table2(results: Results) -> Table:
    levels = _presets(results, "setting")[list(_FACTORS)].rename(columns=_FACTORS)
    tidy = pd.DataFrame({"low": levels.min(), "high": levels.max()}).reset_index(names="factor")
    return listing(tidy, {"factor": "Factor", "low": "Low", "high": "High"}, results.basis())


def table3(results: Results) -> Table:
    titles = {
        key: key.capitalize()
        for key in ("variant", "ordering", "selection", "crossover", "mutation")
    }
    return listing(_presets(results, "variant")[list(titles)], titles, results.basis())


def _settings(grid: str, results: Results) -> Table:
    titles = {"setting": "Setting", **_FACTORS}
    tidy = select(
        _presets(results, "setting"), setting=list(select(results.design, grid=grid).setting)
    )
    return listing(
        tidy[list(titles)], titles, f"Generations are those of the full budget. {results.basis()}"
    )


def _compare(
    results: Results, grid: str, rival: str, unit: str, pairs: Sequence[tuple[str, str]]
) -> pd.DataFrame:
    """Each metric's mean over the runs, for each rival and unit, with a test across the units."""
    scores = select(results.scores, grid=grid)
    if len(pairs) == 1:
        scores = select(scores, **{rival: list(pairs[0])})
    cells = scores.groupby([rival, unit], sort=False)
    blocks = [
        cells[metric].agg(value="mean", n="size").reset_index().assign(metric=metric, against="")
        for metric in _METRICS
    ]
    cell_of, runs = cells.cell.first().to_dict(), cells.size().to_dict()
    for pair in pairs:
        rows = [
            (
                a,
                level,
                results.c_metric[cell_of[b, level], cell_of[a, level]],
                runs[a, level],
                "c",
                b,
            )
            for a, b in (pair, pair[::-1])
            for level in scores[unit].unique()
        ]
        blocks.append(pd.DataFrame(rows, columns=blocks[0].columns))
    for block in blocks:
        block["p"] = anova([group.to_numpy() for _, group in block.groupby(rival).value])
    return pd.concat(blocks, ignore_index=True)


def _significance(row: Any) -> str:
    if pd.isna(row.p):  # A published table has only the outcome.
        return number(getattr(row, "significant", None))
    return f"{number(row.p < ALPHA)} ({p_phrase(row.p)})"


def _tested(row: Any) -> dict[str, str]:
    """`_significance` in two narrow rows."""
    if pd.isna(row.p):
        return {"Significant": _significance(row)}
    return {"Significant": number(row.p < ALPHA), "p": number(row.p, P_VALUE)}


def _by_variant(tidy: pd.DataFrame) -> Table:
    shown = []
    for row in tidy.itertuples():
        pair = " and ".join(sorted([row.variant, str(row.against)]))
        label = _METRICS.get(row.metric, f"Dominated share, {pair}")
        shown += [
            (label, row.variant, number(row.value, _FORMS[row.metric])),
            (label, "Significant at 5%", _significance(row)),
        ]
    frame = pd.DataFrame(shown, columns=["Metric", "column", "text"]).sort_values(
        "column", key=lambda c: ~c.str.startswith("Alg"), kind="stable"
    )
    return arranged(tidy, frame, ["Metric"], ["column"], lambda row: TableEntry(row.text))


def _test(grid: str, pairs: Sequence[tuple[int, int]], results: Results) -> Table:
    detail = _compare(
        results, grid, "variant", "setting", [(f"Alg{a}", f"Alg{b}") for a, b in pairs]
    )
    groups = detail.groupby(["metric", "variant", "against"], sort=False)
    tidy = groups.agg(value=("value", "mean"), p=("p", "first"), n=("n", "sum")).reset_index()
    basis = results.basis(select(results.design, grid=grid).cell)
    return shaped(
        tidy,
        _by_variant,
        f"Means over the settings, tested by ANOVA or a t-test. {_LEGEND} {basis}",
    )


table4, table6, table8 = (partial(_settings, grid) for grid in ("test1", "test2", "test3"))
table5 = partial(_test, "test1", [(1, 2), (3, 4), (2, 4), (4, 5)])
table7 = partial(_test, "test2", [(4, 6), (5, 7), (4, 7), (4, 8)])
table9 = partial(_test, "test3", [(7, 9), (8, 9)])


def table10(results: Results) -> Table:
    design = select(results.design, grid="comparison")
    ours, *baselines = design.method.unique()
    blocks = [
        _compare(results, "comparison", "method", "instance", [(ours, each)]).assign(baseline=each)
        for each in baselines
    ]

    def shape(tidy: pd.DataFrame) -> Table:
        shown = []
        for _, block in tidy.groupby("baseline", sort=False):
            rows = [
                (row, _METRICS.get(row.metric, "Dominated share")) for row in block.itertuples()
            ]
            shown += [
                (
                    row.baseline,
                    row.instance,
                    metric,
                    ours if row.method == ours else "Rival",
                    number(row.value, _FORMS[row.metric]),
                )
                for row, metric in rows
            ]
            shown += [
                (row.baseline, title, metric, "Rival", text)
                for row, metric in rows
                for title, text in _tested(row).items()
            ]
        frame = pd.DataFrame(shown, columns=["Rival", "Instance", "metric", "side", "text"])
        return arranged(
            tidy, frame, ["Rival", "Instance"], ["metric", "side"], lambda row: TableEntry(row.text)
        )

    tidy = pd.concat(blocks)[["baseline", "instance", "metric", "method", "value", "p", "n"]]
    return shaped(tidy, shape, f"Means, with t-tests at 5%. {_LEGEND} {results.basis(design.cell)}")


def table11(results: Results) -> Table:
    design, rows = select(results.design, grid="comparison"), []
    for instance in _instances(results):
        rows.append((instance.name, "Analytical", *analytic_extremes(instance).ravel()[::-1], 0))
        for cell in select(design, instance=instance.name).itertuples():
            ends = [run.objectives[[0, -1]].ravel()[::-1] for run in results.runs(cell.cell)]
            rows.append((instance.name, cell.method, *np.median(ends, axis=0), len(ends)))
    tidy = pd.DataFrame(rows, columns=["instance", "method", *_ENDS, "n"])
    titles = {"instance": "Instance", "method": "Method", **_ENDS}
    note = f"Medians of each run's two ends. {results.basis(design.cell)}"
    return shaped(tidy, lambda tidy: listing(tidy, titles, "", ".5f"), note)
