"""Random draws, all made from `rng.random()`, which is five times cheaper than `integers`."""

import math

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel


@kernel
def below(rng: Generator, count: int) -> int:
    """A uniform integer in `0..count-1`."""
    return int(rng.random() * count)


@kernel
def two_below(rng: Generator, count: int) -> tuple[int, int]:
    """Two distinct uniform integers in `0..count-1`."""
    first, second = below(rng, count), below(rng, count - 1)
    return first, second + (second >= first)


@kernel
def skip(rng: Generator, probability: float) -> int:
    """The number of failures before a success: one draw, in place of a coin for each gene."""
    if probability >= 1:
        return 0
    if probability <= 0:
        return 1 << 40
    return int(min(math.log(1 - rng.random()) / math.log1p(-probability), 1e12))


@kernel
def shuffle(rng: Generator, items: NDArray, count: int, drawn: int) -> None:
    """Bring a uniform sample of `drawn` of the first `count` items to the front."""
    for i in range(drawn):
        j = i + below(rng, count - i)
        items[i], items[j] = items[j], items[i]
