"""SBX and polynomial mutation of one bounded variable, as jMetal defines them (η = 20)."""

from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.series import root21


@inlined
def _power21(x: float) -> float:
    fourth = (x * x) * (x * x)
    return (fourth * fourth) * (fourth * fourth) * (fourth * x)


@inlined
def sbx_child(u: float, a: float, b: float, limit: float, upper: bool) -> float:
    """The upper or lower child of the distinct values `a` and `b` in `0..limit`."""
    gap = abs(a - b)
    room = limit - max(a, b) if upper else min(a, b)
    # Flooring 1/β changes no digit of α, and keeps slow subnormal numbers out of the power.
    scaled = u * (2 - _power21(max(gap / (gap + 2 * room), 0.01)))
    spread = root21(max(scaled, 1e-300) if scaled <= 1 else 1 / (2 - scaled)) * gap
    return min(max(0.5 * (a + b + (spread if upper else -spread)), 0.0), limit)


@kernel
def blend(u: NDArray, a: NDArray, b: NDArray, limit: float, flip: bool, child: NDArray) -> None:
    """SBX of many variables at once. A negative draw means the upper child, unless `flip`."""
    for i in range(u.size):
        child[i] = sbx_child(abs(u[i]), a[i], b[i], limit, (u[i] < 0) != flip)


@kernel
def polynomial(u: float, value: float, limit: float) -> float:
    """Polynomial mutation of `value` in `0..limit`, for a uniform draw `u`."""
    share = value / max(limit, 1.0)
    if u <= 0.5:
        shift = root21(max(2 * u + (1 - 2 * u) * _power21(1 - share), 1e-300)) - 1
    else:
        shift = 1 - root21(2 * (1 - u) + (2 * u - 1) * _power21(share))
    return min(max(value + shift * limit, 0.0), limit)
