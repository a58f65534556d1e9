"""The keys of a study file and of a scale; docs/own-experiments.md and config/README.md explain them."""

import dataclasses
import math
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from annotated_types import Interval, MinLen

from wsnopt.solver.settings import Budget
from wsnopt.study.design.readings import FIRST

MAX_SEEDS = 1_000
Seeds = Annotated[int, Interval(ge=1, le=MAX_SEEDS)]
FirstSeed = Annotated[int, Interval(ge=1, le=10**9)]
Share = Annotated[float, Interval(gt=0, le=1000)]
BENCHMARK, BASELINE = "baselines", "baseline"  # The study, and its presets.
Block = dict[str, Any]  # Each key has a level or a list of them; the lists are crossed.
NONE = "none"
DEFAULT_TABLES = {
    "summary": "Comparison of the algorithms",
    "indicators": "Indicators of each cell",
    "tests": "Pairwise tests",
}
DEFAULT_FIGURES = {"attainment": "What the runs attain"}
CONVERGENCE = {"convergence": "Quality against evaluations"}
SWEEP = {"sweep": "Quality against a factor's level"}
BEST_LAYOUTS = {"best-layouts": "The best layouts"}
RANKS = {"ranks": "Mean ranks across the instances"}
RANK_TESTS = {"rank-tests": "Tests across the instances"}
GENERIC_TABLES = DEFAULT_TABLES | RANK_TESTS
GENERIC_FIGURES = DEFAULT_FIGURES | CONVERGENCE | SWEEP | BEST_LAYOUTS | RANKS
Finite = Annotated[float, Interval(gt=-math.inf, lt=math.inf)]
Box = tuple[tuple[Finite, ...], tuple[Finite, ...]]


@dataclass(frozen=True)
class Scale:
    block: Seeds | None = None  # Seeds to a job; by default, as many as are worth starting one.
    seeds: Seeds | None = None  # The most seeds to a cell.
    budget: Share = 1.0  # The share of each cell's evaluations.
    study_budgets: dict[str, Share] = field(default_factory=dict)
    thin: bool = False
    readings: str | list[str] = FIRST
    fresh: str | list[str] = NONE  # The sets of fresh runs to make.
    also: list[str] = field(default_factory=list)  # Studies that it adds to the default ones.

    def budget_of(self, study: str) -> float:
        return self.study_budgets.get(study, self.budget)


@dataclass(frozen=True)
class FreshSet:
    """Further runs, on which claims are decided. They enter none of the study's tables."""

    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012
    seeds: tuple[Seeds, Seeds]  # The first and the last.
    blocks: list[Block] | dict[str, list[Block]]  # The second form is by reading.


@dataclass(frozen=True)
class StudyFile:
    grids: Annotated[dict[str, Annotated[list[Block], MinLen(1)]], MinLen(1)]
    title: str = ""
    seeds: Seeds = 30
    first_seed: FirstSeed = 1
    defaults: Literal["wsnopt", "paper"] = "wsnopt"
    evaluations: Budget | None = None
    hv_box: Literal["pooled", "all", "frozen"] | Box | None = None
    judge: Literal["returned", "scored"] | None = None
    test: Literal["rank-sum", "anova-or-dunn"] = "rank-sum"
    checkpoints: Annotated[int, Interval(ge=1, le=1_000)] | None = None
    labels: dict[str, Annotated[str, MinLen(1)]] = field(default_factory=dict)
    baselines: str | list[str] = field(default_factory=list)  # `all`, or names from the benchmark.
    # The algorithms whose runs the check's usual sample must reach; by default, all.
    replayed: list[str] | None = None
    control: str | None = None
    indicators: list[str] = field(default_factory=list)  # Each is FILE.py:FUNCTION.
    lower: list[str] = field(default_factory=list)  # Those of which less is better.
    presets: dict[str, dict[str, dict[str, Any]]] = field(default_factory=dict)
    readings: dict[str, Any] = field(default_factory=dict)
    fresh: dict[str, FreshSet] = field(default_factory=dict)
    fixed: list[str] = field(default_factory=list)  # Items that no reading changes.
    on_request: list[str] = field(default_factory=list)  # Figures, under a further reading.
    across_readings: list[str] = field(default_factory=list)  # Items that need all readings.
    # By grid: the factors whose levels a table keeps apart, and so its tests do too.
    compared_within: dict[str, list[str]] = field(default_factory=dict)
    smoke: dict[str, list[Any]] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=lambda: dict(DEFAULT_TABLES))
    figures: dict[str, str] = field(default_factory=lambda: dict(DEFAULT_FIGURES))

    @property
    def as_published(self) -> bool:
        """Factors take the papers' levels, and the runs of all grids are measured together."""
        return self.defaults == "paper"

    def settled(self, with_own: bool) -> "StudyFile":
        """With the defaults that depend on other keys, or on whether any algorithm is the user's own."""
        figures, papers_way = dict(self.figures), self.as_published and not with_own
        for item, caption in CONVERGENCE.items() if self.checkpoints else ():
            figures.setdefault(item, caption)
        return dataclasses.replace(
            self,
            hv_box=self.hv_box or ("pooled" if papers_way else "frozen"),
            judge=self.judge or ("returned" if papers_way else "scored"),
            figures=figures,
        )
