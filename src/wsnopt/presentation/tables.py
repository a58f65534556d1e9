"""A table is written three times: tidy as CSV, and arranged for reading as Markdown and LaTeX."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.analysis.results import write_csv
from wsnopt.files.atomic import atomic

PLAIN, BEST, SECOND = range(3)
MISSING = "–"
_LATEX = {
    **{char: f"\\{char}" for char in "&%$#_{}"},
    **{char: f"${char}$" for char in "<>|"},
    **{char: f"{{{char}}}" for char in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "–": "--",
    "−": "$-$",
    "×": r"$\times$",
    "²": "$^2$",
    "Δ": r"$\Delta$",
    "ε": r"$\varepsilon$",
    "κ": r"$\kappa$",
    "ρ": r"$\rho$",
    "η": r"$\eta$",
}


@dataclass(frozen=True)
class Cell:
    text: str
    spread: str = ""  # A subscript, as the papers print an IQR.
    mark: int = PLAIN


@dataclass(frozen=True)
class Table:
    tidy: pd.DataFrame
    header: list[list[str]]  # Equal neighbours in all but the last row span their columns.
    body: list[list[Cell]]
    note: str


def number(value: Any, form: str = "g") -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    return MISSING if value is None or pd.isna(value) else format(value, form)


def listing(tidy: pd.DataFrame, titles: dict[str, str], note: str, form: str = "g") -> Table:
    """The columns in `titles`, a row for each row."""
    body = [
        [Cell(number(value, "," if isinstance(value, int) else form)) for value in row]
        for row in tidy[list(titles)].itertuples(index=False)
    ]
    return Table(tidy, [list(titles.values())], body, note)


def arranged(
    tidy: pd.DataFrame,
    shown: pd.DataFrame,
    rows: list[str],
    columns: list[str],
    cell: Callable[[Any], Cell],
    note: str,
) -> Table:
    """`shown` pivoted, its labels in their order of appearance."""
    across = list(dict.fromkeys(map(tuple, shown[columns].to_numpy())))
    found = {
        (tuple(record[rows]), tuple(record[columns])): cell(record)
        for _, record in shown.iterrows()
    }
    body, above = [], ()
    for down in dict.fromkeys(key for key, _ in found):
        labels = [
            Cell("" if down[: i + 1] == above[: i + 1] else number(v)) for i, v in enumerate(down)
        ]
        body.append(labels + [found.get((down, key), Cell(MISSING)) for key in across])
        above = down
    header = [[""] * len(rows) + [number(key[i]) for key in across] for i in range(len(columns))]
    header[-1][: len(rows)] = rows
    return Table(tidy, header, body, note)


def marks(
    frame: pd.DataFrame, within: list[str], value: str, second: bool = False, lower: bool = False
) -> pd.Series:
    """BEST, and SECOND if asked, for the leading values of each group; none where all are equal."""
    groups = frame.groupby(within, sort=False)[value]
    place = groups.rank(method="dense", ascending=lower)
    return place.where((place <= 1 + second) & (groups.transform("nunique") > 1), PLAIN).astype(int)


def spans(header: list[list[str]], level: int) -> list[tuple[str, int]]:
    """The text and width of each heading in one row of the header."""
    if level == len(header) - 1:
        return [(text, 1) for text in header[level]]
    return [(key[-1], len(list(run))) for key, run in itertools.groupby(zip(*header[: level + 1]))]


def _one_line(text: str) -> str:
    return " ".join(text.split())


def markdown(table: Table, caption: str) -> str:
    def escape(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", _one_line(text))

    def show(cell: Cell) -> str:
        stars = {PLAIN: "", BEST: "**", SECOND: "*"}[cell.mark]
        return f"{stars}{escape(cell.text)}{stars}" + (f" ({cell.spread})" if cell.spread else "")

    titles = [", ".join(escape(part) for part in column if part) for column in zip(*table.header)]
    rows = [titles, ["---"] * len(titles), *([*map(show, row)] for row in table.body)]
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([f"**{escape(caption)}**", "", *lines, "", escape(table.note), ""])


def latex(table: Table, caption: str) -> str:
    def escape(text: str) -> str:
        return "".join(_LATEX.get(char, char) for char in _one_line(text))

    def show(cell: Cell) -> str:
        shade = {PLAIN: "", BEST: r"\cellcolor{gray!45}", SECOND: r"\cellcolor{gray!20}"}[cell.mark]
        return (
            shade + escape(cell.text) + (rf"\textsubscript{{{cell.spread}}}" if cell.spread else "")
        )

    def heading(text: str, width: int) -> str:
        return rf"\multicolumn{{{width}}}{{c}}{{{escape(text)}}}" if width > 1 else escape(text)

    head = [[heading(*span) for span in spans(table.header, i)] for i in range(len(table.header))]
    return "\n".join(
        [
            r"% Needs \usepackage{booktabs} and \usepackage[table]{xcolor}.",
            r"\begin{table}\centering\scriptsize",
            rf"\caption{{{escape(caption)}. {escape(table.note)}}}",
            rf"\begin{{tabular}}{{{'l' * len(table.header[0])}}}",
            r"\toprule",
            *(" & ".join(row) + r" \\" for row in head),
            r"\midrule",
            *(" & ".join(map(show, row)) + r" \\" for row in table.body),
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
            "",
        ]
    )


def write_table(table: Table, stem: Path, caption: str, scale: str) -> None:
    write_csv(table.tidy.assign(scale=scale), stem.with_suffix(".csv"))
    for suffix, render in ((".md", markdown), (".tex", latex)):
        with atomic(stem.with_suffix(suffix)) as temporary:
            temporary.write_text(render(table, caption), encoding="utf-8")
