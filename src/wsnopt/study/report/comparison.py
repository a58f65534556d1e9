"""What `compare` prints and writes."""

import dataclasses
from pathlib import Path

import pandas as pd

from wsnopt.pictures.plots import draw_fronts
from wsnopt.pictures.style import panels, save
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.instances import Instance
from wsnopt.study.analysis.compare import Contender
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.indicators import attainment_surface
from wsnopt.study.report.build import write_table
from wsnopt.study.report.generic_tables import SUMMARY_FORMS, SUMMARY_TITLES
from wsnopt.study.report.tables import Table, listing, markdown


def _table(everyone: dict[str, Contender], ranking: pd.DataFrame) -> Table:
    titles = {"rank": "Rank", "name": "Algorithm", "evaluations": "Evaluations", **SUMMARY_TITLES}
    titles |= {"p": "p (Holm)", "a12": "A12", "settings": "Settings", "judged_on": "Judged on"}
    first = next(iter(everyone))
    note = (
        f"Hypervolume is scaled by the instance's frozen box. p is from a rank-sum test against {first}, "
        f"and A12 is the chance that a run of {first} scores higher. A paper's settings are not tuned."
    )
    if outdated := [name for name, each in everyone.items() if not each.current]:
        note += f" These baselines rest on an older solver revision: {', '.join(outdated)}."
    shown = listing(
        ranking.astype({"evaluations": float}),
        titles,
        note,
        labels=2,
        evaluations=",.0f",
        **SUMMARY_FORMS,
    )
    return dataclasses.replace(shown, tidy=ranking)


def ranking_text(instance: Instance, everyone: dict[str, Contender], ranking: pd.DataFrame) -> str:
    return markdown(_table(everyone, ranking), f"Ranking on {instance.name}")


def write_comparison(
    folder: Path,
    instance: Instance,
    everyone: dict[str, Contender],
    ranking: pd.DataFrame,
    tests: pd.DataFrame,
) -> None:
    write_table(
        _table(everyone, ranking), folder / "ranking", f"Ranking on {instance.name}", "archived"
    )
    write_csv(tests, folder / "tests.csv")
    sign = signs(instance)
    surfaces = {
        name: attainment_surface([run.objectives * sign for run in each.runs]) * sign
        for name, each in everyone.items()
    }
    figure, (axes,) = panels(1, size=(6.5, 4.5))
    draw_fronts(axes, instance.problem, surfaces, steps=True)
    save(figure, folder / "attainment", f"50% attainment surfaces on {instance.name}", ("png",))
