"""Two tests on 32 lanes. A node's neighbours seldom span more, and a full vector does twice the work."""

from typing import Any

from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic

HALF = 32
_INT = ir.IntType(32)


def _vector(bits: int, count: int) -> Any:
    return ir.VectorType(ir.IntType(bits), count)


def _load(context: Any, builder: Any, kind: Any, array: Any, at: Any, vector: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.load(builder.bitcast(builder.gep(data, [at]), vector.as_pointer()), align=1)


def _copies(builder: Any, value: Any) -> Any:
    empty = ir.Constant(_vector(32, HALF), ir.Undefined)
    first = builder.insert_element(empty, builder.trunc(value, _INT), _INT(0))
    return builder.shuffle_vector(first, empty, _vector(32, HALF)(None))


def _mask(builder: Any, flags: Any) -> Any:
    return builder.zext(builder.bitcast(flags, _INT), ir.IntType(64))


@intrinsic
def in_range(_: Any, points: Any, at: Any, point: Any, range2: Any) -> Any:
    """The mask of the 32 points from `at` on that lie in range of `point`, each being x + (y << 16)."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        others = _load(context, builder, points, values[0], values[1], _vector(16, 2 * HALF))
        own = builder.bitcast(_copies(builder, values[2]), others.type)
        gaps = builder.sext(builder.sub(others, own), _vector(32, 2 * HALF))
        squares = builder.mul(gaps, gaps)
        dx2, dy2 = (
            builder.shuffle_vector(squares, squares, _vector(32, HALF)(list(range(i, 2 * HALF, 2))))
            for i in (0, 1)
        )
        limit = _copies(builder, values[3])
        return _mask(builder, builder.icmp_signed("<=", builder.add(dx2, dy2), limit))

    return types.int64(points, types.intp, types.int64, types.int64), emit


@intrinsic
def flagged(_: Any, flags: Any, at: Any) -> Any:
    """The mask of the 32 bytes from `at` on that are not zero."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        found = _load(context, builder, flags, values[0], values[1], _vector(8, HALF))
        return _mask(builder, builder.icmp_signed("!=", found, found.type(None)))

    return types.int64(flags, types.intp), emit
