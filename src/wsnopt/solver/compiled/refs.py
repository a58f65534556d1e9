"""NamedTuples passed by address.

numba passes a tuple as one argument for each word of each array in it: some 500 for a problem,
copied at every call. A reference is one word, and reads like the tuple that it stands for.
"""

import hashlib
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_getattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import intrinsic, models, register_model


class Ref(types.Type):
    def __init__(self, target: Any) -> None:
        self.target, self.instance_class = target, target.instance_class
        super().__init__(f"Ref({target})")

    @property
    def key(self) -> Any:
        return self.target

    @property
    def mangling_args(self) -> Any:
        # Short, since every symbol holds it; yet distinct for tuples whose arrays differ in type.
        digest = hashlib.sha256(str(self.target).encode()).hexdigest()[:8]
        return f"{self.instance_class.__name__}{digest}", ()


@register_model(Ref)
class _RefModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, manager[kind.target].get_value_type().as_pointer())


@intrinsic
def by_address(_: Any, value: Any) -> Any:
    """A reference to a NamedTuple, valid until the calling function returns."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = cgutils.alloca_once_value(builder, values[0])
        raw = builder.call(_opaque(builder.module), [builder.bitcast(address, cgutils.voidptr_t)])
        return builder.bitcast(raw, address.type)

    return Ref(value)(value), emit


def _opaque(module: Any) -> Any:
    """An identity that LLVM cannot see through, so that no read moves before the tuple is stored."""
    kind = ir.FunctionType(cgutils.voidptr_t, [cgutils.voidptr_t])
    function = cgutils.get_or_insert_function(module, kind, "wsnopt_opaque")
    if function.is_declaration:
        function.linkage = "linkonce_odr"
        function.attributes.add("noinline")
        function.attributes.add("optnone")
        ir.IRBuilder(function.append_basic_block()).ret(function.args[0])
    return function


@infer_getattr
class _Fields(AttributeTemplate):
    key = Ref

    def generic_resolve(self, kind: Any, name: str) -> Any:
        if name not in kind.target.fields:
            return None
        field = kind.target[kind.target.fields.index(name)]
        return Ref(field) if isinstance(field, types.BaseNamedTuple) else field


@lower_getattr_generic(Ref)
def _read_field(context: Any, builder: Any, kind: Any, value: Any, name: str) -> Any:
    index = kind.target.fields.index(name)
    address = cgutils.gep_inbounds(builder, value, 0, index)
    nested = isinstance(kind.target[index], types.BaseNamedTuple)
    return address if nested else _constant(builder, address)


def _constant(builder: Any, address: Any) -> Any:
    """Load word by word, each marked as never changing, so that loops keep them in registers."""
    kind = address.type.pointee
    if not isinstance(kind, ir.Aggregate):
        word = builder.load(address)
        word.set_metadata("invariant.load", builder.module.add_metadata([]))
        return word
    whole = kind(ir.Undefined)
    for index in range(len(kind.elements)):
        part = _constant(builder, cgutils.gep_inbounds(builder, address, 0, index))
        whole = builder.insert_value(whole, part, index)
    return whole
