"""SBX and polynomial mutation of one bounded variable, as jMetal defines them (η = 20)."""

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel

_ONE = 1023 << 52  # The bits of 1.0.
_HALF_ROOT2 = 0x3FE6A09E667F3BCD  # The bits of √½.
_LN2 = 0.6931471805599453
_ATANH = tuple(2 / k for k in range(15, 0, -2))
_EXP = tuple(1 / float(np.prod(np.arange(1, k + 1))) for k in range(10, -1, -1))


@inlined
def _power21(x: float) -> float:
    fourth = (x * x) * (x * x)
    return (fourth * fourth) * (fourth * fourth) * (fourth * x)


@inlined
def root21(x: float) -> float:
    """x^(1/21) to twelve digits, for x > 0.

    Two short series in place of `pow`: loops over them vectorise, and every CPU rounds them alike.
    """
    raw = np.float64(x).view(np.int64)
    exponent = (raw - _HALF_ROOT2) >> 52
    mantissa = np.int64(raw - (exponent << 52)).view(np.float64)
    s = (mantissa - 1) / (mantissa + 1)
    series = 0.0
    for term in _ATANH:
        series = series * (s * s) + term
    log2 = (exponent + s * series * (1 / _LN2)) * (1 / 21)
    whole = np.floor(log2 + 0.5)
    series = 0.0
    for term in _EXP:
        series = series * ((log2 - whole) * _LN2) + term
    return float(series * np.int64(_ONE + (np.int64(whole) << 52)).view(np.float64))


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
