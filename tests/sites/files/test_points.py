"""Files as people save them."""

import openpyxl
import pytest

from wsnopt.errors import InputError
from wsnopt.sites.files.flags import Flags
from wsnopt.sites.files.points import in_field, read_points

POINTS = [[1.5, 20], [-300, 4.25], [7, 8]]
PLAIN = "x,y\n1.5,20\n-300,4.25\n7,8\n"
FORMS = {
    "plain": PLAIN,
    "semicolons": "x;y\n1,5;20\n-300;4,25\n7;8",
    "tabs": PLAIN.replace(",", "\t"),
    "tabs and decimal commas": "1,5\t20\n-300\t4,25\n7\t8",
    "spaces": "  x    y\n 1.5   20\n-300 4.25\n 7 \t 8\n",
    "quoted": '"x","y"\n"1,5","20"\n"-300","4,25"\n"7","8"',
    "comma and space": PLAIN.replace(",", ", "),
    "windows": PLAIN.replace("\n", "\r\n"),
    "old mac": PLAIN.replace("\n", "\r"),
    "titles and blanks": "Survey of 12 May 2024\n\nx,y\n1.5,20\n,\n\n-300,4.25\n7,8\n\n",
    "separator hint": "sep=;\nx;y\n1,5;20\n-300;4,25\n7;8",
    "no header": PLAIN[4:],
    "title and no header": "Sites\n" + PLAIN[4:],
    "swapped": "Y,X\n20,1.5\n4.25,-300\n8,7",
    "easting": "Northing (m),id,EASTING (m)\n20,9,1.5\n4.25,5,-300\n8,1,7",
    "affixes": "moteid x_location y_location\n1 1.5 20\n2 -300 4.25\n3 7 8",
    "camel case": "posY,posX\n20,1.5\n4.25,-300\n8,7",
    "commented header": "# x y\n1.5 20\n# moved 3 4\n-300 4.25\n7 8",
    "row numbers": "1 1.5 20\n2 -300 4.25\n3 7 8",
    "names": 'A,1.5,20\n"B, east",-300,4.25\nC,7,8',
    "exponents": "x,y\n15e-1,+2E1\n−300,4.25\n7.,8",
    "tsplib": "NAME: t\nDIMENSION: 3\nNODE_COORD_SECTION\n1 1.5 20\n2 -300 4.25\n3 7 8\nEOF\n",
}


@pytest.fixture
def read(tmp_path):
    def read(content, radius=None, **options):
        path = tmp_path / "points.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_points(path, Flags(**options), radius)

    return read


@pytest.mark.parametrize("form", FORMS)
def test_forms(read, form):
    points = read(FORMS[form])
    assert points.ground.tolist() == POINTS and not points.frame.geographic


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings(read, encoding):
    content = "x,y,Straße\n1.5,20,é\n-300,4.25,€\n7,8,\n".encode(encoding)
    if told := None if encoding in ("utf-8", "utf-8-sig", "utf-16") else encoding:
        with pytest.raises(InputError, match="--encoding"):
            read(content)
    points = read(content, encoding=told)
    assert points.ground.tolist() == POINTS and points.texts(2) == ["é", "€", ""]


def test_xlsx(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Sites"], [], [None, "name", "Y", "X"], *([None, "a", y, x] for x, y in POINTS)):
        book.active.append(row)
    book.save(tmp_path / "points.xlsx")
    assert read_points(tmp_path / "points.xlsx").ground.tolist() == POINTS
    book.create_sheet("More").append([1, 2])
    book.save(tmp_path / "points.xlsx")
    with pytest.raises(InputError, match=r"Sheet \(3 rows\), More \(1 row\).*--layer"):
        read_points(tmp_path / "points.xlsx")
    assert read_points(tmp_path / "points.xlsx", Flags(layer="More")).ground.tolist() == [[1, 2]]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("index,sensor_id,latitude,longitude\n0,773,34.5,-118.25", {}),
        ("coordinates.longitude,coordinates.latitude\n-118.25,34.5", {}),
        ("LAT;LNG\n34,5°;-118,25°", {}),
        ("34.5,-118.25", {"latlon": True}),
        ("x,y,lon,lat\n1,2,-118.25,34.5", {"columns": "lat,lon"}),
        ("Nombre;Latitud;Longitud\nA;34,5;-118,25", {}),
        ("Länge;Breite\n-118,25;34,5", {}),
        ("Szerokość geograficzna;Długość geograficzna\n34,5;-118,25", {}),
        ("Широта,Долгота\n34.5,-118.25", {}),
        ("SITE,LATDD,LONDD\nA,34.5,-118.25", {}),
        ("decimalLatitude,decimalLongitude\n34.5,-118.25", {}),
        ("INTPTLAT,INTPTLON\n+34.5,-118.25", {}),
        ("X (deg),Y (deg)\n-118.25,34.5", {}),
        ("X,Y\n-118.25°,34.5°", {}),
        ("X,Y\n-118.25,34.5", {"crs": "EPSG:4326"}),
        ("X,Y\n-118.25,34.5", {"columns": "Y,X", "latlon": True}),
        ("lat,b\n34.5,-118.25", {"columns": "lat,b"}),
        ("lat (°N),lon (°W)\n34.5,118.25", {}),
        ("lat (°N),lon (°W)\n34.5,-118.25", {}),
        ("lat,lon\n34.5 N,118.25 W", {}),
        ("lat,NS,lon,EW\n34.5,N,118.25,W", {}),
        ("N34.5,W118.25", {}),
        ("lat,lon\n34°30'00\"N,118°15'00\"W", {}),
        ("lat;lon\n34° 30,0′ N;118° 15,0′ W", {}),
        ("lat,lon\n34 30 0,-118 15 0", {}),
        ("lat,lon\n34:30:00,-118:15:00", {}),
        ('n,lat_lon,h,w\nA,"34.5, -118.25",1,2', {}),
        ('n,where\nA,"(34.5, -118.25)"', {"latlon": True}),
        ("n,where\nA,34°30'N 118°15'W", {}),
        ("WKT,h,w\nSRID=4326;POINT Z (-118.25 34.5 9),1,2", {}),
        ("n,the_geom\nA,POINT (-118.25 34.5)", {"crs": "EPSG:4326"}),
        ("x,y\n-13163529.7863,4096139.0404", {"crs": "EPSG:3857"}),
        ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 34.30 -118.15", {}),
    ],
)
def test_degrees(read, content, options):
    points = read(content, **options)
    assert points.frame.located and points.ground[0] == pytest.approx([-118.25, 34.5])


