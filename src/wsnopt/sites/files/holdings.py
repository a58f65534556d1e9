"""How many features a GIS file holds, found without GDAL, which reads `50,1` as 50 and drops the rest."""

import re
import struct
from pathlib import Path
from xml.parsers import expat

from wsnopt.errors import InputError
from wsnopt.sites.files.account import missing
from wsnopt.sites.files.flags import Flags

_NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?"
_SHAPES = ("Point", "LineString", "LinearRing")
_FEATURES = ("Placemark", "wpt", "rte", "rtept", "trk", "trkpt")


def features_held(kind: str, files: dict[str, bytes], flags: Flags, path: Path) -> int:
    if kind != "shp":
        return 0 if kind == "gpkg" else _in_xml(files[kind], kind, flags, path)
    if "shx" not in files:
        raise InputError(f"{path}: the shapefile's .shx is missing")
    table = files.get("dbf", b"")
    count, start, size = struct.unpack_from("<4xIHH", table.ljust(12, b"\0"))
    deleted = table[start :: size or 1].count(b"*")
    return max((len(files["shx"]) - 100) // 8, count) - deleted


def _in_xml(data: bytes, kind: str, flags: Flags, path: Path) -> int:
    parser, tags, texts = expat.ParserCreate(), list[str](), list[str]()

    def require(form: str, text: str) -> None:
        if text and not re.fullmatch(form, text):
            cause = f"'{text[:40]}' is no position; {kind.upper()} needs decimal points"
            raise InputError(f"{path}, line {parser.CurrentLineNumber}: {cause}")

    def start(name: str, attributes: dict[str, str]) -> None:
        tags.append(tag := name.rpartition(":")[2])
        texts.clear()
        if tag == "NetworkLink":
            where = f"{path}, line {parser.CurrentLineNumber}"
            missing(where, "it links to more features, and no link is followed", flags)
        for axis in ("lat", "lon") if tag.endswith("pt") else ():
            require(_NUMBER, attributes.get(axis, "").strip())

    def end(name: str) -> None:
        if name.rpartition(":")[2] == "coordinates":
            corners = re.sub(r"\s*,\s*", ",", "".join(texts)).split()
            shape = next((tag for tag in reversed(tags) if tag in _SHAPES), None)
            for corner in [" ".join(corners)] if shape == "Point" else corners:
                require(rf"{_NUMBER}(,{_NUMBER}){{1,2}},?", corner)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = texts.append
    try:
        parser.Parse(data.lstrip(), True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError) as error:
        raise InputError(f"{path}: not a readable {kind} file ({error})") from None
    return sum(tag in _FEATURES for tag in tags)
