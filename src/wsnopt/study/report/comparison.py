"""What `compare` prints and writes."""

from pathlib import Path

import pandas as pd

from wsnopt.sites.pictures.plots import draw_fronts
from wsnopt.sites.pictures.style import panels, save
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance
from wsnopt.solver.result import Run
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.indicators import attainment_surface
from wsnopt.study.report.build import write_table
from wsnopt.study.report.generic_tables import SUMMARY_FORMS, SUMMARY_TITLES
from wsnopt.study.report.tables import Table, listing, markdown


def _table(ranking: pd.DataFrame, outdated: list[str]) -> Table:
    titles = {"rank": "Rank", "name": "Algorithm", **SUMMARY_TITLES, "p": "p (Holm)", "a12": "A12"}
    note = (
        "Hypervolume is scaled by the extremes of all these runs. p and A12 compare yours with each "
        "baseline; A12 is the chance that a run of yours scores higher."
    )
    if outdated:
        note += f" These baselines rest on an older solver revision: {', '.join(outdated)}."
    return listing(ranking, titles, note, **SUMMARY_FORMS)


def ranking_text(instance: Instance, ranking: pd.DataFrame, outdated: list[str]) -> str:
    return markdown(_table(ranking, outdated), f"Ranking on {instance.name}")


def write_comparison(
    folder: Path,
    instance: Instance,
    runs: dict[str, list[Run]],
    ranking: pd.DataFrame,
    tests: pd.DataFrame,
    outdated: list[str],
) -> None:
    write_table(
        _table(ranking, outdated), folder / "ranking", f"Ranking on {instance.name}", "archived"
    )
    write_csv(tests, folder / "tests.csv")
    sign = signs(instance)
    surfaces = {
        name: attainment_surface([run.objectives * sign for run in listed]) * sign
        for name, listed in runs.items()
    }
    figure, (axes,) = panels(1, size=(6.5, 4.5))
    draw_fronts(axes, instance.problem, surfaces, steps=True)
    save(figure, folder / "attainment", f"50% attainment surfaces on {instance.name}", ("png",))
