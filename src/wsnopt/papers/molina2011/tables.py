"""Tables 1 to 4, and how they fit the published ones."""

from typing import Any

import numpy as np
import pandas as pd

from wsnopt.papers.molina2011 import readings
from wsnopt.papers.molina2011.fit import KEYS, fitted_box, fitted_median, in_fitted_box, rms
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.indicators import extremes
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.tables import Table, TableEntry, arranged, listing, marks, shaped

PACO = {False: "no PACO", True: "PACO"}
_RATES = {"pm": "Nodes mutated", "pc": "Crossover rate"}


def _medians(results: Results, grid: str, keys: list[str]) -> pd.DataFrame:
    groups = select(results.scores, grid=grid).groupby(keys, sort=False)
    summary = {
        "median": groups.hv.median(),
        "iqr": groups.hv.quantile(0.75) - groups.hv.quantile(0.25),
        "n": groups.size(),
        "feasible_rate": groups.feasible.mean(),
        "median_fitted": groups.cell.first().map(lambda cell: fitted_median(results, cell)),
    }
    return pd.DataFrame(summary).reset_index()


def _entry(row: Any) -> TableEntry:
    short = f" [{row.feasible_rate:.0%}]" if row.feasible_rate < 1 else ""
    return TableEntry(f"{row['median']:.3f}{short}", f"{row.iqr:.3f}", row.mark)


def _labelled(tidy: pd.DataFrame) -> pd.DataFrame:
    return tidy.assign(Algorithm=tidy.algorithm.map(LABELS), PACO=tidy.paco.map(PACO))


def _note(results: Results, grid: str, marked: str) -> str:
    cells = select(results.design, grid=grid).cell
    return (
        f"Median hypervolume and its interquartile range; marked: {marked}. "
        "A run beyond the pooled front's ends scores 0. A percentage "
        f"is the share of feasible runs, where some were not. {results.basis(cells)}"
    )


def table1(results: Results) -> Table:
    tidy = _medians(results, "table1", ["algorithm", "paco", "paco_threshold", "paco_probability"])
    tidy.loc[~tidy.paco, ["paco_threshold", "paco_probability"]] = 0

    def shape(tidy: pd.DataFrame) -> Table:
        shown = _labelled(tidy).assign(mark=marks(tidy, ["algorithm"], "median", second=True))
        shown["Threshold (m)"] = tidy.paco_threshold.map("{:g}".format).where(tidy.paco, "no PACO")
        shown["Probability"] = tidy.paco_probability.map("{:.2f}".format)
        return arranged(tidy, shown, ["Threshold (m)", "Probability"], ["Algorithm"], _entry)

    return shaped(tidy, shape, _note(results, "table1", "each algorithm's best and second best"))


def _with_and_without(results: Results, grid: str, factor: str, title: str) -> Table:
    def shape(tidy: pd.DataFrame) -> Table:
        shown = _labelled(tidy).assign(mark=marks(tidy, [factor, "algorithm"], "median"))
        shown[title] = 100 * tidy.density if factor == "density" else tidy[factor]
        return arranged(tidy, shown, [title], ["Algorithm", "PACO"], _entry)

    tidy = _medians(results, grid, [factor, "algorithm", "paco"])
    return shaped(tidy, shape, _note(results, grid, "the better of each pair"))


def table2(results: Results) -> Table:
    return _with_and_without(results, "table2", "density", "Initial density (%)")


def table3(results: Results) -> Table:
    tidy = _medians(results, "table3", KEYS)
    tidy["pm"] = tidy.pm.map("{:g}".format)
    return shaped(tidy, _by_operators, _note(results, "table3", "the best of each row"))


def _by_operators(tidy: pd.DataFrame) -> Table:
    # A cell without crossover is printed under both crossovers.
    sides = [
        select(tidy, crossover=[name, "none"]).assign(Crossover=name.upper())
        for name in ("sbx", "rgx")
    ]
    shown = _labelled(pd.concat(sides, ignore_index=True))
    shown["mark"] = marks(shown, ["algorithm", "pm", "pc"], "median")
    shown["pc"] = shown.pc.map("{:.1f}".format).where(shown.algorithm != "paes", "N/A")
    shown = shown.assign(mutation=shown.mutation.str.capitalize()).rename(columns=_RATES)
    rows = ["Algorithm", *_RATES.values()]
    return arranged(tidy, shown, rows, ["Crossover", "mutation", "PACO"], _entry)


def table4(results: Results) -> Table:
    return _with_and_without(results, "table4", "instance", "Instance")


