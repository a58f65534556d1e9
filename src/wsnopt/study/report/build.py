"""Making a table, and writing it in each of its forms."""

import dataclasses
import functools
import json
from pathlib import Path
from typing import Any

from wsnopt.files.atomic import write_text
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.published import (
    comparable_cells,
    in_our_form,
    load_published,
    side_by_side,
)
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.compared_tables import SUFFIX, compared
from wsnopt.study.report.items import maker
from wsnopt.study.report.latex import latex
from wsnopt.study.report.tables import Table, markdown


@functools.cache
def make_table(results: Results, item: str) -> Table:
    if item.endswith(SUFFIX):
        table = item.removesuffix(SUFFIX)
        return compared(results, table, make_table(results, table).tidy)
    return maker(results, "tables", item)(results)


def write_table(table: Table, stem: Path, caption: str, scale: str, study: str = "") -> None:
    write_csv(table.tidy.assign(scale=scale), stem.with_suffix(".csv"))
    label = "-".join(filter(None, [*study.split("/"), stem.name]))
    write_text(stem.with_suffix(".md"), markdown(table, caption))
    write_text(stem.with_suffix(".tex"), latex(table, caption, label))


def _drawn(table: Table) -> dict[str, Any]:
    """What the report shows of a table."""
    body = [[dataclasses.asdict(entry) for entry in row] for row in table.body]
    return {"header": table.header, "body": body, "note": table.note, "labels": table.labels}


def for_report(results: Results, item: str, title: str) -> str:
    """A table as JSON, with the published one in the same form where there is one."""
    table = make_table(results, item)
    shown: list[dict[str, Any]] = [
        {"item": item, "caption": name, "ours": _drawn(part)}
        for name, part in table.shown(title).items()
    ]
    if (match := load_published(results.study).tables.get(item)) and table.shape:
        theirs = in_our_form(results, item, match, table.tidy)
        pairs = comparable_cells(side_by_side(results, item, match, table.tidy))
        shown[-1] |= {"published": _drawn(table.shape(theirs)), "pairs": pairs.to_dict("list")}
    return json.dumps(shown)
