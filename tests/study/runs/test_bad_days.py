"""A kill, a damaged file or a full disk loses nothing, and is named."""

import random
import shutil
from pathlib import Path

import pytest
from commands import ROOT, call

from wsnopt.errors import InputError
from wsnopt.pictures.style import panels, save
from wsnopt.study.runs import archive, best

RUNS = ROOT / "results/archived/runs"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def killed(*_, **__):
    raise KeyboardInterrupt


def test_a_kill_while_the_records_are_written_leaves_the_old_ones(tmp_path, monkeypatch):
    shutil.copytree(RUNS / "nin1/anneal_n30000", tmp_path / "runs/nin1/anneal_n30000")
    best.export_records(tmp_path / "runs")
    before = contents(tmp_path)
    monkeypatch.setattr(best, "write_layouts", killed)
    with pytest.raises(KeyboardInterrupt):
        best.export_records(tmp_path / "runs")
    assert contents(tmp_path) == before and len(before) > 10


def test_a_kill_while_a_new_revision_is_written_leaves_the_old_one(tmp_path, monkeypatch):
    path = next(RUNS.glob("nin1/anneal_n30000/*.parquet"))
    file, name = archive.open_run_file(path), path.relative_to(RUNS)
    archive.write_runs(tmp_path / "old" / name, file.settings, file.runs, {}, file.revision - 1)
    archive.write_runs(tmp_path / "new" / name, file.settings, file.runs, {})
    before = contents(tmp_path)
    monkeypatch.setattr(archive, "write_runs", killed)
    with pytest.raises(KeyboardInterrupt):
        archive.add_runs(tmp_path / "new", tmp_path / "old")
    assert contents(tmp_path) == before


def test_a_damaged_footer_gets_one_message(tmp_path):
    whole = next(RUNS.glob("s1-25/exact*/*.parquet"))
    data, path, refused = whole.read_bytes(), tmp_path / whole.relative_to(RUNS), 0
    path.parent.mkdir(parents=True)
    footer, rng = int.from_bytes(data[-8:-4], "little") + 8, random.Random(1)
    for at in range(len(data) - footer, len(data), 3):
        path.write_bytes(data[:at] + bytes([rng.randrange(256)]) + data[at + 1 :])
        try:
            archive.newest_files(path.parent)
            archive.open_run_file(path)
        except InputError as error:
            assert str(path) in str(error)
            refused += 1
    assert refused > footer / 6


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_named_while_a_pdf_is_drawn(tmp_path, monkeypatch):
    monkeypatch.setattr("secrets.token_hex", lambda _: "full")
    (tmp_path / ".full.tmp").symlink_to("/dev/full")
    with pytest.raises(OSError, match="No space left"):
        save(panels(1)[0], tmp_path / "figure", "Title", ("pdf",))


def test_verify_does_not_pass_what_it_could_not_replay(tmp_path):
    shutil.copytree(RUNS / "nin1/anneal_n30000", tmp_path / "nin1/anneal_n30000")
    said = call("wsnopt", "verify", "--archive", tmp_path, "--longest", 0, status=1)
    assert "0 runs solved again\n" in said and "Nothing is verified by replay" in said
