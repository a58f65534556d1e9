"""Figures 1 to 3, and the distribution of hypervolume."""

import pandas as pd

from wsnopt.pictures.plots import draw_fronts
from wsnopt.pictures.style import panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis import published
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, draw_runs, example_network, front_ends


def figure1(results: Results) -> Picture:
    return example_network(
        results, select(results.design, reading="repaired", algorithm="nsga2").cell.iloc[0]
    )


def figure2(results: Results) -> Picture:
    return front_ends(
        results, list(select(results.design, reading="repaired", algorithm="moea").cell)
    )


def figure3(results: Results) -> Picture:
    design = select(results.design, reading="repaired")
    figure, (axes,) = panels(1, size=(6, 4))
    fronts = {
        LABELS[row.algorithm]: results.ranked_run(row.cell, 1).objectives
        for row in design.itertuples()
    }
    draw_fronts(axes, "load", fronts, steps=True)
    return Picture(figure, f"With the repaired method. {results.basis(design.cell)}")


def distribution(results: Results) -> Picture:
    runs = select(results.scores, reading="repaired")
    figure, (axes,) = panels(1, size=(5.6, 3.4))
    draw_runs(axes, runs.assign(name=runs.algorithm.map(LABELS)), "name", "hv")
    theirs = pd.read_csv(
        published.folder(results.plan) / "molina2008-table2.csv", index_col="algorithm"
    )
    axes.plot(
        theirs.mean_hv[runs.algorithm.unique()].to_numpy(),
        "k*",
        markersize=10,
        zorder=5,
        label="Published mean",
    )
    axes.set_ylabel("Hypervolume")
    return Picture(
        figure, f"A dot for each run, with the repaired method. {results.basis(runs.cell)}"
    )
