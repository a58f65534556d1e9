"""A study's runs and aggregate tables, as the presentation and the claims see them."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.errors import plural
from wsnopt.files.spreadsheets import as_text
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run, all_scored
from wsnopt.study.analysis import indicators
from wsnopt.study.analysis.cell_runs import CellRuns, load_cells, read_cell
from wsnopt.study.analysis.csv_files import read_csv
from wsnopt.study.design.design import FILE_NAME, Design, read_design
from wsnopt.study.design.entries import Entry, instance_id
from wsnopt.study.design.labels import Group, searched

FRONTS = "fronts.npz"


def select(frame: pd.DataFrame, **levels: Any) -> pd.DataFrame:
    """The rows with these levels; a list allows any of its items."""
    for column, level in levels.items():
        frame = frame[frame[column].isin(level if isinstance(level, list) else [level])]
    return frame


def design_of(entries: Iterable[Entry]) -> pd.DataFrame:
    """A row for each place in each grid, with its labels and factors."""
    return pd.DataFrame(
        {
            "grid": entry.grid,
            "cell": entry.cell,
            "instance": entry.settings.instance.name,
            "algorithm": entry.settings.algorithm,
            "budget": entry.settings.evaluations,
            **({} if entry.settings.own else entry.settings.factors),  # Its names could be ours.
            **entry.labels,
        }
        for entry in entries
    )


class Results:
    """One study under one reading. `made` has the files of earlier steps, by their names.

    A *pool* is the runs that are measured together, in one box and against one reference front. It
    is a grid, or with `defaults: paper` the whole study.
    """

    def __init__(self, design: Design, made: Mapping[str, Path] | None = None) -> None:
        self._design, self._made = design, dict(made or {})
        self.study, self.cells = design.study, design.study.cells
        self.readings = [self]  # With the study's other readings, where they were read too.
        self._with_layouts: dict[str, list[Run]] = {}

    @cached_property
    def pools(self) -> dict[str, "Results"]:
        """By grid; or under the name "", itself."""
        if self.study.file.as_published:
            return {"": self}
        grids = dict.fromkeys(entry.grid for entry in self.study.entries)
        return {grid: _Grid(self, grid) for grid in grids}

    def of(self, group: Group) -> "Results":
        """The pool in which a group is measured."""
        return self.pools.get(group.grid, self)

    def for_each_pool(self, make: Callable[["Results"], pd.DataFrame]) -> pd.DataFrame:
        """The pools' tables as one, with a column `grid` where they are grids."""
        tables = [(grid, make(pool)) for grid, pool in self.pools.items()]
        return pd.concat(
            table.assign(grid=grid)[["grid", *table]] if grid else table for grid, table in tables
        )

    def _table(self, name: str, *texts: str) -> pd.DataFrame:
        return read_csv(self._made[name], "grid", *texts)

    @cached_property
    def _read(self) -> dict[str, CellRuns]:
        return load_cells(self._made[FRONTS]) if FRONTS in self._made else {}

    def from_files(self, cell: str, layouts: bool = False) -> CellRuns:
        """A cell's runs as they were solved."""
        entry, design = self.cells[cell], self._design
        seeds = set(self.study.seeds[cell])
        return read_cell(entry, design.run_files[cell], seeds, design.any_revision, layouts)

    def cell_runs(self, cell: str) -> CellRuns:
        """Each run with the front on which it is judged."""
        if cell not in self._read:
            found = self.from_files(cell)
            if self.study.file.judge == "scored":
                found = found._replace(
                    runs=[all_scored(run, self.instance(cell)) for run in found.runs]
                )
            self._read[cell] = found
        return self._read[cell]

    def runs(self, cell: str, layouts: bool = False) -> list[Run]:
        if not layouts:
            return self.cell_runs(cell).runs
        if cell not in self._with_layouts:
            self._with_layouts[cell] = self.from_files(cell, layouts=True).runs
        return self._with_layouts[cell]

    @cached_property
    def fresh(self) -> dict[str, dict[str, CellRuns]]:
        """The cells of each set of fresh runs."""
        files, any_revision = self._design.fresh_files, self._design.any_revision
        return {
            name: {
                one.cell: read_cell(one, files[one.cell], each.seeds, any_revision)
                for one in each.entries
            }
            for name, each in self.study.fresh.items()
        }

    def instance(self, cell: str) -> Instance:
        return self.cells[cell].settings.instance

    def fronts(self, cell: str) -> list[NDArray]:
        """Each run's points with both objectives minimised."""
        sign = np.array(signs(self.instance(cell)), float)
        return [run.objectives * sign for run in self.runs(cell)]

    @cached_property
    def design(self) -> pd.DataFrame:
        return design_of(self.study.entries)

    @cached_property
    def by_instance(self) -> dict[str, list[str]]:
        """The cells of each `instance_id`."""
        found: dict[str, list[str]] = {}
        for cell in self.cells:
            found.setdefault(instance_id(cell), []).append(cell)
        return found

    @cached_property
    def convergence(self) -> pd.DataFrame:
        return self._table("convergence.csv", "cell")

    def searched(self, cells: Iterable[str]) -> list[str]:
        return searched({cell: self.cells[cell] for cell in cells})

    @cached_property
    def scores(self) -> pd.DataFrame:
        """`design` with a row for each run, and the run's indicators."""
        return self.design.merge(self._indicators, on="cell")

    @cached_property
    def _indicators(self) -> pd.DataFrame:
        return self._table("indicators.csv", "cell")

    @cached_property
    def _rows(self) -> dict[Any, Any]:
        return self._indicators.groupby("cell").indices

    def values(self, cell: str, column: str) -> NDArray:
        """A column of `indicators.csv`, for each of a cell's runs."""
        return self._indicators[column].to_numpy()[self._rows[cell]]

    @cached_property
    def unrounded(self) -> pd.DataFrame:
        """Each run's hypervolume or one objective, with every digit."""
        return self._table("quality.csv", "cell")

    @cached_property
    def tests(self) -> pd.DataFrame:
        return self._table("tests.csv", "instance")

    @cached_property
    def c_metric(self) -> pd.Series:
        """By two cells: the mean share of the second's front that the first dominates."""
        shares = self._table("cmetric.csv", "first", "second")
        return shares.set_index(["first", "second"]).c.sort_index()

    @cached_property
    def _surfaces(self) -> pd.DataFrame:
        return self._table("attainment.csv", "cell")

    def surface(self, cell: str) -> NDArray:
        return select(self._surfaces, cell=cell)[["f1", "f2"]].to_numpy(float)

    @cached_property
    def _references(self) -> pd.DataFrame:
        return self._table("reference.csv", "instance")

    def reference(self, instance: str) -> NDArray:
        return select(self._references, instance=instance)[["f1", "f2"]].to_numpy(float)

    def ranked_run(self, cell: str, place: float) -> Run:
        """The run at `place` by hypervolume, from 0 for the worst to 1 for the best."""
        ranked = select(self.scores, cell=cell).drop_duplicates("seed").sort_values(["hv", "seed"])
        seed = ranked.seed.iloc[round(place * (len(ranked) - 1))]
        return next(run for run in self.runs(cell, layouts=True) if run.seed == seed)

    def end(self, cells: list[str], objective: int) -> tuple[NDArray, NDArray] | None:
        """The objectives and layout of the solution that is best in one objective, then the other."""
        sign, order = signs(self.instance(cells[0])), [objective, 1 - objective]
        bests = {
            cell: min(
                map(tuple, np.concatenate(self.fronts(cell))[:, order].tolist()), default=(np.inf,)
            )
            for cell in cells
        }
        runs = self.runs(min(cells, key=bests.__getitem__), layouts=True)
        found = [pair for run in runs for pair in zip(run.objectives, run.layouts) if len(pair[1])]
        return min(found, key=lambda pair: tuple((pair[0] * sign)[order]), default=None)

    def dominated_shares(self, cell: str, rival: str) -> NDArray:
        """C(cell, rival) for each seed that both have."""
        return indicators.dominated_shares(self.fronts(cell), self.fronts(rival))

    def basis(self, cells: Any = None) -> str:
        """What stands behind a table or figure made from `cells`."""
        if cells is None:
            return f"Scale: {self.study.scale}."
        if not (cells := set(cells)):
            return f"Scale: {self.study.scale}, which leaves these configurations out."
        return f"Scale: {self.study.scale}. {self.runs_behind(cells)}"

    def runs_behind(self, cells: Iterable[str]) -> str:
        listed = self.searched(set(cells))
        searched = [
            cell for cell in listed if not self.cells[cell].settings.method.seedless
        ] or listed
        counts = _span(
            [
                len(pool.runs(cell))
                for pool in self.pools.values()
                for cell in searched
                if cell in pool.cells
            ]
        )
        budgets = _span([self.cells[cell].settings.evaluations for cell in searched])
        short = [
            run.evaluations
            for cell in searched
            for run in self.runs(cell)
            if run.evaluations < self.cells[cell].settings.evaluations
        ]
        spent = f"{'at most ' if short else ''}{budgets} evaluations"
        notes = [f"{counts} runs of each configuration, of {spent}."]
        if short:
            notes.append(
                f"{len(short):,} {plural('run', len(short))} stopped early, after {_span(short)}."
            )
        if not (reading := self.study.reading).first:
            notes.append(f"Reading: {reading.name}, chosen {reading.chosen} results were known.")
            notes += [f"It {reading.stance}."] * self.study.has_own_items
        if outdated := self.outdated(searched):
            notes.append(
                f"{outdated} of {len(searched)} configurations rest on an older solver revision."
            )
        return " ".join(notes)

    def outdated(self, cells: Iterable[str]) -> int:
        """How many of these cells have runs that today's solver would not repeat."""
        return sum(
            self.cell_runs(cell).revision != self.cells[cell].settings.revision for cell in cells
        )


