"""Vectors of 64 integers for compiled code; LLVM maps them onto whatever SIMD the CPU has.

`load` makes one. The operators `& | ^ ~ + - *` work lane by lane, a scalar standing for 64 copies.
A comparison gives a 64-bit mask, and `for lane in bits(mask)` visits its set bits. Everything is
integer arithmetic, so results do not depend on the CPU. Nothing checks bounds: arrays read this
way are padded with `padded`.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import RefType, iternext_impl, lower_builtin
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, models, register_model

LANES = 64
_WORD = ir.IntType(64)


def padded(length: int) -> int:
    """`length` rounded up to whole vectors."""
    return -(-length // LANES) * LANES


class _Lanes(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Lanes({dtype})")


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, ir.VectorType(ir.IntType(kind.dtype.bitwidth), LANES))


def _address(context: Any, builder: Any, kind: Any, array: Any, at: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    vector = context.get_value_type(_Lanes(kind.dtype))
    return builder.bitcast(builder.gep(data, [at]), vector.as_pointer())


def _spread(context: Any, builder: Any, value: Any, kind: Any, lanes: Any) -> Any:
    """`value` as a vector: itself, or 64 copies of a scalar."""
    if isinstance(kind, _Lanes):
        return value
    empty = ir.Constant(context.get_value_type(lanes), ir.Undefined)
    first = builder.insert_element(empty, context.cast(builder, value, kind, lanes.dtype), _WORD(0))
    return builder.shuffle_vector(first, empty, ir.VectorType(ir.IntType(32), LANES)(None))


def _shuffle(builder: Any, first: Any, second: Any, picks: Sequence[int]) -> Any:
    mask = ir.VectorType(ir.IntType(32), len(picks))(list(picks))
    return builder.shuffle_vector(first, second, mask)


def _llvm(builder: Any, name: str, result: Any, *values: Any) -> Any:
    """Call the LLVM intrinsic `name`, overloaded on its first argument's type."""
    first = values[0].type
    suffix = f"v{LANES}{first.element}" if isinstance(first, ir.VectorType) else str(first)
    signature = ir.FunctionType(result, [value.type for value in values])
    function = cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.{suffix}")
    return builder.call(function, values)


@intrinsic
def load(_: Any, array: Any, at: Any) -> Any:
    """The 64 items of a contiguous array from flat index `at` on."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=1)

    return _Lanes(array.dtype)(array, types.intp), emit


@intrinsic
def store(_: Any, array: Any, at: Any, value: Any) -> Any:
    """Write a vector, or 64 copies of a scalar, from flat index `at` on."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = _spread(context, builder, values[2], value, _Lanes(array.dtype))
        builder.store(vector, _address(context, builder, array, *values[:2]), align=1)

    return types.void(array, types.intp, value), emit


@intrinsic
def where(_: Any, mask: Any, chosen: Any, other: Any) -> Any:
    """`chosen` in the lanes whose bit is set, `other` in the rest."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        flags = builder.bitcast(values[0], ir.VectorType(ir.IntType(1), LANES))
        return builder.select(flags, values[1], _spread(context, builder, values[2], other, chosen))

    return chosen(types.int64, chosen, other), emit


@intrinsic
def total(_: Any, lanes: Any) -> Any:
    """The sum of non-negative lanes."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        resize = builder.zext if lanes.dtype.bitwidth < 32 else builder.trunc
        wide = resize(values[0], ir.VectorType(ir.IntType(32), LANES))
        return builder.zext(_llvm(builder, "vector.reduce.add", ir.IntType(32), wide), _WORD)

    return types.int64(lanes), emit


