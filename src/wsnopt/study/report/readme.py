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
    yield f"took {pd.read_csv(made / 'runs.csv').new_seconds.sum() / 3600:.0f} core-hours"
    headline = read_headline(made / "headline.csv").set_index("claim")
    printed, changed = (headline[key].str.lstrip("✓✗? ") for key in ("as_printed", "changed"))
    yield (
        f"As printed, {printed['feasible-repaired']} runs cover the whole field; "
        f"with two small repairs, {changed['feasible-repaired']} do"
    )
    leads = select(
        pd.read_csv(made / "claims-in-detail.csv"), claim="moead-quality", reading="mixed-mutation"
    ).value
    yield f"NSGA-II wins on {(leads < 0).sum()} of {len(leads)} fields"
    wins = select(pd.read_csv(made / "claims-by-box.csv"), claim="paco-wins", reading="printed")
    theirs, total = headline.paper["paco-wins"].split(" of ")
    yield (
        f"It wins {wins['count'].min():.0f} to {wins['count'].max():.0f} of {total} comparisons, by how "
        f"the score is scaled, where the paper has {theirs}"
    )
    yield f"best score on {changed['nsga2-hv']} sets of points"
    yield f"reaches {changed['nsga2-converges']} of the best possible score"
    rivals = pd.read_csv(made / "baselines/leads.csv")
    ahead = (select(rivals, baseline="random").low > 0).sum()
    construction = select(rivals, baseline="construct")
    behind = ((construction.high < 0) & (construction.won_by_igd_plus == 0)).sum()
    yield f"{ahead} beat random search, but {behind} lose to a greedy rule or regular patterns by both"
    ends = select(pd.read_csv(made / "records/ends.csv"), instance="load-500")
    fewest = ends.set_index("source").best_f1
    published, pattern = fewest["published"], fewest["anneal's starting patterns"]
    yield f"best layout has {published:.0f} sensors. A regular pattern, with no search, needs {pattern:.0f}"


def missing_from(readme: str, studies: Studies, made: Path) -> list[str]:
    text = " ".join(readme.split())
    return [phrase for phrase in headlines(studies, made) if " ".join(phrase.split()) not in text]
