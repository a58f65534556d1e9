"""The smoke scale, from config to report, and its tables however they were run."""

import os
import shutil
import signal
import subprocess

import pandas as pd
import pytest
from commands import ROOT, call, plan_of, solve_jobs, stamps, start, wait_for, workflow

from wsnopt.study.analysis.claims import judged
from wsnopt.study.analysis.intervals import fixed
from wsnopt.study.analysis.published import of_paper

PAPERS = [path.stem for path in (ROOT / "config/published").glob("*.yaml")]
TABLES = [f"paper_figures/smoke/molina2011/table{i}.csv" for i in range(1, 5)]


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scratch") / "with a space"
    output = call(*workflow(folder, scale="smoke")).splitlines()
    assert len(output) < 100 and str(folder / "paper_figures/smoke/report.html") in output[-1]
    return folder


def tables(folder):
    return {
        path.name: path.read_bytes()
        for path in (folder / "paper_figures/smoke/molina2011").glob("table*")
    }


def test_every_item_is_written_once(smoke):
    figures = smoke / "paper_figures/smoke"
    for pattern, count in (
        *((f"table*[0-9].{form}", 22) for form in ("csv", "md", "tex")),
        *((f"table*-compared.{form}", 13) for form in ("csv", "md", "tex")),
        ("figure*.pdf", 38),
        ("figure*.png", 38),
    ):
        assert sum(len(list((figures / paper).glob(pattern))) for paper in PAPERS) == count
    assert all("Scale: smoke" in path.read_text() for path in figures.glob("*/*.md"))
    assert "Nothing to be done" in call(*workflow(smoke, scale="smoke"))


def test_table3_has_the_published_columns(smoke):
    ours = pd.read_csv(smoke / TABLES[2])
    published = pd.read_csv(ROOT / "config/published/molina2011-table3.csv")
    assert list(ours.columns[:9]) == [*published.columns, "n"] and not ours.isna().any(axis=None)
    assert len(ours.merge(published, on=list(published.columns[:6]))) == len(ours)
    assert (ours[ours.feasible_rate == 0]["median"] == 0).all() and (ours.feasible_rate == 0).any()


def test_a_compared_table_has_both_tables_values(smoke):
    both = pd.read_csv(smoke / "paper_figures/smoke/molina2011/table3-compared.csv")
    keys = ["algorithm", "crossover", "mutation", "pc", "pm", "paco"]
    assert list(both) == [*keys, "published", "ours", "difference", "scale"]
    for side, path in (
        ("ours", smoke / TABLES[2]),
        ("published", ROOT / "config/published/molina2011-table3.csv"),
    ):
        assert both[side].tolist() == both.merge(pd.read_csv(path), on=keys)["median"].tolist()
    assert both.difference.tolist() == pytest.approx(
        (both.ours - both.published).tolist(), abs=1e-5
    )


def test_many_short_runs_give_no_verdict_either():
    claim = of_paper(plan_of().studies["molina2008"], "molina2008").claims["moea-ahead"]
    whole, short = (judged(fixed(1, 1, 1), claim, [30], each) for each in (True, False))
    assert (
        whole["verdict"] != short["verdict"] == "inconclusive" and "no verdict" in short["notes"][0]
    )


def test_short_runs_give_no_verdicts(smoke):
    claims = pd.read_csv(smoke / "paper_figures/smoke/claims.csv")
    assert set(claims.study) == set(PAPERS) and claims.caveat.str.contains("means little").all()
    headline = pd.read_csv(smoke / "paper_figures/smoke/headline.csv")
    assert headline.why.isna().all() and not headline.as_printed.str.contains("[✓✗]").any()
    assert not (smoke / "paper_figures/smoke/article.pdf").exists()
    page = (smoke / "paper_figures/smoke/report.html").read_text()
    assert page.count("data:image/png") == 44 and "mean little" in page and '="http' not in page


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex, with booktabs and xcolor")
def test_every_table_fits_a_plain_article(tmp_path):
    tables = sorted((ROOT / "paper_figures/archived").rglob("*.tex"))
    body = "".join(f"\\input{{{path}}}\\clearpage\n" for path in tables)
    preamble = r"\documentclass{article}\usepackage{booktabs,graphicx}\usepackage[table]{xcolor}"
    (tmp_path / "all.tex").write_text(f"{preamble}\\begin{{document}}{body}\\end{{document}}")
    output = call("pdflatex", "-halt-on-error", "all.tex", cwd=tmp_path)
    assert len(tables) > 22 and "Overfull" not in output and "too large" not in output


@pytest.mark.slow
def test_snakemakes_own_report(smoke):
    call(*workflow(smoke, "--report", smoke / "report.html", scale="smoke", studies="molina2008"))
    assert "Parameters of the algorithms" in (smoke / "report.html").read_text()


@pytest.mark.slow
def test_one_core_killed_and_resumed_gives_the_same_tables(smoke, tmp_path):
    command = workflow(tmp_path, *TABLES, cores=1, scale="smoke", studies="molina2011")
    running = start(command, cwd=ROOT, stderr=subprocess.DEVNULL)
    wait_for(lambda: stamps(tmp_path) and list(tmp_path.rglob("*.waiting")), running)
    os.killpg(running.pid, signal.SIGKILL)
    running.wait()
    finished = stamps(tmp_path)
    assert "cannot be locked" in call(*command, status=1)
    call(*command, "--unlock")
    assert solve_jobs(call(*command)) > 0
    assert finished.items() <= stamps(tmp_path).items()
    assert tables(tmp_path) == tables(smoke)


def test_every_file_is_some_rules_output(smoke):
    output = call(*workflow(smoke, "-n", "--forceall", scale="smoke", log="full"))
    made = [path for path in smoke.glob("paper_figures/**/*") if path.is_file()]
    assert made and [path for path in made if str(path.relative_to(smoke)) not in output] == []
