"""Pictures of the verdicts: all at a glance, their intervals, and our tables against the published."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from wsnopt.sites.pictures.style import BLUE, COLOURS, MARKERS, panels, say
from wsnopt.study.analysis.claims import INCONCLUSIVE, NOT_REPLICATED, REPLICATED
from wsnopt.study.analysis.published import comparable_cells, load_published, side_by_side
from wsnopt.study.analysis.results import Results
from wsnopt.study.plan.readings import FIRST

NO_VERDICT = "too few runs or cells"
# A fill, the colour of a sign, and the sign, which alone tells them apart in grey.
LOOKS = {
    REPLICATED: (BLUE, "white", "✓"),
    NOT_REPLICATED: ((0.98, 0.76, 0.55), "#6b2500", "✗"),
    INCONCLUSIVE: ((0.88, 0.88, 0.88), "0.2", "?"),
    NO_VERDICT: ((1.0, 1.0, 1.0), "0.4", "·"),
}
_ROW, _COLUMN, _HEAD = 0.19, 4.9, 3.6  # Inches, inches, and rows.
_METRICS = {"c": "C", "nds": "NDS", "spread": "Δ"}
_NAMES = 0.36  # The share of a column that the claims' names take.


def shown_verdicts(claims: pd.DataFrame) -> pd.Series:
    unjudged = claims.caveat.str.contains("no verdict") | claims.ours.isna()
    return claims.verdict.mask(unjudged, NO_VERDICT)


def overview(claims: pd.DataFrame, columns: int) -> Figure:
    """Claims down and readings across, a block for each paper."""
    blocks = [
        rows for _, rows in claims.assign(shown=shown_verdicts(claims)).groupby("study", sort=False)
    ]
    columns = max(min(columns, len(blocks)), 1)
    stacks = np.array_split(np.arange(len(blocks)), columns)
    tallest = max(sum(blocks[i].claim.nunique() + _HEAD for i in stack) for stack in stacks)
    figure = Figure((_COLUMN * columns, _ROW * max(tallest, 3) + 1.1), layout="constrained")
    for axes, stack in zip(np.atleast_1d(figure.subplots(1, columns)), stacks):
        axes.set(xlim=(0, 1), ylim=(max(tallest, 3), 0))
        axes.axis("off")
        top = 0.0
        for i in stack:
            top = _draw_block(axes, blocks[i], top + _HEAD)
    for name, (fill, _, sign) in LOOKS.items() if blocks else ():
        axes.plot([], [], "s", color=fill, mec="0.6", mew=0.5, markersize=9, label=f"{sign} {name}")
    if not blocks:
        say(axes, "These studies have no published claims")
    return figure


def _draw_block(axes: Axes, rows: pd.DataFrame, top: float) -> float:
    names, readings = list(rows.claim.unique()), list(rows.reading.unique())
    width = (1 - _NAMES) / max(len(readings), 4)
    axes.text(0, top - 1.2, rows.study.iloc[0], weight="bold", va="center")
    for i, reading in enumerate(readings):
        label = "only\nreading" if reading == FIRST else reading.replace("-", "-\n")
        axes.text(_NAMES + (i + 0.5) * width, top - 0.15, label, ha="center", va="bottom", size=8)
    for i, name in enumerate(names):
        axes.text(0, top + i + 0.5, name, va="center", size=8.5)
    for row in rows.itertuples():
        fill, ink, sign = LOOKS[row.shown]
        x, y = _NAMES + readings.index(row.reading) * width, top + names.index(row.claim)
        axes.add_patch(
            Rectangle((x + 0.004, y + 0.06), width - 0.008, 0.88, fc=fill, ec="0.75", lw=0.3)
        )
        fragile = "" if row.verdict_hv_all in ("", row.verdict) else "*"
        axes.text(
            x + width / 2,
            y + 0.53,
            sign + fragile,
            color=ink,
            ha="center",
            va="center",
            weight="bold",
        )
    return top + len(names)


def forest(claims: pd.DataFrame) -> Figure:
    """One paper's claims, each on a scale of its own."""
    readings = list(claims.reading.unique())
    groups = list(claims.groupby("claim", sort=False))
    columns = 2 if len(groups) > 8 else 1
    rows = -(-len(groups) // columns)
    figure = Figure(
        (max(4.8 * columns, 6), rows * (0.5 + 0.085 * len(readings)) + 1.3), layout="constrained"
    )
    for i, (name, own) in enumerate(groups):
        axes, first = (
            figure.add_subplot(rows, columns, i % rows * columns + i // rows + 1),
            own.iloc[0],
        )
        bounds = {
            side: float(bound) for side, bound in re.findall(r"(above|below) (\S+)", first.holds_if)
        }
        spread = np.array(
            [
                *own[["ours", "low", "high", "published_value"]].to_numpy(float).ravel(),
                *bounds.values(),
            ]
        )
        low, high = (pick(spread[np.isfinite(spread)]) for pick in (np.min, np.max))
        pad = 0.08 * (high - low) or 0.1
        low, high = low - pad, high + pad
        axes.axvspan(
            bounds.get("above", low),
            bounds.get("below", high),
            color="#dcebf5",
            lw=0,
            label="Where the claim holds",
        )
        if pd.notna(first.published_value):
            sized = own["size"].ne("").any() or first.measure in (
                "wins",
                "surface",
                "dominance",
                "gain",
                "correlation",
            )
            label = (
                "Published"
                if sized or first.measure != "difference"
                else "Published, on another scale"
            )
            axes.axvline(
                first.published_value,
                color="k",
                ls="-" if label == "Published" else ":",
                lw=1.3,
                label=label,
            )
        for row in own.itertuples():
            place = readings.index(row.reading)
            axes.plot([row.low, row.high], [place] * 2, color=COLOURS[place], lw=1.4)
            label = f"Ours, {row.reading}" if len(readings) > 1 else "Ours"
            axes.plot(
                row.ours, place, MARKERS[place], color=COLOURS[place], markersize=4, label=label
            )
        axes.set(xlim=(low, high), ylim=(len(readings) - 0.3, -0.7), yticks=[])
        axes.set_ylabel(
            f"{name}\n({first.measure.replace('_', ' ')})",
            rotation=0,
            ha="right",
            va="center",
            size=8,
        )
        axes.xaxis.set_major_locator(MaxNLocator(5))
        axes.tick_params(labelsize=7, pad=1)
        axes.grid(False)
    figure.get_layout_engine().set(h_pad=0.03)  # type: ignore[call-arg,union-attr]
    return figure


def scatter(by_reading: Sequence[Results]) -> Figure:
    """Each result table's cells, under each reading; a panel for each metric that it mixes."""
    found: dict[str, dict[str, pd.DataFrame]] = {}
    for results in by_reading:
        for table, match in load_published(results.plan, results.study.name).tables.items():
            cells = comparable_cells(side_by_side(results, table, match))
            parts = (
                cells.groupby("metric", sort=False) if "metric" in cells else [(match.label, cells)]
            )
            for label, part in parts:
                title = f"{table.replace('table', 'Table ')}: {_METRICS.get(label, label)}"
                pairs = part[[f"{match.values[0]}_published", match.values[0]]].astype(float)
                found.setdefault(title, {})[results.study.reading.name] = pairs
    figure, axes = panels(len(found), 3 if len(found) != 4 else 2, (3.1, 2.8))
    for panel, (title, readings) in zip(axes, found.items()):
        for i, (reading, pairs) in enumerate(readings.items()):
            label = reading if len(by_reading) > 1 else "A cell"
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
