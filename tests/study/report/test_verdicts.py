import re

import pandas as pd
from commands import ROOT, plan_of

from wsnopt.papers.njoya2016.draws import TABLES
from wsnopt.study.analysis.claims import with_outcomes
from wsnopt.study.analysis.published import load_published
from wsnopt.study.report.robustness import robustness
from wsnopt.study.report.verdict_plots import counted
from wsnopt.study.report.verdicts import SIGNS, read_claims, span_of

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


def tiles(*leads):
    """Each text of the figure `robustness`."""
    papers = {name: load_published(study) for name, study in plan_of().studies.papers.items()}
    figure = robustness(papers, CLAIMS, pd.read_csv(COMMITTED / "claims-by-box.csv"), *leads)
    return [text.get_text() for text in figure.axes[0].texts]


def test_the_figure_has_each_primary_claim_under_every_reading_and_box():
    primary = CLAIMS[CLAIMS.primary | (CLAIMS.counts_with != "")]
    boxed = primary.merge(
        pd.read_csv(COMMITTED / "claims-by-box.csv"), "left", ["study", "claim", "reading"]
    )
    expected = boxed.verdict_y.fillna(boxed.verdict_x).map(SIGNS)
    drawn = [text[0] for text in tiles() if re.fullmatch(r"[✓✗?] ?−?[\d.]+", text)]
    assert sorted(drawn) == sorted(expected)


def test_a_lead_over_a_rival_is_judged_by_its_whole_interval():
    leads = pd.DataFrame(
        {"rival": list("abc"), "lead": [0.2, 0.01, -0.3], "low": [0.1, -0.1, -0.4]}
    ).assign(high=lambda rows: 2 * rows.lead - rows.low, paper="p", method="m")
    assert tiles(leads)[-4:-1] == ["✓ 20", "? 1.0", "✗ −30"]


def test_the_fitted_box_gives_the_wins_that_the_fitted_table_shows():
    cells = pd.read_csv(COMMITTED / "molina2011/fitted.csv")
    pairs = cells.pivot(
        index=["algorithm", "crossover", "mutation", "pc", "pm"], columns="paco", values="ours"
    )
    wins = pd.read_csv(COMMITTED / "claims-by-box.csv").query(
        "claim == 'paco-wins' and reading == 'printed' and box == 'fitted'"
    )
    assert wins["count"].item() == (pairs[True] > pairs[False]).sum()
    assert cells.role.value_counts().to_dict() == {"fitted": 132, "held out": 128, "seen": 4}


def test_the_first_draw_of_the_targets_lies_within_the_range_of_all():
    draws = pd.read_csv(COMMITTED / "njoya2016/draws.csv")
    for metric, table in TABLES.items():
        own = draws[draws.metric == metric].merge(
            pd.read_csv(COMMITTED / f"njoya2016/{table}.csv"), on=["instance", "algorithm"]
        )
        assert len(own) == 28 and own["mean"].between(own.least, own.most).all()
        assert (own.least < own.most).all()