def fitted(results: Results) -> Table:
    """Table 3 beside the published one, in the box that was fitted to its cells without PACO."""
    box, tidy = fitted_box(results), in_fitted_box(results, "table3", "table3")
    tidy = tidy.assign(role=readings.parts(results, tidy).where(tidy.paco, "fitted"))
    tidy = tidy[["cell", *KEYS, "published", "ours", "role", "n"]]
    errors = "; ".join(
        f"{rms(part.ours - part.published):.3f} over the {len(part)} cells {role}"
        for role, part in tidy.groupby("role")
    )
    shown = _labelled(tidy).melt([*KEYS, "Algorithm", "role"], ["published", "ours"], "source")
    shown = (
        shown.assign(
            Crossover=shown.crossover.str.upper().replace("NONE", "None"),
            Mutation=shown.mutation.str.capitalize(),
            role=np.where(shown.paco, "PACO", "No PACO (fitted)"),
            source=shown.source.str.capitalize(),
        )
        .sort_values("paco", kind="stable")
        .rename(columns=_RATES)
    )
    note = (
        f"Medians in a box with the worst corner ({box[1, 0]:g}, {box[1, 1]:,.0f}) and the area "
        f"{np.ptp(box, axis=0).prod():,.0f}. These three numbers were fitted to the published cells "
        "without PACO, after our results were known. The cells seen are those that chose first-pair. "
        f"The root mean square error is {errors}. {results.basis(tidy.cell)}"
    )
    rows = ["Algorithm", *_RATES.values(), "Crossover", "Mutation"]
    return arranged(
        tidy.drop(columns="cell"),
        shown,
        rows,
        ["role", "source"],
        lambda row: TableEntry(f"{row.value:.3f}"),
        note,
    )


def boxes(results: Results) -> Table:
    rows = [
        (name, instance, *(extremes(front).T.ravel() if len(front) else [np.nan] * 4))
        for name, each in readings.each_reading(results)
        for instance in each.by_instance
        for front in [each.reference(instance)]
    ]
    titles = {
        "reading": "Reading",
        "instance": "Instance",
        "fewest_nodes": "Fewest nodes",
        "most_nodes": "Most nodes",
        "least_energy": "Least energy",
        "most_energy": "Most energy",
    }
    note = f"Of the points that no run dominates. {results.basis(results.cells)}"
    return listing(pd.DataFrame(rows, columns=list(titles)), titles, note, ",.0f", labels=2)


def held_out(results: Results) -> Table:
    cells, rows = readings.table3_gains(results), []
    for reading, own in readings.with_trivial_rivals(cells).groupby("reading", sort=False):
        unseen = select(own, part=readings.HELD_OUT)
        parts = {readings.HELD_OUT: unseen}
        parts |= {f"{readings.HELD_OUT}, pm = {pm:g}": part for pm, part in unseen.groupby("pm")}
        parts[readings.SEEN] = select(own, part=readings.SEEN)
        rows += [
            {"reading": reading, "part": name, **readings.errors(part)}
            for name, part in parts.items()
            if len(part) > 1
        ]
    titles = {
        "reading": "Reading",
        "part": "Part",
        "cells": "Cells",
        "error": "Error",
        "error_without": "Error with PACO off",
        "published_gain": "Published gain",
        "gain": "Our gain",
        "gain_error": "Error of the gain",
        "gain_correlation": "Correlation of gains",
        "rank_correlation": "Rank correlation",
        "rank_correlation_pooled": "The same, in the pooled box",
    }
    note = (
        "Table 3's cells with PACO, as medians in the fitted box. An error is a root mean square "
        "against the published values. Two trivial rivals follow the readings: an operator that does "
        "nothing, and the same with each value raised by the share that the paper gains on the seen cells. "
        "A gain is the mean rise over the same cells without PACO. The reading first-pair was chosen "
        "on the cells marked as seen; a trial also saw 18 of the others, which cannot be named. "
        + results.basis(select(results.design, grid="table3").cell)
    )
    return listing(pd.DataFrame(rows, columns=list(titles)), titles, note, ".3f")


def gains(results: Results) -> Table:
    settings = {
        "table1": lambda row: f"{row.paco_threshold:g} m, probability {row.paco_probability:g}",
        "table2": lambda row: f"density {row.density:.0%}",
        "table4": lambda row: row.instance,
    }
    tidy = pd.DataFrame(
        (table, setting(row), row.algorithm, name, row.published_gain, row.gain, row.n)
        for table, setting in settings.items()
        for name, each in readings.each_reading(results)
        for row in readings.other_gains(each, table).itertuples()
    ).set_axis(["table", "setting", "algorithm", "reading", "published", "ours", "n"], axis=1)
    both = [tidy.assign(reading="published", ours=tidy.published), tidy]
    shown = pd.concat(both).groupby(["table", "setting", "reading"], sort=False).ours.mean()
    shown = shown.reset_index()
    shown = shown.assign(Table=shown.table.str.removeprefix("table"), Setting=shown.setting)
    note = (
        "The rise in median hypervolume with PACO, as a mean over the algorithms; the CSV has each. "
        "On area-250 it is in the fitted box. On the larger fields it is in the box of each reading's "
        "pooled front, which is the paper's method but not its box. No reading was chosen on these "
        f"gains, though Table 4's order suggested one-pair. {results.basis(results.cells)}"
    )
    return arranged(
        tidy,
        shown,
        ["Table", "Setting"],
        ["reading"],
        lambda row: TableEntry(f"{row.ours:.3f}"),
        note,
    )
