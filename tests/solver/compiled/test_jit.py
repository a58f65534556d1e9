import importlib
import pkgutil
import shutil

import pytest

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
