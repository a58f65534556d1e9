"""The worked examples run as printed, and the docs agree with the committed results."""

import re
from types import SimpleNamespace

import pandas as pd
import pytest
from commands import ROOT, call

from wsnopt.study.analysis.claims import STANDINGS, claim_standings, standings
from wsnopt.study.report.page import _manual_page

CLAIMS = pd.read_csv(ROOT / "paper_figures/archived/claims-by-reading.csv")
PAPERS = list(CLAIMS.study.unique())


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.DOTALL | re.MULTILINE
    )


@pytest.mark.parametrize(
    ("page", "table", "rows"),
    [
        ("own-site.md", "out/yard/front.csv", 3),
        ("own-experiments.md", "paper_figures/paper/operators/tests.csv", 6),
        ("api.md", "out/ranking/ranking.csv", 6),
    ],
)
def test_shell_examples(tmp_path, page, table, rows):
    for name in ("examples", "Snakefile", "workflow", "profiles"):
        (tmp_path / name).symlink_to(ROOT / name)
    script = "".join(blocks(page, "sh")).replace("./run ", "")
    call("bash", "-ec", script, cwd=tmp_path)
    assert len(pd.read_csv(tmp_path / table)) >= rows
    if page == "own-site.md":
        assert blocks(page, "csv") == [(tmp_path / "out/hives/front.csv").read_text()]


def test_python_example():
    (code,) = blocks("api.md", "python")
    names = {}
    exec(code, names)
    assert names["nodes"] > 0


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", ROOT / "config/README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


@pytest.mark.parametrize("paper", PAPERS)
def test_findings_give_each_claim_its_standing(paper):
    page = (ROOT / "docs/findings.md").read_text()
    section = page.partition(f"## {paper}\n")[2].partition("\n## ")[0]
    words = dict(zip(["Holds", "Depends", "Refuted", "Open"], STANDINGS))
    listed = [
        (claim, words[word])
        for word, cell in re.findall(rf"^\| ({'|'.join(words)}) \|(.*?)\|", section, re.MULTILINE)
        for claim in re.findall(r"`(.+?)`", cell)
    ]
    judged = CLAIMS[CLAIMS.study == paper].low.notna().any()
    assert sorted(listed) == (sorted(claim_standings(CLAIMS)[paper].items()) if judged else [])


@pytest.mark.parametrize("paper", PAPERS)
def test_readme_counts_the_verdicts(paper):
    (row,) = re.findall(rf"^\| {paper} \|.*", (ROOT / "README.md").read_text(), re.MULTILINE)
    assert [int(count) for count in row.split("|")[3:7]] == standings(CLAIMS).loc[paper].tolist()


@pytest.mark.parametrize("page", ["findings.md", "models.md"])
def test_committed_report_holds_the_current_page(page):
    report = (ROOT / "paper_figures/archived/report.html").read_text(encoding="utf-8")
    current = _manual_page(SimpleNamespace(root=ROOT), page) in report
    assert current, "remake it: ./run snakemake --cores 2 --forceall --config scale=archived"
