"""A table as LaTeX that fits the page of a plain article: long text wraps, and the rest is continued."""

import itertools
import math
import re
import textwrap
import unicodedata
from collections.abc import Iterator

from wsnopt.study.report.tables import BEST, PLAIN, SECOND, Table, TableEntry, one_line, spans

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
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "µ": r"$\mu$",
    "ε": r"$\varepsilon$",
    "ς": r"$\varsigma$",
    "∞": r"$\infty$",
    # Greek letters that look like Latin ones have no commands.
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")),
}
# What pdfLaTeX's standard fonts have beyond ASCII, and the accents that they put on any letter.
_SET, _ACCENTS = "ßøØæÆœŒłŁ¡¿°±§©‘’“”—…€£", "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327"
_ACROSS, _DOWN = 7, 30  # The algorithms and instances in one part of a summary.
_SHADES = {PLAIN: "", BEST: r"\cellcolor{gray!45}", SECOND: r"\cellcolor{gray!20}"}
_PAGE, _GAP, _WIDEST, _LINES = 345, 5, 110, 46  # Points, and lines of \scriptsize.


def _character(char: str) -> str:
    if char in _LATEX or char.isascii() or char in _SET:
        return _LATEX.get(char, char)
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(char, "")):
        name = greek[2].lower().replace("lamda", "lambda")
        if "Α" <= char <= "ω":
            return f"$\\{name if greek[1] == 'SMALL' else name.capitalize()}$"
    parts = unicodedata.normalize("NFD", char)
    if len(parts) == 2 and parts[0].isascii() and parts[1] in _ACCENTS and char < "\u0180":
        return char
    # XeLaTeX and LuaLaTeX take any character. pdfLaTeX would stop, so it prints the code.
    return rf"\ifdefined\Umathchar {char}\else U+{ord(char):04X}\fi{{}}"


def _escape(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", one_line(text))))


def _width(text: str) -> float:
    """A little more than the text takes in \\scriptsize, in points."""
    narrow, broad = (
        sum(char in "iljtfr.,:;()[]' -" for char in text),
        sum(char in "mwMW%&@+−=×<>" for char in text),
    )
    return 4.3 * len(text) - 1.3 * narrow + 2.2 * broad + 1.8 * sum(map(str.isupper, text))


def _entry_width(entry: TableEntry) -> float:
    return _width(entry.text) + 0.8 * _width(entry.spread)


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
            max([*(_entry_width(row[i]) for row in table.body), *map(_width, title.split()), 4]),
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


def _column_sets(table: Table, widths: list[float]) -> list[list[int]]:
    """As few as fit the page, evenly filled, each with the columns that name a row.

    Columns under one heading stay together, if they fit.
    """
    labels, rest = list(range(table.labels)), range(table.labels, len(widths))
    for depth in range(1, len(table.header) + 1):
        headed = itertools.groupby(rest, list(zip(*table.header[:depth])).__getitem__)
        last = depth == len(table.header)
        groups = [[i] for i in rest] if last else [list(group) for _, group in headed]
        for count in range(1, len(groups) + 1):
            size = math.ceil(len(groups) / count)
            parts = (groups[start : start + size] for start in range(0, len(groups), size))
            sets = [[*labels, *itertools.chain(*part)] for part in parts]
            if all(sum(widths[i] + _GAP for i in each) <= _PAGE for each in sets):
                return sets
    return [[*labels, i] for i in rest] or [labels]


def _row_sets(
    table: Table, columns: list[int], widths: list[float]
) -> Iterator[list[list[TableEntry]]]:
    rows: list[list[TableEntry]] = []
    lines = 0
    for row in table.body:
        own = max(
            math.ceil(1.25 * _entry_width(row[i]) / widths[i])
            if _entry_width(row[i]) > widths[i]
            else 1
            for i in columns
        )
        if lines + own > _LINES and rows:
            yield rows
            rows, lines = [], 0
        rows.append([row[i] for i in columns])
        lines += own
    yield rows


def _tabular(
    header: list[list[str]], body: list[list[TableEntry]], widths: list[float]
) -> list[str]:
    def show(entry: TableEntry) -> str:
        spread = rf"\textsubscript{{{entry.spread}}}" if entry.spread else ""
        return _SHADES[entry.mark] + _breakable(entry.text) + spread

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


def _plain(table: Table, title: str, label: str) -> Iterator[str]:
    widths, first = _widths(table), True
    for columns in _column_sets(table, widths):
        header = [[row[i] for i in columns] for row in table.header]
        for body in _row_sets(table, columns, widths):
            yield rf"\begin{{table}}\centering\scriptsize\setlength{{\tabcolsep}}{{{_GAP / 2}pt}}"
            yield _caption(f"{title}. {_escape(table.note)}", label) if first else _continued(title)
            yield from _tabular(header, body, [widths[i] for i in columns])
            yield r"\end{table}"
            first = False


def _caption(text: str, label: str) -> str:
    return rf"\caption{{{text}}}" + rf"\label{{tab:{label}}}" * bool(label)


def _continued(title: str) -> str:
    return rf"\addtocounter{{table}}{{-1}}\caption[]{{{title}, continued.}}"


def _for_results(table: Table, title: str, label: str) -> Iterator[str]:
    """As wide as the page, also of two columns; the best in bold, and the note below."""

    def line(row: list[TableEntry], columns: list[int]) -> str:
        texts = [(_escape(row[i].text), row[i].mark == BEST) for i in columns]
        return " & ".join(rf"\textbf{{{text}}}" if best else text for text, best in texts) + r" \\"

    def heading(text: str) -> str:
        lines = (_escape(part) for each in text.split(", ") for part in textwrap.wrap(each, 22))
        return r"\shortstack{" + r"\\ ".join(rf"\strut {each}" for each in lines) + "}"

    last = len(table.body) - (table.footer or 0)
    rest, rows = list(range(table.labels, len(table.header[0]))), table.body[:last]
    across = math.ceil(len(rest) / math.ceil(len(rest) / _ACROSS))
    for start, top in itertools.product(range(0, len(rest), across), range(0, len(rows), _DOWN)):
        columns, first = [*range(table.labels), *rest[start : start + across]], not (start or top)
        footer = table.body[last:] if top + _DOWN >= len(rows) else []
        yield r"\begin{table*}\centering\small"
        yield _caption(f"{title}.", label) if first else _continued(title)
        yield r"\smallskip\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
        yield rf"\begin{{tabular}}{{{'l' * len(columns)}}}\toprule"
        yield " & ".join(heading(table.header[0][i]) for i in columns) + r" \\ \midrule"
        yield from (line(row, columns) for row in rows[top : top + _DOWN])
        yield from [r"\midrule"] * bool(footer) + [line(row, columns) for row in footer]
        yield r"\bottomrule\end{tabular}}"
        if first:
            yield rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {_escape(table.note)}}}"
        yield r"\end{table*}"


def latex(table: Table, caption: str, label: str = "") -> str:
    """Its `\\label` is tab:LABEL, and for each further part, tab:LABEL-2 and so on."""
    # LaTeX numbers its tables itself.
    parts = table.shown(re.sub(r"^Table \d+\. ", "", caption))
    lines = [r"% Needs \usepackage{booktabs} and \usepackage[table]{xcolor}."]
    if any(part.footer is not None for part in parts.values()):
        lines = [r"% Needs \usepackage{booktabs} and \usepackage{graphicx}."]
    for number, (title, part) in enumerate(parts.items(), 1):
        own = f"{label}-{number}" if label and number > 1 else label
        lines += (_plain if part.footer is None else _for_results)(part, _escape(title), own)
    return "\n".join([*lines, ""])
