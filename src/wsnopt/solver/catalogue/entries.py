"""The form of the catalogue's entries."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

from annotated_types import Interval

Factors = Mapping[str, Any]  # A level for each factor's name.
Probability = Annotated[float, Interval(ge=0, le=1)]
Count = Annotated[int, Interval(ge=2, le=2_500)]
SCORED = "all scored"  # The non-dominated set of all the feasible layouts that a run scored.


class ByInstance(NamedTuple):
    """A factor's base or levels, where they follow from the instance."""

    of: Callable[[Any], Any]


@dataclass(frozen=True)
class Factor:
    """A setting that a user or a study may change.

    Its `base` is its paper's level, and never changes: cells' names and seeds hold only what differs
    from it. It is also the default, unless `defaults.py` has another.
    """

    base: Any
    levels: Any  # A tuple of words to choose from, or a type with its range.
    # Where it has no effect it is reset to its base, so that cells that run alike are one.
    matters: Callable[[Factors], Any] = lambda factors: True
    revision: int = 1  # Of the code that it switches on; see `Algorithm.revision`.
    words: tuple[str, ...] = ()  # Levels besides those of a range.
    of_model: bool = False  # It changes what a layout scores, and not only how one is searched for.


class Objective(NamedTuple):
    sign: int  # That which makes smaller better.
    axis: str  # Its title in a figure.


@dataclass(frozen=True)
class Problem:
    instance: Any  # The dataclass of its instances.
    # Only an own problem has more than two.
    # With one, a run is judged by that, and a score's second column is always 0.
    objectives: dict[str, Objective] | ByInstance
    # Both are "module:name" within `solver/problems`.
    operators: str  # (instance, factors) -> problems.base.Problem
    readout: str  # A problems.base.Readout
    factors: dict[str, Factor]  # Of its operators. `pc` must be among them.
    paper: str  # Whose settings the factors' bases are.
    budget: int  # Its paper's evaluations to a run.
    microseconds: Callable[[Any, Factors, int], float]  # Of an evaluation, in a run of so many.
    # The best and the worst corner, both minimised, between which all of an instance's fronts lie.
    box: Callable[[Any], list[list[float]]] | None
    front: Callable[[Any], int]  # The most points that an archive of all scored layouts keeps.
    annealer: str = ""  # Its module within `solver/algorithms/anneal`, if it has one.
    constrained: Callable[[Any], bool] = lambda instance: (
        True
    )  # Whether a layout can be infeasible.
    shortfall: str = "{:,} points uncovered"  # What keeps a layout from being feasible.
    revision: int = 1  # See `Algorithm.revision`.
    implied: Callable[[Factors], Factors] = lambda factors: {}  # Levels that others settle.
    fault: Callable[[Factors], str | None] = lambda factors: None  # Of levels taken together.
    indicators: tuple[str, ...] = ()  # Its paper's own, from `study/analysis/scoring.py`.


@dataclass(frozen=True)
class Algorithm:
    label: str  # In tables and figures.
    search: str  # "module:function" within `solver/algorithms`; see `evolutionary` and `exact`.
    factors: dict[str, Factor] = field(default_factory=dict)
    # Raise it whenever a seed's result changes. The workflow then solves just those cells again.
    revision: int = 1
    revision_on: dict[str, int] = field(default_factory=dict)  # Where one problem's differs.
    # By problem: the bases that its paper gives this algorithm, and its budget.
    base_on: dict[str, Factors] = field(default_factory=dict)
    budget_on: dict[str, Callable[[Any], int]] = field(default_factory=dict)
    # By problem: the seconds of a run of so many evaluations, in place of the problem's estimate.
    seconds_on: dict[str, Callable[[Any, int], float]] = field(default_factory=dict)
    problems: tuple[str, ...] | None = None  # Those that it solves; None for all.
    fault: Callable[[Any, Factors], str | None] = lambda instance, factors: None
    # With the problem's operators and their factors: search(problem, factors, evaluations).
    # Otherwise with moves of its own: search(instance, factors, evaluations).
    evolutionary: bool = True
    # Plain Python, which hands rows of variables to `Batches`: search(batches, instance, rng).
    scripted: bool = False
    seedless: bool = False  # It has no chance in it, so a study runs it once.
    library: str = ""  # Another's code, on whose version its results depend.
    exact: bool = False  # It has no budget, and search(instance, seed) gives the true front.
    needs_two: bool = (
        False  # It chooses by a trade-off, so one objective gives it nothing to go by.
    )
    crosses: bool = True
    returns: str = "population"  # The kind of set that is its result, unless it has `archive` on.
    fills_population: bool = True  # Its first `population` evaluations go to random solutions.
    reports_dominated: bool = False  # Its result is a whole population, and not only the front.


def imported(package: str, reference: str) -> Any:
    """What "module:name" names. Importing on use lets a job load only its own kernels."""
    module, name = reference.split(":")
    return getattr(importlib.import_module(f"wsnopt.solver.{package}.{module}"), name)
