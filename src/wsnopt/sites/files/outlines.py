"""The shapes of a boundary or a keep-out: from a GIS file, a table of shapes or corners, or a list."""

import dataclasses
import logging
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
from annotated_types import Interval, MinLen
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.text import read_bytes
from wsnopt.sites.files import features, gis
from wsnopt.sites.files.account import Found, bad, doubt
from wsnopt.sites.files.columns import column_named, spelt
from wsnopt.sites.files.coordinates import Frame, extent_of, frame_of
from wsnopt.sites.files.flags import Flags, flags_as_keys, given_in
from wsnopt.sites.files.plausible import on_ground
from wsnopt.sites.files.points import Beside, Points, read_points, require_alike
from wsnopt.sites.files.rows import table_of
from wsnopt.sites.files.sheets import read_sheet
from wsnopt.sites.files.values import is_position, shape
from wsnopt.solver.checks import checked

log = logging.getLogger("wsnopt")
_Coordinate = Annotated[float, Interval(ge=-1e10, le=1e10)]
Corner = tuple[_Coordinate, _Coordinate]
_Corners = Annotated[list[Corner], MinLen(3)]
UNSAID = "unsaid"  # Of what a closed line or a table's rows stand for, where it could be anything.


class Outlines(NamedTuple):
    shapes: NDArray  # In the frame's own coordinates.
    frame: Frame
    names: list[str]  # Of each shape's feature.

    def on_ground(self) -> NDArray:
        import shapely

        return shapely.transform(self.shapes, self.frame.ground)


def read_outlines(
    values: dict[str, Any], key: str, path: Path, beside: Frame | None, radius: float | None = None
) -> Outlines:
    """Those under a key of an instance file. `beside` is the boundary's frame, for a keep-out."""
    import shapely

    given, other = values[key], Beside(Path("the boundary"), beside) if beside else None
    shared, own = (given_in(values, prefix, str(path)) for prefix in ("", f"{key}_"))
    with flags_as_keys():
        flags = Flags(**shared | own, given_as=key.replace("_", "-"))
        if beside:
            flags = Flags(**shared).beside(flags.given_as or key, own)
        if isinstance(given, str):
            return outlines_of(path.parent / given, flags, other, radius)[0]
        rings = checked(list[_Corners], [given] if key == "boundary" else given, f"{path}: {key}")
        layer = features.Layer(key, None, np.array(list(map(shapely.Polygon, rings))), {})
        found = _placed(layer, layer.parts(), flags, path, other, radius, "areas")
    return found._replace(names=[])


def outlines_of(
    path: Path,
    flags: Flags,
    beside: Beside | None,
    radius: float | None = None,
    taken_as: str | None = None,
) -> list[Outlines]:
    """Those of each chosen layer. With `taken_as`, points and open lines count too, and it says
    whether closed lines and a table's rows are areas, lines or points.
    """
    with flags.spelt():
        if kind := gis.kind_of(data := read_bytes(path), path):
            layers = gis.read_layers(path, data, kind, flags)
        else:
            layers = _written_out(data, flags, path)
        chosen = features.outlines_in(layers, flags, path, bool(taken_as)) if kind or layers else []
    if not chosen:
        return [_from_corners(read_points(path, flags, radius, beside), taken_as or "areas")]
    return [_placed(*each, flags, path, beside, radius, taken_as) for each in chosen]


def _written_out(data: bytes, flags: Flags, path: Path) -> list[features.Layer]:
    """A table with lines or polygons as well-known text. Its features are numbered as its lines are."""
    import shapely

    sheet = read_sheet(data, path, flags)
    kinds = (shape(cell) for row in sheet.rows for cell in row.cells)
    if all(each.position for each in kinds if each):
        return []
    header, rows, choice, _ = table_of(sheet, flags, path)
    texts = [row.at(choice.columns[0]).rpartition(";") for row in rows]
    shapes = shapely.from_wkt([text for _, _, text in texts], on_invalid="ignore")
    read = zip(rows, shapes, texts)
    if wrong := [row.line for row, each, text in read if not each or text[0] != texts[0][0]]:
        raise bad(path, flags, wrong, "it holds no shape, or one in another system")
    crs = texts[0][0].upper().replace("SRID=", "EPSG:") or None
    columns = {name: [row.at(i) for row in rows] for i, name in enumerate(header.cells)}
    return [features.Layer(path.stem, crs, shapely.force_2d(shapes), columns)]


