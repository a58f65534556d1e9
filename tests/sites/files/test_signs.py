"""Which headers turn a sign."""

import pytest

from wsnopt.errors import InputError
from wsnopt.sites.files.points import read_points

TURNED = """
Latitude South|Longitude West ; South latitude|West longitude ; lat (°S)|lon (°W) ; lat_south|lon_west
Latitud Sur|Longitud Oeste ; Latitude Sul|Longitude Oeste ; Latitude sud|Longitude ouest
Latitudine Sud|Longitudine Ovest ; südliche Breite|westliche Länge ; Zuiderbreedte|Westerlengte
Breddegrad sør|Lengdegrad vest ; Leveysaste (etelä)|Pituusaste (länsi) ; Enlem Güney|Boylam Batı
Szerokość południowa|Długość zachodnia ; jižní šířka|západní délka ; déli szélesség|nyugati hosszúság
южная широта|западная долгота ; південна широта|західна довгота ; Νότιο πλάτος|Δυτικό μήκος
南緯|西経 ; 纬度（南）|经度（西） ; 남위|서경 ; Latitud Sur (grados)|Longitud Oeste (grados)
"""
KEPT = """
Latitud Norte|Longitud Este ; lat (N/S)|lon (E/W) ; Latitude (N/S)|Longitude (E/O) ; 北緯|東経
Breite (N/S)|Länge (O/W) ; lat_pos_s84|lon_pos_w84 ; Latitud del punto|Longitud del punto
http://www.w3.org/s/geo#lat|http://www.w3.org/w/geo#long ; lat (south negative)|lon (west negative)
Latitude (d m s)|Longitude (d m s) ; Latitude Nord/Sud|Longitude Est/Ouest
"""
REFUSED = """
latitude sur la carte|longitude ; lat|lon_w ; šířka (S)|délka ; Breedte (Z)|Lengte ; lat|Longitud (V)
Breite|Länge (O) ; southBoundLatitude|westBoundLongitude ; Широта (ю.ш.)|Долгота (з.д.)
"""


def headers(text):
    return [each.strip() for line in text.strip().splitlines() for each in line.split(" ; ")]


def read(tmp_path, header):
    (tmp_path / "a.csv").write_text(header.replace("|", ";") + "\n12.5;77.5\n", encoding="utf-8")
    return read_points(tmp_path / "a.csv").ground.tolist()


@pytest.mark.parametrize("header", headers(TURNED))
def test_a_whole_word_turns_it_with_a_note(tmp_path, header, caplog):
    assert read(tmp_path, header) == [[-77.5, -12.5]]
    assert caplog.text.count("signs are turned") == 2


@pytest.mark.parametrize("header", headers(KEPT))
def test_nothing_else_does(tmp_path, header):
    assert read(tmp_path, header) == [[77.5, 12.5]]


@pytest.mark.parametrize("header", headers(REFUSED))
def test_what_cannot_be_decided_is_refused(tmp_path, header):
    with pytest.raises(InputError, match=r"--signs|--o-means"):
        read(tmp_path, header)
