"""What `cover` writes."""

import json
import logging
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.files.spreadsheets import as_text
from wsnopt.sites.cover.solve import Cover
from wsnopt.sites.cover_maps import write_maps
from wsnopt.sites.cover_pictures import save_front, save_layout
from wsnopt.sites.files.account import naming_column
from wsnopt.sites.files.outputs import write_front, write_rows, write_summary
from wsnopt.sites.files.points import Points
from wsnopt.sites.survey import Survey

log = logging.getLogger("wsnopt")
_MOST_ROWS, _MOST_FILES = 125_000, 500  # Of all layouts together; the full cover is always written.


def writing_seconds(survey: Survey) -> float:
    """About how long `write_cover` takes."""
    each = 5e-5 + 2e-6 * len(survey.points.found.names) + 1.5e-5 * survey.points.frame.located
    corners = survey.demand.keep_out.corners if survey.demand.keep_out else 0
    return 0.8 + len(survey.points.ground) * each * survey.demand.times**0.5 + 5e-6 * corners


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


def write_cover(folder: Path, survey: Survey, found: Cover, settings: dict[str, Any]) -> None:
    """The front runs from the plan, which all else describes, down to no sensor."""
    proven = found.verdicts(settings["budget"])
    frame, size = survey.points.frame, len(proven) - 1
    sizes = range(size, -1, -1)
    axes, order = frame.axes
    written, full = written_sizes(size), found.layouts[size]
    rows = [(k, found.uncovered[k], str(proven[k]).lower()) for k in sizes]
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
        write_maps(folder, survey, full, served, named or [{}] * size)
    outcome = {
        "coordinates": frame.label,
        "targets": len(found.points),
        "sensors": size,
        "uncovered": found.uncovered[size],
        "full_cover": found.sensors,
        "lower_bound": found.lower_bound,
        "optimal": proven[-1],
        "front_proven": all(proven),
        "unreachable": len(found.unreachable),
        "seconds": found.seconds,
        "left_out": left_out(survey, full),
    }
    write_summary(folder, settings | outcome)
    save_front(folder / "front", found.uncovered, proven, settings["radius"], settings["weight"])
    save_layout(survey, full, folder / "layout-first.png")


def _cell(value: Any) -> Any:
    """As its file has it."""
    structured = isinstance(value, bool | list | dict)
    return json.dumps(value, ensure_ascii=False, default=str) if structured else as_text(value)


def _write_assignment(path: Path, survey: Survey, layout: NDArray) -> list[NDArray]:
    """Each row of the input with its nearest sensor, if that reaches it; returns each one's rows."""
    demand, found = survey.demand, survey.points.found
    numbers, distances = demand.nearest_in_range(layout, survey.points.ground)
    reached = np.isfinite(distances)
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
    width, commas = (
        len(found.names),
        found.delimiter == ";" or survey.points.flags.decimal == "comma",
    )

    def cell(value: Any) -> Any:
        if commas and isinstance(value, str) and re.fullmatch(r"[-+]?\d+,\d+", value):
            return value.replace(",", ".")
        return _cell(value)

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
            [number, found.lines[i], *map(_cell, row)]
            for number, (i, row) in enumerate(zip(chosen, rows), 1)
        ),
    )
    naming = naming_column(found.names)
    return [{} if naming is None else {"site": row[naming]} for row in rows]
