"""Writing the tables and figures that a study file lists."""

import importlib
from typing import Any

from wsnopt.analysis.results import Results
from wsnopt.presentation.style import save
from wsnopt.presentation.tables import Table, write_table


def _maker(results: Results, item: str) -> Any:
    own = item not in ("indicators", "tests", "attainment")
    module = f"papers.{results.study.name}" if own else "generic"
    return getattr(importlib.import_module(f"wsnopt.presentation.{module}"), item)


def caption(item: str, text: str) -> str:
    """Such as "Table 3. Hypervolume by operators" for `table3`."""
    kind = item.rstrip("0123456789")
    return f"{kind.capitalize()} {item[len(kind) :]}. {text}" if kind != item else text


def make_table(results: Results, item: str) -> Table:
    return _maker(results, item)(results)


def write_tables(results: Results) -> None:
    for item, text in results.study.items("tables").items():
        stem = results.figures / item
        write_table(make_table(results, item), stem, caption(item, text), results.plan.scale_name)


def write_figures(results: Results) -> None:
    for item, text in results.study.items("figures").items():
        figure, note = _maker(results, item)(results)
        save(figure, results.figures / item, f"{caption(item, text)}\n{note}")
