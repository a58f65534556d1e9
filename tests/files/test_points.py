"""Files as people save them."""

import openpyxl
import pytest

from wsnopt.errors import InputError
from wsnopt.files.points import read_layout, read_points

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
    def read(content, encoding="utf-8", **options):
        path = tmp_path / "points.txt"
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return read_points(path, **options)

    return read


@pytest.mark.parametrize("form", FORMS)
def test_forms(read, form):
    points = read(FORMS[form])
    assert points.coordinates.tolist() == POINTS and not points.geographic


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings(read, encoding):
    assert (
        read("x,y,Straße\n1.5,20,é\n-300,4.25,€\n7,8,\n", encoding).coordinates.tolist() == POINTS
    )


def test_xlsx(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Sites"], [], [None, "name", "Y", "X"], *([None, "a", y, x] for x, y in POINTS)):
        book.active.append(row)
    book.save(tmp_path / "points.xlsx")
    assert read_points(tmp_path / "points.xlsx").coordinates.tolist() == POINTS
    book.create_sheet("More").append([1, 2])
    book.save(tmp_path / "points.xlsx")
    with pytest.raises(InputError, match="Sheet, More all hold numbers"):
        read_points(tmp_path / "points.xlsx")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("index,sensor_id,latitude,longitude\n0,773,34.5,-118.25", {}),
        ("coordinates.longitude,coordinates.latitude\n-118.25,34.5", {}),
        ("LAT;LNG\n34,5°;-118,25°", {}),
        ("34.5,-118.25", {"latlon": True}),
        ("x,y,lon,lat\n1,2,-118.25,34.5", {"columns": "lat,lon"}),
        ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 34.30 -118.15", {}),
    ],
)
def test_degrees(read, content, options):
    points = read(content, **options)
    assert points.geographic and points.coordinates[0] == pytest.approx([-118.25, 34.5])


def test_flags_settle_what_is_ambiguous(read):
    assert read("9,1,2\n4,3,4", columns="3,2").coordinates.tolist() == [[2, 1], [4, 3]]
    assert read("1,250\t3", decimal="point").coordinates.tolist() == [[1250, 3]]
    assert read("1,250\t3", decimal="comma").coordinates.tolist() == [[1.25, 3]]
    assert read("x;y\n1.250,5;3.000").coordinates.tolist() == [[1250.5, 3000]]


def test_what_is_skipped_or_inferred_is_said(read, caplog):
    read("My sites\n1 1.5 20\n2 3 4\n3 7 8\n# the end")
    assert [message.split("points.txt")[1] for message in caplog.messages] == [
        ", line 1: skipped as a title",
        ": reading columns 2 and 3 as x and y",
        ", line 5: skipped, as it holds no point",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("nothing here", "no rows with two coordinates"),
        (b"\x89PNG\x00\x01\x02\x03\x04", "not a text file"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
        ("x,y\n1,2\nNaN,3", "line 3: 'NaN' is not a number"),
        ("nan,3\n1,2\n4,5", "line 1: 'nan' is not a number"),
        ("x,y\n1,2\n1e999,3", "line 3: a number is too large"),
        ("x,y\n1,\n3,4", "line 2: a coordinate is missing"),
        ("1,\n3,4\n5,6", "line 1: a coordinate is missing"),
        ("x,y\n1,2\nEnd", "line 3: 'End' is not a number"),
        ("id,x,y\nA,1,2\nTotal,1,2", "line 3: 'Total' sums up the others"),
        ("x,y\n1,5,2,5", "line 2: 4 columns where 2 are expected"),
        ("id x y z\n1 2 3 4\n2 3 4", "line 3: 3 columns where 4 are expected"),
        ('n,x,y\n"a,1,2\nb,3,4\nc,5,6', "line 2: a quotation mark is never closed"),
        ("9,1,2\n4,3,4", "3 columns hold numbers.*--columns"),
        ("x,y,lat,lon\n1,2,3,4", "x, y, lat, lon could be coordinates.*--columns"),
        ("y,b\n1,2", "only one coordinate.*--columns"),
        ("x\ty\n1,250\t3", "line 2: '1,250' could have.*--decimal"),
        ("x;y\n1.5;2\n3,5;4", "line 2 has a decimal point.*line 3 a decimal comma"),
        ("DIMENSION: 2\nNODE_COORD_SECTION\n1 2 3\nEOF", "DIMENSION is 2, but 1 points"),
        pytest.param("1,2\n" * 200_001, "over the limit", id="too long"),
    ],
)
def test_bad_files(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_layouts(tmp_path):
    path = tmp_path / "layout.csv"
    for content, expected in (("x,y\n3,4\n3.0,4\n", [[3, 4], [3, 4]]), ("x,y\n", [])):
        path.write_text(content)
        assert read_layout(path, (9, 9), 5).tolist() == expected
    for content, message in (
        ("x,y\n\n3,10", r"line 3: \(3, 10\) is outside the field"),
        ("x,y\n3.5,1", "line 2: .* not in whole metres"),
        ("lat,lon\n1,2", "metres in the field are needed"),
        ("1,2\n" * 6, "over the limit of 5"),
    ):
        path.write_text(content)
        with pytest.raises(InputError, match=message):
            read_layout(path, (9, 9), 5)
