"""What `cover` writes, and the picture of a layout among points."""

import logging
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import plural
from wsnopt.pictures.marks import draw_discs, draw_points, label_objectives
from wsnopt.pictures.style import BLUE, GREEN, ORANGE, panels, save
from wsnopt.sites.cover.ground import Chart
from wsnopt.sites.cover.solve import Cover
from wsnopt.sites.files.outputs import (
    as_text,
    write_front,
    write_geojson,
    write_rows,
    write_summary,
)
from wsnopt.sites.files.points import Points
from wsnopt.sites.files.survey import Survey

log = logging.getLogger("wsnopt")
_MOST_ROWS, _MOST_FILES = 125_000, 500  # Of all layouts together; the full cover is always written.


def writing_seconds(survey: Survey) -> float:
    """About how long `write_cover` takes."""
    return (
        0.8
        + len(survey.points.ground)
        * (5e-5 + 2e-6 * len(survey.points.found.names))
        * survey.demand.times**0.5
    )


def written_sizes(sensors: int) -> set[int]:
    """Every size of a short front; of a long one, sizes evenly spread, and the first few."""
    if sensors < _MOST_FILES:
        return set(range(sensors + 1))
    steps = int(np.clip(_MOST_ROWS / 2 / sensors, 1, 40))
    return {*range(11), *np.linspace(0, sensors, steps + 1).round().astype(int).tolist()}


def write_cover(folder: Path, survey: Survey, found: Cover, summary: dict[str, Any]) -> None:
    """The front runs from the full cover down to no sensor, as `solve`'s does for targets."""
    frame, sizes = survey.points.frame, range(found.sensors, -1, -1)
    axes, order = frame.axes
    written, full = written_sizes(found.sensors), found.layouts[-1]
    rows = [(k, found.uncovered[k], str(found.proven[k]).lower()) for k in sizes]
    layouts = [frame.own(found.layouts[k])[:, order] if k in written else None for k in sizes]
    write_front(folder, ["sensors", "uncovered", "proven"], rows, layouts, axes)
    given = np.empty_like(found.points)
    given[survey.demand.of_given] = survey.points.found.coordinates
    write_rows(folder / "targets.csv", axes, given[:, order].tolist())
    served = _write_assignment(folder / "assignment.csv", survey, full)
    named = (
        _write_sites(folder / "chosen-sites.csv", survey, survey.sites, full)
        if survey.sites
        else []
    )
    if frame.located:
        degrees = np.stack(
            [np.where(full[:, 0] > 180, full[:, 0] - 360, full[:, 0]), full[:, 1]], axis=1
        )
        features = (
            (
                "Point",
                place,
                {"sensor": i + 1, "radius": survey.demand.ground.radius, "points": count}
                | (named[i] if named else {}),
            )
            for i, (place, count) in enumerate(zip(degrees.tolist(), served.tolist()))
        )
        write_geojson(folder / "sensors.geojson", features)
    outcome = {
        "geographic": frame.geographic,
        "coordinates": frame.label,
        "targets": len(found.points),
        "sensors": found.sensors,
        "lower_bound": found.lower_bound,
        "optimal": found.optimal,
        "front_proven": all(found.proven),
        "unreachable": len(found.unreachable),
        "seconds": found.seconds,
    }
    write_summary(folder, summary | outcome)
    _save_front(folder / "front", found, survey.demand.ground.radius, summary["weight"])
    save_layout(survey, full, folder / "layout-first.png")


def _write_assignment(path: Path, survey: Survey, layout: NDArray) -> NDArray:
    """Each row of the input with its nearest sensor, if that reaches it; returns each one's rows."""
    demand, found = survey.demand, survey.points.found
    numbers, distances = demand.ground.nearest(
        np.concatenate([layout, demand.existing]), survey.points.ground
    )
    numbers, distances = numbers[:, 0], distances[:, 0]
    reached = distances <= demand.ground.reach
    names = [
        *range(1, len(layout) + 1),
        *(f"existing-{i + 1}" for i in range(len(demand.existing))),
    ]
    titles = list(found.names)
    # A GIS file keeps its positions outside its columns.
    placed = found.item == "feature"
    own = ["longitude", "latitude"] if survey.points.frame.geographic else ["x", "y"]
    for name in [*own * placed, "sensor", "distance"]:
        title = name
        while title in map(str.lower, titles):
            title += "_"
        if title != name and name not in own:
            log.warning(
                "assignment.csv: the input has a column %s, so the new one is %s", name, title
            )
        titles.append(title)
    width, commas = len(found.names), found.delimiter == ";" or survey.flags.decimal == "comma"

    def cell(value: Any) -> Any:
        if commas and isinstance(value, str) and re.fullmatch(r"[-+]?\d+,\d+", value):
            return value.replace(",", ".")
        return as_text(value)

    rows = (
        [*map(cell, row[:width]), *[""] * (width - len(row)), *(place if placed else [])]
        + ([names[number], distance] if near else ["", ""])
        for row, place, number, distance, near in zip(
            found.rows,
            *(each.tolist() for each in (found.coordinates, numbers, distances, reached)),
        )
    )
    write_rows(path, list(map(as_text, titles)), rows)
    return np.bincount(numbers[reached], minlength=len(layout))[: len(layout)]


def _write_sites(
    path: Path, survey: Survey, sites: Points, layout: NDArray
) -> list[dict[str, Any]]:
    """The row of the sites' file for each sensor of the full cover; returns each one's name, if any."""
    found = sites.found
    chosen = (
        survey.demand.ground.nearest(sites.ground, layout)[0][:, 0].tolist() if len(layout) else []
    )
    width = len(found.names)
    rows = [[*found.rows[i][:width], *[""] * (width - len(found.rows[i]))] for i in chosen]
    write_rows(
        path,
        ["sensor", found.item, *map(as_text, found.names)],
        (
            [number, found.lines[i], *map(as_text, row)]
            for number, (i, row) in enumerate(zip(chosen, rows), 1)
        ),
    )
    naming = [
        i for i, name in enumerate(found.names) if re.search(r"(?i)name|label|^(site|id)$", name)
    ]
    return [{"site": row[naming[0]]} if naming else {} for row in rows]


def _save_front(stem: Path, found: Cover, radius: float, weight: str | None) -> None:
    figure, (axes,) = panels(1, size=(6, 4))
    proven, uncovered = np.array(found.proven), np.array(found.uncovered)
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
        flat = Chart(demand.ground, flat, np.zeros(len(flat), int)).flat
        names = ("East of the middle", "North of the middle")
    unit, size = ("km", 1000) if demand.ground.located and np.ptp(flat) > 20_000 else ("m", 1)
    points, sensors, existing, sites = np.split(flat / size, np.cumsum(list(map(len, parts[:-1]))))
    figure, (axes,) = panels(1, size=(6.5, 6))
    if len(sites):
        axes.plot(*sites.T, "s", color="0.6", fillstyle="none", markersize=3, mew=0.5, label="Site")
    for centres, colour, label in (
        (existing, GREEN, "Existing sensor"),
        (sensors, BLUE, "Sensor and its range"),
    ):
        if len(centres):
            draw_discs(axes, centres, radius / size, colour, label)
            axes.update_datalim(
                [centres.min(axis=0) - radius / size, centres.max(axis=0) + radius / size]
            )
    places, counts = np.unique(sensors.round(9), axis=0, return_counts=True)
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
    for place, count in zip(places[stacked], counts[stacked]) if stacked.sum() <= 100 else ():
        axes.annotate(f"×{count}", place, xytext=(5, 4), textcoords="offset points", color=BLUE)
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
