"""Optimising a run's code once, and not again at each level of nesting.

numba links each function with all that it calls, optimises the whole, and emits machine code, so a
kernel ten calls deep is optimised ten times. Here an inner kernel stays plain IR, and the entry that
calls it does that work. This reaches only functions compiled with `OPTIONS`, and patches nothing.
It leans on numba's internals, so with any release that it was not tested on, it is left out.
"""

from typing import Any

import numba

TESTED = ("0.68.",)
OPTIONS: dict[str, Any] = {}

if numba.__version__.startswith(TESTED):
    from llvmlite import binding
    from numba.core.codegen import JITCodeLibrary
    from numba.core.compiler import Compiler
    from numba.core.targetconfig import ConfigStack

    class _Tidied(JITCodeLibrary):
        def _optimize_functions(self, module: Any) -> None:
            """Only the cheap passes that shrink IR, since every entry copies it."""
            module.data_layout = self._codegen._data_layout
            for function in module.functions:
                if not function.is_declaration:
                    passes = binding.create_new_function_pass_manager()
                    passes.add_sroa_pass()
                    passes.add_instruction_combine_pass()
                    passes.add_simplify_cfg_pass()
                    passes.run(function, self._codegen._pass_builder())

    class _Inner(_Tidied):
        """No machine code, so it has no address and no environment to set."""

        def finalize(self) -> None:
            self._finalized = True

        def get_pointer_to_function(self, name: str) -> int:
            self._ensure_finalized()
            return 0

        @property
        def codegen(self) -> Any:
            return self

        def set_env(self, name: str, environment: Any) -> None:
            pass

        def _get_module_for_linking(self) -> Any:
            """For a caller that plain numba compiles, which expects all that this calls within it."""
            module = super()._get_module_for_linking().clone()
            _link_callees(module, self)
            return module

    def _link_callees(module: Any, caller: Any) -> None:
        callees_first: dict[Any, None] = {}

        def visit(library: Any) -> None:
            for callee in library._linking_libraries:
                if callee not in callees_first:
                    if isinstance(callee, _Inner):
                        visit(callee)
                    callees_first[callee] = None

        visit(caller)
        # A definition is linked in only if something already refers to it.
        for callee in reversed(callees_first):
            module.link_in(JITCodeLibrary._get_module_for_linking(callee), preserve=True)

    class _Outer(_Tidied):
        def finalize(self) -> None:
            _link_callees(self._final_module, self)
            self._linking_libraries: list[Any] = []
            super().finalize()

        def _optimize_final_module(self) -> None:
            for function in self._final_module.functions:
                if not function.is_declaration and function.linkage == binding.Linkage.linkonce_odr:
                    function.linkage = "internal"  # So that what is inlined is then dropped.
            passes, builder = self._codegen._module_pass_manager()
            passes.run(self._final_module, builder)

        def add_ir_module(self, module: Any) -> None:
            """The wrapper that unpacks Python's arguments is long, and runs once."""
            for function in module.functions:
                if function.name.startswith("_ZN7cpython") and not function.is_declaration:
                    function.attributes.add("noinline")
                    function.attributes.add("optnone")
            super().add_ir_module(module)

    class _Pipeline(Compiler):
        def define_pipelines(self) -> Any:
            state: Any = self.state
            kind = _Inner if state.flags.no_cpython_wrapper else _Outer
            state.library = kind(state.targetctx.codegen(), state.func_id.func_qualname)
            state.library.enable_object_caching()
            # numba compiles a callee anew for each set of its callers' flags; these never matter to one.
            seen_by_callees = ConfigStack().top()
            seen_by_callees.release_gil, seen_by_callees.no_cpython_wrapper = False, True
            return super().define_pipelines()

    OPTIONS["pipeline_class"] = _Pipeline
