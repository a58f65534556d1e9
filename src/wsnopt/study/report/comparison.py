"""What `compare` prints and writes."""

import dataclasses
from pathlib import Path

import numpy as np
import pandas as pd

from wsnopt.pictures.plots import draw_attained, draw_fronts
from wsnopt.pictures.style import panels, save
from wsnopt.solver.catalogue.problems import PROBLEMS, has_one_objective, objectives_of, signs
from wsnopt.solver.instances import Instance
from wsnopt.study.analysis.compare import Contender
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.indicators import attainment_surface
from wsnopt.study.report.build import write_table
from wsnopt.study.report.generic_tables import SUMMARY_FORMS, summary_titles
from wsnopt.study.report.tables import Table, listing, markdown


def _table(instance: Instance, everyone: dict[str, Contender], ranking: pd.DataFrame) -> Table:
    titles = {
        "rank": "Rank",
        "name": "Algorithm",
        "evaluations": "Evaluations",
        **summary_titles(ranking),
    }
    titles |= {"p": "p (Holm)", "a12": "A12", "settings": "Settings", "judged_on": "Judged on"}
    first = next(iter(everyone))
    measure = f"The objective is {next(iter(objectives_of(instance)))}."
    if not has_one_objective(instance):
        frozen = PROBLEMS[instance.problem].box
        box = "the instance's frozen box" if frozen else "the extremes of all runs"
        measure = f"Hypervolume is normalised by {box}."
    note = (
        f"{measure} p is from a rank-sum test against {first}, "
        f"and A12 is the chance that a run of {first} is the better. A paper's settings are not tuned."
    )
    if ranking["rank"].isna().any():
        note += (
            f" Only rows with the budget of {first} are ranked, and no test is shown that the side "
            "with more evaluations would win."
        )
    if unknown := [
        name for name, each in everyone.items() if not (each.evaluations or each.settings)
    ]:
        note += f" Give the budget of {', '.join(unknown)} with --evaluations."
    if outdated := [name for name, each in everyone.items() if not each.current]:
        note += f" These baselines rest on an older solver revision: {', '.join(outdated)}."
    shown = listing(
        ranking.astype({"evaluations": float, "rank": float}),
        titles,
        note,
        labels=2,
        evaluations=",.0f",
        rank=".0f",
        **SUMMARY_FORMS,
    )
    return dataclasses.replace(shown, tidy=ranking)


def ranking_text(instance: Instance, everyone: dict[str, Contender], ranking: pd.DataFrame) -> str:
    return markdown(_table(instance, everyone, ranking), f"Ranking on {instance.name}")


def write_comparison(
    folder: Path,
    instance: Instance,
    everyone: dict[str, Contender],
    ranking: pd.DataFrame,
    tests: pd.DataFrame,
) -> None:
    write_table(
        _table(instance, everyone, ranking),
        folder / "ranking",
        f"Ranking on {instance.name}",
        "archived",
    )
    write_csv(tests, folder / "tests.csv")
    sign, (figure, (axes,)) = signs(instance), panels(1, size=(6.5, 4.5))
    fronts = {name: [run.objectives for run in each.runs] for name, each in everyone.items()}
    if has_one_objective(instance):
        bests = {k: np.array([[*f[:, 0], np.nan][0] for f in runs]) for k, runs in fronts.items()}
        draw_attained(axes, instance, bests)
        title = f"What the runs attain on {instance.name}"
    else:
        surfaces = {
            k: attainment_surface([f * sign for f in runs]) * sign for k, runs in fronts.items()
        }
        draw_fronts(axes, instance, surfaces, steps=True)
        title = f"50% attainment surfaces on {instance.name}"
    save(figure, folder / "attainment", title, ("png",))
