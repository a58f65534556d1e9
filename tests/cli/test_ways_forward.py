"""Files that were misread, and refusals whose advice must lead to the right answer."""

import json
import re
import shutil
import sqlite3
import struct
from contextlib import closing
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely
from commands import ROOT
from pyogrio import raw

from wsnopt import load_instance

INPUTS = ROOT / "tests/inputs"
LIMA, JAKARTA = "12.05 S, 77.0[45] W", "6.2[01] S, 106.8[23] E"


def cover(wsnopt, path, flags="", status=0):
    return wsnopt(f"cover {path} --radius 100 --out out --force {flags}", status)


@pytest.mark.parametrize(
    ("name", "flags", "sensors", "note"),
    [
        ("w3c-header.csv", "", 2, "35.9[01] N, 136.1[78] E"),
        (
            "sur-oeste.csv",
            "",
            2,
            f"(?s)'Longitud Oeste' counts west, so its signs are turned.*{LIMA}",
        ),
        ("outlier.csv", "--skip-lines 0", 3, "around 50.01 N, 10.01 E"),
        ("two-x.csv", "--columns X,Y --crs EPSG:32632", 2, "columns X and Y"),
        ("text-numbers.geojson", "", 2, "read 3 points"),
    ],
)
def test_read_at_once(wsnopt, name, flags, sensors, note):
    assert cover(wsnopt, INPUTS / name, flags).startswith(f"{sensors} sensors")
    assert re.search(note, wsnopt.notes)


def written(name):
    """The inputs that are no files of their own."""
    swapped = shapely.points([(-6.2, 106.82), (-6.2005, 106.8202), (-6.21, 106.83)])
    texts = {
        "swapped.geojson": shapely.to_geojson(shapely.multipoints(swapped)),
        "swapped-wkt.csv": "\n".join(["shape", *shapely.to_wkt(swapped)]),
        "doubtful.csv": "lat,lon_w\n-12.05,77.04\n-12.06,77.05",
        "both-signs.csv": "lat,lon (°W)\n51.5,0.2\n51.5,-0.01",
        "blank.csv": "lat,lon\n-12.05,-77.04\n,\n,,\nNA,NA\n-12.06,-77.05",
        "minutes.csv": "lat,a,lon,b\n50,30,10,15\n50,31,10,16",
        "commas.csv": 'x,y\n"1,250","2,500"\n"1,300","2,500"',
    }
    if name not in texts:
        return INPUTS / name
    Path(name).write_text(texts[name])
    return name


# The flags to start with; which of the message's flags the user, who knows the file, takes; the answer.
@pytest.mark.parametrize(
    ("name", "flags", "advice", "sensors", "note"),
    [
        ("longitude-o.csv", "", r"--o-means west", 2, "47.2[12] N, 1.5[56] W"),
        ("longitude-o.csv", "", r"--o-means east", 2, "47.2[12] N, 1.5[56] E"),
        ("letter-o.csv", "", r"--o-means west", 2, "12.0[56] S, 77.0[45] W"),
        ("minutes.csv", "", r"--columns \S+", 2, "50.51 N, 10.26 E"),
        ("swapped-headings.csv", "", r"--columns \S+", 2, f"(?s)is obeyed.*{JAKARTA}"),
        ("swapped.geojson", "", r"--latlon", 2, JAKARTA),
        ("swapped-wkt.csv", "--crs EPSG:4326", r"--latlon", 2, JAKARTA),
        ("doubtful.csv", "", r"--signs turn", 2, "77.0[45] W"),
        ("doubtful.csv", "", r"--signs keep", 2, "77.0[45] E"),
        ("both-signs.csv", "", r"--signs turn", 2, "0.(09|10) W"),
        ("blank.csv", "", r"--skip-blank", 2, "77.0[45] W"),
        ("commas.csv", "", r"--decimal point", 1, "span 50 ×"),
        ("degrees-as-xy.csv", "", r"--columns \S+ --crs \S+", 2, "degrees"),
        ("headerless.csv", "--columns 2,3", r"--columns \S+ --latlon", 2, "degrees"),
    ],
)
def test_the_advice_of_a_refusal_works(wsnopt, name, flags, advice, sensors, note):
    path = written(name)
    advised = re.search(advice, cover(wsnopt, path, flags, 2))[0]
    assert cover(wsnopt, path, f"{flags} {advised}").startswith(f"{sensors} sensor")
    assert re.search(note, wsnopt.notes), wsnopt.notes


@pytest.mark.parametrize("flag", ["--existing", "--sites"])
def test_a_file_beside_the_points_has_flags_of_its_own(wsnopt, flag):
    points, flags = INPUTS / "meters.csv", f"{flag} {INPUTS}/gateway-utm.csv"
    assert f"{flag}-columns" in cover(wsnopt, points, flags, 2)
    assert f"{flag}-crs" in cover(wsnopt, points, f"{flags} {flag}-columns RW,HW", 2)
    said = cover(wsnopt, points, f"{flags} {flag}-columns RW,HW {flag}-crs EPSG:32632")
    assert said.startswith(
        "1 new sensor covers all" if flag == "--existing" else "1 sensor covers 2"
    )
    assert f"{flag}-crs needs {flag}" in cover(wsnopt, points, f"{flag}-crs EPSG:32632", 2)


