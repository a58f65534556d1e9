"""Roots, exponentials and sines from plain arithmetic, which every CPU and C library rounds alike."""

import numpy as np

from wsnopt.solver.compiled.jit import inlined

_ONE = 1023 << 52  # The bits of 1.0.
_HALF_ROOT2 = 0x3FE6A09E667F3BCD  # The bits of √½.
_LN2 = 0.6931471805599453
_ATANH = tuple(2 / k for k in range(15, 0, -2))
_ATAN = tuple(1 / k for k in range(19, 0, -2))
_EXP = tuple(1 / float(np.prod(np.arange(1, k + 1))) for k in range(10, -1, -1))


@inlined
def root21(x: float) -> float:
    """x^(1/21) to twelve digits, for x > 0. Unlike `pow`, it lets a loop vectorise."""
    raw = np.float64(x).view(np.int64)
    exponent = (raw - _HALF_ROOT2) >> 52
    mantissa = np.int64(raw - (exponent << 52)).view(np.float64)
    s = (mantissa - 1) / (mantissa + 1)
    series = 0.0
    for term in _ATANH:
        series = series * (s * s) + term
    return _two_to((exponent + s * series * (1 / _LN2)) * (1 / 21))


@inlined
def exp(x: float) -> float:
    """e^x to twelve digits, for |x| < 700."""
    return _two_to(x * (1 / _LN2))


@inlined
def direction(turns: float) -> tuple[float, float]:
    """The cosine and sine of so many whole turns, from 0 to 1, to fourteen digits."""
    angle, cosine, sine = 2 * np.pi * (turns - 0.5), 1.0, 1.0
    for k in range(30, 0, -2):
        cosine = 1 - cosine * angle * angle / (k * (k - 1))
        sine = 1 - sine * angle * angle / (k * (k + 1))
    return -cosine, -sine * angle


@inlined
def turn_of(x: float, y: float) -> float:
    """The angle of a unit vector, in whole turns from 0 to 1, to fourteen digits."""
    along, across = max(abs(x), abs(y)), min(abs(x), abs(y))
    tangent = across / (1 + along)  # Of half of the angle to the nearest axis,
    tangent /= 1 + np.sqrt(1 + tangent * tangent)  # and of a quarter.
    series = 0.0
    for term in _ATAN:
        series = term - series * tangent * tangent
    turn = tangent * series * (2 / np.pi)
    turn = turn if abs(x) >= abs(y) else 0.25 - turn
    turn = turn if x >= 0 else 0.5 - turn
    return turn if y >= 0 else 1 - turn


@inlined
def _two_to(log2: float) -> float:
    whole = np.floor(log2 + 0.5)
    series = 0.0
    for term in _EXP:
        series = series * ((log2 - whole) * _LN2) + term
    return float(series * np.int64(_ONE + (np.int64(whole) << 52)).view(np.float64))
