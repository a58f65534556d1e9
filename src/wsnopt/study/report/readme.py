"""What the README says of the results, worded from the results themselves."""

import re
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from wsnopt.study.analysis.results import select
from wsnopt.study.design.study import Studies
from wsnopt.study.report.verdicts import read_headline


def headlines(studies: Studies, made: Path) -> Iterator[str]:
    """Phrases that the README must hold, line breaks apart."""
    tables, figures = (
        sum(
            bool(re.fullmatch(rf"{kind}\d+", item))
            for each in studies.papers.values()
            for item in each.items(f"{kind}s")
        )
        for kind in ("table", "figure")
    )
    yield f"their {tables} tables, and draws {figures} figures"
    cells = pd.read_csv(made / "runs.csv").groupby("cell")
    yield f"took {cells.seconds.max().sum() / 3600:.0f} core-hours"
    headline = read_headline(made / "headline.csv").set_index("claim")
    paper, printed, changed = (
        headline[key].str.lstrip("✓✗? ") for key in ("paper", "as_printed", "changed")
    )
    yield (
        f"As printed, {printed['feasible-repaired']} runs cover the whole field; "
        f"with two small repairs, {changed['feasible-repaired']} do"
    )
    yield f"It wins {printed['paco-wins']} comparisons, where the paper has {paper['paco-wins']}"
    yield f"best score on {printed['nsga2-hv']} sets of points"
    yield f"reaches {printed['nsga2-converges']} of the best possible score"
    folder = made / "records"
    ends, runs = (
        select(pd.read_csv(folder / f"{name}.csv"), instance="load-500")
        for name in ("ends", "hypervolume")
    )
    ends, (short, _) = ends.set_index("source"), select(runs, algorithm="anneal").itertuples()
    ours = ends.best_f1["anneal, paper's budget"]
    yield (
        f"the paper's best layout has {ends.best_f1['published']:.0f} sensors. Our own search needs "
        f"{ours:.0f}, in the best of {short.n} runs at the paper's {short.budget:,} evaluations"
    )


def missing_from(readme: str, studies: Studies, made: Path) -> list[str]:
    text = " ".join(readme.split())
    return [phrase for phrase in headlines(studies, made) if " ".join(phrase.split()) not in text]
