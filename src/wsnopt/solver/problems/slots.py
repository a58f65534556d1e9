"""Small moves on genomes that several problems share."""

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import below
from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.lanes import LANES, load, trailing_zeros
from wsnopt.solver.problems.base import EMPTY, Traits


@kernel
def scatter(rng: Generator, traits: Traits, genome: NDArray, slot: int) -> None:
    """Put a node on a uniformly random point."""
    genome[0, slot] = below(rng, traits.x_max + 1)
    genome[1, slot] = below(rng, traits.y_max + 1)


@kernel
def free_slot(genome: NDArray, slots: int) -> int:
    """The first free slot, or `slots` when there is none."""
    for base in range(0, slots, LANES):
        free = load(genome, base) <= EMPTY
        if free:
            return min(base + trailing_zeros(free), slots)
    return slots


@inlined
def differing(a: NDArray, b: NDArray, base: int) -> int:
    """The mask of the 64 slots from `base` on in which two genomes differ."""
    y = base + a.shape[1]
    return (load(a, base) != load(b, base)) | (load(a, y) != load(b, y))


@kernel
def swap_slots(a: NDArray, b: NDArray, start: int, stop: int) -> None:
    for axis in range(2):
        first, second = a[axis, start:stop], b[axis, start:stop]
        for i in range(first.size):
            first[i], second[i] = second[i], first[i]
