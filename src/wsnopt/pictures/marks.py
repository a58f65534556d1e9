"""The marks that every picture of sensors shares."""

from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from wsnopt.pictures.style import RED

COVERED, UNCOVERED, KEPT_OUT = "#e4ecf3", "#f7dcb4", "#8c7b6b99"


def label_objectives(axes: Axes, titles: Iterable[str]) -> None:
    for axis, title in zip((axes.xaxis, axes.yaxis), titles):
        axis.set_label_text(title)
        if title.endswith("(count)"):
            axis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))


def draw_ranges(
    axes: Axes, centres: NDArray, radius: float | NDArray, colour: Any, edge: float = 1
) -> None:
    """`edge` is how opaque the rims are."""
    size = 2 * radius
    style = {"facecolors": [(*colour, 0.1 * edge)], "edgecolors": [(*colour, edge)]}
    discs = EllipseCollection(
        size, size, 0, units="xy", offsets=centres, offset_transform=axes.transData, lw=0.6, **style
    )
    axes.add_collection(discs, autolim=False)


def draw_discs(
    axes: Axes, centres: NDArray, radius: float | NDArray, colour: Any, label: str
) -> None:
    """Sensors with their ranges."""
    if len(centres) <= 10_000:  # More would be smaller than their own dots.
        draw_ranges(axes, centres, radius, colour)
    axes.plot(
        *centres.T, "o", color=colour, markersize=2.5 if len(centres) < 1000 else 0.5, label=label
    )


def draw_points(axes: Axes, targets: NDArray, covered: NDArray) -> None:
    size, star = (
        (6, "*") if len(targets) <= 300 else (2, "*") if len(targets) <= 5000 else (0.7, ".")
    )
    for chosen, marker, colour, label, least in (
        (covered, star, RED, "Target", 0),
        (~covered, "x", "k", "Uncovered target", 3),
    ):
        if chosen.any():
            edge = 0 if marker == "." else 1
            axes.plot(
                *targets[chosen].T,
                marker,
                color=colour,
                markersize=max(size, least),
                mew=edge,
                label=label,
            )
