"""A table, tidy and arranged for reading; and its Markdown."""

import dataclasses
import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.solver.catalogue.algorithms import LABELS

PLAIN, BEST, SECOND = range(3)
MISSING = "–"
P_VALUE = "p"  # A form for `number`.


@dataclass(frozen=True)
class TableEntry:
    text: str
    spread: str = ""  # A subscript, as the papers print an IQR.
    mark: int = PLAIN


@dataclass(frozen=True)
class Table:
    tidy: pd.DataFrame
    header: list[list[str]]  # Equal neighbours in all but the last row span their columns.
    body: list[list[TableEntry]]
    note: str
    labels: int = 1  # So many columns at the left name a row.
    # Arranges other values, such as the published ones, in the same way.
    shape: Callable[[pd.DataFrame], "Table"] | None = None
    # So many rows at the bottom sum up the others. With any number, it is set as in a paper's results.
    footer: int | None = None
    parts: dict[str, "Table"] = dataclasses.field(default_factory=dict)  # Shown in its place.

    def shown(self, caption: str) -> dict[str, "Table"]:
        """Each part, or else itself, by its caption."""
        parts = self.parts or {"": self}
        return {f"{caption}: {name}" if name else caption: part for name, part in parts.items()}


def in_parts(tidy: pd.DataFrame, parts: dict[str, Table]) -> Table:
    return Table(tidy, [], [], "", parts=parts)


def shaped(tidy: pd.DataFrame, shape: Callable[[pd.DataFrame], Table], note: str) -> Table:
    return dataclasses.replace(shape(tidy), tidy=tidy, note=note, shape=shape)


def number(value: Any, form: str = "g") -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if value is None or pd.isna(value):
        return MISSING
    if form == P_VALUE:
        return "< 0.001" if value < 0.001 else f"{value:.3f}"
    return format(value, form)


def p_phrase(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"


def listing(
    tidy: pd.DataFrame,
    titles: dict[str, str],
    note: str,
    form: str = "g",
    labels: int = 1,
    **forms: str,
) -> Table:
    """The columns in `titles`, a row for each row. `forms` are for single columns."""
    body = [
        [
            TableEntry(number(value, forms.get(key, "," if isinstance(value, int) else form)))
            for key, value in zip(titles, row)
        ]
        for row in tidy[list(titles)].itertuples(index=False)
    ]
    return Table(tidy, [list(titles.values())], body, note, labels)


def arranged(
    tidy: pd.DataFrame,
    shown: pd.DataFrame,
    rows: list[str],
    columns: list[str],
    entry: Callable[[Any], TableEntry],
    note: str = "",
) -> Table:
    """`shown` pivoted, its labels in their order of appearance."""
    across = list(dict.fromkeys(map(tuple, shown[columns].to_numpy())))
    keys = zip(*(map(tuple, shown[side].to_numpy(object)) for side in (rows, columns)))
    found = {key: entry(record) for key, (_, record) in zip(keys, shown.iterrows())}
    body, above = [], ()
    for down in dict.fromkeys(key for key, _ in found):
        labels = [
            TableEntry("" if down[: i + 1] == above[: i + 1] else number(v))
            for i, v in enumerate(down)
        ]
        body.append(labels + [found.get((down, key), TableEntry(MISSING)) for key in across])
        above = down
    header = [[""] * len(rows) + [number(key[i]) for key in across] for i in range(len(columns))]
    header[-1][: len(rows)] = rows
    return Table(tidy, header, body, note, len(rows))


def parameter_table(design: pd.DataFrame, titles: dict[str, str], note: str) -> Table:
    """A row for each of `titles`, and a column for each algorithm."""
    tidy = design[["algorithm", *titles]]
    shown = tidy.melt("algorithm", var_name="Parameter").replace(
        {"algorithm": LABELS, "Parameter": titles}
    )
    return arranged(
        tidy,
        shown,
        ["Parameter"],
        ["algorithm"],
        lambda row: TableEntry(number(row.value, ",.10g")),
        note,
    )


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


def one_line(text: str) -> str:
    return " ".join(text.split())


def markdown(table: Table, caption: str) -> str:
    return "\n".join(_markdown(part, text) for text, part in table.shown(caption).items())


def _markdown(table: Table, caption: str) -> str:
    def escape(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", one_line(text))

    def show(entry: TableEntry) -> str:
        stars = {PLAIN: "", BEST: "**", SECOND: "*"}[entry.mark]
        return f"{stars}{escape(entry.text)}{stars}" + (
            f" ({entry.spread})" if entry.spread else ""
        )

    titles = [", ".join(escape(part) for part in column if part) for column in zip(*table.header)]
    rows = [titles, ["---"] * len(titles), *([*map(show, row)] for row in table.body)]
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([f"**{escape(caption)}**", "", *lines, "", escape(table.note), ""])