@pytest.mark.parametrize(
    ("name", "flags", "names"),
    [
        ("cp1250.csv", "--encoding cp1250", ["Łąka", "Źródło", "Wieża"]),
        ("shift-jis.csv", "--encoding cp932", ["北公園", "南体育館", "東図書館"]),
        ("quoted-break.csv", "", ["North\ngate", "B", "C"]),
    ],
)
def test_text_is_not_changed(wsnopt, name, flags, names):
    assert cover(wsnopt, INPUTS / name, flags).startswith("2 sensors")
    assert list(pd.read_csv("out/assignment.csv").iloc[:, 0]) == names


@pytest.mark.parametrize(("encoding", "flags"), [("cp1250", "--encoding cp1250"), ("utf-8", "")])
def test_a_shapefile_that_does_not_state_its_encoding(wsnopt, encoding, flags):
    point, names = shapely.to_wkb(shapely.points([(21, 52)])), [np.array(["Łąka"], object)]
    options = {"geometry_type": "Point", "crs": "EPSG:4326", "encoding": encoding}
    raw.write("wells.shp", point, names, ["name"], **options)
    Path("wells.cpg").unlink()
    assert ("--encoding" in cover(wsnopt, "wells.shp", status=2 * bool(flags))) == bool(flags)
    cover(wsnopt, "wells.shp", flags)
    assert list(pd.read_csv("out/assignment.csv").name) == ["Łąka"]


@pytest.mark.parametrize(("mode", "ending", "count"), [("WAL", "wal", 5), ("DELETE", "journal", 3)])
def test_a_geopackage_that_is_open_in_a_gis(wsnopt, mode, ending, count):
    """What is committed to its log counts; what a broken-off edit left in the file does not."""
    points = shapely.to_wkb(shapely.points([10.0, 10.01, 10.02], [50.0] * 3))
    options = {
        "geometry_type": "Point",
        "crs": "EPSG:4326",
        "layer_options": {"SPATIAL_INDEX": "NO"},
    }
    raw.write("open.gpkg", points, [], [], layer="traps", **options)
    with closing(sqlite3.connect("open.gpkg")) as database:
        database.executescript(f"PRAGMA journal_mode={mode}; PRAGMA cache_size=1")
        for longitude in (10.03, 10.04) * (1 if mode == "WAL" else 2000):
            blob = b"GP\0\1" + struct.pack("<i", 4326) + shapely.Point(longitude, 50).wkb
            database.execute("INSERT INTO traps (geom) VALUES (?)", (blob,))
        if mode == "WAL":
            database.commit()
        for suffix in ("gpkg", f"gpkg-{ending}"):
            shutil.copy(f"open.{suffix}", f"traps.{suffix}")
    before = {path: path.read_bytes() for path in Path().glob("traps*")}
    Path("link.gpkg").symlink_to("traps.gpkg")
    for name in ("traps.gpkg", "link.gpkg"):
        assert cover(wsnopt, name).startswith(f"{count} sensors cover all {count}")
    assert {path: path.read_bytes() for path in Path().glob("traps*")} == before


def test_sheets_are_listed_with_their_sizes(wsnopt):
    book = openpyxl.Workbook()
    for name, count in (("wells", 3), ("poles", 1)):
        sheet = book.create_sheet(name)
        for row in [("x", "y"), *((500 * i, 0) for i in range(count))]:
            sheet.append(row)
    book.save("site.xlsx")
    said = cover(wsnopt, "site.xlsx", status=2)
    assert "wells (3 rows), poles (1 row); name one with --layer" in said
    assert cover(wsnopt, "site.xlsx", "--layer wells").startswith("3 sensors")


def field(name, *more):
    Path("field.yaml").write_text(
        "\n".join(
            [f"boundary: {name}", "problem: area", "sensing_radius: 30", "comm_radius: 30", *more]
        )
    )
    return "solve field.yaml --algorithm anneal --evaluations 20000 --out out --force"


def test_a_walk_around_a_field_is_closed(caplog):
    assert load_instance(INPUTS / "walk.yaml").area == pytest.approx(143.4 * 111.2, rel=0.02)
    assert "ends 2.6 m from its start, and is closed" in caplog.text


def test_a_line_that_ends_far_from_its_start_is_closed_when_it_is_named(wsnopt):
    Path("line.geojson").write_text(
        shapely.to_geojson(
            shapely.LineString([(10, 50), (10.001, 50), (10.001, 50.001), (10, 50.001)])
        )
    )
    advice = re.search(r"boundary_feature: \w+", wsnopt(field("line.geojson"), 2))[0]
    assert "layout" in wsnopt(field("line.geojson", advice)) and "111.2 m from" in wsnopt.notes


def test_one_of_several_polygons(wsnopt):
    path = INPUTS / "paddocks.geojson"
    said = wsnopt(field(path), 2)
    assert "2 polygons (North, East)" in said
    advice = re.search(r"boundary_feature: \w+", said)[0]
    for key, place in ((advice, "10.00 E"), ("boundary_feature: 2", "10.01 E")):
        wsnopt(field(path, key))
        assert json.loads(Path("out/run.json").read_text())["feasible"] and place in wsnopt.notes
    assert "did you mean 'North'" in wsnopt(field(path, "boundary_feature: Nort"), 2)


def test_too_few_slots(wsnopt):
    path = INPUTS / "walk.geojson"
    advice = re.search(r"try (slots: \d+)", wsnopt(field(path, "slots: 3")))[1]
    wsnopt(field(path, advice))
    assert json.loads(Path("out/run.json").read_text())["feasible"]