class _Grid(Results):
    """One grid of a study, with its own cells and seeds alone."""

    def __init__(self, whole: Results, grid: str) -> None:
        entries = [entry for entry in whole.study.entries if entry.grid == grid]
        study = dataclasses.replace(whole.study, entries=entries)
        super().__init__(dataclasses.replace(whole._design, study=study))
        self._whole, self._grid, self.pools = whole, grid, {grid: self}

    def cell_runs(self, cell: str) -> CellRuns:
        found, seeds = self._whole.cell_runs(cell), set(self.study.seeds[cell])
        return found._replace(runs=[run for run in found.runs if run.seed in seeds])

    def _table(self, name: str, *texts: str) -> pd.DataFrame:
        table = self._whole._table(name, *texts)
        return table[table.grid == as_text(self._grid)].drop(columns="grid")


def read_results(inputs: Iterable[str | Path]) -> dict[str, Results]:
    """By its folder, each study whose design is among a job's inputs. It can read only those inputs."""
    made: dict[Path, dict[str, Path]] = {}
    for path in map(Path, inputs):
        made.setdefault(path.parent, {})[path.name] = path
    read = [Results(read_design(own[FILE_NAME]), own) for own in made.values() if FILE_NAME in own]
    for results in read:
        results.readings = [each for each in read if each.study.name == results.study.name]
    return {results.study.folder: results for results in read}


def _span(values: list[int]) -> str:
    low, high = min(values), max(values)
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"
