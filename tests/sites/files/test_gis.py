"""GIS files are read in their own CRS, and nothing that they point to is opened."""

import http.server
import json
import sys
import threading
import zipfile

import numpy as np
import pytest
import shapely
from commands import ROOT
from pyogrio import raw
from pyproj import Transformer

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.points import read_points

INPUTS = ROOT / "tests/inputs"
DEGREES = np.array([[-77.1, 38.9], [-77.3, 38.9]])
UTM = np.array(Transformer.from_crs(4326, 32618, always_xy=True).transform(*DEGREES.T)).T


def write(path, points=UTM, crs="EPSG:32618", **options):
    shapes = shapely.to_wkb(shapely.points(points))
    raw.write(
        str(path),
        shapes,
        [np.array([12, 15])],
        ["depth"],
        geometry_type="Point",
        crs=crs,
        **options,
    )
    return path


def zipped(path, *files):
    with zipfile.ZipFile(path, "w") as packed:
        for file in files:
            packed.write(file, f"inner/{file.name}")
    return path


def test_every_format_gives_the_same_points(tmp_path):
    shape = write(tmp_path / "wells.shp")
    for path in (
        shape,
        zipped(tmp_path / "wells.zip", *tmp_path.glob("wells.*")),
        write(tmp_path / "a.gpkg"),
        write(tmp_path / "a.geojson"),
        zipped(tmp_path / "a.kmz", INPUTS / "two-points.kml"),
    ):
        points = read_points(path)
        assert points.ground == pytest.approx(DEGREES), path
        assert path.suffix == ".kmz" or points.column("depth").tolist() == [12, 15]


def test_layers_and_flags(tmp_path):
    path = write(tmp_path / "a.gpkg", layer="wells")
    write(path, DEGREES + 1, "EPSG:4326", layer="poles")
    with pytest.raises(InputError, match=r"wells \(2 points\), poles \(2 points\).*--layer"):
        read_points(path)
    assert read_points(path, Flags(layer="poles")).ground == pytest.approx(DEGREES + 1)
    with pytest.raises(InputError, match="has degrees, which --units m contradicts"):
        read_points(path, Flags(layer="poles", units="m"))


def feature(geometry, **members):
    return json.dumps({"type": "Feature", "properties": {}, "geometry": geometry, **members})


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (
            "a.csv",
            feature({"type": "LineString", "coordinates": [[0, 0], [1, 1]]}),
            "only LineString",
        ),
        ("a.geojson", feature({"type": "Point", "coordinates": [5e5, 4e6]}), "no latitude.*--crs"),
        ("a.json", '{"x": [1, 2],\n"y": [3, 4]}', "JSON other than GeoJSON"),
        ("a.geojson", '{"type": \n"Point", ', "line 2: not valid JSON"),
        ("a.kml", "1,2\n3,4", r"not a readable \.kml"),
        ("a.kml", "<?xml version='1.0'?><kml><Placemark>", "not a readable kml|no points"),
    ],
)
def test_bad_files(tmp_path, name, content, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=message):
        read_points(tmp_path / name)


def test_no_link_is_followed(tmp_path):
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    url, other = f"http://127.0.0.1:{server.server_port}/a", INPUTS / "two-points.kml"
    link = {"type": "link", "properties": {"href": url}}
    virtual = (
        f"<!-- <kml > --><OGRVRTDataSource><OGRVRTLayer name='two-points'><SrcDataSource>{other}"
        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    )
    network = (
        "<kml><Document><NetworkLink><Link><href>{}</href></Link></NetworkLink></Document></kml>"
    )
    for name, content in (
        ("a.geojson", feature({"type": "Point", "coordinates": [1, 2], "crs": link})),
        ("a.kml", virtual),
        ("b.kml", network.format(url)),
        ("c.kml", network.format(other)),
    ):
        (tmp_path / name).write_text(content)
        with pytest.raises(InputError):
            read_points(tmp_path / name)
    server.shutdown()
    assert not asked


def test_without_the_extra_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"pip install 'wsnopt\[geo\]'"):
        read_points(INPUTS / "two-points.gpx")


@pytest.mark.parametrize("kind", ["FEATURE", "Feature ", None])
def test_a_mistyped_feature_is_not_dropped(tmp_path, kind):
    point = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10, 50]}}
    document = {"type": "FeatureCollection", "features": [point, point | {"type": kind}]}
    (tmp_path / "two.geojson").write_text(json.dumps(document))
    assert len(read_points(tmp_path / "two.geojson").ground) == 2
