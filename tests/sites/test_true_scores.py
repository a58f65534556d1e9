"""A user's instance, with nothing more set, is read as typed and scored truly."""

import numpy as np
import pytest
import shapely
from commands import ROOT

import wsnopt
from wsnopt import InputError
from wsnopt.files.documents import read_yaml
from wsnopt.sites.instance_files import varied_instance

MODELS = ROOT / "tests/inputs/models"


def true_share(instance, nodes, radius):
    discs = shapely.union_all(shapely.buffer(shapely.points(nodes), radius, quad_segs=256))
    field = shapely.box(0, 0, *instance.corner)
    return discs.intersection(field).area / field.area


@pytest.mark.parametrize(
    "text",
    [
        (MODELS / "room.yaml").read_text(),
        "{problem: coverage, width: 300, height: 3, sensors: 7, sensing_radius: 20}",
        "{problem: coverage, width: 50, height: 50, sensors: 32, sensing_radius: 5}",
    ],
    ids=["room", "corridor", "dense"],
)
def test_coverage_is_within_a_point_of_the_true_area(tmp_path, text):
    (tmp_path / "i.yaml").write_text(text)
    instance = wsnopt.load_instance(tmp_path / "i.yaml")
    run = wsnopt.solve(instance, "anneal")
    true = true_share(instance, run.layouts[0], instance.sensing_radius)
    assert run.objectives[0, 0] == pytest.approx(true, abs=0.01)


def test_so_is_that_of_a_power_field():
    instance = wsnopt.load_instance(MODELS / "power-cell.yaml")
    run = wsnopt.solve(instance, "anneal", 20_000)
    assert run.objectives[0, 0] == pytest.approx(true_share(instance, run.layouts[0], 8), abs=0.01)


@pytest.mark.parametrize(
    "text",
    [
        "problem: coverage, width: 300, height: 300, sensors: 9, sensing_radius: 2",
        "problem: power, width: 30, height: 30, sensors: 30, sensing_radius: 3, comm_radius: 9",
    ],
)
def test_where_a_point_is_out_of_reach_the_advice_gets_past_the_refusal(tmp_path, text):
    (path := tmp_path / "i.yaml").write_text(f"{{{text}}}")
    with pytest.raises(InputError, match="set cell to") as refusal:
        wsnopt.load_instance(path)
    cell = str(refusal.value).partition("set cell to ")[2].partition(",")[0]
    path.write_text(f"{{{text}, cell: {cell}}}")
    assert wsnopt.load_instance(path).cell == float(cell)


def test_a_variation_of_a_built_in_instance_keeps_its_cell_and_one_of_a_file_derives_it():
    assert varied_instance("nin1", MODELS, {"sensors": 20}).cell == 10
    assert varied_instance("square-40", MODELS, {"sensing_radius": 6}).cell == 1
    assert varied_instance("room.yaml", MODELS, {"sensing_radius": 2}).cell == 0.1


def test_a_leading_zero_changes_no_number(tmp_path):
    assert wsnopt.load_instance(MODELS / "octal.yaml").targets == ((10, 20), (100, 50))
    (tmp_path / "n.yaml").write_text("n: [08, -010, 010.5, 1e4, 1_000, .5, '010', 1:30, 0.4.0]")
    assert read_yaml(tmp_path / "n.yaml")["n"] == [
        8,
        -10,
        10.5,
        1e4,
        1000,
        0.5,
        "010",
        "1:30",
        "0.4.0",
    ]


@pytest.mark.parametrize(("name", "count"), [("nin1", 14), ("s1-25", 26)])
def test_a_layout_with_too_many_sensors_is_refused(name, count):
    with pytest.raises(InputError, match=f"has {count} sensors, and {name} allows {count - 1}"):
        wsnopt.evaluate(name, np.c_[np.arange(count), np.arange(count)])
