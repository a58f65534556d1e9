"""One figure: each primary claim under every reading and box, and each method against every rival."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from wsnopt.study.analysis.claims import INCONCLUSIVE, NOT_REPLICATED, REPLICATED, rows_of
from wsnopt.study.analysis.published import Claim, Published
from wsnopt.study.analysis.results import select
from wsnopt.study.report.verdict_plots import LOOKS, overview
from wsnopt.study.report.verdicts import NO_VERDICT, SIGNS

# All in inches, which are the units of the figure's one axes.
_WIDTH, _LABELS, _ROW, _HEAD, _GAP = 9.6, 3.5, 0.46, 0.55, 0.06
_METHODS, _RIVALS_HEAD = 1.75, 1.4


class Tile(NamedTuple):
    title: str
    value: str
    verdict: str


def _signed(value: float, digits: int) -> str:
    return "" if pd.isna(value) else f"{value:z.{digits}f}".replace("-", "−")


def _tiles(
    claims: Mapping[str, Claim], name: str, rows: pd.DataFrame, boxes: pd.DataFrame
) -> Iterator[Tile]:
    """Of one claim under one reading: for each box, or for each claim that counts with it."""
    claim = claims[name]
    digits = 3 if 0 < (claim.value or 0) < 0.05 and not claim.test.every else 2
    if len(boxes) and (rows.shown != NO_VERDICT).all():
        for box in boxes.sort_values("box", kind="stable").itertuples():
            yield Tile(box.box, _signed(box.ours, digits), box.verdict)
        return
    for row in rows.itertuples():
        levels = claims[row.claim].test.where.values() if len(rows) > 1 else ()
        yield Tile(", ".join(levels).replace("-only", ""), _signed(row.ours, digits), row.shown)


def _draw(axes: Axes, tile: Tile, left: float, top: float, width: float) -> None:
    fill, ink = LOOKS[tile.verdict]
    axes.add_patch(Rectangle((left, top + 0.02), width, _ROW - 0.04, fc=fill, ec="white", lw=0.8))
    centred: dict[str, Any] = {"color": ink, "ha": "center", "va": "center"}
    middle, sign = left + width / 2, SIGNS[tile.verdict]
    # A narrow tile has no room for its sign beside its value.
    signed = f"{sign}{' ' * (width > 0.6)}{tile.value}"
    lines = (tile.title, signed) if tile.title or width > 0.5 else (sign, tile.value)
    if lines[0]:
        axes.text(middle, top + 0.14, lines[0], size=8, **centred)
    axes.text(middle, top + (0.33 if lines[0] else 0.24), lines[1], size=9.5, **centred)


def _draw_paper(
    axes: Axes, top: float, paper: Published, judged: pd.DataFrame, by_box: pd.DataFrame
) -> float:
    study, readings = judged.study.iloc[0], judged.drop_duplicates("reading").reading
    width, top = (_WIDTH - _LABELS) / len(readings), top + _HEAD
    axes.text(0, top - 0.08, study, weight="bold", size=11)
    for i, reading in enumerate(readings):
        label = reading.replace("-", "-\n") if width < 1.5 else reading
        label += " †" * bool(select(judged, reading=reading).departs.all())
        axes.text(
            _LABELS + (i + 0.5) * width, top - 0.04, label, ha="center", va="bottom", size=9.5
        )
    for name, claim in paper.claims.items():
        if not (words := claim.headline):
            continue
        always = rows_of(judged, study, name).departs.all() and not judged.departs.all()
        axes.text(0, top + 0.19, claim.label + " †" * bool(always), size=9)
        axes.text(0, top + 0.37, words.quantity, size=8.5, color="0.35")
        for i, reading in enumerate(readings):
            rows = select(rows_of(judged, study, name), reading=reading)
            boxes = select(by_box, study=study, claim=name, reading=reading)
            tiles = list(_tiles(paper.claims, name, rows, boxes))
            each = (width - _GAP) / len(tiles)
            for place, tile in enumerate(tiles):
                _draw(axes, tile, _LABELS + i * width + _GAP + place * each, top, each)
        top += _ROW
    return top


def _draw_rivals(axes: Axes, top: float, leads: pd.DataFrame) -> float:
    """A tile's value is the lead, in percentage points of the best known hypervolume."""
    rivals, top = list(leads.rival.unique()), top + _RIVALS_HEAD
    width = (_WIDTH - _METHODS - 0.45) / len(rivals)
    axes.text(0, top - 0.08, "Leads over rivals", weight="bold", size=11)
    for i, rival in enumerate(rivals):
        place = _METHODS + (i + 0.4) * width, top - 0.06
        axes.text(*place, rival, size=9, rotation=48, rotation_mode="anchor")
    for paper, rows in leads.groupby("paper", sort=False):
        axes.text(0, top + 0.19, rows.method.iloc[0], size=9)
        axes.text(0, top + 0.37, paper, size=8.5, color="0.35")
        for row in rows.itertuples():
            verdict = (
                REPLICATED if row.low > 0 else NOT_REPLICATED if row.high < 0 else INCONCLUSIVE
            )
            tile = Tile("", _signed(100 * row.lead, int(abs(row.lead) < 0.0995)), verdict)
            _draw(axes, tile, _METHODS + rivals.index(row.rival) * width, top, width)
        top += _ROW
    return top


def robustness(
    published: Mapping[str, Published],
    claims: pd.DataFrame,
    by_box: pd.DataFrame,
    leads: pd.DataFrame | None = None,
) -> Figure:
    """`leads` is the benchmark's table of that name, if that study was made."""
    if (claims.shown == NO_VERDICT).all():
        return overview(claims, 1)
    figure = Figure()
    axes, top = figure.add_axes((0.005, 0.005, 0.99, 0.99)), 0.0
    for study, judged in claims.groupby("study", sort=False):
        top = _draw_paper(axes, top, published[str(study)], judged, by_box)
    if leads is not None and len(leads):
        top = _draw_rivals(axes, top, leads)
    key = "✓ holds    ✗ fails    ? undecided    † departs from the text"
    axes.text(_WIDTH / 2, top + 0.25, key, ha="center", size=9.5)
    axes.set(xlim=(0, _WIDTH), ylim=(top + 0.35, 0))
    axes.axis("off")
    figure.set_size_inches(_WIDTH, top + 0.35)
    return figure
