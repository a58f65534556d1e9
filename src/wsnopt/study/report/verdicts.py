"""Reads the verdicts, and saves the pictures of them."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from wsnopt.study.plan.plan import Plan
from wsnopt.study.report.theme import save_marked
from wsnopt.study.report.verdict_plots import NO_VERDICT, forest, overview


def read_claims(plan: Plan) -> pd.DataFrame:
    claims = pd.read_csv(
        plan.folders.summary / "claims-by-reading.csv",
        keep_default_na=False,
        na_values=dict.fromkeys(("ours", "low", "high", "published_value"), ""),
    )
    return claims.assign(shown=shown_verdicts(claims) if len(claims) else "")


def saved(plan: Plan, figure: Figure, name: str) -> Path:
    stem = plan.folders.summary / "verdicts" / name
    save_marked(figure, stem, plan, ("png",))
    return stem.with_suffix(".png")


def write_pictures(plan: Plan) -> None:
    """All that need only the verdicts."""
    claims = read_claims(plan)
    for name, columns in (("overview", 2), ("overview-narrow", 1)):
        saved(plan, overview(claims, columns), name)
    for name in filter(plan.claims_file, plan.first_readings):
        saved(plan, forest(claims[claims.study == name]), f"{name}-intervals")


def shown_verdicts(claims: pd.DataFrame) -> pd.Series:
    unjudged = claims.caveat.str.contains("no verdict") | claims.ours.isna()
    return claims.verdict.mask(unjudged, NO_VERDICT)
