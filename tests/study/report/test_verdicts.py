import re

from commands import ROOT

from wsnopt.study.analysis.claims import with_outcomes
from wsnopt.study.report.verdict_plots import counted
from wsnopt.study.report.verdicts import read_claims, span_of

COMMITTED = ROOT / "paper_figures/archived"
CLAIMS = read_claims(COMMITTED / "claims-by-reading.csv")


def test_the_pictured_rows_give_each_claim_its_outcome():
    pictured = counted(CLAIMS)
    assert "feasible-printed" in set(pictured.claim)
    assert with_outcomes(pictured).outcome.tolist() == pictured.outcome.tolist()


def test_each_verdict_can_be_read_off_its_drawn_interval():
    for _, rows in CLAIMS.dropna(subset="low").groupby(["study", "claim"]):
        span = span_of(rows)
        inside = (span.holds_from < rows.low) & (rows.high < span.holds_to)
        outside = (rows.high <= span.holds_from) | (span.holds_to <= rows.low)
        assert inside.equals(rows.verdict == "replicated")
        assert not rows.holds_if.any() or outside.equals(rows.verdict == "not replicated")


def test_the_report_links_every_table_and_figure_to_its_files():
    links = set(re.findall(r'href="([^"#:]+)"', (COMMITTED / "report.html").read_text()))
    linked = {(COMMITTED / link).resolve() for link in links}
    assert all(path.is_file() for path in linked)
    made = {path for form in ("csv", "tex", "pdf") for path in COMMITTED.glob(f"*/**/*.{form}")}
    assert made | {COMMITTED / "verdicts/overview.png"} <= linked
