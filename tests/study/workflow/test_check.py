"""The check scale passes on the committed results, and names whatever is altered."""

import dataclasses
import shutil

import pytest
from commands import ROOT, call, workflow

from wsnopt.study.runs.archive import open_block
from wsnopt.study.runs.runfile import write_runs


@pytest.mark.slow
def test_it_passes_and_then_fails_on_an_altered_table_or_run(tmp_path):
    for name in ("workflow", "config", "profiles", "paper_figures/archived"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("src", "docs", "envs"):
        (tmp_path / name).symlink_to(ROOT / name)
    runs = tmp_path / "results/archived/runs"
    shutil.copytree(ROOT / "results/archived/runs/load-500", runs / "load-500")
    committed = tmp_path / "paper_figures/archived"

    def check(status):
        config = {"studies": "molina2008", "readings": "first", "sample": 1}
        return call(*workflow(tmp_path, scale="check", **config), status=status, cwd=tmp_path)

    def contents():
        return {path: path.read_bytes() for path in committed.rglob("*") if path.is_file()}

    before = contents()
    assert "PASS" in check(0) and contents() == before

    table = committed / "molina2008/table2.csv"
    table.write_bytes(before[table].replace(b"0.49", b"0.48", 1))
    output = check(1)
    assert (
        output.endswith("\nFAIL\n") and "table2.csv, row" in output and "column mean_hv" in output
    )
    table.write_bytes(before[table])

    path = runs / "load-500/ibea-hd_n100000/seeds-1-30.parquet"
    block = open_block(path)
    block.runs[6] = dataclasses.replace(block.runs[6], objectives=block.runs[6].objectives + 1)
    write_runs(path, block.settings, block.runs, block.made_by)
    assert "load-500/ibea-hd_n100000, seed 7" in check(1)
