"""GeoJSON, KML and KMZ, GPX, GeoPackage and shapefiles, read with pyogrio.

GDAL sees only a copy, alone in a private folder, with every other driver switched off. So no URL,
virtual path or link inside a file is followed.
"""

import io
import json
import logging
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.text import MAX_BYTES, decode, read_bytes

log = logging.getLogger("wsnopt")
_DRIVERS = {
    "geojson": ["GeoJSON"],
    "kml": ["LIBKML", "KML"],
    "gpx": ["GPX"],
    "gpkg": ["GPKG"],
    "shp": ["ESRI Shapefile"],
}
_SIDECARS = ("shx", "dbf", "prj", "cpg")
# What KML's reader adds to every feature.
_KML_OWN = set(
    "id timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon".split()
)


class Layer(NamedTuple):
    name: str
    crs: str | None
    shapes: NDArray  # Of shapely; None where a feature has no geometry.
    columns: dict[str, list[Any]]


def kind_of(data: bytes, path: Path) -> str | None:
    """The format, by the content; None for a table."""
    if data.startswith(b"PK\x03\x04"):
        workbook = b"[Content_Types].xml" in data or path.suffix.lower() not in (".zip", ".kmz")
        return None if workbook and not re.search(rb"\.(shp|kml)", data[-4000:]) else "zip"
    for start, kind in ((b"SQLite format 3", "gpkg"), (b"\0\0\x27\x0a", "shp")):
        if data.startswith(start):
            return kind
    head = data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if re.match(rb'\{\s*"|\[\s*[{\[]', head):
        return "geojson"
    if re.match(rb"<[?!A-Za-z][^>]*>\s*<", head):
        root = re.search(rb"<(?:\w+:)?(kml|gpx)[\s>]", head)
        if not root:
            raise InputError(f"{path}: XML other than KML and GPX is not read")
        return root[1].decode()
    if path.suffix.lower() in (".geojson", ".kml", ".kmz", ".gpx", ".gpkg", ".shp", ".zip"):
        raise InputError(
            f"{path}: {'not a readable ' + path.suffix + ' file' if data else 'the file is empty'}"
        )
    if path.suffix.lower()[1:] in _SIDECARS:
        raise InputError(f"{path}: is a part of a shapefile; give its .shp")
    return None


def require_extra(path: Path) -> None:
    if not all(map(find_spec, ("pyogrio", "shapely"))):
        raise InputError(
            f"{path}: GIS files and boundaries need an extra; install it with: pip install 'wsnopt[geo]' "
            "(in a checkout: pip install '.[geo]')"
        )


def read_layers(path: Path, data: bytes, kind: str) -> list[Layer]:
    """The layers that have features."""
    require_extra(path)
    if kind == "zip":
        return [layer for part in _unpacked(data, path) for layer in _layers(path, *part)]
    beside = {}
    for other in path.parent.iterdir() if kind == "shp" else ():
        if other.stem == path.stem and other.suffix.lower()[1:] in _SIDECARS:
            beside[other.suffix.lower()[1:]] = read_bytes(other)
    return _layers(path, path.stem, kind, {kind: data, **beside})


def _unpacked(data: bytes, path: Path) -> list[tuple[str, str, dict[str, bytes]]]:
    """The name, format and files of each data set in a zip file."""
    try:
        packed = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in packed.infolist()) > 4 * MAX_BYTES:
            raise InputError(f"{path}: unpacks to over the limit of {4 * MAX_BYTES // 10**6} MB")
        sets: dict[PurePosixPath, dict[str, bytes]] = {}
        for part in packed.infolist():
            name = PurePosixPath(part.filename)
            ending = name.suffix.lower()[1:]
            if ending in (*_DRIVERS, *_SIDECARS) and not name.name.startswith("."):
                sets.setdefault(name.with_suffix(""), {})[ending] = packed.read(part)
    except InputError:
        raise
    except Exception:  # zipfile raises whatever its decoders do.
        raise InputError(f"{path}: not a readable zip file") from None
    found = [
        (name.name, kind, files)
        for name, files in sets.items()
        for kind in _DRIVERS
        if kind in files
    ]
    if not found:
        raise InputError(f"{path}: holds no shapefile or other GIS file; unpack it first")
    return found


