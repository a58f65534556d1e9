"""A located plan as files for a GIS, a phone or Google Earth."""

import html
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.sites.files.georeference import circle
from wsnopt.sites.files.outputs import write_geojson
from wsnopt.sites.survey import Survey

# KML writes a colour as opacity, blue, green and red. The icons are the viewer's own.
_COLOURS = {
    "new": "b27200",
    "existing": "739e00",
    "covered": "ffffff",
    "uncovered": "0000ff",
    "barred": "6b7b8c",
}


def write_maps(
    folder: Path,
    survey: Survey,
    layout: NDArray,
    served: list[NDArray],
    named: list[dict[str, Any]],
) -> None:
    """`served` has the rows that each sensor is nearest to, and `named` its site's name, if any."""
    radius, places = survey.demand.ground.radius, _wrapped(layout)
    about = [
        {"sensor": number, "radius": radius, "points": len(rows)} | site
        for number, (rows, site) in enumerate(zip(served, named), 1)
    ]
    discs = [circle(place, radius) for place in places]
    write_geojson(
        folder / "sensors.geojson", (("Point", *each) for each in zip(places.tolist(), about))
    )
    write_geojson(
        folder / "ranges.geojson", (("Polygon", [d], each) for d, each in zip(discs, about))
    )
    names = [
        f"{each['sensor']}: {each['site']}" if each.get("site") else str(each["sensor"])
        for each in about
    ]
    notes = (
        f"Nearest to: {', '.join(survey.points.names(rows[:50]))}{', …' * (len(rows) > 50)}"
        for rows in served
    )
    sensors = [_mark(name, "new", _point(at), note) for name, at, note in zip(names, places, notes)]
    _write_kml(folder / "sensors.kml", "sensors", sensors)
    ranges = [_mark(name, "new", _polygon([disc])) for name, disc in zip(names, discs)]
    _write_kml(folder / "plan.kml", "plan", _plan(survey, layout, sensors, ranges))


def _plan(survey: Survey, layout: NDArray, sensors: list[str], ranges: list[str]) -> Iterator[str]:
    demand, points = survey.demand, survey.points
    old = _wrapped(demand.existing)
    names = survey.existing.names(np.arange(len(old))) if survey.existing else []
    folders = {
        "New sensors": sensors,
        "Existing sensors": [
            _mark(name, "existing", _point(place), f"existing-{number}")
            for number, (name, place) in enumerate(zip(names, old), 1)
        ],
        "Ranges": ranges
        + [
            _mark(name, "existing", _polygon([circle(place, radius)]))
            for name, place, radius in zip(names, old, demand.existing_radii)
        ],
    }
    covered = demand.lacking(layout)[demand.of_given] <= 0
    for style, rows in (
        ("covered", np.flatnonzero(covered)),
        ("uncovered", np.flatnonzero(~covered)),
    ):
        marks = zip(points.names(rows), _wrapped(points.ground[rows]).tolist())
        folders[f"{style.title()} points"] = [_mark(name, style, _point(at)) for name, at in marks]
    barred, within = demand.keep_out.as_rings() if demand.keep_out else ([], [])
    folders["Keep-outs"] = [_mark("Keep out", "barred", _polygon(rings)) for rings in barred] + [
        _mark("Edge of the allowed ground", "barred", _line(ring))
        for rings in within
        for ring in rings
    ]
    for name, placemarks in folders.items():
        yield f"<Folder><name>{name}</name>\n{''.join(placemarks)}</Folder>\n"


def _wrapped(places: NDArray) -> NDArray:
    return np.where(places > 180, places - 360, places)


def _text(value: str) -> str:
    return html.escape(re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", value))


def _mark(name: str, style: str, shape: str, note: str = "") -> str:
    # Viewers take a description for HTML, so that is escaped twice.
    about = note and f"<description>{_text(html.escape(note))}</description>"
    return f"<Placemark><name>{_text(name)}</name>{about}<styleUrl>#{style}</styleUrl>{shape}</Placemark>\n"


def _point(place: Any) -> str:
    return f"<Point><coordinates>{place[0]:.14f},{place[1]:.14f}</coordinates></Point>"


def _line(corners: Iterable[Any], tag: str = "LineString") -> str:
    listed = " ".join(f"{lon:.8f},{lat:.8f}" for lon, lat in corners)
    return f"<{tag}><tessellate>1</tessellate><coordinates>{listed}</coordinates></{tag}>"


def _polygon(rings: list[Any]) -> str:
    sides = ["outerBoundaryIs", *["innerBoundaryIs"] * (len(rings) - 1)]
    edges = (f"<{side}>{_line(ring, 'LinearRing')}</{side}>" for side, ring in zip(sides, rings))
    return f"<Polygon>{''.join(edges)}</Polygon>"


def _write_kml(path: Path, name: str, contents: Iterable[str]) -> None:
    styles = "".join(
        f'<Style id="{style}"><IconStyle><color>ff{colour}</color>'
        f"<scale>{0.6 if style == 'covered' else 1}</scale></IconStyle>"
        f"<LineStyle><color>ff{colour}</color><width>2</width></LineStyle>"
        f"<PolyStyle><color>{'80' if style == 'barred' else '26'}{colour}</color></PolyStyle></Style>\n"
        for style, colour in _COLOURS.items()
    )
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
    document = f"<Document><name>{name}</name>\n{styles}{''.join(contents)}</Document>"
    path.write_text(f"{head}{document}</kml>\n", encoding="utf-8")
