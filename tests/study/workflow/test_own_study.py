"""A user's study: its outputs follow from its present inputs, and its text stays text."""

import shutil

import pandas as pd
import pytest
import yte
from commands import ROOT, call, workflow

TITLE = "On {x}, {{y}} & <b>*5%*</b> \\input{z}"
STUDY = f"""
title: '{TITLE}'
seeds: 1
grids: {{g: [{{instance: site.yaml, algorithm: exact}}]}}
tables: {{indicators: '{TITLE}'}}
figures: {{}}
"""


@pytest.mark.slow
def test_outputs_follow_the_inputs_and_text_stays_text(tmp_path):
    own, out = tmp_path / "own", tmp_path / "out"
    own.mkdir()
    (own / "molina2011.yaml").write_text(STUDY)  # A paper's name, and nothing else of it.
    (own / "site.yaml").write_text(
        "{problem: target, width: 99, height: 99, sensing_radius: 5, targets: targets.csv}"
    )
    options = ["--snakefile", ROOT / "Snakefile", "--profile", ROOT / "profiles/default"]
    figures = out / "paper_figures/paper"

    def front_size(targets):
        (own / "targets.csv").write_text(f"x,y\n{targets}")
        call(*workflow(out, *options, studies="own/molina2011.yaml"), cwd=tmp_path)
        return pd.read_csv(figures / "molina2011/indicators.csv").nds_mean.item()

    assert front_size("1,1\n50,50") == 3
    shutil.rmtree(out / ".snakemake")
    assert front_size("1,1\n50,50\n90,90") == 4
    assert front_size("1,1\n50,50") == 3
    assert pd.read_csv(figures / "claims.csv").empty
    assert "On {x}, {{y}} &amp; &lt;b&gt;*5%*" in (figures / "report.html").read_text()
    assert r"\{\{y\}\} \& $<$b$>${*}5\%" in (figures / "molina2011/indicators.tex").read_text()
    assert r"\<b\>\*5%\*" in (figures / "molina2011/indicators.md").read_text()
    report = ["--report", tmp_path / "report.html"]
    call(*workflow(out, *options, *report, studies="own/molina2011.yaml"), cwd=tmp_path)
    assert "*5%*" in (tmp_path / "report.html").read_text()


def test_slurm_is_asked_through_accounting_where_that_answers(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    for status, command in ((0, "sacct"), (1, "squeue")):
        (tmp_path / "sacct").write_text(f"#!/bin/sh\nexit {status}")
        (tmp_path / "sacct").chmod(0o755)
        profile = yte.process_yaml((ROOT / "profiles/slurm/config.yaml").read_text())
        assert profile["slurm-status-command"] == command