@pytest.mark.parametrize(
    ("header", "options", "metres"),
    [
        ("x (km),y (km)", {}, 1000),
        ("x_ft,y_ft", {}, 0.3048),
        ("XKM,YKM", {}, 1000),
        ("Easting [US survey feet],Northing [US survey feet]", {}, 1200 / 3937),
        ("x_ft,y_ft", {"units": "us-ft"}, 1200 / 3937),
        ("x,y", {"units": "mi"}, 1609.344),
        ("x in mm,y in mm", {}, 0.001),
        ("V1,V2", {}, 1),
    ],
)
def test_units(read, header, options, metres):
    assert read(f"{header}\n2,5", **options).ground[0] == pytest.approx(
        [2 * metres, 5 * metres], 1e-9
    )


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("X,Y\n-77.1,38.9\n-77.3,38.9", {"radius": 1000}, "could be degrees.*--crs.*--units"),
        ("X,Y\n-77.1,38.9\n-79.3,39.9", {"radius": 30}, "could be degrees"),
        ("X,Y\n-122.3,47.6\n-80.2,25.8", {"radius": 500}, "could be degrees"),
        ("WKT\nPOINT (-77.1 38.9)\nPOINT (-77.3 38.9)", {"radius": 1000}, "could be degrees"),
        ("10.0,60.0\n10.1,60.0", {"crs": "EPSG:4326"}, "which coordinate is the latitude"),
        ("37.4,-121.9", {"crs": "EPSG:4326"}, "line 1: -121.9 is no latitude.*--latlon"),
        ("lat,lon\n10,60", {"units": "m"}, "has degrees, which --units m contradicts"),
        ("lat,lon\n10,60", {"crs": "EPSG:3857"}, "has degrees, which --crs"),
        ("x_km,y_km\n10,60", {"units": "m"}, "header says km, which --units m"),
        ("x_ft,y_ft\n10,60", {"crs": "EPSG:3857"}, "header says ft, which --crs"),
        ("x_m,y_m\n10,60", {"latlon": True}, "header says m, which --latlon"),
        ("x,y\n10,60", {"crs": "EPSG:3857", "units": "ft"}, "--units ft contradicts"),
        ("x,y\n10,60", {"crs": "EPSG:3857", "latlon": True}, "--latlon means degrees"),
        ("x,y\n10,60", {"crs": "EPSG:999999"}, "no known CRS"),
        ("x,y\n10,60", {"crs": "EPSG:4978"}, "no position on a map"),
        ("x,y\n10,60", {"units": "kms"}, "did you mean 'km'"),
        ("x_km,y_m\n10,60", {}, "different units"),
        ("x (px),y (px)\n10,60", {}, "unit is not known.*--units"),
        ("n,height,floors\nA,12,3", {}, "if height and floors are the two.*--columns 2,3"),
        ('WKT,h,w\n"POLYGON ((0 0, 1 0, 1 1, 0 0))",1,2', {}, "line 2: a POLYGON is not one point"),
        ("WKT,h,w\nPOINT (1 2),1,2\nunknown,3,4", {}, "line 3: 'unknown' is not one point"),
        ("x,y,geom\n9e5,2e5,POINT (-74 40.7)", {}, "x, y, geom could be coordinates"),
        ("lat,lon\n3.7 W,40.4 N", {}, "stands where a longitude is expected"),
        ("lat,lon\n40.4 N,3.7 O", {}, "west in Spanish and east in German"),
        ("lat,lon\n40.4 N,-3.7 W", {}, "hemisphere twice"),
        ("lat,lon\n40°61'N,3°W", {}, "not in degrees, minutes and seconds"),
    ],
)
def test_what_could_change_the_answer_is_refused(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_small_planes_keep_working(read):
    for content, radius in (
        ("0,0\n1,1\n2,0.5", 5),
        ("1,1\n80,60", 500),
        ("0.11,0.52\n0.93,0.7", 0.2),
    ):
        assert not read(content, radius=radius).frame.located
    assert not read("-77.1,38.9\n-77.3,38.9", radius=1000, units="m").frame.located


def test_a_stray_point_is_named(read, caplog):
    caplog.set_level("WARNING", "wsnopt")
    read("lat,lon\n51.21,4.4\n51.215,4.405\n51.22,4.41\n51.23,4.4")
    assert not caplog.messages
    read("lat,lon\n51.21,4.4\n5.121,4.4\n51.215,4.405\n51.22,4.41\n51.23,4.4")
    assert "line 3: at least 4,9" in caplog.messages[0]


def test_flags_settle_what_is_ambiguous(read):
    assert read("9,1,2\n4,3,4", columns="3,2").ground.tolist() == [[2, 1], [4, 3]]
    assert read("1,250\t3", decimal="point").ground.tolist() == [[1250, 3]]
    assert read("1,250\t3", decimal="comma").ground.tolist() == [[1.25, 3]]
    assert read("x;y\n1.250,5;3.000").ground.tolist() == [[1250.5, 3000]]


def test_what_is_skipped_or_inferred_is_said(read, caplog):
    caplog.set_level("INFO", "wsnopt")
    read("My sites\n1 1.5 20\n2 3 4\n3 7 8\n# the end")
    assert [message.split("points.txt")[1] for message in caplog.messages] == [
        ", lines 1, 5: skipped as a title or comment",
        ": read 3 points from columns 2 and 3, in m (assumed); they span 5.5 × 16 m",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("nothing here", "no rows with two coordinates"),
        (b"PNG\x00\x01\x02\x03\x04", "not a text file"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
        ("x,y\n1,2\nNaN,3", "line 3: 'NaN' is not a number"),
        ("nan,3\n1,2\n4,5", "line 1: 'nan' is not a number"),
        ("x,y\n1,2\n1e999,3", "line 3: a number is too large"),
        ("x,y\n1,\n3,4", "line 2: a coordinate is missing"),
        ("1,\n3,4\n5,6", "line 1: a coordinate is missing"),
        ("x,y\n1,2\nEnd", "line 3: 'End' is not a number"),
        ("id,x,y\nA,1,2\nB,4,3\n合計,5,5", "line 4: it is the sum of the other rows"),
        ("id,x,y\nA,1,2\nB,4,3\nC,9,8\nMittel,4.67,4.33", "line 5: it is the mean of the other"),
        ("x,y\n1,5,2,5", "line 2: 4 columns where 2 are expected"),
        ("id x y z\n1 2 3 4\n2 3 4", "line 3: 3 columns where 4 are expected"),
        ('n,x,y\n"a,1,2\nb,3,4\nc,5,6', "line 2: a quotation mark is never closed"),
        ("9,1,2\n4,3,4", "3 columns hold numbers.*--columns"),
        ("x,y,lat,lon\n1,2,3,4", "x, y, lat, lon could be coordinates.*--columns"),
        ("y,b\n1,2", "only one coordinate.*--columns"),
        ("x\ty\n1,250\t3", "line 2: '1,250' could have.*--decimal"),
        ("x;y\n1.5;2\n3,5;4", "line 2 has a decimal point.*line 3 a decimal comma"),
        ("DIMENSION: 2\nNODE_COORD_SECTION\n1 2 3\nEOF", "DIMENSION is 2, but 1 points"),
        pytest.param("1,2\n" * 250_001, "over the limit", id="too long"),
    ],
)
def test_bad_files(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_layouts(tmp_path):
    path = tmp_path / "layout.csv"
    for content, expected in (
        ("x,y\n3,4\n3.0,4\n", [[3, 4], [3, 4]]),
        ("x,y\n", []),
        ("x_km,y_km\n0.007,0", [[7, 0]]),
    ):
        path.write_text(content)
        assert in_field(read_points(path), (9, 9), 5).tolist() == expected
    for content, message in (
        ("x,y\n\n3,10", r"line 3: \(3, 10\) is outside the field"),
        ("x,y\n3.5,1", "line 2: .* not in whole metres"),
        ("x_ft,y_ft\n3,4", "not in whole metres"),
        ("lat,lon\n1,2", "metres in the field are needed"),
        ("1,2\n" * 6, "over the limit of 5"),
    ):
        path.write_text(content)
        with pytest.raises(InputError, match=message):
            in_field(read_points(path), (9, 9), 5)
