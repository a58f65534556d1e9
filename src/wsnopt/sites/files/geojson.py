"""GeoJSON, whose ids and properties stay as they are. GDAL would drop a broken part without a word."""

import json
import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from wsnopt.errors import InputError
from wsnopt.files.text import as_lines
from wsnopt.sites.files.account import bad
from wsnopt.sites.files.features import Layer
from wsnopt.sites.files.flags import Flags


def read_geojson(data: bytes, name: str, flags: Flags, path: Path) -> list[Layer]:
    systems = set()

    def noting_crs(members: dict[str, Any]) -> dict[str, Any]:
        if isinstance(members.get("crs"), dict) and "type" in members:
            about = json.dumps(members["crs"].get("properties"))
            # Of a compound system, the horizontal part comes first.
            code = re.search(r'(?i)(?:EPSG[^",]*[^",\d]|"code": "?)(\d+)|CRS:?84', about)
            if "href" in about or not (code or flags.crs):
                raise InputError(f"{path}: its crs is not an EPSG code; name it with --crs")
            systems.add(f"EPSG:{(code and code[1]) or 4326}")
        return members

    try:
        document = json.loads(as_lines(data, path, flags.encoding), object_hook=noting_crs)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError(f"{path}: not valid GeoJSON (nested too deeply)") from None
    if not (isinstance(document, dict) and "type" in document):
        raise InputError(f"{path}: JSON other than GeoJSON is not read")
    if len(systems) > 1:
        raise InputError(f"{path}: mixes the coordinate systems {', '.join(sorted(systems))}")
    features = document.get("features")
    if not isinstance(features, list):
        features = [document if "geometry" in document else {"geometry": document}]
    shapes, rows = np.empty(len(features), object), []
    for i, feature in enumerate(features):
        try:
            own = {"id": feature["id"]} if "id" in feature else {}
            rows.append(own | (feature.get("properties") or {}))
            shapes[i] = _shape(feature if "coordinates" in feature else feature.get("geometry"))
        except Exception:  # shapely raises whatever a part of the wrong form leads to.
            if i + 1 not in flags.skipped:
                raise bad(path, flags, [i + 1], "it is broken", item="feature") from None
            rows[i:] = [{}]
    keys = dict.fromkeys(key for row in rows for key in row)
    columns = {key: [row.get(key) for row in rows] for key in keys}
    crs = next(iter(systems), "EPSG:4326")
    return [Layer(str(document.get("name") or name), crs, shapes, columns)] if features else []


def _shape(geometry: dict[str, Any] | None) -> Any:
    from shapely.geometry import GeometryCollection, shape

    if not geometry:
        return None
    if "geometries" in geometry:
        return GeometryCollection([_shape(part) or 0 for part in geometry["geometries"]])
    return shape(geometry | {"coordinates": _flat(geometry["coordinates"] or [])})


def _flat(given: list[Any]) -> list[Any]:
    """Positions without their heights, and as numbers even where they are in quotation marks."""
    if all(isinstance(each, list) for each in given):
        return list(map(_flat, given))
    x, y = map(float, given[:2])
    if not math.isfinite(x + y) or bool in map(type, given):
        raise ValueError(given)
    return [x, y]
