"""The worked examples run as printed, and the docs agree with the committed results."""

import re

import pandas as pd
import pytest
from commands import ROOT, call, plan_of

from wsnopt import load_runs
from wsnopt.study.analysis.published import of_paper
from wsnopt.study.report.page import manual_page

COMMITTED = ROOT / "paper_figures/archived"
PRIMARY = pd.read_csv(COMMITTED / "claims.csv").query("primary")
ARTIFACT = (ROOT / "docs/artifact.md").read_text()
RESULTS = (ROOT / "docs/results.md").read_text()


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.DOTALL | re.MULTILINE
    )


@pytest.mark.parametrize(
    ("page", "table", "rows"),
    [
        ("own-site.md", "out/yard/front.csv", 3),
        pytest.param(
            "own-experiments.md",
            "paper_figures/paper/operators/tests.csv",
            6,
            marks=pytest.mark.slow,
        ),
        pytest.param("api.md", "out/ranking/ranking.csv", 6, marks=pytest.mark.slow),
        pytest.param("coverage.md", "out/park-12/front.csv", 1, marks=pytest.mark.slow),
        pytest.param("own-problem.md", "out/cameras/front.csv", 10, marks=pytest.mark.slow),
        pytest.param(
            "operators.md",
            "results/paper/report/cells.csv",
            15,
            marks=pytest.mark.slow,
        ),
    ],
)
def test_shell_examples(tmp_path, page, table, rows):
    for name in ("examples", "Snakefile", "workflow", "profiles"):
        (tmp_path / name).symlink_to(ROOT / name)
    script = "".join(blocks(page, "sh")).replace("./run ", "")
    call("bash", "-ec", script, cwd=tmp_path)
    assert len(pd.read_csv(tmp_path / table)) >= rows
    if page == "api.md":
        made = {path.name for path in (tmp_path / "paper_figures/paper/mine").iterdir()}
        assert {"indicators.tex", "tests.tex", "convergence.pdf"} <= made
    if page == "operators.md":
        made = (tmp_path / "paper_figures/paper/report/summary.md").read_text()
        assert made.split("\n\n")[1] in (ROOT / "docs" / page).read_text()
    if page == "own-site.md":
        assert blocks(page, "csv") == [(tmp_path / "out/hives/front.csv").read_text()]


def test_python_example():
    function, code = blocks("api.md", "python")
    assert function == (ROOT / "examples/mine.py").read_text()
    assert blocks("api.md", "yaml") == [(ROOT / "examples/mine.yaml").read_text()]
    names = {}
    exec(code, names)
    assert names["nodes"] > 0


@pytest.mark.slow
def test_the_summary_that_is_shown_is_the_one_that_is_made(tmp_path):
    call(
        "snakemake",
        "--cores",
        2,
        "-d",
        tmp_path,
        "--config",
        "studies=examples/contest.yaml",
        cwd=ROOT,
    )
    made = (tmp_path / "paper_figures/paper/contest/summary.md").read_text()
    assert made.split("\n\n")[1] in (ROOT / "docs/api.md").read_text()


@pytest.mark.parametrize("page", ["coverage.md", "own-problem.md", "operators.md"])
def test_a_page_shows_its_examples_as_they_are(page):
    files = [*(ROOT / "examples").rglob("*.py"), *(ROOT / "examples").rglob("*.yaml")]
    shown = blocks(page, "python") + blocks(page, "yaml")
    assert shown and set(shown) <= {path.read_text() for path in files}


def test_the_page_on_coverage_shows_the_archived_runs():
    runs = pd.concat(
        load_runs(ROOT / "results/archived/runs" / cell, "scored")
        for cell in pd.read_csv(COMMITTED / "coverage/summary.csv").cell
    )
    runs["percent"] = [100 * front[0, 0] for front in runs.front]
    assert len(runs) == 540
    for _, own in runs.groupby("algorithm"):
        found = own.groupby("instance", sort=False).percent.agg(["mean", "min"])
        row = " | ".join(f"{mean:.1f}, {worst:.1f}" for mean, worst in found.values)
        assert row in (ROOT / "docs/coverage.md").read_text()


def test_links_lead_somewhere():
    for page in [*ROOT.glob("*.md"), ROOT / "config/README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_page_of_results_has_the_committed_headline_and_nothing_else_in_its_place():
    headline = pd.read_csv(COMMITTED / "headline.csv", dtype=str, keep_default_na=False)
    assert list(headline) == ["study", "claim", "says", "paper", "as_printed", "changed", "why"]
    assert headline.claim.tolist() == PRIMARY.claim.tolist()
    rows = [line.split("|")[1:-1] for line in RESULTS.splitlines()]
    shown = [[cell.strip() for cell in row] for row in rows if len(row) == 5]
    shown = [row for row in shown if row[0] not in ("The paper says", "---")]
    assert shown == headline.iloc[:, 2:].to_numpy().tolist()
    for study in plan_of().studies.papers.values():
        assert of_paper(study, study.name).summary in " ".join(RESULTS.split())


def test_the_readme_is_short():
    assert len((ROOT / "README.md").read_text().split()) < 900


def test_each_reason_and_summary_was_written_for_the_committed_outcome():
    plan = plan_of(scale="archived")
    for claim in PRIMARY.itertuples():
        assert (
            of_paper(plan.studies[claim.study], claim.study).claims[claim.claim].headline.outcome
            == claim.outcome
        )


def test_the_artifact_appendix_has_each_primary_claims_row_and_outcome():
    rows = re.findall(r"^\| (\w+) \| `([\w-]+)` \| ([a-z ]+) \|", ARTIFACT, re.MULTILINE)
    assert rows == list(zip(PRIMARY.study, PRIMARY.claim, PRIMARY.outcome))


@pytest.mark.parametrize("page", ["findings.md", "models.md"])
def test_committed_report_holds_the_current_page(page):
    report = (ROOT / "paper_figures/archived/report.html").read_text(encoding="utf-8")
    current = manual_page(ROOT / "docs" / page) in report
    assert current, "remake it: ./run snakemake --cores 2 --forceall --config scale=archived"


def leaderboard():
    rows = pd.read_csv(COMMITTED / "baselines/leaderboard.csv")
    rows["entry"] = [
        f"{row.share:.3f}{f' ± {row.high - row.share:.3f}' * (row.high > row.low)} ({row.rank})"
        for row in rows.itertuples()
    ]
    order = rows.groupby("label").problem.size().sort_values(ascending=False, kind="stable").index
    table = rows.pivot(index="label", columns="problem", values="entry").loc[order].fillna("–")
    lines = [["Algorithm", *(f"`{name}`" for name in table)], *table.itertuples()]
    head, *body = ("| " + " | ".join(line) + " |" for line in lines)
    return "\n".join([head, "|---" * len(lines[0]) + "|", *body])


def test_the_findings_have_the_benchmarks_leaderboard():
    assert leaderboard() in (ROOT / "docs/findings.md").read_text(), f"Paste:\n{leaderboard()}"
