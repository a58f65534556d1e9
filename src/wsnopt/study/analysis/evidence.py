"""The runs that a claim is judged on, with hypervolume in a box that stands still."""

import copy
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.result import Run
from wsnopt.study.analysis import boxes, indicators
from wsnopt.study.analysis.cell_runs import CellRuns
from wsnopt.study.analysis.results import Results, design_of
from wsnopt.study.analysis.scoring import score_runs
from wsnopt.study.design.entries import instance_id


def _load_saved(front: NDArray) -> float:
    """The share of its load that the smallest layout sheds for 8% more nodes (molina2008, section 5)."""
    if not len(front):
        return 0.0
    return 1 - indicators.attained(front, 1.08 * front[:1, 0])[0] / front[0, 1]


# Read off a run's minimised front, which is in order of its first objective.
_OF_FRONT: dict[str, Callable[[NDArray], float]] = {
    "feasible": lambda front: len(front) > 0,
    "most_coverage": lambda front: -front[0, 0],
    "dense_coverage": lambda front: -front[-1, 0],
    "coverage_range": lambda front: front[-1, 0] - front[0, 0],
    "longest_lifetime": lambda front: -front[-1, 1],
    "full_cover": lambda front: front[0, 0] == 0,
    "load_saved": _load_saved,
}
_COLUMN_IN = {boxes.POOLED: "hv", boxes.WIDE: "hv_all"}  # Where indicators.csv has that box.


class Evidence:
    """A study's own runs, or else its set of fresh runs of this name.

    `frozen` has each instance's robust box, and `fitted` its fitted one, in the objectives' own signs.
    """

    def __init__(
        self,
        results: Results,
        frozen: Mapping[str, Any],
        fresh: str = "",
        fitted: Mapping[str, Any] | None = None,
    ) -> None:
        self.results, self._given = results, {boxes.ROBUST: frozen, boxes.FITTED: fitted or {}}
        self.has_stated_box = not isinstance(results.study.file.hv_box, str)
        self._rule = boxes.STATED if self.has_stated_box else boxes.ROBUST
        self._set, self.fresh = fresh, results.study.fresh.get(fresh)
        entries = self.fresh.entries if self.fresh else results.study.entries
        self._entries = {entry.cell: entry for entry in entries}
        # The rows of its design, as plain values, since claims select from them thousands of times.
        self.places: list[dict[str, Any]] = design_of(entries).to_dict("records")
        self._cache: dict[tuple[str, ...], Any] = {}

    def in_box(self, rule: str) -> "Evidence":
        """The same runs, with hypervolume scaled by another box."""
        other = copy.copy(self)
        other._rule = rule
        return other

    def boxes_for(self, cells: Iterable[str]) -> list[str]:
        """Each box in which all of these cells can be measured."""
        names = {self._entries[cell].settings.instance.name for cell in cells}
        fitted = bool(names) and names <= set(self._given[boxes.FITTED])
        return [*[boxes.STATED] * self.has_stated_box, *boxes.RULES, *[boxes.FITTED] * fitted]

    def cell_runs(self, cell: str) -> CellRuns:
        return self.results.fresh[self._set][cell] if self._set else self.results.cell_runs(cell)

    def runs(self, cell: str) -> list[Run]:
        return self.cell_runs(cell).runs

    def outdated(self, cell: str) -> bool:
        return self.cell_runs(cell).revision != self._entries[cell].settings.revision

    def fronts(self, cell: str) -> list[NDArray]:
        sign = signs(self._entries[cell].settings.instance)
        return self._once(
            ("fronts", cell), lambda: [run.objectives * sign for run in self.runs(cell)]
        )

    def values(self, cell: str, metric: str) -> NDArray:
        """For each run: a column of `indicators.csv`, or something read off its front."""
        if metric in _OF_FRONT:
            return np.array([_OF_FRONT[metric](front) for front in self.fronts(cell)], float)
        if metric != "hv":
            return self._indicator(cell, metric)
        if not self.fresh and self.results.study.file.hv_box == boxes.POOLED:
            if column := _COLUMN_IN.get(self._rule):
                return self._indicator(cell, column)
        box = self._once(("box", self._rule, instance_id(cell)), lambda: self._box(cell))
        return self._once(
            ("hv", self._rule, cell),
            lambda: np.array([indicators.hypervolume(front, box) for front in self.fronts(cell)]),
        )

    def dominated_shares(self, cell: str, rival: str) -> NDArray:
        return indicators.dominated_shares(self.fronts(cell), self.fronts(rival))

    def _once(self, key: tuple[str, ...], make: Callable[[], Any]) -> Any:
        if key not in self._cache:
            self._cache[key] = make()
        return self._cache[key]

    def _indicator(self, cell: str, column: str) -> NDArray:
        if not self.fresh:
            return self.results.values(cell, column)

        def scored() -> pd.DataFrame:
            runs = {
                one: self.runs(one)
                for one in self._entries
                if instance_id(one) == instance_id(cell)
            }
            return score_runs(self._entries[cell].settings.instance, runs, only=column)[0]

        scores = self._once(("scores", column, instance_id(cell)), scored)
        return scores[column].to_numpy()[scores.cell == cell]

    def _box(self, cell: str) -> NDArray:
        instance = self._entries[cell].settings.instance
        if self._rule == boxes.STATED:
            return np.array(self.results.study.file.hv_box) * signs(instance)
        if given := self._given.get(self._rule, {}).get(instance.name):
            return np.array(given) * signs(instance)
        return boxes.RULES[self._rule](self.cells_on(instance_id(cell)))

    def cells_on(self, instance: str) -> boxes.Cells:
        """The runs that set an instance's boxes: the study's own, if it has any there."""
        own = [
            self.results.fronts(cell)
            for cell, entry in self.results.cells.items()
            if instance_id(cell) == instance and not entry.settings.method.exact
        ]
        return own or [self.fronts(cell) for cell in self._entries if instance_id(cell) == instance]
