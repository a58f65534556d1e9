"""One self-contained page: verdicts, each study's tables and figures, readings and provenance."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from markdown_it import MarkdownIt

from wsnopt import __version__
from wsnopt.sites.files.atomic import atomic
from wsnopt.sites.pictures.style import save
from wsnopt.study.analysis.claims import tally
from wsnopt.study.analysis.published import Match, load_published, side_by_side
from wsnopt.study.analysis.results import Results
from wsnopt.study.plan.plan import ARCHIVED, Plan
from wsnopt.study.report import verdicts
from wsnopt.study.report.build import caption, make_table
from wsnopt.study.report.tables import Table, listing, number, spans


def _beside(results: Results, item: str, match: Match) -> Table:
    titles = {key: key for key in match.keys}
    for value in match.values:
        titles |= {f"{value}_published": f"{value}, published", value: f"{value}, ours"}
    return listing(side_by_side(results, item, match), titles | {"n": "runs"}, "", ".4g")


def _encoded(path: Path) -> str:
    return base64.b64encode(path.read_bytes()).decode()


def _reading(results: Results, claims: pd.DataFrame) -> dict[str, Any]:
    """One study under one reading."""
    study, matches = results.study, load_published(results.plan, results.study.name).tables
    tables = [
        {
            "caption": caption(item, text),
            "ours": make_table(results, item),
            "beside": _beside(results, item, matches[item]) if item in matches else None,
        }
        for item, text in study.items("tables").items()
    ]
    figures = [
        {"caption": caption(item, text), "png": _encoded(results.figures / f"{item}.png")}
        for item, text in study.items("figures").items()
    ]
    own = claims[claims.reading == study.reading.name]
    return {"reading": study.reading, "claims": own, "tables": tables, "figures": figures}


def _section(by_reading: list[Results], claims: pd.DataFrame) -> dict[str, Any]:
    plan, study = by_reading[0].plan, by_reading[0].study
    claims, pictures = claims[claims.study == study.name], {}
    if len(claims):
        for name, figure, title in (
            ("intervals", verdicts.forest(claims), "our values and 95% intervals"),
            ("cells", verdicts.scatter(by_reading), "the published tables' cells against ours"),
        ):
            stem = plan.folders.summary / "verdicts" / f"{study.name}-{name}"
            save(figure, stem, f"{study.name}: {title}. Scale: {plan.scale_name}", ("png",))
            pictures[title] = _encoded(stem.with_suffix(".png"))
    cells = {cell: results.runs(cell) for results in by_reading for cell in results.cells}
    runs = [run for listed in cells.values() for run in listed]
    return {
        "name": study.name,
        "title": study.file.title or study.name,
        "pictures": pictures,
        "readings": [_reading(results, claims) for results in by_reading],
        "left_out": [
            name
            for name in study.file.readings
            if name not in {each.study.reading.name for each in by_reading}
        ],
        "cells": len(cells),
        "runs": len(runs),
        "evaluations": sum(run.evaluations for run in runs),
        "hours": sum(run.seconds for run in runs) / 3600,
        "made_by": sorted(set().union(*(results.made_by for results in by_reading))),
    }


def _overview(plan: Plan, claims: pd.DataFrame, name: str, columns: int) -> str:
    title = f"Each claim under each reading. Scale: {plan.scale_name}"
    if (claims.verdict_hv_all.ne("") & claims.verdict_hv_all.ne(claims.verdict)).any():
        title += "\n* The verdict changes with the scaling of hypervolume"
    save(
        verdicts.overview(claims, columns),
        plan.folders.summary / "verdicts" / name,
        title,
        ("png",),
    )
    return _encoded(plan.folders.summary / "verdicts" / f"{name}.png")


def _manual_page(plan: Plan, name: str) -> str:
    """A page of the docs, one heading level down. Its links would lead nowhere from here."""
    text = (plan.root / "docs" / name).read_text(encoding="utf-8")
    text = re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", f"\n{text}").replace("\n#", "\n##")
    return MarkdownIt().enable("table").render(text)


def write_report(plan: Plan, by_reading: Sequence[Results], claims: pd.DataFrame) -> None:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("wsnopt.study.report", ""), autoescape=True
    )
    environment.globals.update(spans=spans, number=number, looks=verdicts.LOOKS)
    claims = claims.assign(shown=verdicts.shown_verdicts(claims)) if len(claims) else claims
    page = environment.get_template("report.html").render(
        plan=plan,
        version=__version__,
        standings=tally(claims) if len(claims) else None,
        overview=[
            _overview(plan, claims, *each) for each in (("overview", 2), ("overview-narrow", 1))
        ],
        studies=[
            _section([each for each in by_reading if each.study.name == name], claims)
            for name in plan.first_readings
        ],
        # The findings explain the archive's verdicts, and other runs may reach others.
        findings=_manual_page(plan, "findings.md") if plan.scale_name == ARCHIVED else "",
        readings=_manual_page(plan, "models.md"),
    )
    with atomic(plan.folders.summary / "report.html") as temporary:
        temporary.write_text(page, encoding="utf-8")
