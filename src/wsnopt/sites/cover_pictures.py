"""The pictures of `cover`: its front, and a layout among points."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from wsnopt.errors import plural
from wsnopt.pictures.marks import KEPT_OUT, draw_discs, draw_points, label_objectives
from wsnopt.pictures.style import BLUE, GREEN, ORANGE, panels, save
from wsnopt.sites.cover.keep_out import KeepOut
from wsnopt.sites.files.coordinates import middle_of
from wsnopt.sites.files.georeference import projected
from wsnopt.sites.survey import Survey

_MOST_NUMBERED = 200


def save_front(
    stem: Path, left: list[Any], verdicts: list[bool], radius: float, weight: str | None
) -> None:
    figure, (axes,) = panels(1, size=(6, 4))
    proven, uncovered = np.array(verdicts), np.array(left)
    for chosen, colour, marker, label in (
        (proven, BLUE, "o", "Proven optimal"),
        (~proven, ORANGE, "^", "Best found"),
    ):
        sizes = np.flatnonzero(chosen)
        if len(sizes):
            sizes = sizes[:: len(sizes) // 1000 + 1]
            axes.plot(sizes, uncovered[sizes], marker, color=colour, markersize=4, label=label)
    label_objectives(
        axes, ["Sensors (count)"] if weight else ["Sensors (count)", "Uncovered targets (count)"]
    )
    if weight:
        axes.set_ylabel(f"Uncovered (sum of {weight})")
    save(figure, stem, f"Sensors of radius {radius:g} m", ("png",))


def save_layout(survey: Survey, layout: NDArray, path: Path) -> None:
    demand, radius = survey.demand, survey.demand.ground.radius
    covered = demand.lacking(layout) <= 0
    parts = [
        demand.points,
        layout,
        demand.existing,
        np.empty((0, 2)) if demand.sites is None else demand.sites,
    ]
    flat, names = np.concatenate(parts), ("x", "y")
    if demand.ground.located:
        flat = projected(middle_of(survey.points.ground), flat)
        names = ("East of the middle", "North of the middle")
    unit, size = ("km", 1000) if demand.ground.located and np.ptp(flat) > 20_000 else ("m", 1)
    points, sensors, existing, sites = np.split(flat / size, np.cumsum(list(map(len, parts[:-1]))))
    figure, (axes,) = panels(1, size=(6.5, 6))
    if demand.keep_out:
        _draw_keep_out(axes, demand.keep_out, size)
    if len(sites):
        axes.plot(*sites.T, "s", color="0.6", fillstyle="none", markersize=3, mew=0.5, label="Site")
    for centres, radii, colour, label in (
        (existing, demand.existing_radii / size, GREEN, "Existing sensor"),
        (sensors, np.full(len(sensors), radius / size), BLUE, "Sensor and its range"),
    ):
        if len(centres):
            draw_discs(axes, centres, radii, colour, label)
            axes.update_datalim([*(centres - radii[:, None]), *(centres + radii[:, None])])
    places, at, counts = np.unique(
        sensors.round(9), return_inverse=True, return_counts=True, axis=0
    )
    stacked = counts > 1
    if stacked.any():
        axes.plot(
            *places[stacked].T,
            "o",
            color=BLUE,
            fillstyle="none",
            markersize=7,
            label="Several sensors in one place",
        )
    for i, place in enumerate(places) if len(places) <= _MOST_NUMBERED else ():
        numbers = ", ".join(map(str, np.flatnonzero(at == i) + 1))
        axes.annotate(numbers, place, (4, 4), textcoords="offset points", color=BLUE, weight="bold")
    draw_points(axes, points, covered)
    axes.set(
        xlabel=f"{names[0]} ({unit})",
        ylabel=f"{names[1]} ({unit})",
        aspect="equal",
        adjustable="datalim",
    )
    share = "" if covered.all() else f"{covered.sum():,} of "
    kind = plural("new sensor" if len(existing) else "sensor", len(layout))
    targets = f"{share}{len(points):,} {plural('target', len(points))}"
    title = f"{len(layout):,} {kind} of radius {radius:g} m: {targets} covered"
    if demand.times > 1:
        title += f" {demand.times} times"
    save(figure, path, title, (path.suffix[1:],))


def _draw_keep_out(axes: Axes, keep_out: KeepOut, size: float) -> None:
    import shapely
    from shapely.plotting import patch_from_polygon

    for shape, label, style in (
        (keep_out.barred, "Kept out", {"facecolor": KEPT_OUT, "edgecolor": "none"}),
        (keep_out.within, "Allowed ground", {"facecolor": "none", "edgecolor": "k", "ls": "--"}),
    ):
        if not shape.is_empty:
            scaled = shapely.orient_polygons(shapely.transform(shape, lambda xy: xy / size))
            # As an artist it leaves the limits alone, however far a road goes on.
            axes.add_artist(patch_from_polygon(scaled, **style))
            axes.fill([], [], label=label, data=None, **style)
