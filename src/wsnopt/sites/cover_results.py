"""What `cover` writes."""

import logging
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.files.spreadsheets import as_text
from wsnopt.sites.cover.solve import Cover
from wsnopt.sites.cover_pictures import save_front, save_layout
from wsnopt.sites.files.georeference import circle
from wsnopt.sites.files.outputs import (
    write_front,
    write_geojson,
    write_kml,
    write_rows,
    write_summary,
)
from wsnopt.sites.files.points import Points
from wsnopt.sites.files.source import naming_column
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


def left_out(survey: Survey, layout: NDArray) -> list[str]:
    """The names of the input's rows that a layout does not cover."""
    lacking = survey.demand.lacking(layout)[survey.demand.of_given]
    return survey.points.names(np.flatnonzero(lacking > 0))


def write_cover(
    folder: Path, survey: Survey, found: Cover, size: int, summary: dict[str, Any]
) -> None:
    """The front runs from the layout of `size` sensors, which all else describes, down to none."""
    frame, sizes = survey.points.frame, range(size, -1, -1)
    axes, order = frame.axes
    written, full = written_sizes(size), found.layouts[size]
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
        _write_maps(folder, survey, full, served, named or [{}] * size)
    outcome = {
        "coordinates": frame.label,
        "targets": len(found.points),
        "sensors": size,
        "uncovered": found.uncovered[size],
        "full_cover": found.sensors,
        "lower_bound": found.lower_bound,
        "optimal": found.within(summary["budget"])[1],
        "front_proven": all(found.proven[: size + 1]),
        "unreachable": len(found.unreachable),
        "seconds": found.seconds,
        "left_out": left_out(survey, full),
    }
    write_summary(folder, summary | outcome)
    save_front(folder / "front", found, size, survey.demand.ground.radius, summary["weight"])
    save_layout(survey, full, folder / "layout-first.png")


def _write_maps(
    folder: Path,
    survey: Survey,
    layout: NDArray,
    served: list[NDArray],
    named: list[dict[str, Any]],
) -> None:
    radius, places = survey.demand.ground.radius, np.where(layout > 180, layout - 360, layout)
    about = [
        {"sensor": number, "radius": radius, "points": len(rows)} | site
        for number, (rows, site) in enumerate(zip(served, named), 1)
    ]
    sensors = list(zip(places.tolist(), about))
    write_geojson(folder / "sensors.geojson", (("Point", *each) for each in sensors))
    discs = (
        ("Polygon", [circle(place, radius)], each) for place, (_, each) in zip(places, sensors)
    )
    write_geojson(folder / "ranges.geojson", discs)
    marks = (
        (
            f"{each['sensor']}: {each['site']}" if each.get("site") else str(each["sensor"]),
            f"Nearest to: {', '.join(survey.points.names(rows[:50]))}{', …' * (len(rows) > 50)}",
            place,
        )
        for (place, each), rows in zip(sensors, served)
    )
    write_kml(folder / "sensors.kml", marks)


def _write_assignment(path: Path, survey: Survey, layout: NDArray) -> list[NDArray]:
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
    order = np.flatnonzero(reached)[np.argsort(numbers[reached], kind="stable")]
    return np.split(order, np.searchsorted(numbers[order], np.arange(len(layout)) + 1))[:-1]


def _write_sites(
    path: Path, survey: Survey, sites: Points, layout: NDArray
) -> list[dict[str, Any]]:
    """The row of the sites' file for each sensor; returns each one's name, if any."""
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
    naming = naming_column(found.names)
    return [{} if naming is None else {"site": row[naming]} for row in rows]
