"""Pictures of the verdicts: all at a glance, their intervals, and our tables against the published."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from wsnopt.pictures.style import BLUE, COLOURS, MARKERS, panels, say
from wsnopt.study.analysis.claims import (
    AS_PRINTED,
    CLAIM,
    FAILS,
    FEWEST_RUNS,
    INCONCLUSIVE,
    NOT_REPLICATED,
    ON_A_GAP,
    REPLICATED,
    UNDECIDED,
    WITH_A_CHANGE,
)
from wsnopt.study.analysis.published import Match
from wsnopt.study.design.readings import FIRST
from wsnopt.study.report.verdicts import NO_VERDICT, SIGNS, span_of

# A fill, and the colour of the sign, which alone tells them apart in grey.
LOOKS = {
    REPLICATED: (BLUE, "white"),
    NOT_REPLICATED: ((0.98, 0.76, 0.55), "#6b2500"),
    INCONCLUSIVE: ((0.88, 0.88, 0.88), "0.2"),
    NO_VERDICT: ((1.0, 1.0, 1.0), "0.4"),
}
_PARTLY = (0.76, 0.87, 0.95), "0.1"
_OUTCOMES = {
    AS_PRINTED: ("holds as printed", LOOKS[REPLICATED]),
    ON_A_GAP: ("depends on a gap in the text", _PARTLY),
    WITH_A_CHANGE: ("holds after a change", _PARTLY),
    UNDECIDED: ("undecided", LOOKS[INCONCLUSIVE]),
    FAILS: ("does not hold", LOOKS[NOT_REPLICATED]),
}
_ROW, _HEAD = 0.2, 3.6  # Inches, and rows.
_LABELS, _BOX = 3.55, 0.6  # Inches for a claim's words, and for each reading.
_METRICS = {"c": "C", "nds": "solutions", "spread": "Δ"}
_DEPARTS, _FITTED = " †", "\non area-250, in the fitted box"


def counted(claims: pd.DataFrame) -> pd.DataFrame:
    """The rows on which the outcomes rest, so that no picture tells another story."""
    return claims[(claims.kind == CLAIM) | (claims.counts_with != "")]


def main_claims(claims: pd.DataFrame) -> Figure:
    """Each claim of an abstract or a conclusion, with its outcome over all readings."""
    primary = claims[(claims.kind == CLAIM) & claims.primary].drop_duplicates(["study", "claim"])
    if (primary.shown == NO_VERDICT).all():
        return overview(claims[:0] if primary.empty else primary, 1)
    lines = len(primary) + 1.5 * primary.study.nunique()
    figure, (axes,) = panels(1, size=(6.6, 0.25 * lines))
    axes.set(xlim=(0, 1), ylim=(lines, 0.4))
    axes.axis("off")
    y = 0.0
    for study, rows in primary.groupby("study", sort=False):
        axes.text(0, y + 1, study, weight="bold", va="center")
        y += 1
        for row in rows.itertuples():
            y += 1
            words, (fill, ink) = _OUTCOMES[row.outcome]
            axes.text(0.02, y, row.label, va="center")
            axes.add_patch(Rectangle((0.68, y - 0.44), 0.32, 0.88, fc=fill, lw=0))
            axes.text(0.84, y, words, color=ink, ha="center", va="center", size=9)
        y += 0.5
    return figure


def overview(claims: pd.DataFrame, columns: int) -> Figure:
    """The papers' claims down and readings across, a block for each paper."""
    claims = counted(claims)
    if (claims.shown == NO_VERDICT).all():
        figure, (axes,) = panels(1, size=(6, 0.6))
        axes.axis("off")
        say(
            axes,
            f"A verdict needs {FEWEST_RUNS} runs of each configuration, at the paper's budget"
            if len(claims)
            else "These studies have no published claims",
        )
        return figure
    blocks = [rows for _, rows in claims.groupby("study", sort=False)]
    stacks = np.array_split(np.arange(len(blocks)), min(columns, len(blocks)))
    tallest = max(sum(blocks[i].claim.nunique() + _HEAD for i in stack) for stack in stacks)
    widths = [_LABELS + _BOX * max(blocks[i].reading.nunique() for i in stack) for stack in stacks]
    figure = Figure((sum(widths) + 0.4 * len(stacks), _ROW * tallest + 0.9), layout="constrained")
    panes = np.atleast_1d(figure.subplots(1, len(stacks), width_ratios=widths))
    for axes, stack, width in zip(panes, stacks, widths):
        axes.set(xlim=(0, width), ylim=(tallest, 0))
        axes.axis("off")
        top = 0.0
        for i in stack:
            top = _draw_block(axes, blocks[i], top + _HEAD)
    for name in [name for name in LOOKS if name in set(claims.shown)]:
        axes.plot(
            [],
            [],
            "s",
            color=LOOKS[name][0],
            mec="0.6",
            mew=0.5,
            markersize=9,
            label=f"{SIGNS[name]} {name}",
        )
    axes.plot([], [], " ", label="Bold: a primary claim")
    axes.plot([], [], " ", label="* Differs in another box")
    axes.plot([], [], " ", label=f"{_DEPARTS.strip()} Departs from the text")
    return figure


