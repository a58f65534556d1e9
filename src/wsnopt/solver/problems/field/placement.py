"""Keeping nodes to where they may stand. On a rectangle, nothing here draws a random number."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import LANES, bits, load
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.problems.base import Traits
from wsnopt.solver.problems.slots import scatter


class Placement(NamedTuple):
    """Where a node may stand: anywhere, or if `masked`, on the OPEN points of `mask`."""

    masked: bool
    mask: NDArray


def placement(instance: FieldInstance) -> Placement:
    mask = mask_of(instance)
    return Placement(mask is not None, np.zeros((1, 1), np.uint8) if mask is None else mask)


@inlined
def allowed(placement: Placement, x: int, y: int) -> bool:
    return not placement.masked or placement.mask[x, y] == OPEN


@kernel
def scatter_on(
    placement: Placement, rng: Generator, traits: Traits, genome: NDArray, slot: int
) -> None:
    """Put a node on a uniformly random allowed point."""
    scatter(rng, traits, genome, slot)
    while not allowed(placement, genome[0, slot], genome[1, slot]):
        scatter(rng, traits, genome, slot)


@kernel
def confine(placement: Placement, rng: Generator, genome: NDArray) -> None:
    """Move each misplaced node to a random allowed point, looked for ever farther around it."""
    for base in range(0, genome.shape[1] if placement.masked else 0, LANES):
        for lane in bits(load(genome, base) >= 0):
            slot, reach = base + lane, 1
            start = genome[0, slot], genome[1, slot]
            while not allowed(placement, genome[0, slot], genome[1, slot]):
                for axis in range(2):
                    low, stop = (
                        max(start[axis] - reach, 0),
                        min(start[axis] + reach + 1, placement.mask.shape[axis]),
                    )
                    genome[axis, slot] = low + below(rng, stop - low)
                reach += 1
