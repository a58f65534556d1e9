"""One self-contained page: verdicts, each study's tables and figures, readings and provenance."""

import base64
import re
from collections.abc import Mapping
from typing import Any

import jinja2
import pandas as pd
from markdown_it import MarkdownIt

from wsnopt import __version__
from wsnopt.analysis.published import Match, load_published, side_by_side
from wsnopt.analysis.results import Results
from wsnopt.experiment.plan import ARCHIVED, Plan
from wsnopt.files.atomic import atomic
from wsnopt.presentation.build import caption, make_table
from wsnopt.presentation.tables import Table, listing, number, spans


def _beside(plan: Plan, study: str, item: str, match: Match) -> Table:
    titles = {key: key for key in match.keys}
    for value in match.values:
        titles |= {f"{value}_published": f"{value}, published", value: f"{value}, ours"}
    return listing(side_by_side(plan, study, item, match), titles | {"n": "runs"}, "", ".4g")


def _section(results: Results) -> dict[str, Any]:
    plan, study = results.plan, results.study
    matches = load_published(plan, study.name).tables
    tables = [
        {
            "caption": caption(item, text),
            "ours": make_table(results, item),
            "beside": _beside(plan, study.name, item, matches[item]) if item in matches else None,
        }
        for item, text in study.file.tables.items()
    ]
    figures = [
        {
            "caption": caption(item, text),
            "png": base64.b64encode(
                (plan.figures / study.name / f"{item}.png").read_bytes()
            ).decode(),
        }
        for item, text in study.file.figures.items()
    ]
    runs = [run for cell in results.cells for run in results.runs(cell)]
    return {
        "name": study.name,
        "title": study.file.title or study.name,
        "tables": tables,
        "figures": figures,
        "cells": len(results.cells),
        "runs": len(runs),
        "evaluations": sum(run.evaluations for run in runs),
        "hours": sum(run.seconds for run in runs) / 3600,
        "made_by": sorted(results.made_by),
    }


def _manual_page(plan: Plan, name: str) -> str:
    """A page of the docs, one heading level down. Its links would lead nowhere from here."""
    text = (plan.root / "docs" / name).read_text(encoding="utf-8")
    text = re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", f"\n{text}").replace("\n#", "\n##")
    return MarkdownIt().enable("table").render(text)


def write_report(plan: Plan, studies: Mapping[str, Results], claims: pd.DataFrame) -> None:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("wsnopt.presentation", ""), autoescape=True
    )
    environment.globals.update(spans=spans, number=number)
    page = environment.get_template("report.html").render(
        plan=plan,
        version=__version__,
        claims=claims,
        studies=[_section(results) for results in studies.values()],
        # The findings explain the archive's verdicts, and other runs may reach others.
        findings=_manual_page(plan, "findings.md") if plan.scale_name == ARCHIVED else "",
        readings=_manual_page(plan, "models.md"),
    )
    with atomic(plan.figures / "report.html") as temporary:
        temporary.write_text(page, encoding="utf-8")
