"""What a column's name says: which coordinate it holds, and in which unit."""

import functools
import re
import unicodedata
from typing import NamedTuple

_UNITS = {
    "m": "m|met(?:er|re|ro)s?|metri|metern",
    "km": "km|kilomet(?:er|re|ro)s?|kilometri",
    "ft": "ft|feet|foot",
    "us-ft": "usft|ftus|usfeet|sft|survey",
    "mi": "mi|miles?",
    "cm": "cm",
    "mm": "mm",
    "yd": "yd|yards?",
    "nmi": "nmi|nautical",
    "deg": "deg|degrees?|dd|grad|grados|graus|gradi|degres",
    "other": "px|pixels?|rad|radians?|inch|inches",
}
_AFFIX = r"(?:coords?|coordinates?|koord|koordinate|pos|position|loc|location|utm|point|map|gps)?"
_UNIT = r"(?:m|km|ft)?"
_BEFORE = r"(?:dec|decimal|dd|gps|geo|site|wgs|point|intpt|[xy]|f)?"
_AFTER = r"(?:dd|dec|decimal|deg|dms|wgs|nad|gps|coord|[xy])?"
_LONGITUDE = (
    "lon|long|lng|longitud|longitude|longitudine|longitudinea|longtitude|longd|laengengrad|langengrad"
    "|lengtegraad|langdegrad|laengdegrad|lengdegrad|pituusaste|dolgota|долгота|довгота|μηκος|boylam"
    "|経度|经度|經度|경도"
)
_LATITUDE = (
    "lat|latitud|latitude|latitudine|latitudinea|lattitude|latd|breitengrad|breedtegraad|breddegrad"
    "|leveysaste|shirota|широта|πλατος|enlem|緯度|纬度|위도"
)
_ROLES = {
    "lon": rf"{_BEFORE}(?:{_LONGITUDE}){_AFTER}",
    "lat": rf"{_BEFORE}(?:{_LATITUDE}){_AFTER}",
    "x": rf"{_AFFIX}(?:x|east|eastings?|rechtswert|ostwert){_AFFIX}{_UNIT}",
    "y": rf"{_AFFIX}(?:y|north|northings?|hochwert|nordwert){_AFFIX}{_UNIT}",
}
# These also mean plain length and width, unless the word "geographic" stands beside them.
_LOOSE = {
    "lon": "lange|laenge|lengte|dlugosc|delka|hosszusag",
    "lat": "breite|breedte|szerokosc|sirka|szelesseg",
}
_PLACEHOLDER = re.compile(r"((v|var|c|col|column|field|unnamed)[ _:]*\d+|\d*)", re.IGNORECASE)
_PARTS = {
    "minutes": "m|mins?|minutes?|minuten|minutos|minuti|(?:lat|lon|long)(?:m|min)",
    "seconds": "s|secs?|seconds?|sek|sekunden|segundos|seg|secondi|(?:lat|lon|long)(?:s|sec)",
    "hemisphere": "h|ref|dir|hem|hemi|hemisphere|hemisferio|ns|ew|we|(?:lat|lon|long)(?:h|hem|ref|dir)",
    "zone": "zone|zona|utmzone|huso|fuso|fuseau",
    "system": "epsg|epsgcode|srid|crs|srs",
}


class Heading(NamedTuple):
    role: str | None = None  # x, y, lon or lat.
    loose: bool = False
    unit: str | None = None
    crs: str | None = None
    implied: bool = False  # It says x or y in degrees, and not longitude or latitude.
    part: str | None = None  # One of `_PARTS`, if it goes with a coordinate in another column.


def words_of(name: str) -> list[str]:
    """In lower case, without accents, and with compounds such as "westerlengte" taken apart."""
    name = re.sub("([東东西동서])[経经經경][度도]?", r" 経度 \1 ", name)
    name = re.sub("([北南북남])[緯纬위][度도]?", r" 緯度 \1 ", name)
    name = re.sub("(?i)(ooster|wester|noorder|zuider)(lengte|breedte)", r"\1 \2graad", name)
    spaced = (
        re.sub("(?<=[a-z])(?=[A-Z])", " ", name.replace("°", " deg ")).lower().replace("ł", "l")
    )
    plain = "".join(c for c in unicodedata.normalize("NFD", spaced) if not unicodedata.combining(c))
    return re.findall(
        r"[^\W\d_]+", unicodedata.normalize("NFC", re.sub(r"(?<=\w)['’]s\b", "", plain))
    )


def _having(forms: dict[str, str], words: list[str]) -> list[str]:
    """The keys whose form some word has, in the order of the words."""
    keys = (key for word in words for key, form in forms.items() if re.fullmatch(form, word))
    return list(dict.fromkeys(keys))


@functools.lru_cache(10_000)
def heading(name: str) -> Heading:
    words = words_of(name)
    roles, loose = _having(_ROLES, words), _having(_LOOSE, words)
    degrees = [role for role in roles if role in ("lon", "lat")]  # As in "latitude (north)".
    found = degrees or roles or loose
    joined = [word[1:] for word in words if re.fullmatch("[xy](km|ft)", word)]
    units = _having(_UNITS, words + joined)
    if "ft" in units and ("us" in words or "us-ft" in units):
        units = ["us-ft"]
    unit = "nmi" if "nmi" in units else units[0] if units else None
    role = found[0] if len(found) == 1 else None
    if implied := unit == "deg" and role in ("x", "y"):
        role = "lon" if role == "x" else "lat"
    code = re.search(r"epsg\D?(\d{4,6})", name, re.IGNORECASE)
    return Heading(
        role,
        loose=found is loose and not any(word.startswith("geo") for word in words),
        unit=unit,
        crs=code and f"EPSG:{code[1]}",
        implied=implied,
        part=_part(name, words),
    )


def _part(name: str, words: list[str]) -> str | None:
    """Only where nothing but the coordinate's own name stands beside it, as in `lat_min`."""
    if mark := {"'": "minutes", "′": "minutes", '"': "seconds", "″": "seconds"}.get(name):
        return mark
    rest = [
        word for word in words if not _having(_ROLES, [word]) and word not in ("utm", "gps", "grid")
    ]
    parts = _having(_PARTS, ["".join(rest)])
    return parts[0] if parts else None


def order_in(name: str) -> list[str | None]:
    """The roles of the two coordinates in one column, such as `lat_lon`, where its name gives them."""
    words = words_of(re.sub("(?i)(lat|long?|lng)(?=lat|lon|lng)", r"\1 ", name))
    roles: list[str | None] = [*_having(_ROLES, ["x", "y"] if words == ["xy"] else words)]
    return roles if set(roles) in ({"lat", "lon"}, {"x", "y"}) else [None, None]


def is_placeholder(name: str) -> bool:
    """Whether a program made the name up, so that it says nothing about the column."""
    return bool(_PLACEHOLDER.fullmatch(name))
