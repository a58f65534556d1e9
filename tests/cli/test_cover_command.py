"""`cover` and `evaluate` on users' files."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import shapely
from commands import ROOT, call
from pyogrio import raw
from pyproj import Geod, Transformer

INPUTS = ROOT / "tests/inputs"


@pytest.mark.parametrize(
    ("name", "flags", "answer"),
    [
        ("degrees-as-xy.csv", "", "could be degrees"),
        ("degrees-as-xy.csv", "--crs EPSG:4326", 2),
        ("headerless.csv", "--columns 2,3", "could be degrees"),
        ("headerless.csv", "--columns 2,3 --latlon", 2),
        ("small-plane.csv", "--radius 5", 1),
        ("spanish.csv", "", 2),
        ("latdd.csv", "", 2),
        ("swapped.csv", "--columns X,Y --latlon", 2),
        ("swapped.csv", "--latlon", 2),
        ("wkt.csv", "", 2),
        ("kilometres.csv", "", 2),
        ("feet.csv", "", 1),
        ("mercator.csv", "--crs EPSG:3857", 1),
        ("hemispheres.csv", "", 2),
        ("dms.csv", "", 2),
        ("stray.csv", "--skip-lines 0", 2),
        ("continent.csv", "", 3),
        *((f"two-points.{ending}", "", 2) for ending in ("geojson", "kml", "gpx")),
    ],
)
def test_files_that_are_easy_to_misread(wsnopt, name, flags, answer):
    path, flags = INPUTS / name, flags if "radius" in flags else f"{flags} --radius 1000"
    if isinstance(answer, str):
        assert answer in wsnopt(f"cover {path} {flags} --out out", 2) and not Path("out").exists()
        return
    assert wsnopt(f"cover {path} {flags} --out out").startswith(f"{answer} sensor")
    assert wsnopt.notes.count(": read ") == 1
    assert ("line 5: at least" in wsnopt.notes) == (name == "stray.csv")
    score = wsnopt(f"evaluate {path} out/layouts/layout-001.csv {flags} --json")
    assert json.loads(score) == {"sensors": answer, "uncovered": 0}


def test_a_real_site(wsnopt):
    Path("wells.csv").write_text(
        "name;lat;lon;people;depth\n=1+1;50,0;10,0;5;-3,5\n-B;50,001;10,0;2,5;007\nC;50,1;10,0;1;\nD;51;10;4;1\n"
    )
    Path("poles.csv").write_text("lon,lat\n10,50.0005\n10.0001,50.0005\n10,50.1\n")
    Path("old.csv").write_text("lat,lon\n50.1001,10\n")
    options = "--radius 100 --sites poles.csv --existing old.csv --times 2 --weight people"
    assert "3 new sensors cover 3 of the 4 points 2 times: proven" in wsnopt(
        f"cover wells.csv {options} --out out"
    )
    assert "wells.csv, line 5: cannot be covered" in wsnopt.notes
    assert json.loads(Path("out/run.json").read_text())["unreachable"] == 1
    front = pd.read_csv("out/front.csv")
    assert front.uncovered.tolist() == [4, 5, 11.5, 12.5]
    score = wsnopt(f"evaluate wells.csv out/{front.layout[1]} {options} --json --draw two.png")
    assert json.loads(score) == {"sensors": 2, "uncovered": 5, "unreachable": 1, "misplaced": 0}
    assert json.loads(wsnopt(f"evaluate wells.csv old.csv {options} --json"))["misplaced"] == 1

    table = pd.read_csv("out/assignment.csv", dtype={"depth": str})
    assert list(table) == ["name", "lat", "lon", "people", "depth", "sensor", "distance"]
    assert table.name.tolist() == ["'=1+1", "'-B", "C", "D"] and table.depth[:2].tolist() == [
        "-3.5",
        "007",
    ]
    about, _, shapes, columns = raw.read("out/sensors.geojson")
    sensors = dict(zip(columns[0], shapely.get_coordinates(shapely.from_wkb(shapes))))
    assert about["crs"] == "EPSG:4326" and len(sensors) == 3 and np.isnan(table.sensor[3])
    for row in table[:3].itertuples():
        metres = Geod(ellps="WGS84").inv(row.lon, row.lat, *sensors[row.sensor])[2]
        assert row.distance == pytest.approx(metres)


def test_layouts_are_written_in_the_inputs_coordinates(wsnopt):
    Path("grid.csv").write_text("E,N\n530000,180000\n530150,180000\n")
    wsnopt("cover grid.csv --columns E,N --crs EPSG:27700 --radius 76 --out out")
    assert pd.read_csv("out/layouts/layout-001.csv").to_numpy()[0] == pytest.approx(
        [530075, 180000], abs=1e-3
    )
    (place,) = json.loads(Path("out/sensors.geojson").read_text())["features"]
    expected = Transformer.from_crs(27700, 4326, always_xy=True).transform(530075, 180000)
    assert place["geometry"]["coordinates"] == pytest.approx(expected, abs=1e-7)
    Path("miles.csv").write_text("x_mi,y_mi\n0,0\n1,0\n")
    wsnopt("cover miles.csv --radius 900 --out miles")
    assert Path("miles/layouts/layout-001.csv").read_text() == "x,y\n0.5,0\n"


def test_a_long_front_keeps_every_row_and_some_layouts(wsnopt):
    np.savetxt("many.csv", np.random.default_rng(1).random((2000, 2)) * 10_000, delimiter=",")
    wsnopt("cover many.csv --radius 5 --out out")
    front = pd.read_csv("out/front.csv")
    written = front.dropna()
    assert len(front) == front.sensors[0] + 1 > 1900 and 20 < len(written) < 60
    assert written.index[0] == 0 and [
        len(pd.read_csv(f"out/{path}")) for path in written.layout
    ] == list(written.sensors)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("cover points.csv --radius 9 --out out --times 0", "times: should be greater"),
        ("cover points.csv --radius 9 --out out --weight z", "unknown column 'z'"),
        (f"cover points.csv --radius 9 --out out --sites {INPUTS}/latdd.csv", "--crs"),
        ("evaluate points.csv points.csv", "add --radius"),
        ("evaluate area-250 points.csv --radius 9", "has its own"),
    ],
)
def test_bad_commands(wsnopt, line, message):
    assert message in wsnopt(line, 2)


def test_a_budget_and_a_keep_out_shape_every_output(wsnopt):
    hives = json.loads((ROOT / "examples/hives.geojson").read_text())
    for feature in hives["features"]:
        feature["properties"]["name"] += " <b>&\x07"
    Path("hives.geojson").write_text(json.dumps(hives))
    options = f"--radius 50 --weight colonies --keep-out {ROOT}/examples/hives-keep-out.geojson"
    assert "--clearance" in wsnopt(f"cover hives.geojson {options} --out out", 2)
    options += " --clearance 10"
    said = wsnopt(f"cover hives.geojson {options} --budget 4 --out out")
    assert said.startswith("4 sensors cover") and "proven optimal" in said

    rows, run = pd.read_csv("out/assignment.csv"), json.loads(Path("out/run.json").read_text())
    out = rows[rows.sensor.isna()]
    assert run["left_out"] == list(out.name) and all(name[:-1] in said for name in out.name)
    assert run["sensors"] == 4 < run["full_cover"]
    assert pd.read_csv("out/front.csv").uncovered[0] == run["uncovered"] == out.colonies.sum() > 0

    layout = pd.read_csv("out/layouts/layout-001.csv")[["longitude", "latitude"]].values
    for name in ("sensors.geojson", "ranges.geojson", "sensors.kml"):
        _, _, shapes, columns = raw.read(f"out/{name}", columns=["sensor", "Name"])
        centres = shapely.get_coordinates(shapely.centroid(shapely.from_wkb(shapes)))
        assert list(map(int, columns[0])) == [1, 2, 3, 4]
        assert centres == pytest.approx(layout, abs=1e-7)
    shown = ElementTree.parse("out/sensors.kml").find(".//{*}description").text
    assert "&lt;b&gt;&amp;" in shown and "<" not in shown

    score = json.loads(wsnopt(f"evaluate hives.geojson out/sensors.kml {options} --json"))
    assert score == {"sensors": 4, "uncovered": run["uncovered"], "unreachable": 0, "misplaced": 0}
    Path("wet.csv").write_text("lat,lon\n50.0107,10.0124\n")
    assert json.loads(wsnopt(f"evaluate hives.geojson wet.csv {options} --json"))["misplaced"] == 1
    assert "cover all 28" in wsnopt(f"cover hives.geojson {options} --budget 99 --out out --force")


def test_names_print_in_any_locale(tmp_path):
    (tmp_path / "a.csv").write_text("Pozo,x,y\n1 Añil,0,0\n", encoding="utf-8")
    command = "wsnopt cover a.csv --radius 5 --budget 0 --out out".split()
    assert "Left out: 1 A\\xf1il" in call(*command, cwd=tmp_path, PYTHONIOENCODING="ascii")
