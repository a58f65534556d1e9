"""Tables 1 to 11. As in the paper, a test's samples are one value for each setting or instance."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from wsnopt.solver.instances import PowerInstance
from wsnopt.study.analysis.analytic import analytic_extremes
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.analysis.statistics import ALPHA, anova
from wsnopt.study.report.tables import Cell, Table, arranged, listing, number

_FACTORS = {
    "pc": "Crossover rate r_c",
    "pm": "Mutation rate r_m",
    "generations": "Generations",
    "population": "Population m",
    "tournament": "Tournament size M",
    "neighbours": "Neighbourhood T",
}
_METRICS = {"spread": "Δ", "seconds": "CPU time (s)", "nds": "NDS"}
_ENDS = {
    "lifetime_a": "L(XA or X1)",
    "coverage_a": "Cv(XA or X1)",
    "lifetime_b": "L(XB or Xm)",
    "coverage_b": "Cv(XB or Xm)",
}
_LEGEND = (
    "C(A, B) is the share of A's points that B dominates; + marks a difference at the 5% level."
)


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
    return listing(tidy, titles, results.basis())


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
    cell_of = cells.cell.first()
    for pair in pairs:
        rows = [
            (a, level, shares.mean(), len(shares), "c", b)
            for a, b in (pair, pair[::-1])
            for level in scores[unit].unique()
            for shares in [results.dominated_shares(cell_of[a, level], cell_of[b, level])]
        ]
        blocks.append(pd.DataFrame(rows, columns=blocks[0].columns))
    for block in blocks:
        block["p"] = anova([group.to_numpy() for _, group in block.groupby(rival).value])
    return pd.concat(blocks, ignore_index=True)


def _verdict(p: float) -> str:
    return f"{'+' if p < ALPHA else '−'} (p = {p:.2g})"


def _test(grid: str, pairs: Sequence[tuple[int, int]], results: Results) -> Table:
    detail = _compare(
        results, grid, "variant", "setting", [(f"Alg{a}", f"Alg{b}") for a, b in pairs]
    )
    groups = detail.groupby(["metric", "variant", "against"], sort=False)
    tidy = groups.agg(value=("value", "mean"), p=("p", "first"), n=("n", "sum")).reset_index()
    shown = []
    for row in tidy.itertuples():
        pair = ", ".join(sorted([row.variant, row.against]))
        label = _METRICS.get(row.metric, f"C between {pair}")
        shown += [
            (label, row.variant, f"{row.value:.4f}"),
            (label, "ANOVA or t-test", _verdict(row.p)),
        ]
    frame = pd.DataFrame(shown, columns=["Metric", "column", "text"]).sort_values(
        "column", key=lambda c: ~c.str.startswith("Alg"), kind="stable"
    )
    cells = select(results.design, grid=grid).cell
    note = f"Means over the settings. Under Alg A, a C row gives C(A, B). {_LEGEND} {results.basis(cells)}"
    return arranged(tidy, frame, ["Metric"], ["column"], lambda row: Cell(row.text), note)


table4, table6, table8 = (partial(_settings, grid) for grid in ("test1", "test2", "test3"))
table5 = partial(_test, "test1", [(1, 2), (3, 4), (2, 4), (4, 5)])
table7 = partial(_test, "test2", [(4, 6), (5, 7), (4, 7), (4, 8)])
table9 = partial(_test, "test3", [(7, 9), (8, 9)])


def table10(results: Results) -> Table:
    design = select(results.design, grid="comparison")
    ours, *baselines = design.method.unique()
    blocks, shown = [], []
    for baseline in baselines:
        block = _compare(results, "comparison", "method", "instance", [(ours, baseline)])
        blocks.append(block.assign(baseline=baseline))
        rows = [
            (
                baseline,
                row.instance,
                _METRICS.get(row.metric, "C"),
                "MD" if row.method == ours else "NG",
                row,
            )
            for row in block.itertuples()
        ]
        shown += [(*labels, number(row.value, ".4g")) for *labels, row in rows]
        shown += [
            (baseline, "t-test", metric, "NG", _verdict(row.p)) for _, _, metric, _, row in rows
        ]
    tidy = pd.concat(blocks)[["baseline", "instance", "metric", "method", "value", "p", "n"]]
    frame = pd.DataFrame(shown, columns=["NG is", "Instance", "metric", "side", "text"])
    note = f"Means; MD is MOEA/D. C under MD is C(MD, NG). {_LEGEND} {results.basis(design.cell)}"
    return arranged(
        tidy, frame, ["NG is", "Instance"], ["metric", "side"], lambda row: Cell(row.text), note
    )


def table11(results: Results) -> Table:
    design, rows = select(results.design, grid="comparison"), []
    for instance in _instances(results):
        rows.append((instance.name, "Analytical", *analytic_extremes(instance).ravel()[::-1], 0))
        for cell in select(design, instance=instance.name).itertuples():
            ends = [run.objectives[[0, -1]].ravel()[::-1] for run in results.runs(cell.cell)]
            rows.append((instance.name, cell.method, *np.median(ends, axis=0), len(ends)))
    tidy = pd.DataFrame(rows, columns=["instance", "method", *_ENDS, "n"])
    note = f"Medians of each run's two ends. {results.basis(design.cell)}"
    return listing(tidy, {"instance": "Instance", "method": "Method", **_ENDS}, note, ".4g")
