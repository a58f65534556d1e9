"""Telling GIS files from tables, and reading KML and KMZ, GPX, GeoPackage and shapefiles with pyogrio.

GDAL sees only a copy, alone in a private folder, with every other driver switched off. So no URL,
virtual path or link inside a file is followed. It drops what it cannot read, so what it gives is
counted against what the file holds.
"""

import json
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any

from wsnopt.errors import InputError
from wsnopt.files.text import decoded, read_bytes
from wsnopt.sites.files.account import missing
from wsnopt.sites.files.features import Layer
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.geojson import read_geojson
from wsnopt.sites.files.holdings import features_held
from wsnopt.sites.files.sheets import unzipped

_DRIVERS = {"kml": ["LIBKML", "KML"], "gpx": ["GPX"], "gpkg": ["GPKG"], "shp": ["ESRI Shapefile"]}
_OFF = dict.fromkeys(["LIBKML_EXTERNAL_STYLE", "LIBKML_READ_GROUND_OVERLAY", "PROJ_NETWORK"], "OFF")
# GDAL's warnings that lose nothing.
_HARMLESS = re.compile("winding order|Non closed ring|successfully parsed|partially supported")
# The files that are part of a data set. A GeoPackage's hold what a GIS has not yet merged into it.
_COMPANIONS = {"shp": ("shx", "dbf", "prj", "cpg"), "gpkg": ("gpkg-wal", "gpkg-journal")}
# What KML's reader adds to every feature.
_KML_OWN = "timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon".split()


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
        cause = f"not a readable {path.suffix} file" if data else "the file is empty"
        raise InputError(f"{path}: {cause}")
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


def read_layers(path: Path, data: bytes, kind: str, flags: Flags) -> list[Layer]:
    """The layers that have features."""
    require_extra(path)
    if kind == "zip":
        return [each for part in _unpacked(data, path) for each in _layers(path, *part, flags)]
    files = {kind: data}
    for real in (path, path.resolve()) if kind in _COMPANIONS else ():
        for other in real.parent.iterdir():
            # SQLite adds to the whole name, whatever its ending.
            ending = other.name.replace(f"{real.name}-", f"{real.stem}.gpkg-").lower()
            ending = ending.removeprefix(f"{real.stem.lower()}.")
            if ending in _COMPANIONS[kind] and other.name.startswith(real.stem):
                files.setdefault(ending, read_bytes(other))
    return _layers(path, path.stem, kind, files, flags)


def _unpacked(data: bytes, path: Path) -> list[tuple[str, str, dict[str, bytes]]]:
    """The name, format and files of each data set in a zip file."""
    sets: dict[PurePosixPath, dict[str, bytes]] = {}
    for inner, content in unzipped(data, path, "zip file").items():
        if not (name := PurePosixPath(inner)).name.startswith("."):
            sets.setdefault(name.parent / name.stem, {})[name.suffix.lower()[1:]] = content
    found = [
        (name.name, kind, {e: files[e] for e in (kind, *_COMPANIONS.get(kind, ())) if e in files})
        for name, files in sets.items()
        for kind in ("geojson", *_DRIVERS)
        if kind in files
    ]
    if not found:
        raise InputError(f"{path}: holds no shapefile or other GIS file; unpack it first")
    return found


def _merge_journal(copy: Path, path: Path) -> None:
    """GDAL only reads, and SQLite must write to take in a log or to undo a broken-off edit."""
    try:
        with closing(sqlite3.connect(copy)) as database:
            database.execute("PRAGMA journal_mode=DELETE")
    except sqlite3.Error as error:
        raise InputError(f"{path}: not a readable gpkg file ({error})") from None


def _layers(path: Path, name: str, kind: str, files: dict[str, bytes], flags: Flags) -> list[Layer]:
    import shapely

    if kind == "geojson":
        return read_geojson(files[kind], name, flags, path)
    held = features_held(kind, files, flags, path)
    # A shapefile states its encoding in a .cpg, or by a language byte other than the default.
    stated = "cpg" in files or files.get("dbf", b"")[29:30] not in (b"\0", b"\x57")
    if recoded := kind == "shp" and (flags.encoding or not stated):
        files["cpg"] = b"ISO-8859-1"  # This keeps the bytes, for Python to decode.

    def text(value: Any) -> Any:
        ours = recoded and isinstance(value, str) and not value.isascii()
        return decoded(value.encode("latin-1"), path, flags.encoding) if ours else value

    layers, warnings = _from_gdal(path, name, kind, files)
    read = sum(len(layer["shapes"]) for layer in layers)
    if read < held:
        missing(path, f"{held - read:,} of its {held:,} features cannot be read", flags)
    elif harmful := [each for each in warnings if not _HARMLESS.search(each)]:
        missing(path, f"a part of it cannot be read ({harmful[0][:200]})", flags)
    return [
        Layer(
            name if layer["name"] == "copy" else layer["name"],
            None if "Undefined" in str(layer["crs"]) else layer["crs"],
            shapely.from_wkb(layer["shapes"], on_invalid="fix"),
            {
                text(key): list(map(text, values))
                for key, values in layer["columns"].items()
                if not (kind == "kml" and key in _KML_OWN)
                and (kind not in ("kml", "gpx") or any(value is not None for value in values))
            },
        )
        for layer in layers
        if layer["shapes"]
    ]


def _from_gdal(path: Path, name: str, kind: str, files: dict[str, bytes]) -> list[Any]:
    import pyogrio

    others = [driver for driver in pyogrio.list_drivers() if driver not in _DRIVERS[kind]]
    with tempfile.TemporaryDirectory(prefix="wsnopt-") as folder:
        for ending, content in files.items():
            Path(folder, f"copy.{ending}").write_bytes(content)
        copy, script = Path(folder, f"copy.{kind}"), Path(__file__).with_name("gdal.py")
        if kind == "gpkg" and len(files) > 1:
            _merge_journal(copy, path)
        environment = os.environ | _OFF | {"GDAL_SKIP": ",".join(others)}
        command = [sys.executable, "-P", str(script), str(copy)]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode:
        cause = re.split("[\n;]", done.stderr.strip().replace(f"{folder}/copy", name))[0]
        advice = "; name its encoding with --encoding" * (kind == "shp" and "decode" in cause)
        raise InputError(f"{path}: not a readable {kind} file ({cause[:200]}){advice}")
    return json.loads(done.stdout.replace(f"{folder}/", ""))
