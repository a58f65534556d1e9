"""Known places, written in many ways: each is read within a metre, or refused."""

import functools
import json
import logging
import random
import re

import numpy as np
import openpyxl
import pytest
from pyproj import Geod, Transformer

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.points import read_points

# A longitude and a latitude, with a map system used there.
PLACES = [
    (9.98, 50.01, "EPSG:31467"),
    (-74.1, 4.6, "EPSG:3116"),
    (151.2, -33.9, "EPSG:28356"),
    (-58.4, -34.6, "EPSG:32721"),
    (-122.3, 47.6, "EPSG:2285"),
    (-0.31, 51.5, "EPSG:27700"),
    (36.8, -0.42, "EPSG:32737"),
]
DEGREE_HEADERS = [
    ("longitude", "latitude"),
    ("Lon", "Lat"),
    ("Longitude (E/W)", "Latitude (N/S)"),
    ("Longitude (d m s)", "Latitude (d m s)"),
    ("LONG_DD", "LAT_DD"),
    ("Längengrad", "Breitengrad"),
    ("経度", "緯度"),
    ("x", "y"),
    None,
]
MAP_HEADERS = [
    ("x", "y"),
    ("Easting", "Northing"),
    ("Rechtswert", "Hochwert"),
    ("POINT_X", "POINT_Y"),
]


