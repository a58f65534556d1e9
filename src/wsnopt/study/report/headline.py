"""What the README says of the results, worded from the results themselves."""

import re
from collections.abc import Iterator

import pandas as pd

from wsnopt.study.analysis.claims import overall
from wsnopt.study.plan.plan import Plan


def headlines(plan: Plan) -> Iterator[str]:
    """Phrases that the README must hold, line breaks apart."""
    papers = [study for name, study in plan.first_readings.items() if plan.claims_file(name)]
    tables, figures = (
        sum(
            bool(re.fullmatch(rf"{kind}\d+", item))
            for each in papers
            for item in each.items(f"{kind}s")
        )
        for kind in ("table", "figure")
    )
    yield f"all {tables} tables and {figures} figures"
    claims = pd.read_csv(plan.folders.summary / "claims-by-reading.csv")
    found = overall(claims)
    for claim in claims[claims.primary].drop_duplicates(["study", "claim"]).itertuples():
        waits = ", provisional" * ("provisional" in str(claim.caveat))
        yield f"| {claim.label} | {found[claim.study, claim.claim].capitalize()}{waits} |"
    ends = pd.read_csv(plan.folders.figures / "records" / "ends.csv")
    fewest = ends[ends.instance == "load-500"].set_index("source")
    ours, theirs = fewest.loc["anneal, default budget"], fewest.loc["published"]
    yield (
        f"needs {ours.best_f1:.0f} nodes where the paper needs {theirs.best_f1:.0f} "
        f"(the best of {ours.n} runs)"
    )


def missing_from(readme: str, plan: Plan) -> list[str]:
    text = " ".join(readme.split())
    return [phrase for phrase in headlines(plan) if phrase not in text]
