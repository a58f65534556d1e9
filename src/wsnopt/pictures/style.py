"""The one look of every figure, and the names that readers see."""

import io
import math
import textwrap
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure, SubFigure
from matplotlib.rcsetup import cycler
from PIL import Image

from wsnopt.files.atomic import atomic
from wsnopt.pictures.fonts import shared_subsets

# Seaborn's colour-blind palette, its closest hues kept apart. Markers differ as well.
_PALETTE = "0173b2 de8f05 029e73 cc78bc d55e00 56b4e9 ca9161 949494 fbafe4 ece133"
COLOURS = [to_rgb(f"#{code}") for code in _PALETTE.split()]
BLUE, ORANGE, GREEN, PINK, RED = COLOURS[:5]
MARKERS = "os^DvP*X<>"
_DPI = 120

SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 9.6,
    "axes.labelsize": 9.6,
    "axes.titley": 1.0,  # Searching for a title's place takes a sixth of a figure's time.
    "axes.prop_cycle": cycler(color=COLOURS),
    "lines.linewidth": 1.2,
    "lines.markersize": 4.8,
    "lines.markeredgewidth": 1,
    "patch.linewidth": 0.8,
    "grid.linewidth": 0.4,
    "text.parse_math": False,  # Names from users' files are text, never mathematics.
    "pdf.fonttype": 42,
    "figure.constrained_layout.h_pad": 0.08,
    "figure.constrained_layout.w_pad": 0.08,
}
# Matplotlib's copy of seaborn's theme, since importing seaborn would add a second to each command.
_THEME = [
    Path(matplotlib.get_data_path(), "stylelib", f"seaborn-v0_8-{name}.mplstyle")
    for name in ("whitegrid", "paper")
]
# From Matplotlib's own defaults, so that no matplotlibrc or style of the user's moves a pixel.
matplotlib.style.use(["default", *_THEME, SETTINGS])


def panels(
    count: int, columns: int = 2, size: tuple[float, float] = (4.6, 3.5)
) -> tuple[Figure, list[Axes]]:
    columns = min(columns, max(count, 1))
    rows = math.ceil(max(count, 1) / columns)
    figure = Figure((max(size[0] * columns, 5.4), size[1] * rows + 0.8), layout="constrained")
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(max(count, 1))]


def look(number: int) -> dict[str, Any]:
    """A colour and a marker. No two of the first hundred have both alike."""
    turn = number // len(COLOURS)
    return {
        "color": COLOURS[number % len(COLOURS)],
        "marker": MARKERS[(number + turn) % len(MARKERS)],
    }


def legend_text(label: str) -> str:
    """Matplotlib leaves out a label that starts with an underscore; a space of no width hides that."""
    return f"\u200b{label}" if label.startswith("_") else label


def shared_legend(figure: Figure | SubFigure, columns: int = 0) -> None:
    """One legend for all panels, under them, where it covers no data."""
    entries: dict[str, Artist] = {}
    for axes in figure.axes:
        for handle, label in zip(*axes.get_legend_handles_labels()):
            entries.setdefault(label, handle)
    if entries:
        inches = figure.bbox.width / figure.dpi
        fitting = max(int(inches * 15 / (max(map(len, entries)) + 8)), 1)
        figure.legend(
            entries.values(),
            entries,
            loc="outside lower center",
            ncols=columns or fitting,
            frameon=False,
        )


def say(axes: Axes, text: str) -> None:
    """Explain a panel that has nothing to draw."""
    axes.text(0.5, 0.5, text, ha="center", va="center", transform=axes.transAxes)


def save(figure: Figure, stem: Path, title: str, formats: tuple[str, ...] = ("pdf", "png")) -> None:
    if title:
        width = int(figure.get_figwidth() * 13)
        figure.suptitle(
            "\n".join(textwrap.fill(line, width) for line in title.splitlines()), fontsize=9
        )
    if not figure.subfigs:  # Each of those has its own.
        shared_legend(figure)
    if engine := figure.get_layout_engine():  # Once; savefig would first draw it all for nothing.
        figure.set_dpi(_DPI)  # Text is up to a tenth wider at one resolution than at another.
        engine.execute(figure)
        figure.set_layout_engine(None)
    for suffix in formats:
        # In memory first, since Matplotlib hides a full disk behind an error of its own.
        drawn = io.BytesIO()
        if suffix == "png":
            _save_png(figure, drawn)
        else:
            undated = {"CreationDate": None} if suffix == "pdf" else {}
            with shared_subsets():
                figure.savefig(drawn, format=suffix, dpi=_DPI, metadata=undated)
        with atomic(stem.with_suffix(f".{suffix}")) as temporary:
            temporary.write_bytes(drawn.getvalue())


def _save_png(figure: Figure, file: io.BytesIO) -> None:
    """In 256 colours, which look the same and take a third of the room."""
    drawn = io.BytesIO()
    figure.savefig(drawn, format="tiff", dpi=_DPI)
    image = Image.open(drawn).convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)
    image.save(file, "png", dpi=(_DPI, _DPI))
