"""Between a genome and a plain layout, which has a row for each node that is on.

A genome's rows after x and y run from 0 to 1: one for each variable, and then any switch.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.instances import Instance
from wsnopt.solver.problems.base import EMPTY


class Coding(NamedTuple):
    # By a layout's column.
    low: NDArray
    high: NDArray
    levels: NDArray  # 0 for a real number.
    slots: int
    rounded: bool
    least: int  # With switches, the fewest nodes; otherwise 0.


def coding(instance: Instance) -> Coding:
    ranges: list[tuple[float, ...]] = [(0, side, 0) for side in instance.corner]
    ranges += [(each.least, each.most, len(each.levels)) for each in instance.variables]
    low, high, levels = np.array(ranges, float).T.copy()
    least = getattr(instance, "least", None) or 0
    return Coding(low, high, levels, instance.capacity, instance.whole_metres, least)


@inlined
def _is_on(coding: Coding, genome: NDArray, slot: int) -> bool:
    return genome[len(genome) - 1, slot] >= 0.5 if coding.least else genome[0, slot] >= 0


@kernel
def _rank(switches: NDArray, slot: int) -> int:
    rank = 0
    for other in range(switches.size):
        rank += switches[other] > switches[slot] or (
            switches[other] == switches[slot] and other < slot
        )
    return rank


@kernel
def decode(coding: Coding, genome: NDArray, nodes: NDArray) -> int:
    """Fill the first rows of `nodes`, and say how many. If too few are on, the nearest to it are added."""
    count = on = 0
    for slot in range(coding.slots if coding.least else 0):
        on += _is_on(coding, genome, slot)
    for slot in range(coding.slots):
        if _is_on(coding, genome, slot) or (
            on < coding.least and _rank(genome[len(genome) - 1], slot) < coding.least
        ):
            for column in range(coding.low.size):
                nodes[count, column] = genome[column, slot]
            count += 1
    for column in range(0 if coding.rounded else 2, coding.low.size):
        low, high, levels = coding.low[column], coding.high[column], coding.levels[column]
        for node in range(count):
            value = nodes[node, column]
            if levels:
                value = min(np.floor(value * levels), levels - 1)
            elif column >= 2:
                value = min(low + value * (high - low), high)
            nodes[node, column] = np.floor(value + 0.5) if coding.rounded else value
    return count


@inlined
def in_range(coding: Coding, column: int, value: float) -> float:
    value = np.floor(value + 0.5) if coding.rounded or coding.levels[column] else value
    return min(max(value, coding.low[column]), coding.high[column])


@kernel
def _put(coding: Coding, node: NDArray, genome: NDArray, slot: int) -> None:
    for column in range(coding.low.size):
        gene, levels = in_range(coding, column, node[column]), coding.levels[column]
        if levels:
            gene = (gene + 0.5) / levels
        elif column >= 2:
            gene = (gene - coding.low[column]) / max(
                coding.high[column] - coding.low[column], 1e-300
            )
        genome[column, slot] = gene


@kernel
def encode(coding: Coding, nodes: NDArray, genome: NDArray) -> None:
    """Finite nodes, rounded and clipped, take the slots that are on and then the first free ones."""
    placed, switch = 0, len(genome) - 1
    for wanted in (True, False):
        for slot in range(coding.slots):
            if _is_on(coding, genome, slot) != wanted:
                continue
            if placed < len(nodes):
                _put(coding, nodes[placed], genome, slot)
                placed += 1
                if coding.least and not wanted:
                    genome[switch, slot] = 0.75
            elif not wanted:
                return
            elif coding.least:
                genome[switch, slot] = 0.25
            else:
                genome[0, slot] = genome[1, slot] = EMPTY


def plain_layout(instance: Instance, genome: NDArray) -> NDArray:
    """Of a genome with real positions."""
    if len(genome) == 2:
        return genome.T.copy()
    nodes = np.zeros((instance.capacity, 2 + len(instance.variables)))
    return nodes[: decode(coding(instance), genome, nodes)]
