import importlib
import pkgutil
import shutil
import sys

import numba
import numpy as np
import pytest
from commands import call

import wsnopt
from wsnopt.solver import sources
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


@pytest.mark.parametrize(
    ("module", "changes"),
    [
        ("solver/masks.py", [True, True]),  # OPEN
        ("solver/setcover/candidates.py", [True, True]),  # TOLERANCE
        ("sites/cover/kernels/circle.py", [False, True]),
        ("study/report/build.py", [False, False]),
    ],
)
def test_the_cache_follows_all_that_a_kernel_can_import(tmp_path, monkeypatch, module, changes):
    package = shutil.copytree(sources.PACKAGE, tmp_path / "wsnopt")
    monkeypatch.setattr(sources, "PACKAGE", package)
    monkeypatch.setenv("WSNOPT_CACHE", str(tmp_path))
    folder = jit.cache_folder.__wrapped__
    before = folder(False), folder(True)
    (package / module).write_text((package / module).read_text() + "EDITED = 1\n")
    assert [folder(False) != before[0], folder(True) != before[1]] == changes


def test_an_index_has_one_meaning():
    """Kernels check no bounds, so importing a name from the wrong module would go unnoticed."""
    values = {}
    for found in pkgutil.walk_packages(wsnopt.__path__, "wsnopt."):
        if found.name.startswith(("wsnopt.solver", "wsnopt.sites.cover.kernels")):
            for name, value in vars(importlib.import_module(found.name)).items():
                if name.isupper() and not name.startswith("_") and type(value) is int:
                    values.setdefault(name, set()).add(value)
    assert "SPENT" in values and [name for name in values if len(values[name]) > 1] == []


def test_a_moved_checkout_compiles_nothing(tmp_path):
    script = (
        "import wsnopt; from wsnopt.solver import clock; wsnopt.evaluate('s1-25', [(1, 1)]);"
        "print(wsnopt.__file__, 'compiled' if clock._stopped else 'loaded')"
    )
    for name, outcome in (("first", "compiled"), ("second", "loaded")):
        package = shutil.copytree(
            sources.PACKAGE, tmp_path / name / "wsnopt", copy_function=shutil.copy
        )
        output = call(
            sys.executable, "-c", script, PYTHONPATH=package.parent, WSNOPT_CACHE=tmp_path
        )
        assert output.split() == [str(package / "__init__.py"), outcome]


def test_others_functions_compile_as_numba_would():
    wsnopt.evaluate("s1-25", [(1, 1)])
    theirs = numba.njit(lambda x: np.sort(x).sum())
    assert theirs(np.ones(3)) == 3
    assert type(theirs.overloads[theirs.signatures[0]].library).__module__ == "numba.core.codegen"


def test_others_functions_can_call_a_kernel_that_calls_others():
    @jit.kernel
    def innermost(x):
        return max(x, 3) + 1

    @jit.kernel
    def inner(x):
        return innermost(x) * 2

    @jit.kernel
    def outer(x):
        return inner(x) + innermost(x)

    assert numba.njit(lambda x: outer(x))(5) == 18


@pytest.mark.parametrize(
    ("setting", "value", "counts"),
    [
        ("OPT", 0, True),
        ("LOOP_VECTORIZE", 0, True),
        ("SLP_VECTORIZE", 1, True),
        ("ENABLE_AVX", False, True),
        ("CPU_FEATURES", "-avx2", True),
        ("CPU_NAME", "generic", True),
        ("BOUNDSCHECK", 1, True),
        ("DEBUGINFO_DEFAULT", 1, True),
        ("NUMBA_NUM_THREADS", 77, False),
    ],
)
def test_the_cache_follows_what_shapes_compiled_code(tmp_path, monkeypatch, setting, value, counts):
    monkeypatch.setenv("WSNOPT_CACHE", str(tmp_path))
    before = jit.cache_folder.__wrapped__()
    monkeypatch.setattr(numba.config, setting, value)
    assert (jit.cache_folder.__wrapped__() != before) == counts
