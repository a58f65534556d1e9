"""--force replaces what an earlier run wrote, and loses nothing else."""

from pathlib import Path

COVER = "cover points.csv --radius 15 --out out"


def contents(folder="out"):
    found = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def plant(*names):
    for name in names:
        Path("out", name).parent.mkdir(parents=True, exist_ok=True)
        Path("out", name).write_text(f"my {name}")
    return {name: f"my {name}".encode() for name in names}


def test_files_that_this_command_never_writes_stay(wsnopt):
    wsnopt(COVER)
    mine = plant("ranking.xlsx", "ranking.csv", "layouts/layout-099.csv", "layouts/notes.txt")
    wsnopt(f"{COVER} --force")
    assert mine.items() <= contents().items()


def test_a_file_in_the_way_is_named_and_then_kept(wsnopt):
    plant("front.csv")
    assert "front.csv exists" in wsnopt(COVER, 2)
    wsnopt(f"{COVER} --force")
    assert "front.csv.kept-1" in wsnopt.notes and contents()["front.csv.kept-1"] == b"my front.csv"


def test_an_edited_result_is_kept(wsnopt):
    wsnopt(COVER)
    plant("layouts/layout-001.csv")
    wsnopt(f"{COVER} --force")
    assert contents()["layouts/layout-001.csv.kept-1"] == b"my layouts/layout-001.csv"


def test_nothing_of_a_longer_front_is_left(wsnopt):
    wsnopt("cover points.csv --radius 1 --out out")
    wsnopt("cover points.csv --radius 100 --out out --force")
    wsnopt("cover points.csv --radius 100 --out fresh")
    assert set(contents()) == set(contents("fresh"))


def test_a_folder_without_its_list_of_written_files_loses_nothing(wsnopt):
    wsnopt(COVER)
    Path("out/.wsnopt-written.json").unlink()
    edited = plant("layouts/layout-001.csv")
    wsnopt(f"{COVER} --force")
    assert set(edited.values()) <= set(contents().values())
