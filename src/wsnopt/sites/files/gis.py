"""GeoJSON, KML and KMZ, GPX, GeoPackage and shapefiles, read with pyogrio.

GDAL sees only a copy, alone in a private folder, with every other driver switched off. So no URL,
virtual path or link inside a file is followed.
"""

import io
import json
import logging
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import zipfile
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.files.text import MAX_BYTES, decode, encoding_of, read_bytes

log = logging.getLogger("wsnopt")
_DRIVERS = {
    "geojson": ["GeoJSON"],
    "kml": ["LIBKML", "KML"],
    "gpx": ["GPX"],
    "gpkg": ["GPKG"],
    "shp": ["ESRI Shapefile"],
}
# The files that are part of a data set. A GeoPackage's hold what a GIS has not yet merged into it.
_COMPANIONS = {"shp": ("shx", "dbf", "prj", "cpg"), "gpkg": ("gpkg-wal", "gpkg-journal")}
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
    for whole, name in (("shp", "shapefile"), ("gpkg", "GeoPackage")):
        if path.suffix.lower()[1:] in _COMPANIONS[whole]:
            raise InputError(f"{path}: is a part of a {name}; give its .{whole}")
    return None


def require_extra(path: Path) -> None:
    if not all(map(find_spec, ("pyogrio", "shapely"))):
        raise InputError(
            f"{path}: GIS files and boundaries need an extra; install it with: pip install 'wsnopt[geo]' "
            "(in a checkout: pip install '.[geo]')"
        )


def read_layers(path: Path, data: bytes, kind: str, encoding: str | None = None) -> list[Layer]:
    """The layers that have features."""
    require_extra(path)
    if kind == "zip":
        return [each for part in _unpacked(data, path) for each in _layers(path, *part, encoding)]
    files = {kind: data}
    for real in (path, path.resolve()) if kind in _COMPANIONS else ():
        for other in real.parent.iterdir():
            # SQLite adds to the whole name, whatever its ending.
            ending = other.name.replace(f"{real.name}-", f"{real.stem}.gpkg-").lower()
            ending = ending.removeprefix(f"{real.stem.lower()}.")
            if ending in _COMPANIONS[kind] and other.name.startswith(real.stem):
                files.setdefault(ending, read_bytes(other))
    return _layers(path, path.stem, kind, files, encoding)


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
            if ending in (
                *_DRIVERS,
                *_COMPANIONS["shp"],
                *_COMPANIONS["gpkg"],
            ) and not name.name.startswith("."):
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


def _geojson(data: bytes, path: Path, encoding: str | None) -> tuple[bytes, str]:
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
        if "coordinates" in members and re.search("Point|Line|Polygon", str(members.get("type"))):
            members["coordinates"] = _as_numbers(members["coordinates"], path)
        return members

    try:
        document = json.loads(decode(data, path, encoding), object_hook=without_crs)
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


def _as_numbers(given: Any, path: Path) -> Any:
    """GDAL drops a geometry whose coordinates are in quotation marks."""
    if isinstance(given, list):
        return [_as_numbers(each, path) for each in given]
    if isinstance(given, str) and not re.fullmatch(r" *[-+]?\d+(\.\d*)? *", given):
        raise InputError(f"{path}: the coordinate '{given[:40]}' is text, and not a number")
    return float(given) if isinstance(given, str) else given


def _dbf_encoding(files: dict[str, bytes], path: Path, told: str | None) -> str | None:
    """None if the shapefile states its own, in a .cpg or by a language byte other than the default."""
    table = files.get("dbf", b"")
    if not told and ("cpg" in files or table[29:30] not in (b"\0", b"\x57")):
        return None
    records = table[int.from_bytes(table[8:10], "little") :]
    return encoding_of(records.replace(b"\0", b" "), path, told)


def _merge_journal(copy: Path, path: Path) -> None:
    """GDAL only reads, and SQLite must write to take in a log or to undo a broken-off edit."""
    try:
        with closing(sqlite3.connect(copy)) as database:
            database.execute("PRAGMA journal_mode=DELETE")
    except sqlite3.Error as error:
        raise InputError(f"{path}: not a readable gpkg file ({error})") from None


def _check_features(features: Any, path: Path) -> None:
    """GDAL drops, without a word, a member of a collection that is not typed exactly so."""
    for number, feature in enumerate(features if isinstance(features, list) else [], 1):
        if not (isinstance(feature, dict) and feature.get("type") == "Feature"):
            raise InputError(f'{path}, feature {number}: lacks "type": "Feature"')


def _layers(
    path: Path, name: str, kind: str, files: dict[str, bytes], encoding: str | None
) -> list[Layer]:
    import pyogrio
    import shapely

    crs = None
    if kind == "geojson":
        files[kind], crs = _geojson(files[kind], path, encoding)
    if kind == "shp" and "shx" not in files:
        raise InputError(f"{path}: the shapefile's .shx is missing")
    if encoding := _dbf_encoding(files, path, encoding) if kind == "shp" else None:
        files["cpg"] = b"ISO-8859-1"  # This keeps the bytes, for Python to decode.

    def text(value: Any) -> Any:
        recoded = encoding and isinstance(value, str)
        return value.encode("latin-1").decode(encoding, "backslashreplace") if recoded else value

    others = [driver for driver in pyogrio.list_drivers() if driver not in _DRIVERS[kind]]
    limits = {"GDAL_SKIP": ",".join(others), "LIBKML_EXTERNAL_STYLE": "no", "PROJ_NETWORK": "OFF"}
    with tempfile.TemporaryDirectory(prefix="wsnopt-") as folder:
        for ending, content in files.items():
            Path(folder, f"copy.{ending}").write_bytes(content)
        if files.keys() & set(_COMPANIONS["gpkg"]) and kind == "gpkg":
            _merge_journal(Path(folder, "copy.gpkg"), path)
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
                text(key): list(map(text, values))
                for key, values in layer["columns"].items()
                if not (kind == "kml" and key in _KML_OWN)
                and (kind not in ("kml", "gpx") or any(value is not None for value in values))
            },
        )
        for layer in json.loads(done.stdout)
        if layer["shapes"]
    ]
