"""Mating selection: the tournaments of jMetal, ParadisEO and konstantinidis2010."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.dominance import compare
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.draws import below, shuffle, two_below
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.problems.base import CROWDING, RANK

PAIRS, BINARY, DISTINCT, BY_RANK, TOUR_S = range(5)
_KINDS = {"pairs": PAIRS, "binary": BINARY, "distinct": DISTINCT, "rank": BY_RANK, "tourS": TOUR_S}


class Selection(NamedTuple):
    kind: int
    entrants: int  # M
    permutation: NDArray
    cursor: NDArray


def selection(factors: Factors) -> Selection:
    size = factors["population"]
    kind = _KINDS[factors["selection"]]
    entrants = min(factors.get("tournament", 2), size)
    return Selection(kind, entrants, np.arange(size), np.array([size]))


@kernel
def duel(rng: Generator, scores: NDArray, a: int, b: int, kind: int) -> int:
    """Dominance (or rank), then crowding (unless DISTINCT), then a coin."""
    order = scores[a, RANK] - scores[b, RANK] if kind == BY_RANK else compare(scores, a, b)
    if order == 0 and kind != DISTINCT and scores[a, CROWDING] != scores[b, CROWDING]:
        order = scores[a, CROWDING] - scores[b, CROWDING]
    if order == 0:
        order = rng.random() - 0.5
    return a if order < 0 else b


@kernel
def binary_tournament(rng: Generator, scores: NDArray, rows: NDArray, kind: int) -> int:
    if kind == DISTINCT:
        first, second = two_below(rng, rows.size)
    else:
        first, second = below(rng, rows.size), below(rng, rows.size)
    return duel(rng, scores, rows[first], rows[second], kind)


@kernel
def _winner(selection: Selection, rng: Generator, scores: NDArray, rows: NDArray) -> int:
    if selection.kind != PAIRS:
        return binary_tournament(rng, scores, rows, selection.kind)
    order, at = selection.permutation, selection.cursor[0]
    if at + 2 > rows.size:
        shuffle(rng, order, rows.size, rows.size)
        at = 0
    selection.cursor[0] = at + 2
    return duel(rng, scores, rows[order[at]], rows[order[at + 1]], PAIRS)


@kernel
def parents(
    selection: Selection, rng: Generator, scores: NDArray, rows: NDArray
) -> tuple[int, int]:
    if selection.kind != TOUR_S:
        return _winner(selection, rng, scores, rows), _winner(selection, rng, scores, rows)
    order = selection.permutation
    shuffle(rng, order, rows.size, selection.entrants)
    best = second = -1
    for entrant in order[: selection.entrants]:
        row = rows[entrant]
        if best < 0 or _outranks(scores, row, best):
            best, second = row, best
        elif second < 0 or _outranks(scores, row, second):
            second = row
    return best, second


@kernel
def _outranks(scores: NDArray, a: int, b: int) -> bool:
    return bool((scores[a, RANK], scores[a, CROWDING]) < (scores[b, RANK], scores[b, CROWDING]))
