"""What an algorithm may ask of a problem.

A genome has a column for each slot, and the rows x and y, with EMPTY where no node stands. An own
problem's may have further rows; see `coding.py`.
A score is a row with the columns below; smaller is better in each.
"""

from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import fallback
from wsnopt.solver.compiled.lanes import padded, same

EMPTY = -1

F1, F2 = 0, 1
VIOLATION = 2  # What constraint domination sees; 0 where a penalty does its job.
SHORTFALL = 3  # Uncovered points; 0 means feasible.
# Kept by the algorithms. CROWDING is minus the distance; POSITION, the place in a list being ranked.
RANK, CROWDING, BIRTH, POSITION = 4, 5, 6, 7
COLUMNS = 8  # Any objectives after the second come behind these.


class Traits(NamedTuple):
    x_max: Any  # Whole metres, or on a plane any length.
    y_max: Any
    pc: float
    free_clones: bool  # ParadisEO does not count a child that no operator touched.
    front_limit: int  # The most points that an archive of all scored layouts keeps.


class Problem(Protocol):
    """`weight` is the MOEA/D subproblem's λ, or negative under any other algorithm."""

    @property
    def traits(self) -> Traits: ...

    @property
    def blank(self) -> NDArray:
        """An empty genome."""

    def create(self, rng: Generator, genome: NDArray, last: bool) -> None:
        """Turn an empty genome into a member of the initial population."""

    def cross(self, rng: Generator, a: NDArray, b: NDArray, weight: float, both: bool) -> None:
        """Turn copies of two parents into children; `b` may be left as scrap unless `both`."""

    def mutate(self, rng: Generator, genome: NDArray, weight: float) -> bool:
        """Mutate in place, and say whether the operator was applied."""

    def repair(self, rng: Generator, genome: NDArray) -> None:
        """What the problem's own operators do last. It follows each operator of a user's."""

    def improve(self, rng: Generator, pool: Any, row: int) -> None:
        """Apply a user's local search to a child that is scored and counted."""

    def evaluate(self, genome: NDArray, score: NDArray) -> None:
        """Fill the score's first four columns."""

    def develop(
        self,
        rng: Generator,
        genome: NDArray,
        score: NDArray,
        parent: NDArray,
        feasible_only: bool,
        budget: int,
    ) -> int:
        """Evaluate a child, whose score is still its parent's, and apply any local operator.

        Returns the further evaluations spent, at most `budget`. `feasible_only` says that the caller
        discards an infeasible child unseen, so that any violation above 0 will do as its score.
        """


class Topology(NamedTuple):
    nodes: NDArray  # The sink, then the connected nodes.
    disconnected: NDArray
    links: NDArray  # [link, end, x or y]
    bottleneck: NDArray | None  # The node that spends most.
    spent: NDArray  # By each of `nodes`: on a field, its energy or load.
    traffic: NDArray  # On a field, the packets that each sends.


class Scorer(Protocol):
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        """Fill the score's first four columns for a genome whose first `count` slots are taken."""


class Readout(Protocol):
    """Scores single layouts for Python callers. It is made from an instance, the most slots that a
    genome will have, and the factors of a run, some of which change the model.
    """

    scorer: Scorer  # For compiled callers.

    def scores(self, points: NDArray) -> dict[str, Any]:
        """The objectives by name, and whatever else `wsnopt evaluate` prints."""

    def topology(self, points: NDArray) -> Topology:
        """The network behind the scores, for a problem that has one."""


def topology_of(
    points: NDArray, nodes: NDArray, links: NDArray, spent: NDArray, traffic: NDArray
) -> Topology:
    connected = set(map(tuple, nodes.tolist()))
    apart = [tuple(point) not in connected for point in points.tolist()]
    bottleneck = nodes[1 + spent[1:].argmax()] if len(nodes) > 1 else None
    return Topology(
        nodes.astype(int), points[apart], links.reshape(-1, 2, 2), bottleneck, spent, traffic
    )


@fallback
def develop(
    self: Any,
    rng: Generator,
    genome: NDArray,
    score: NDArray,
    parent: NDArray,
    feasible_only: bool,
    budget: int,
) -> int:
    """`Problem.develop` for a problem without a local operator or shortcuts."""
    if not same(genome, parent):
        self.evaluate(genome, score)
    return 0


@fallback
def repair(self: Any, rng: Generator, genome: NDArray) -> None:
    """Real genes need none."""


@fallback
def improve(self: Any, rng: Generator, pool: Any, row: int) -> None:
    """No built-in problem has one."""


def objective_columns(count: int) -> list[int]:
    return [F1, F2, *range(COLUMNS, COLUMNS + count - 2)]


def empty_genome(slots: int) -> NDArray:
    """A genome of whole metres, padded for vector reads."""
    return np.full((2, padded(max(slots, 1))), EMPTY, np.int16)


def layout_of(genome: NDArray) -> NDArray:
    """The nodes of a genome, a row each, in whole metres."""
    return np.floor(genome[:, genome[0] >= 0].T + 0.5).astype(np.int16)


def genome_of(layout: NDArray, blank: NDArray) -> NDArray:
    genome = blank.copy()
    genome[:, : len(layout)] = layout.T
    return genome
