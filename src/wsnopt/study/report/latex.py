"""A table as LaTeX that fits the page of a plain article: long text wraps, and the rest is continued."""

import math
import re
from collections.abc import Iterator

from wsnopt.study.report.tables import BEST, PLAIN, SECOND, Cell, Table, one_line, spans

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
    "λ": r"$\lambda$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
}
_SHADES = {PLAIN: "", BEST: r"\cellcolor{gray!45}", SECOND: r"\cellcolor{gray!20}"}
_PAGE, _GAP, _WIDEST, _LINES = 345, 5, 110, 46  # Points, and lines of \scriptsize.


def _escape(text: str) -> str:
    return "".join(_LATEX.get(char, char) for char in one_line(text))


def _width(text: str) -> float:
    """A little more than the text takes in \\scriptsize, in points."""
    narrow, broad = (
        sum(char in "iljtfr.,:;()[]' -" for char in text),
        sum(char in "mwMW%&@+−=×<>" for char in text),
    )
    return 4.3 * len(text) - 1.3 * narrow + 2.2 * broad + 1.8 * sum(map(str.isupper, text))


def _cell_width(cell: Cell) -> float:
    return _width(cell.text) + 0.8 * _width(cell.spread)


def _breakable(text: str) -> str:
    """A word longer than any column may break anywhere."""
    words = (
        r"\allowbreak{}".join(map(_escape, word)) if _width(word) > _WIDEST else _escape(word)
        for word in text.split()
    )
    return " ".join(words)


def _widths(table: Table) -> list[float]:
    widths = [
        min(
            max([*(_cell_width(row[i]) for row in table.body), *map(_width, title.split()), 4]),
            _WIDEST,
        )
        for i, title in enumerate(table.header[-1])
    ]
    for level in range(len(table.header) - 1):
        start = 0
        for text, count in spans(table.header, level):
            # A span may be cut by a continuation, so each of its columns could hold its words alone.
            for i in range(start, start + count):
                widths[i] = max(widths[i], *map(_width, text.split() or [""]))
            start += count
    return [math.ceil(width) for width in widths]


def _column_sets(table: Table, widths: list[float]) -> Iterator[list[int]]:
    """As few as fit the page, evenly filled, each with the columns that name a row."""
    labels, rest = list(range(table.labels)), list(range(table.labels, len(widths)))
    for count in range(1, len(rest) + 1):
        size = math.ceil(len(rest) / count)
        sets = [labels + rest[start : start + size] for start in range(0, len(rest), size)]
        if size == 1 or all(sum(widths[i] + _GAP for i in each) <= _PAGE for each in sets):
            yield from sets
            return
    yield labels


def _row_sets(table: Table, columns: list[int], widths: list[float]) -> Iterator[list[list[Cell]]]:
    rows: list[list[Cell]] = []
    lines = 0
    for row in table.body:
        own = max(
            math.ceil(1.25 * _cell_width(row[i]) / widths[i])
            if _cell_width(row[i]) > widths[i]
            else 1
            for i in columns
        )
        if lines + own > _LINES and rows:
            yield rows
            rows, lines = [], 0
        rows.append([row[i] for i in columns])
        lines += own
    yield rows


def _tabular(header: list[list[str]], body: list[list[Cell]], widths: list[float]) -> list[str]:
    def show(cell: Cell) -> str:
        spread = rf"\textsubscript{{{cell.spread}}}" if cell.spread else ""
        return _SHADES[cell.mark] + _breakable(cell.text) + spread

    def heading(text: str, count: int) -> str:
        return (
            rf"\multicolumn{{{count}}}{{c}}{{{_escape(text)}}}" if count > 1 else _breakable(text)
        )

    head = [[heading(*span) for span in spans(header, i)] for i in range(len(header))]
    columns = "".join(rf">{{\raggedright\arraybackslash}}p{{{width}pt}}" for width in widths)
    return [
        rf"\begin{{tabular}}{{{columns}}}",
        r"\toprule",
        *(" & ".join(row) + r" \\" for row in head),
        r"\midrule",
        *(" & ".join(map(show, row)) + r" \\" for row in body),
        r"\bottomrule",
        r"\end{tabular}",
    ]


def latex(table: Table, caption: str) -> str:
    title = _escape(re.sub(r"^Table \d+\. ", "", caption))  # LaTeX numbers its tables itself.
    lines, widths = (
        [r"% Needs \usepackage{booktabs} and \usepackage[table]{xcolor}."],
        _widths(table),
    )
    for columns in _column_sets(table, widths):
        header = [[row[i] for i in columns] for row in table.header]
        for body in _row_sets(table, columns, widths):
            first = len(lines) == 1
            lines += [
                rf"\begin{{table}}\centering\scriptsize\setlength{{\tabcolsep}}{{{_GAP / 2}pt}}",
                rf"\caption{{{title}. {_escape(table.note)}}}"
                if first
                else rf"\addtocounter{{table}}{{-1}}\caption[]{{{title}, continued.}}",
                *_tabular(header, body, [widths[i] for i in columns]),
                r"\end{table}",
            ]
    return "\n".join([*lines, ""])
