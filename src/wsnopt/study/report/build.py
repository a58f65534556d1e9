"""Writing the tables and figures that a study file lists."""

import importlib
from pathlib import Path
from typing import Any

from wsnopt.sites.files.atomic import atomic
from wsnopt.sites.pictures.style import save
from wsnopt.study.analysis.results import Results, write_csv
from wsnopt.study.plan.study_file import DEFAULT_FIGURES, DEFAULT_TABLES
from wsnopt.study.report.latex import latex
from wsnopt.study.report.tables import Table, markdown


def _maker(results: Results, kind: str, item: str) -> Any:
    """The function named `item`: a generic one, or else that of the study's own package."""
    generic = item in DEFAULT_TABLES | DEFAULT_FIGURES
    module = "study.report.generic" if generic else f"papers.{results.study.name}.{kind}"
    return getattr(importlib.import_module(f"wsnopt.{module}"), item)


def caption(item: str, text: str) -> str:
    """Such as "Table 3. Hypervolume by operators" for `table3`."""
    kind = item.rstrip("0123456789")
    return f"{kind.capitalize()} {item[len(kind) :]}. {text}" if kind != item else text


def make_table(results: Results, item: str) -> Table:
    return _maker(results, "tables", item)(results)


def write_table(table: Table, stem: Path, caption: str, scale: str) -> None:
    write_csv(table.tidy.assign(scale=scale), stem.with_suffix(".csv"))
    for suffix, render in ((".md", markdown), (".tex", latex)):
        with atomic(stem.with_suffix(suffix)) as temporary:
            temporary.write_text(render(table, caption), encoding="utf-8")


def write_tables(results: Results) -> None:
    for item, text in results.study.items("tables").items():
        stem = results.figures / item
        write_table(make_table(results, item), stem, caption(item, text), results.plan.scale_name)


def write_figures(results: Results) -> None:
    for item, text in results.study.items("figures").items():
        figure, note = _maker(results, "figures", item)(results)
        save(figure, results.figures / item, f"{caption(item, text)}\n{note}")
