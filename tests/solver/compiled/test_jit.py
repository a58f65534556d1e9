import importlib
import pkgutil

import wsnopt
from wsnopt.solver.compiled import jit


def test_no_compiled_method_is_named_like_a_kernels_field():
    """A method is known to every tuple class, where it would hide a field of its name."""
    fields = set()
    for found in pkgutil.walk_packages(wsnopt.__path__, "wsnopt."):
        if found.name.startswith(
            ("wsnopt.solver.problems", "wsnopt.solver.algorithms", "wsnopt.sites.cover.kernels")
        ):
            for each in vars(importlib.import_module(found.name)).values():
                if isinstance(each, type) and each.__module__ == found.name:
                    fields.update(getattr(each, "_fields", ()))
    assert "members" in fields and "survive" in jit._methods
    assert not fields & jit._methods
