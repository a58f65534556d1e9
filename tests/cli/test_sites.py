"""Files that lost a row, were guessed wrongly or led nowhere; and a plan that can be handed over."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import shapely
from commands import ROOT
from pyogrio import raw
from pyproj import Geod

from wsnopt import load_instance
from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.points import read_points


@pytest.fixture
def cover(wsnopt, tmp_path):
    shutil.copytree(ROOT / "tests/inputs/sites", tmp_path, dirs_exist_ok=True)

    def run(line, status=0):
        radius = "" if "--radius" in line else "--radius 100"
        said = wsnopt(f"cover {line} {radius} --out out --force", status)
        return said if status else said + wsnopt.notes

    return run


def sensors():
    return pd.read_csv("out/layouts/layout-001.csv")[["longitude", "latitude"]].to_numpy()


def distances(places, lon, lat):
    return np.array([Geod(ellps="WGS84").inv(*each, lon, lat)[2] for each in places])


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("hash-dms.csv", "2 sensors cover all 3 points"),
        ("title-row.csv", "2 sensors cover all 4 points"),
        ("dir-northbound.csv --columns lon,lat --signs keep", "50.00 N, 10.00 E"),
        ("camera-dir.csv --columns lon,lat --signs keep", "50.00 N, 10.00 E"),
        ("camera-facing.csv --columns lon,lat --signs keep", "50.00 N, 10.00 E"),
        ("camera-facing.csv --columns lat,lon --signs keep", "50.00 N, 10.00 E"),
        ("latlon-xy.csv --latlon", "50.00 N, 10.00 E"),
        ("numeric-cells.xlsx --weight w --decimal comma", "span 301 × 2.75 m"),
        ("corner-points.csv --keep-out overlay.kml", "all 3 points"),
        ("list-property.geojson", "all 2 points"),
        ("points.csv --keep-out list-property-field.geojson", "all 3 points"),
        ("year-columns.csv", "all 3 points"),
        ("year-columns.csv --columns lon,lat", "all 3 points"),
        ("year-columns.csv --header 1 --weight 2023", "all 3 points"),
        ("r-write-table.csv", "all 3 points.*50.00 N, 10.00 E"),
        ("ed50.csv --crs EPSG:23029", "all 2 points"),
        ("nad27.csv --crs EPSG:26716", "all 2 points"),
        ("compound.geojson", "all 2 points.*EPSG:25832"),
        ("points.csv --keep-out wellhead.geojson --clearance 30", "all 3 points"),
        ("points.csv --keep-out pond-wkt.csv", "all 3 points"),
        ("station-named-total.csv", "all 4 points"),
        ("totals-blank.csv --skip-blank", "all 3 points"),
    ],
)
def test_a_file_with_one_reading_is_read(cover, line, answer):
    assert re.search(answer, cover(line), re.S)


# What the refusal must say, with the flag that the user takes from it in brackets; and the answer then.
@pytest.mark.parametrize(
    ("line", "refusal", "answer"),
    [
        ("formulas.xlsx", "A4, B4, A5, B5.*(--skip-lines 4-5)", "all 2 points"),
        ("short-dbf.shp", "4 of its 10.*(--skip-blank)", "all 6 points"),
        ("gpx-empty.gpx", "(--skip-blank)", "all 2 points"),
        ("kml-link.kml", "links to more.*(--skip-blank)", "the 1 point"),
        ("dir-northbound.csv", "(--signs keep)", "50.00 N, 10.00 E"),
        ("camera-dir.csv", "(--signs keep)", "50.00 N, 10.00 E"),
        ("camera-dir.csv", "(--signs turn)", "50.00 N, 10.00 W"),
        ("poland-xy.csv --crs EPSG:2180", "(--columns Y,X)", "52.23 N, 21.01 E"),
        ("poland-xy.csv --crs EPSG:2180", "(--columns X,Y)", "53.60 N, 18.80 E"),
        ("null-island.csv", "line 5.*(--skip-blank)", "1 sensor covers all 3"),
        ("totals-summe.csv", "(--skip-lines 5)", "all 3 points"),
        ("totals-summe.csv", "(--skip-lines 0)", "all 4 points"),
        ("two-sheets.xlsx", "Wells .*Old gateways .*--layer", None),
        ("epsg-column.csv --crs EPSG:25832", "(--skip-lines 4)", "all 2 points"),
        ("two-zones.csv", "(--skip-lines 4)", "all 2 points"),
        ("weight-missing.csv --weight visits", "lines 3, 4.*(--missing-weight 0)", "all 3 points"),
        ("gpx-comma.gpx", "line 3: '50,101'", None),
        ("kml-comma.kml", "line 3: '10,001,50,001'", None),
        ("corner-points.csv --keep-out multi-null.geojson", "feature 1: it is broken", None),
        ("corner-points.csv --keep-out multi-depth.geojson", "feature 1: it is broken", None),
        ("points.csv --keep-out wellhead.geojson", "--clearance", None),
        ("points.csv --keep-out two-areas.csv", "(--keep-out-parts area)", "all 3 points"),
        ("points.csv --sites totals-summe.csv", "--sites-skip-lines 5", None),
        ("cp1250.csv --encoding cp1250 --sites cp1251.csv", "--sites-encoding", None),
        ("points.csv --within park-pond.geojson", "(--within-feature park)", "1 of the 3"),
        (
            "points.csv --keep-out ring-road.geojson --clearance 5",
            "(--keep-out-as lines)",
            "2 sensors cover all 3",
        ),
        (
            "points.csv --keep-out ring-road.geojson --clearance 5",
            "(--keep-out-as areas)",
            "0 of the 3",
        ),
        (
            "points.csv --keep-out wellheads.csv --clearance 30",
            "(--keep-out-as points)",
            "2 sensors cover all 3",
        ),
        (
            "points.csv --radius 250 --existing existing-with-radius.csv",
            "has 20.*(--existing-radius radius)",
            "1 new sensor covers all 3",
        ),
    ],
)
def test_a_refusal_names_a_flag_that_gets_past_it(cover, line, refusal, answer):
    advice = re.search(refusal, said := cover(line, 2))
    assert advice and not Path("out").exists(), said
    if answer:
        assert answer in cover(f"{line} {advice[1]}")


@pytest.mark.parametrize(("encoding", "name"), [("cp1250", "Łódź"), ("cp1251", "[а-я]{4}")])
def test_no_encoding_is_guessed(cover, encoding, name):
    assert "--encoding cp1252" in cover(f"{encoding}.csv", 2)
    cover(f"{encoding}.csv --encoding {encoding}")
    assert re.search(name, Path("out/assignment.csv").read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("long-id.geojson", {"serial": ["12345678901234567", ""], "live": ["true", ""]}),
        ("ids.geojson", {"id": ["30", "20", "10"]}),
        ("kml-id.kml", {"id": ["W0", "W1", "W2"]}),
        ("list-property.geojson", {"tags": ['["oak", "old"]', '["ash"]']}),
        ("long-id.gpkg", {"serial": ["12345678901234567", ""]}),
    ],
)
def test_ids_come_through_unchanged(cover, name, columns):
    points, serials = (
        shapely.to_wkb(shapely.points([10, 10.1], 50)),
        np.array([12345678901234567, 0]),
    )
    options = {
        "geometry_type": "Point",
        "crs": "EPSG:4326",
        "field_mask": [np.array([False, True])],
    }
    raw.write("long-id.gpkg", points, [serials], ["serial"], **options)
    cover(name)
    written = pd.read_csv("out/assignment.csv", dtype=str, keep_default_na=False)
    assert written[list(columns)].to_dict("list") == columns


def test_a_point_in_a_keep_out_is_kept_away_from(cover):
    cover("two.csv --keep-out pond-and-well.geojson --clearance 30")
    assert 30 <= distances(sensors(), 10, 50).min() < 30.1


def test_existing_sensors_reach_as_far_as_is_said(cover):
    cover("points.csv --radius 250 --existing existing-with-radius.csv --existing-radius 20")
    assert pd.read_csv("out/assignment.csv").sensor.tolist() == ["existing-1", "1", "1"]


def test_boundaries(cover):
    assert load_instance("overlay.yaml").area == pytest.approx(8000, rel=0.03)
    assert load_instance("list-property-field.yaml").width == pytest.approx(71.7, abs=0.1)
    with pytest.raises(InputError, match=r"boundary_feature: park.*obstacles_feature: pond"):
        load_instance("park-pond.yaml")
    more = "boundary_feature: park\nobstacles: park-pond.geojson\nobstacles_feature: pond"
    Path("mended.yaml").write_text(f"{Path('park-pond.yaml').read_text()}\n{more}")
    assert len(load_instance("mended.yaml").outline.ground) == 2  # The park's edge, and the pond's.


def test_a_shape_of_another_kind_is_named_on_the_results_line(cover):
    first = cover("pond-and-well.geojson").splitlines()[0]
    assert "Passed over" in first and "1 shape in pond-and-well.geojson, feature 1" in first


@pytest.mark.parametrize(("name", "system"), [("ed50", "EPSG:23029"), ("nad27", "EPSG:26716")])
def test_one_datum_shift_serves_a_whole_file_both_ways(cover, name, system):
    middle = pd.read_csv(f"{name}.csv").iloc[0].to_numpy()
    given = middle + np.random.default_rng(0).uniform(-150_000, 150_000, (400, 2))
    np.savetxt("wide.csv", given, delimiter=",", header="easting,northing", comments="")
    points = read_points(Path("wide.csv"), Flags(crs=system))
    assert abs(points.frame.own(points.ground) - given).max() < 1e-3


def test_new_sensors_stand_within_the_property(cover, wsnopt):
    options = "--radius 120 --within list-property-field.geojson"
    assert "all 3 points: proven optimal" in cover(f"points.csv {options}")
    assert shapely.contains_xy(shapely.box(10.0015, 50.0015, 10.0025, 50.0025), sensors()).all()
    scores = [
        json.loads(wsnopt(f"evaluate points.csv {layout} {options} --json"))["misplaced"]
        for layout in ("out/sensors.kml", "points.csv")
    ]
    assert scores == [0, 3]


def test_the_plan_is_one_kml_file(cover):
    Path("named.csv").write_text(
        Path("points.csv").read_text().replace("B,", "<b> & #2,") + "far,51,10"
    )
    cover(
        "named.csv --budget 1 --radius 70 --keep-out pond-wkt.csv "
        "--existing existing-with-radius.csv --existing-radius 20"
    )
    folders = {
        folder.findtext("{*}name"): [mark.text for mark in folder.findall("{*}Placemark/{*}name")]
        for folder in ElementTree.parse("out/plan.kml").iterfind(".//{*}Folder")
    }
    assert folders == {
        "New sensors": ["1"],
        "Existing sensors": ["old"],
        "Ranges": ["1", "old"],
        "Covered points": ["A", "<b> & #2", "C"],
        "Uncovered points": ["far"],
        "Keep-outs": ["Keep out"],
    }
    assert len(read_points(Path("out/plan.kml"), Flags(layer="Covered points")).ground) == 3


def test_nearly_equal_weights_are_told_apart(cover):
    said = cover("near-1e8.csv --sites near-1e8-sites.csv --radius 100.5 --weight w --budget 4")
    assert "proven optimal" in said and "(100,000,000 of w)" in said


def test_highs_prints_nothing(cover):
    line = "cover highs-points.csv --sites highs-sites.csv --radius 70 --times 2 --weight w --out o"
    command = [sys.executable, "-c", "from wsnopt.cli import main; main()", *line.split()]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "sensors cover" in said.splitlines()[0] and "Highs" not in said


@pytest.mark.parametrize("limit", [0.1, 3])
def test_there_is_one_verdict(cover, limit):
    said = cover(
        f"budget-proof.csv --radius 70 --times 3 --weight w --budget 5 --time-limit {limit}"
    )
    run, front = json.loads(Path("out/run.json").read_text()), pd.read_csv("out/front.csv")
    assert run["optimal"] == front.proven[0] == ("proven optimal" in said)
    assert run["front_proven"] == front.proven.all()
    assert (run["sensors"] < 5) == ("The budget is not spent" in said)
