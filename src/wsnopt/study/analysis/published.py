"""The papers' claims and tables, as config/published holds them."""

import functools
import math
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import pandas as pd
from numpy.typing import NDArray

from wsnopt.files.documents import read_yaml
from wsnopt.solver.checks import record
from wsnopt.study.analysis.csv_files import as_read_back
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.design.study import Study

Levels = dict[str, Any]
Box = tuple[tuple[float, float], tuple[float, float]]  # The best corner, then the worst.
_OUR_FINDINGS = ("n", "p", "test", "feasible_rate", "pairs_differing", "pairs")
_STRICT: Any = {"extra": "forbid"}


@dataclass(frozen=True)
class Test:
    """What to measure; docs/claims.md explains each key."""

    __pydantic_config__ = _STRICT
    measure: Literal[
        "wins",
        "difference",
        "gain",
        "ratio",
        "rise",
        "correlation",
        "dominance",
        "surface",
        "level",
        "error",
        "range",
    ]
    statistic: Literal["mean", "median"] | None = None  # In place of the study's.
    box: Literal["robust", "pooled"] = "robust"
    metric: str = "hv"
    lower: bool = False
    where: Levels = field(default_factory=dict)
    minus: Levels | None = None
    a: Levels = field(default_factory=dict)
    b: list[Levels] = field(default_factory=list)
    match: list[str] = field(default_factory=list)
    best: bool = False
    best_run: bool = False
    every: bool = False
    few: bool = False
    by_ranks: bool = False
    better_half: bool = False
    crossing: int | None = None
    expected: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Headline:
    """How a primary claim reads in headline.csv."""

    __pydantic_config__ = _STRICT
    says: str
    paper: str
    ours: str  # With places for `ours`, `low`, `high`, and the quantities of its details.
    quantity: str = ""  # What its measure is, for the figure `robustness`.
    derived: bool = False  # The paper does not print that number; we worked it out from its tables.
    why: str = ""
    outcome: str = ""  # The one that `why` and the paper's summary were written for.
    untested: str = ""  # Stands for our value where the method as printed gives none.


@dataclass(frozen=True)
class Claim:
    __pydantic_config__ = _STRICT
    section: str
    label: str  # What it says, in a few words.
    text: str
    published: str
    test: Test
    holds: dict[Literal["above", "below"], float] = field(default_factory=dict)
    value: float | None = None  # The measure on the published results.
    comparable: bool = True  # Whether our value can be set against it in size.
    changed: str = ""  # Why the test is not the one first released.
    kind: Literal["claim", "agreement"] = "claim"  # The paper's statement, or a check of our own.
    primary: bool = False  # Of the abstract or the conclusions, and open to a test.
    fresh: str = ""  # The study's set of fresh runs that decides it.
    counts_with: str = ""  # The claim of which it is one more reading.
    note: str = ""
    weak: str = ""  # Why even a perfect replication would often fail its test.
    estimate: str = ""  # Why a yes is out of reach, so that the estimate is the answer.
    headline: Headline | None = None

    @property
    def no_lead(self) -> float | None:
        """If it says that one side leads: its measure's value where neither does."""
        level = {"difference": 0, "dominance": 0, "ratio": 1}.get(self.test.measure)
        return level if self.holds == {"above": level} else None

    @property
    def region(self) -> dict[Literal["above", "below"], float]:
        """Where it holds. Enough runs find the sign of any lead, so one must be half the paper's."""
        if self.no_lead is None or not (self.comparable and self.value):
            return self.holds
        return {"above": (self.no_lead + self.value) / 2}


@dataclass(frozen=True)
class Match:
    """How a published table lines up with ours. The first of `values` is rank-correlated."""

    __pydantic_config__ = _STRICT
    keys: list[str]
    values: list[str]
    within: list[str] = field(default_factory=list)
    errors_by: list[str] = field(default_factory=list)  # Keys whose levels each get a median error.
    where: Levels = field(default_factory=dict)
    above: float = 0.5  # What we would call agreement.
    label: str = "value"  # The ranked value, in words.
    fitted: str = ""  # Our column that has the first value in the fitted box, where there is one.
    grid: str = ""  # That of its runs, if it is not named as the table is.
    note: str = ""  # What limits the comparison.
    changed: str = ""


@dataclass(frozen=True)
class Published:
    claims: dict[str, Claim]
    tables: dict[str, Match]
    summary: str = ""  # What replicates, in a sentence.
    statistic: Literal["mean", "median"] = "mean"
    # By factor, the levels of its grids that depart from the text.
    departing: dict[str, list[Any]] = field(default_factory=dict)
    boxes: dict[str, Box] = field(default_factory=dict)  # The robust one of each instance.
    fitted_boxes: dict[str, Box] = field(default_factory=dict)  # Likewise.
    seen: list[Levels] = field(default_factory=list)  # The cells on which a reading was chosen.


def of_paper(study: Study, paper: str) -> Published:
    path = study.published / f"{paper}.yaml"
    return _parsed(path, path.read_bytes())


@functools.cache
def _parsed(path: Path, content: bytes) -> Published:
    return record(Published, read_yaml(path), str(path))


def load_published(study: Study) -> Published:
    """What a study is judged against."""
    if not study.claims_file:
        return Published({}, {})
    published, made = of_paper(study, study.name), study.items("tables")
    return replace(published, tables={k: v for k, v in published.tables.items() if k in made})


def record_front(study: Study, instance: str) -> NDArray:
    """The best layouts' values that the papers print."""
    points = pd.read_csv(study.published / "records.csv")
    return select(points, instance=instance)[["f1", "f2"]].to_numpy()


def _table(results: Results, table: str) -> pd.DataFrame:
    return pd.read_csv(results.study.published / f"{results.study.name}-{table}.csv")


def in_our_form(results: Results, table: str, match: Match, ours: pd.DataFrame) -> pd.DataFrame:
    """Our table's rows with the published values, and nothing of ours but their labels."""
    ours, theirs = select(as_read_back(ours), **match.where), _table(results, table)
    labels = ours.drop(columns=ours.columns.intersection(theirs.columns).difference(match.keys))
    found = [column for column in labels if column in _OUR_FINDINGS]
    return labels.assign(**dict.fromkeys(found, math.nan)).merge(theirs, on=match.keys)


def side_by_side(results: Results, table: str, match: Match, ours: pd.DataFrame) -> pd.DataFrame:
    """The cells that both tables have, with a `<value>_published` column for each value."""
    ours, theirs = select(as_read_back(ours), **match.where), _table(results, table)
    theirs = theirs.assign(significant=theirs.get("significant", True))
    ours = ours[[*match.keys, *match.values, *filter(None, [match.fitted]), "n"]]
    return theirs[[*match.keys, *match.values, "significant"]].merge(
        ours, on=match.keys, suffixes=("_published", "")
    )


def comparable_cells(cells: pd.DataFrame) -> pd.DataFrame:
    """Without analytic rows, and without CPU times, which depend on the machine."""
    return cells[(cells.n > 0) & (cells.get("metric") != "seconds")]