def parts(value, letters):
    minutes, seconds = divmod(round(abs(value) * 3600, 3), 60)
    return int(minutes // 60), int(minutes % 60), f"{seconds:.3f}", letters[int(value < 0)]


def sign(value):
    return "-" if value < 0 else ""


# Each gives the cells for one coordinate, and the headers of all but the first.
NOTATIONS = {
    "decimal": lambda v, h: ([f"{v:.7f}"], []),
    "degree sign": lambda v, h: ([f"{v:.7f}°"], []),
    "letter after": lambda v, h: ([f"{abs(v):.7f} {parts(v, h)[3]}"], []),
    "letter before": lambda v, h: ([f"{parts(v, h)[3]}{abs(v):.7f}"], []),
    "dms": lambda v, h: (["{}°{}′{}″{}".format(*parts(v, h))], []),
    "spaced": lambda v, h: ([sign(v) + "{} {} {}".format(*parts(v, h))], []),
    "colons": lambda v, h: ([sign(v) + "{}:{}:{}".format(*parts(v, h))], []),
    "hemisphere column": lambda v, h: ([f"{abs(v):.7f}", parts(v, h)[3]], ["/".join(h)]),
    "four columns": lambda v, h: (list(map(str, parts(v, h))), ["min", "sec", "hem"]),
    "three columns": lambda v, h: (
        [sign(v) + str(parts(v, h)[0]), *map(str, parts(v, h)[1:3])],
        ["min", "sec"],
    ),
}


@functools.cache
def onto(system):
    return Transformer.from_crs(4326, system, always_xy=True)


def scatter(rng, lon, lat):
    return np.array([[lon + rng.uniform(0, 0.02), lat + rng.uniform(0, 0.02)] for _ in range(5)])


def save(rng, rows, path):
    form = rng.choice(["comma", "semicolon", "tab", "xlsx"])
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path := path.with_suffix(".xlsx"))
        return path
    delimiter = {"comma": ",", "semicolon": ";", "tab": "\t"}[form]
    text = "\n".join(delimiter.join(row) for row in rows)
    text = text.replace(".", ",") if form == "semicolon" else text
    path.write_text(text, rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
    return path


def written(rng, truth, system, path):
    """A file, and the flags that someone who knows its system would give."""
    on_map, order = rng.random() < 0.3, rng.choice([1, -1])
    own = truth
    if on_map:
        own = np.array(onto(system).transform(*truth.T)).T
    if rng.random() < 0.015:  # Rarely, as each GIS file starts a process.
        points = [{"type": "Point", "coordinates": each} for each in own.tolist()]
        features = [{"type": "Feature", "properties": {}, "geometry": each} for each in points]
        path = path.with_suffix(".geojson")
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path, Flags(crs=system if on_map else None)
    header = rng.choice(MAP_HEADERS if on_map else DEGREE_HEADERS)
    notation = NOTATIONS["decimal" if on_map else rng.choice(list(NOTATIONS))]
    rows = []
    for name, point in zip("abcde", own):
        first, second = [notation(v, h) for v, h in zip(point, ("EW", "NS"))][::order]
        rows.append([name, *first[0], *second[0]])
    if header:
        a, b = header[::order]
        rows.insert(0, ["name", a, *first[1], b, *second[1]])
    crs = system if on_map else rng.choice([None, "EPSG:4326"])
    return save(rng, rows, path), Flags(crs=crs)


def error_of(points, truth):
    assert points.frame.located
    return Geod(ellps="WGS84").inv(*points.ground.T, *truth.T)[2].max()


def test_each_is_read_within_a_metre_or_refused(tmp_path):
    read = 0
    for seed in range(600):
        rng = random.Random(seed)
        lon, lat, system = rng.choice(PLACES)
        truth = scatter(rng, lon, lat)
        path, flags = written(rng, truth, system, tmp_path / "points.csv")
        try:
            points = read_points(path, flags, radius=100)
        except InputError:
            continue
        assert error_of(points, truth) < 1, seed
        read += 1
    assert read > 480  # Refusing everything would pass too.


def flags_in(advice):
    """The flags of a piece of advice, as they would be typed."""
    found = dict(re.findall(r"--([a-z-]+)(?: ([\w:,]+))?", advice))
    switches = {key.replace("-", "_"): True for key in ("latlon", "skip-blank") if key in found}
    return {
        key: found[key] for key in ("columns", "crs", "units", "decimal") if key in found
    } | switches


BOGOTA = [[-74.1, 4.6], [-74.1, 4.61], [-74.11, 4.62]]
SEATTLE = [[-122.3, 47.6], [-122.31, 47.61], [-122.32, 47.6]]
FRANCONIA = [[9.98, 50.0], [9.99, 50.01], [9.97, 50.02]]


def table(header, truth, order=1, system=4326, form="{:.7f},{:.7f}"):
    moved = onto(system).itransform(truth)
    return "\n".join([header, *(form.format(*each[::order]) for each in moved)])


@pytest.mark.parametrize(
    ("content", "given", "advice", "truth"),
    [
        (table("x,y", BOGOTA), {}, "use (.*?) if column x is the longitude", BOGOTA),
        (table("x,y", BOGOTA, -1), {}, "or (.*?) if it is the latitude", BOGOTA),
        (table("y,x", BOGOTA), {}, "or (.*?) if it is the latitude", BOGOTA),
        (table("", BOGOTA, -1), {}, "or (.*?) if it is the latitude", BOGOTA),
        (table("x,y", FRANCONIA), {"crs": "EPSG:25832"}, "use (.*?) if column x", FRANCONIA),
        (table("", BOGOTA), {"crs": "EPSG:4326"}, "or else (.*)", BOGOTA),
        (table("", BOGOTA, -1), {"crs": "EPSG:4326"}, "add (--latlon)", BOGOTA),
        (table("x,y", SEATTLE, -1), {"crs": "EPSG:4326"}, "the latitude, use (.*)", SEATTLE),
        (table("X,Y", FRANCONIA, -1, 31467), {"crs": "EPSG:31467"}, "north, use (.*)", FRANCONIA),
        (table("foo,bar", BOGOTA), {"crs": "EPSG:4326"}, "use (.*?) with x or", BOGOTA),
        (table("foo,bar", BOGOTA, -1), {"crs": "EPSG:4326"}, "or else (.*)", BOGOTA),
        (table("foo,bar", BOGOTA, -1), {"latlon": True}, "use (.*)", BOGOTA),
        (table("WKT", BOGOTA, form="POINT ({} {})"), {}, "for degrees, use (.*?);", BOGOTA),
        (table("at", BOGOTA, -1, form='"{}, {}"'), {}, "or (.*?) if it is the latitude", BOGOTA),
        (table("at", BOGOTA, form='"{}, {}"'), {}, "use (.*?) if the first number", BOGOTA),
        (table("n,lon,lat", BOGOTA, form="a,{},{}") + "\nb,,", {}, "add (.*)", BOGOTA),
    ],
)
def test_following_the_advice_gives_the_right_place(tmp_path, content, given, advice, truth):
    (path := tmp_path / "points.csv").write_text(content)
    with pytest.raises(InputError, match=advice) as refusal:
        read_points(path, Flags(**given), radius=500)
    advised = flags_in(re.search(advice, str(refusal.value))[1])
    # Advice to read degrees replaces a map system.
    points = read_points(path, Flags(**given | advised), radius=500)
    assert error_of(points, np.array(truth)) < 1


@pytest.mark.parametrize(
    ("content", "advice", "flags", "first"),
    [
        ("x,y\n10.5,60.5\n10.6,60.5", "use --units m", {"units": "m"}, [10.5, 60.5]),
        ("x (px),y (px)\n1000,600", "one with --units", {"units": "km"}, [1e6, 6e5]),
        ("x;y\n1.250;2.500", "--decimal comma", {"decimal": "comma"}, [1250, 2500]),
        ("a,b,c\n5,700,900\n3,400,100", "--columns A,B", {"columns": "c,b"}, [900, 700]),
        ("x,b\n500,700", "--columns A,B", {"columns": "x,b"}, [500, 700]),
        ("a,b\nPOINT (1 2),POINT (300 4)", "one with --columns", {"columns": "b"}, [300, 4]),
    ],
)
def test_following_the_advice_on_a_plane(tmp_path, content, advice, flags, first):
    (path := tmp_path / "points.csv").write_text(content)
    with pytest.raises(InputError, match=advice):
        read_points(path, radius=500)
    assert read_points(path, Flags(**flags), radius=500).ground[0].tolist() == first


@pytest.mark.parametrize(
    ("content", "wrong"),
    [
        (table("x,y", FRANCONIA, system=32632), "EPSG:4326"),
        (table("x,y", FRANCONIA, system=32632), "EPSG:27700"),
        (table("zone,x,y", FRANCONIA, system=32632, form="32N,{},{}"), "EPSG:32633"),
    ],
)
def test_a_wrong_system_is_refused_until_the_true_one_is_named(tmp_path, content, wrong):
    (path := tmp_path / "points.csv").write_text(content)
    with pytest.raises(InputError, match="system with --crs"):
        read_points(path, Flags(crs=wrong))
    assert error_of(read_points(path, Flags(crs="EPSG:32632")), np.array(FRANCONIA)) < 1


@pytest.mark.parametrize(
    ("system", "rough"), [("+proj=utm +zone=32 +ellps=bessel", True), ("EPSG:25832", False)]
)
def test_a_rough_datum_shift_is_named(tmp_path, caplog, monkeypatch, system, rough):
    monkeypatch.setattr(logging.getLogger("wsnopt"), "propagate", True)
    (path := tmp_path / "points.csv").write_text(table("x,y", FRANCONIA, system=32632))
    read_points(path, Flags(crs=system))
    assert ("rough datum shift" in caplog.text) == rough
