"""Figures 1 to 3, and the distribution of hypervolume."""

import pandas as pd

from wsnopt.pictures.plots import draw_fronts
from wsnopt.pictures.style import look, panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis import published
from wsnopt.study.analysis.indicators import distinct_front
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
    figure, (whole, traded) = panels(2, size=(4.6, 3.6))
    fronts = {
        LABELS[row.algorithm]: distinct_front(results.ranked_run(row.cell, 1).objectives)
        for row in design.itertuples()
    }
    draw_fronts(whole, "load", fronts, steps=True)
    ends = published.record_front(results.study, "load-500")
    whole.plot(*ends.T, "k*", markersize=10, label="Published")
    whole.set_title("(a) The fronts, and the published ends")
    for i, front in enumerate(fronts.values()):
        extra, saved = (100 * (front / front[:1] - 1) * [1, -1]).T
        traded.plot(extra, saved, **look(i), fillstyle="none", drawstyle="steps-post")
        traded.hlines(saved[-1:], extra[-1:], 9, color=look(i)["color"], lw=1.2)
    traded.plot(8, 75, "k*", markersize=10)
    traded.set(
        title="(b) What more nodes save",
        xlabel="Nodes beyond the front's fewest (%)",
        ylabel="Load saved (%)",
        xlim=(-0.3, 9),
    )
    note = "With the repaired method. In (b), a line runs on level beyond its front's last point."
    return Picture(figure, f"{note} {results.basis(design.cell)}")


def distribution(results: Results) -> Picture:
    runs = select(results.scores, reading="repaired")
    figure, (axes,) = panels(1, size=(5.6, 3.4))
    draw_runs(axes, runs.assign(name=runs.algorithm.map(LABELS)), "name", "hv")
    theirs = pd.read_csv(results.study.published / "molina2008-table2.csv", index_col="algorithm")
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