def _from_corners(corners: Points, taken_as: str) -> Outlines:
    import shapely

    path, places = corners.path, corners.found.coordinates
    if taken_as == UNSAID and len(places) > 1:
        raise _unsaid(path, "its rows may be corners of an area or a line, or points")
    if taken_as in ("points", UNSAID):
        return Outlines(shapely.points(places), corners.frame, [])
    with corners.flags.spelt():
        names = _parts(corners)
    groups = [places[np.array(names) == name] for name in dict.fromkeys(names)]
    least, kind = (3, shapely.Polygon) if taken_as == "areas" else (2, shapely.LineString)
    if min(map(len, groups), default=0) < least:
        raise InputError(f"{path}: an outline needs three corners, and points need a clearance")
    shapes = np.array(list(map(kind, groups)))
    return Outlines(_valid(shapes, path), corners.frame, list(dict.fromkeys(names)))


def _parts(corners: Points) -> list[str]:
    """The name of the shape that each row belongs to."""
    titles, told = [each.strip() for each in corners.found.names], corners.flags.parts
    if told not in (None, "none"):
        return corners.texts(column_named(told, titles, corners.path))
    for column in range(len(titles)) if told is None else ():
        texts, name = corners.texts(column), spelt([column], titles)[0]
        runs = [len(list(run)) for text, run in groupby(texts) if text]
        words = not any(map(is_position, texts))
        apart = len(runs) == len(set(texts) - {""}) > 1 and name not in corners.found.columns
        if apart and (max(runs) if words else min(runs)) > 2 - words:
            cause = f"its rows may be one shape, or one for each {name}"
            raise doubt(corners.path, cause, f"add --parts {name}", "--parts none")
    return ["1"] * len(corners.ground)


def _unsaid(where: object, cause: str) -> InputError:
    return doubt(where, cause, *(f"add --keep-out-as {k}" for k in ("areas", "lines", "points")))


def _placed(
    layer: features.Layer,
    parts: features.Parts,
    flags: Flags,
    path: Path,
    beside: Beside | None,
    radius: float | None,
    taken_as: str | None,
) -> Outlines:
    import shapely

    numbers, shapes = [i for i, _ in parts], np.array([each for _, each in parts])
    corners, owners = shapely.get_coordinates(shapes, return_index=True)
    found = Found(corners, [numbers[i] for i in owners], crs=layer.crs, item="feature")
    with flags.spelt():
        if flags.own("latlon"):
            raise InputError(f"{path}: --latlon is for a table of corners, which this is not")
        flags = dataclasses.replace(flags, latlon=False)
        frame = frame_of(found, flags, path, beside and beside.frame)
        # Beside degrees, bare numbers could have the latitude first; well-known text cannot.
        if beside and beside.frame.geographic and not (layer.crs or flags.crs or layer.columns):
            raise doubt(path, "has no coordinate system", "name it with --crs")
        on_ground(found, frame, flags, path, radius)
    require_alike(path, frame, beside)
    for i, each in enumerate(shapes):
        where = f"{path}, feature {numbers[i]}"
        if each.geom_type in ("Point", "Polygon") or (taken_as and not each.is_closed):
            continue
        if taken_as == UNSAID:
            raise _unsaid(where, "a closed line may be an area, or a line such as a road")
        if taken_as in (None, "areas"):
            shapes[i] = _closed(each, frame, where)
    return Outlines(_valid(shapes, path), frame, layer.names(numbers))


def _closed(line: Any, frame: Frame, where: str) -> Any:
    import shapely

    if len(line.coords) < 3:
        raise InputError(f"{where}: an outline needs at least three corners")
    polygon = shapely.Polygon(line.coords)
    if line.is_closed:
        log.info("%s: a closed line is read as an outline", where)
        return polygon
    gap = np.hypot(*extent_of(frame.ground(np.array(line.coords)[[0, -1]]), frame.located))
    log.warning("%s: the line ends %s m from its start, and is closed", where, f"{gap:,.1f}")
    # A walk that goes on past its start leaves a small loop there.
    parts = shapely.get_parts(shapely.make_valid(polygon))
    areas = shapely.area(parts)
    return parts[areas.argmax()] if areas.max() > 0.99 * areas.sum() else polygon


def _valid(shapes: NDArray, path: Path) -> NDArray:
    import shapely

    for each in shapes[~shapely.is_valid(shapes) & (shapely.get_dimensions(shapes) == 2)]:
        reason, _, place = shapely.is_valid_reason(each).partition("[")
        cause = "crosses itself" if "intersection" in reason else f"is no valid polygon ({reason})"
        raise InputError(f"{path}: an outline {cause} at ({place.rstrip(']').replace(' ', ', ')})")
    return shapes


def refuse_nested(outlines: Outlines, path: Path, advice: str) -> None:
    """A polygon inside another may be more of the same ground, or a pond. `advice` takes their names."""
    import shapely

    shapes, names = outlines.shapes, outlines.names
    for inner, outer in shapely.STRtree(shapes).query(shapes, "within").T:
        if shapes[inner].area < shapes[outer].area:
            cause = f"the polygon {names[inner]} lies inside the polygon {names[outer]}"
            raise doubt(path, cause, advice.format(inner=names[inner], outer=names[outer]))
