"""One self-contained page: a summary, the findings, each study's claims, tables and figures."""

import base64
import os
import re
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import pandas as pd
from markdown_it import MarkdownIt

from wsnopt import __version__
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.claims import CLAIM, OUTCOMES, rows_of, tally
from wsnopt.study.analysis.headline import summary
from wsnopt.study.design.study import Studies, Study
from wsnopt.study.report import verdicts
from wsnopt.study.report.tables import number, spans


def _encoded(path: Path) -> str:
    return base64.b64encode(path.read_bytes()).decode()


def _claim(rows: pd.DataFrame, name: str) -> dict[str, Any]:
    """One claim under each reading, with positions on its own axis in percent."""
    span = verdicts.span_of(rows)

    def at(value: float) -> float:
        return round(min(max(100 * (value - span.low) / (span.high - span.low), 0), 100), 1)

    return rows[rows.claim == name].iloc[0].to_dict() | {
        "readings": rows.sort_values("claim", key=lambda each: each == name, kind="stable").to_dict(
            "records"
        ),
        "at": at,
        "span": span,
    }


class Page(NamedTuple):
    """What the report shows."""

    studies: Studies
    claims: pd.DataFrame
    headline: pd.DataFrame
    runs: pd.DataFrame  # The ledger.
    tables: dict[str, list[dict[str, Any]]]  # By the folder of their study.
    figures: Path  # The folder of the studies' folders.
    manual: dict[str, str]  # Pages of the docs, as HTML.
    check: str | None  # The check's outcome, in Markdown.
    has_article: bool


def _reading(page: Page, study: Study, beside: Path) -> dict[str, Any]:
    folder = page.figures / study.folder
    figures = [
        {
            "item": item,
            "caption": (folder / f"{item}.txt").read_text(encoding="utf-8"),
            "png": _encoded(folder / f"{item}.png"),
        }
        for item in study.items("figures")
    ]
    tables, link = page.tables.get(study.folder, []), Path(os.path.relpath(folder, beside))
    return {
        "reading": study.reading,
        "tables": tables,
        "figures": figures,
        "folder": link.as_posix(),
    }


def _provenance(runs: pd.DataFrame) -> dict[str, Any]:
    revisions = runs.groupby("algorithm", sort=False).revision.unique()
    return {
        "cells": len(runs),
        "runs": runs.runs.sum(),
        "hours": runs.seconds.sum() / 3600,
        "revisions": [
            f"{LABELS.get(name, name)} {' and '.join(map(str, sorted(each)))}"
            for name, each in revisions.items()
        ],
    }


def _section(page: Page, study: Study, beside: Path) -> dict[str, Any]:
    claims, runs = (each[each.study == study.name] for each in (page.claims, page.runs))
    readings = [
        _reading(page, each, beside) for each in page.studies.readings_of(study.name).values()
    ]
    names = [each["reading"].name for each in readings]
    entries = study.claims_file and _encoded(beside / "verdicts" / f"{study.name}-cells.png")
    return {
        "name": study.name,
        "title": study.file.title or study.name,
        "claims": [
            _claim(rows_of(claims, study.name, name), name) for name in claims.claim.unique()
        ],
        "summary": summary(study, claims),
        "entries": entries,
        "readings": readings,
        "left_out": [name for name in study.file.readings if name not in names],
        **_provenance(runs),
    }


def manual_page(path: Path) -> str:
    """A page of the docs, one heading level down. Its links would lead nowhere from here."""
    text = path.read_text(encoding="utf-8")
    text = re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", f"\n{text}").replace("\n#", "\n##")
    return MarkdownIt().enable("table").render(text)


def _check(text: str) -> dict[str, Any]:
    """The check's outcome, its meaning, and what was compared."""
    _, compared, *notes, meaning, outcome = text.partition("\n\n## ")[0].split("\n\n")
    return {"outcome": outcome, "meaning": meaning, "lines": compared.splitlines(), "notes": notes}


def report_html(page: Page, beside: Path) -> str:
    """`beside` is the folder that it goes in, where the verdicts are."""
    claims, runs = page.claims, page.runs
    loader = jinja2.PackageLoader("wsnopt.study.report")
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True)
    environment.globals.update(spans=spans, number=number, signs=verdicts.SIGNS, outcomes=OUTCOMES)
    judged = (claims.shown[claims.kind == CLAIM] != verdicts.NO_VERDICT).any()
    return environment.get_template("report.html").render(
        page=page,
        version=__version__,
        check=page.check and _check(page.check),
        headline=page.headline.to_dict("records"),
        tally=tally(claims) if judged else None,
        robustness=judged and _encoded(beside / "verdicts" / "robustness.png"),
        studies=[_section(page, study, beside) for study in page.studies.first_readings.values()],
        total=runs.drop_duplicates("cell").runs.sum(),
        made_by=sorted({each for listed in runs.made_by for each in listed.split("; ")}),
        **page.manual,
    )
