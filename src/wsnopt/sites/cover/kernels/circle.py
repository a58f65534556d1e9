"""The smallest circle around some points, whose centre is where a sensor has most margin."""

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.draws import shuffle
from wsnopt.solver.compiled.jit import kernel


@kernel
def centre(rng: Generator, x: NDArray, y: NDArray, members: NDArray) -> tuple[float, float]:
    """Welzl's algorithm: a point outside the circle so far is on the next one's rim.

    Shuffles `members`, which makes it linear.
    """
    shuffle(rng, members, members.size, members.size)
    x0, y0 = x[members[0]], y[members[0]]
    middle, radius = 0j, 0.0
    for i in range(members.size):
        a = complex(x[members[i]] - x0, y[members[i]] - y0)
        if _outside(a, middle, radius):
            middle, radius = a, 0.0
            for j in range(i):
                b = complex(x[members[j]] - x0, y[members[j]] - y0)
                if _outside(b, middle, radius):
                    middle, radius = (a + b) / 2, abs(a - b) / 2
                    for k in range(j):
                        c = complex(x[members[k]] - x0, y[members[k]] - y0)
                        if _outside(c, middle, radius) and ((c - a) / (b - a)).imag:
                            w = (c - a) / (b - a)
                            middle = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
                            radius = abs(a - middle)
    return x0 + middle.real, y0 + middle.imag


@kernel
def _outside(point: complex, middle: complex, radius: float) -> bool:
    gap = point - middle
    return gap.real**2 + gap.imag**2 > radius**2 * (1 + 2e-12)
