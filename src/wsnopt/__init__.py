"""Wireless sensor placement. The names below are the Python API; see docs/api.md."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wsnopt.api import Evaluator, evaluate, solve
    from wsnopt.errors import BudgetSpent, InputError
    from wsnopt.sites.cover.solve import cover
    from wsnopt.sites.instance_files import load_instance
    from wsnopt.study.runs.frames import load_runs

__version__ = "0.5.0"
__all__ = [
    "BudgetSpent",
    "Evaluator",
    "InputError",
    "cover",
    "evaluate",
    "load_instance",
    "load_runs",
    "solve",
]
_HOMES = {
    "BudgetSpent": "errors",
    "Evaluator": "api",
    "InputError": "errors",
    "cover": "sites.cover.solve",
    "evaluate": "api",
    "load_instance": "sites.instance_files",
    "load_runs": "study.runs.frames",
    "solve": "api",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that a solve job does not load SciPy."""
    if name not in _HOMES:
        raise AttributeError(f"module 'wsnopt' has no attribute '{name}'")
    return getattr(importlib.import_module(f"wsnopt.{_HOMES[name]}"), name)