def _draw_block(axes: Axes, rows: pd.DataFrame, top: float) -> float:
    first, readings = rows.drop_duplicates("claim"), list(rows.reading.unique())
    axes.text(0, top - 1.2, rows.study.iloc[0], weight="bold", va="center", size=11)
    for i, reading in enumerate(readings):
        label = "" if reading == FIRST else reading.replace("-", "-\n")
        label += _DEPARTS * bool(rows.departs[rows.reading == reading].all())
        axes.text(_LABELS + (i + 0.5) * _BOX, top - 0.15, label, ha="center", va="bottom", size=7.5)
    for i, row in enumerate(first.itertuples()):
        axes.text(
            0,
            top + i + 0.5,
            row.label + _DEPARTS * bool(row.departs),
            va="center",
            size=7.8,
            weight="bold" if row.primary else "normal",
        )
    for row in rows.itertuples():
        (fill, ink), sign = LOOKS[row.shown], SIGNS[row.shown]
        x, y = (
            _LABELS + readings.index(row.reading) * _BOX,
            top + list(first.claim).index(row.claim),
        )
        axes.add_patch(
            Rectangle((x + 0.02, y + 0.06), _BOX - 0.04, 0.88, fc=fill, ec="0.75", lw=0.3)
        )
        if {row.verdict_hv_all, row.verdict_hv_pooled, row.verdict_hv_fitted} - {"", row.verdict}:
            sign += "*"
        axes.text(x + _BOX / 2, y + 0.53, sign, color=ink, ha="center", va="center", weight="bold")
    return top + len(first)


def forest(claims: pd.DataFrame) -> Figure:
    """One paper's claims, each on a scale of its own."""
    readings = list(claims.reading.unique())
    groups = list(counted(claims).groupby("claim", sort=False))
    columns = 2 if len(groups) > 8 else 1
    rows = -(-len(groups) // columns)
    figure = Figure(
        (max(4.8 * columns, 6), rows * (0.6 + 0.085 * len(readings)) + 1), layout="constrained"
    )
    for i, (_, own) in enumerate(groups):
        axes = figure.add_subplot(rows, columns, i % rows * columns + i // rows + 1)
        first, span = own.iloc[0], span_of(own)
        axes.axvspan(
            span.holds_from, span.holds_to, color="#dcebf5", lw=0, label="Where the claim holds"
        )
        if pd.notna(span.no_lead):
            axes.axvline(span.no_lead, color="0.4", lw=0.8, ls=":", label="No lead")
        if pd.notna(first.published_value):
            axes.axvline(first.published_value, color="k", lw=1.3, label="Published")
        for row in own.itertuples():
            place = readings.index(row.reading)
            axes.plot([row.low, row.high], [place] * 2, color=COLOURS[place], lw=1.4)
            label = f"Ours, {row.reading}" if len(readings) > 1 else "Ours"
            axes.plot(
                row.ours, place, MARKERS[place], color=COLOURS[place], markersize=4, label=label
            )
        axes.set(xlim=span[:2], ylim=(len(readings) - 0.3, -0.7), yticks=[])
        axes.set_title(first.label, loc="left", size=8.5, pad=2)
        axes.xaxis.set_major_locator(MaxNLocator(5))
        axes.tick_params(labelsize=7, pad=1)
        axes.grid(False)
    figure.get_layout_engine().set(h_pad=0.03)  # type: ignore[call-arg,union-attr]
    return figure


def scatter(tables: Mapping[str, list[dict[str, Any]]], matches: Mapping[str, Match]) -> Figure:
    """Each result table's entries, from each reading's `read_tables`; a panel for each metric."""
    found: dict[str, dict[str, pd.DataFrame]] = {}
    for reading, listed in tables.items():
        for table, cells in (
            (each["item"], pd.DataFrame(each["pairs"])) for each in listed if "pairs" in each
        ):
            match = matches[table]
            title = table.replace("table", "Table ")
            parts = (
                cells.groupby("metric", sort=False) if "metric" in cells else [(match.label, cells)]
            )
            for label, part in parts:
                # Only values on one scale belong against a diagonal.
                pairs = part[[f"{match.values[0]}_published", match.fitted or match.values[0]]]
                name = f"{title}: {_METRICS.get(label, label)}" + _FITTED * bool(match.fitted)
                found.setdefault(name, {})[reading] = pairs.astype(float)
    figure, axes = panels(len(found), 3 if len(found) != 4 else 2, (3.1, 2.8))
    for panel, (title, readings) in zip(axes, found.items()):
        for i, (reading, pairs) in enumerate(readings.items()):
            label = reading if len(tables) > 1 else "An entry"
            panel.plot(
                *pairs.to_numpy().T,
                MARKERS[i],
                color=COLOURS[i],
                fillstyle="none",
                ms=4,
                mew=0.8,
                label=label,
            )
        middle = sum(panel.get_xlim()) / 2
        low, high = (
            min(*panel.get_xlim(), *panel.get_ylim()),
            max(*panel.get_xlim(), *panel.get_ylim()),
        )
        low, high = low - 0.04 * (high - low), high + 0.04 * (high - low)
        panel.axline((middle, middle), slope=1, color="0.4", lw=0.7, ls="--", label="Equal")
        panel.set(
            title=title, xlabel="Published", ylabel="Ours", xlim=(low, high), ylim=(low, high)
        )
        panel.locator_params(nbins=5)
    return figure