@intrinsic
def any_set(_: Any, lanes: Any) -> Any:
    """Whether any lane is not zero."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        merged = _llvm(builder, "vector.reduce.or", values[0].type.element, values[0])
        return builder.icmp_unsigned("!=", merged, merged.type(0))

    return types.boolean(lanes), emit


@intrinsic
def tile(_: Any, array: Any, at: Any, pitch: Any) -> Any:
    """Eight vectors of bytes, `pitch` apart, end to end in one vector of words."""
    result = _Lanes(types.int64)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        starts = (builder.add(values[1], builder.mul(values[2], _WORD(i))) for i in range(8))
        loaded = (_address(context, builder, array, values[0], start) for start in starts)
        parts = [builder.load(address, align=1) for address in loaded]
        while len(parts) > 1:
            picks = range(2 * parts[0].type.count)
            parts = [_shuffle(builder, a, b, picks) for a, b in zip(parts[::2], parts[1::2])]
        return builder.bitcast(parts[0], context.get_value_type(result))

    return result(array, types.intp, types.intp), emit


@intrinsic
def by_rows(_: Any, words: Any) -> Any:
    """A `tile` transposed: lane i holds byte i of each of the eight vectors."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        flat = builder.bitcast(values[0], ir.VectorType(ir.IntType(8), 8 * LANES))
        picks = [i % 8 * LANES + i // 8 for i in range(8 * LANES)]
        return builder.bitcast(_shuffle(builder, flat, flat, picks), values[0].type)

    return words(words), emit


@intrinsic
def squared_distances(_: Any, points: Any, point: Any) -> Any:
    """From `point` to each lane. A point is x + (y << 16); x86 does 16 of them in two steps."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        halves, wide = (ir.VectorType(ir.IntType(width), 2 * LANES) for width in (16, 32))
        both = values[0], _spread(context, builder, values[1], point, points)
        gaps = builder.sext(builder.sub(*(builder.bitcast(each, halves) for each in both)), wide)
        squares = builder.mul(gaps, gaps)
        dx2, dy2 = (_shuffle(builder, squares, squares, range(i, 2 * LANES, 2)) for i in (0, 1))
        return builder.add(dx2, dy2)

    return points(points, point), emit


def _unary(name: str, *flags: Any) -> Any:
    def typer(_: Any, value: Any) -> Any:
        kind = value if isinstance(value, _Lanes) else types.int64

        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return _llvm(builder, name, values[0].type, values[0], *flags)

        return kind(kind), emit

    return intrinsic(typer)


def _binary(name: str) -> Any:
    def typer(_: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            other = _spread(context, builder, values[1], right, left)
            return _llvm(builder, name, other.type, values[0], other)

        return left(left, right), emit

    return intrinsic(typer)


# On a vector these work lane by lane; on an integer, over its 64 bits.
popcount = _unary("ctpop")
trailing_zeros = _unary("cttz", cgutils.false_bit)
leading_zeros = _unary("ctlz", cgutils.false_bit)
minimum = _binary("smin")
maximum = _binary("smax")


def _operator(symbol: Any, result: Callable[[Any], Any], build: Callable[..., Any]) -> None:
    @infer_global(symbol)
    class Typing(AbstractTemplate):
        def generic(self, arguments: Any, _: Any) -> Any:
            return result(arguments[0])(*arguments) if isinstance(arguments[0], _Lanes) else None

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        lanes = signature.args[0]
        pairs = zip(values, signature.args)
        return build(builder, *(_spread(context, builder, v, kind, lanes) for v, kind in pairs))

    for operands in ((), (_Lanes,), (types.Integer,)):
        lower_builtin(symbol, _Lanes, *operands)(emit)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.bitcast(builder.icmp_signed(sign, a, b), _WORD)


def _invert(builder: Any, value: Any) -> Any:
    return builder.xor(value, value.type([-1] * LANES))


_operator(operator.invert, lambda lanes: lanes, _invert)
for _name in ("and_", "or_", "xor", "add", "sub", "mul"):
    _operator(getattr(operator, _name), lambda lanes: lanes, getattr(ir.IRBuilder, _name))
for _name, _sign in {"le": "<=", "ge": ">=", "ne": "!="}.items():
    _operator(getattr(operator, _name), lambda _: types.int64, _comparison(_sign))


class _Bits(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("Bits", types.int64)


@register_model(_Bits)
class _BitsModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


@intrinsic
def bits(_: Any, mask: Any) -> Any:
    """The positions of a mask's set bits, lowest first."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return cgutils.alloca_once_value(builder, values[0])

    return _Bits()(types.int64), emit


@lower_builtin("iternext", _Bits)
@iternext_impl(RefType.UNTRACKED)
def _next_bit(context: Any, builder: Any, signature: Any, values: Any, result: Any) -> None:
    mask = builder.load(values[0])
    result.set_valid(builder.icmp_unsigned("!=", mask, _WORD(0)))
    result.yield_(_llvm(builder, "cttz", _WORD, mask, cgutils.false_bit))
    builder.store(_without_lowest(builder, mask), values[0])


def _without_lowest(builder: Any, mask: Any) -> Any:
    # Subtracting one flips the lowest set bit and the zeros below it.
    return builder.and_(mask, builder.sub(mask, _WORD(1)))


@intrinsic
def without_lowest(_: Any, mask: Any) -> Any:
    """A mask less its lowest set bit. numba's own subtraction is undefined for bit 63."""
    return types.int64(types.int64), lambda _, builder, __, values: _without_lowest(
        builder, *values
    )


@intrinsic
def copy(_: Any, target: Any, source: Any) -> Any:
    """`target[...] = source` for contiguous arrays of one size and type."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        to, origin = (context.make_array(target)(context, builder, value) for value in values)
        cgutils.raw_memmove(builder, to.data, origin.data, to.nitems, to.itemsize)

    return types.void(target, target), emit


@intrinsic
def same(_: Any, first: Any, second: Any) -> Any:
    """Whether two contiguous arrays of one size and type hold the same bytes."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = (context.make_array(first)(context, builder, value) for value in values)
        raw = cgutils.voidptr_t
        memcmp = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(ir.IntType(32), [raw, raw, _WORD]), "memcmp"
        )
        pointers = [builder.bitcast(array.data, raw) for array in (a, b)]
        order = builder.call(memcmp, [*pointers, builder.mul(a.nitems, a.itemsize)])
        return builder.icmp_signed("==", order, order.type(0))

    return types.boolean(first, first), emit
