"""Figures 1 to 3."""

from wsnopt.sites.pictures.plots import draw_fronts
from wsnopt.sites.pictures.style import panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, example_network, front_ends


def figure1(results: Results) -> Picture:
    return example_network(results, "load-500", {"reading": "printed"})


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
    return Picture(figure, f"The repaired reading. {results.basis(design.cell)}")