def _geojson(data: bytes, path: Path) -> tuple[bytes, str]:
    """The document without its `crs` members, which can be links, and the CRS that they name."""
    systems = set()

    def without_crs(members: dict[str, Any]) -> dict[str, Any]:
        for key in [
            key for key in members if key.lower() == "crs" and isinstance(members[key], dict)
        ]:
            about = json.dumps(members.pop(key).get("properties"))
            code = re.search(r'(?i)(?:EPSG[^"]*\D|"code": "?)(\d+)"?[,}]|(CRS:?84)', about)
            if not code or "href" in about:
                raise InputError(f"{path}: its crs is not an EPSG code; remove it and use --crs")
            systems.add(f"EPSG:{code[1] or 4326}")
        return members

    try:
        document = json.loads(decode(data, path), object_hook=without_crs)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError(f"{path}: not valid GeoJSON (nested too deeply)") from None
    if not (isinstance(document, dict) and "type" in document):
        raise InputError(f"{path}: JSON other than GeoJSON is not read")
    if len(systems) > 1:
        raise InputError(f"{path}: mixes the coordinate systems {', '.join(sorted(systems))}")
    _check_features(document.get("features"), path)
    typed_first = json.dumps({"type": document["type"]} | document)
    return typed_first.encode(), next(iter(systems), "EPSG:4326")


def _check_features(features: Any, path: Path) -> None:
    """GDAL drops, without a word, a member of a collection that is not typed exactly so."""
    for number, feature in enumerate(features if isinstance(features, list) else [], 1):
        if not (isinstance(feature, dict) and feature.get("type") == "Feature"):
            raise InputError(f'{path}, feature {number}: lacks "type": "Feature"')


def _layers(path: Path, name: str, kind: str, files: dict[str, bytes]) -> list[Layer]:
    import pyogrio
    import shapely

    crs = None
    if kind == "geojson":
        files[kind], crs = _geojson(files[kind], path)
    if kind == "shp" and "shx" not in files:
        raise InputError(f"{path}: the shapefile's .shx is missing")
    others = [driver for driver in pyogrio.list_drivers() if driver not in _DRIVERS[kind]]
    limits = {"GDAL_SKIP": ",".join(others), "LIBKML_EXTERNAL_STYLE": "no", "PROJ_NETWORK": "OFF"}
    with tempfile.TemporaryDirectory(prefix="wsnopt-") as folder:
        for ending, content in files.items():
            Path(folder, f"copy.{ending}").write_bytes(content)
        done = subprocess.run(
            [
                sys.executable,
                "-P",
                str(Path(__file__).with_name("gdal.py")),
                str(Path(folder, f"copy.{kind}")),
            ],
            env=os.environ | limits,
            capture_output=True,
            text=True,
        )
    if done.returncode:
        cause = (
            done.stderr.strip().replace(f"{folder}/copy", name).partition("\n")[0].partition(";")[0]
        )
        raise InputError(f"{path}: not a readable {kind} file ({cause[:200]})")
    return [
        Layer(
            name if layer["name"] == "copy" else layer["name"],
            crs or (None if "Undefined" in str(layer["crs"]) else layer["crs"]),
            shapely.from_wkb(layer["shapes"], on_invalid="fix"),
            {
                key: values
                for key, values in layer["columns"].items()
                if not (kind == "kml" and key in _KML_OWN)
                and (kind not in ("kml", "gpx") or any(value is not None for value in values))
            },
        )
        for layer in json.loads(done.stdout)
        if layer["shapes"]
    ]
