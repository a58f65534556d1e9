"""Keeping nodes to where they may stand. On a rectangle, nothing here draws a random number."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import LANES, bits, load
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.outline import OPEN
from wsnopt.solver.problems.base import Traits
from wsnopt.solver.problems.slots import scatter


class Standing(NamedTuple):
    masked: bool
    mask: NDArray


def standing(instance: FieldInstance) -> Standing:
    mask = instance.mask
    return Standing(mask is not None, np.zeros((1, 1), np.uint8) if mask is None else mask)


@inlined
def allowed(standing: Standing, x: int, y: int) -> bool:
    return not standing.masked or standing.mask[x, y] == OPEN


@kernel
def scatter_on(
    standing: Standing, rng: Generator, traits: Traits, genome: NDArray, slot: int
) -> None:
    """Put a node on a uniformly random allowed point."""
    scatter(rng, traits, genome, slot)
    while not allowed(standing, genome[0, slot], genome[1, slot]):
        scatter(rng, traits, genome, slot)


@kernel
def confine(standing: Standing, rng: Generator, genome: NDArray) -> None:
    """Move each misplaced node to a random allowed point, looked for ever farther around it."""
    for base in range(0, genome.shape[1] if standing.masked else 0, LANES):
        for lane in bits(load(genome, base) >= 0):
            slot, reach = base + lane, 1
            start = genome[0, slot], genome[1, slot]
            while not allowed(standing, genome[0, slot], genome[1, slot]):
                for axis in range(2):
                    low, stop = (
                        max(start[axis] - reach, 0),
                        min(start[axis] + reach + 1, standing.mask.shape[axis]),
                    )
                    genome[axis, slot] = low + below(rng, stop - low)
                reach += 1
