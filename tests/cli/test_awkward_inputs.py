"""Invented files of kinds that were once misread, or refused though they are ordinary."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from commands import ROOT

from wsnopt.sites.instance_files import load_instance

SOLVE = "--algorithm anneal --evaluations 3000 --out out"


@pytest.fixture(autouse=True)
def inputs(tmp_path):
    shutil.copytree(ROOT / "tests/inputs", tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("line", "answer", "note"),
    [
        (
            "xy-latitude-first.csv --radius 500 --columns x,y --latlon",
            "4 sensors",
            "4.62 N, 74.10 W",
        ),
        ("xy-latitude-first.csv --radius 500 --latlon", "4 sensors", "4.62 N, 74.10 W"),
        (
            "x-is-north.csv --radius 490 --crs EPSG:31467 --columns Y,X",
            "4 sensors",
            "50.01 N, 9.98 E",
        ),
        ("header-ns-ew.csv --radius 100", "2 sensors", "50.00 N, 10.00 E"),
        ("header-dms.csv --radius 100", "2 sensors", "50.00 N, 10.00 E"),
        (
            "project.kml --layer Homes --existing project.kml --existing-layer Gateways --radius 120",
            "1 new sensor",
            "layer Gateways",
        ),
        ("split-dms-one-header.csv --radius 100", "3 sensors", "50.24 N, 10.43 E"),
        (
            "homes.csv --sites project.kml --sites-layer Poles --radius 120",
            "2 sensors",
            "layer Poles",
        ),
        ("blank-row.csv --radius 100 --skip-blank", "2 sensors", "line 3: skipped"),
        ("points-and-line.geojson --radius 100", "1 sensor", "skipped"),
        ("spaced-dms.csv --radius 100", "2 sensors cover all 3 points", "50.00 N, 10.00 E"),
        ("unit-in-cell.csv --radius 100", "3 sensors cover all 3 points", "600 × 300 m"),
        ("cjk-header.csv --radius 100", "3 sensors cover all 3 points", "35.00 N, 135.00 E"),
    ],
)
def test_points_that_are_read(wsnopt, line, answer, note):
    assert wsnopt(f"cover {line} --out out").startswith(answer)
    assert note in wsnopt.notes


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            "xy-latitude-first.csv --radius 500",
            ["--columns x,y --crs EPSG:4326", "--columns x,y --latlon"],
        ),
        ("x-is-north.csv --radius 490 --crs EPSG:31467", ["outside the area", "--columns Y,X"]),
        ("project.kml --layer Homes --existing project.kml --radius 120", ["--existing-layer"]),
        ("degrees-xy.csv --radius 500 --crs EPSG:25832", ["look like degrees"]),
        ("utm-two-zones.csv --radius 500", ["zones 32N, 33N"]),
        ("homes.csv --sites project.kml --radius 120", ["--sites-layer"]),
        ("blank-row.csv --radius 100", ["line 3", "1 row", "--skip-blank"]),
    ],
)
def test_points_that_are_refused(wsnopt, line, words):
    message = wsnopt(f"cover {line} --out out", 2)
    assert all(word in message for word in words), message
    assert not Path("out").exists()


def test_a_weight_with_a_no_break_space(wsnopt):
    wsnopt("cover weight-nbsp.csv --radius 100 --weight people --out out")
    assert pd.read_csv("out/front.csv")["uncovered"].tolist() == [0, 35, 1235]


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("field-and-track", "skipped"),
        ("closed-path", "50.00 N, 10.00 E"),
        ("label-and-polygon", "50.00 N, 10.00 E"),
    ],
)
def test_outlines_give_the_same_field(wsnopt, name, note):
    wsnopt(f"solve {name}.yaml {SOLVE}")
    assert note in wsnopt.notes
    assert load_instance(f"{name}.yaml").outline == load_instance("field.yaml").outline


def test_a_table_of_corners(wsnopt):
    assert load_instance("corners.yaml").outline.area == 301 * 201


def test_our_own_geojson_is_a_layout(wsnopt):
    assert json.loads(wsnopt("evaluate field.yaml own-layout.geojson --json"))["nodes"] == 16
    wsnopt(f"solve field.yaml {SOLVE}")
    scores = [
        wsnopt(f"evaluate field.yaml out/layouts/layout-001.{ending} --json")
        for ending in ("csv", "geojson")
    ]
    assert scores[0] == scores[1]


def test_it_is_the_bounding_box_that_is_too_large(wsnopt):
    assert "bounding box is 5,001 × 8,001 m, or 40.0 km²" in wsnopt(
        f"solve long-farm.yaml {SOLVE}", 2
    )


def test_the_nearest_allowed_place_for_a_sink_is_allowed(wsnopt):
    place = wsnopt(f"solve sink-outside.yaml {SOLVE}", 2).partition("allowed place is ")[2]
    Path("moved.yaml").write_text(Path("field.yaml").read_text() + f"\nsink: {place}")
    wsnopt(f"solve moved.yaml {SOLVE}")
    assert "sink at latitude 50.000002, longitude 10.000998" in wsnopt.notes


def test_chosen_sites_keep_their_names(wsnopt):
    Path("poles.csv").write_text("pole,x,y\n=north,80,61\nfar,500,500\nwest,10,3\n")
    wsnopt("cover points.csv --sites poles.csv --radius 15 --out out")
    assert sorted(pd.read_csv("out/chosen-sites.csv")["pole"]) == ["'=north", "west"]


def test_one_is_singular(wsnopt):
    Path("one.csv").write_text("x,y\n500,500\n")
    assert wsnopt("cover one.csv --radius 9 --out out").startswith("1 sensor covers the 1 point")
