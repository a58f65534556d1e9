"""Figures 1 to 5."""

import numpy as np
from matplotlib.patches import Rectangle

from wsnopt.papers.molina2011.tables import PACO
from wsnopt.sites.pictures.plots import draw_fronts, label_field
from wsnopt.sites.pictures.style import BLUE, ORANGE, panels
from wsnopt.solver.catalogue.algorithms import LABELS
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.base import layout_of
from wsnopt.solver.problems.field.area import random_rectangle
from wsnopt.solver.problems.variation import created, crossed
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture, example_network, example_problem, front_ends


def figure1(results: Results) -> Picture:
    return example_network(results, "area-250", {})


def figure2(results: Results) -> Picture:
    problem, rng = example_problem("area-250", density=0.25), np.random.default_rng(1)
    parents = created(problem, rng), created(problem, rng)
    # Two generators in one state: the rectangle drawn is the one that the operator used.
    left, right, bottom, top = entry(random_rectangle)(np.random.default_rng(1), problem.traits)
    children = crossed(problem, np.random.default_rng(1), *parents)
    figure, axes = panels(4, size=(3.4, 3.3))
    for panel, genome, title in zip(
        axes, [*parents, *children], ["Parent 1", "Parent 2", "Child 1", "Child 2"]
    ):
        nodes = layout_of(genome)
        first = (nodes[:, None] == layout_of(parents[0])).all(axis=2).any(axis=1)
        panel.plot(*nodes[first].T, "o", color=BLUE, markersize=4, label="Node of parent 1")
        panel.plot(*nodes[~first].T, "^", color=ORANGE, markersize=4, label="Node of parent 2")
        box = Rectangle(
            (left, bottom),
            right - left,
            top - bottom,
            fill=False,
            ec="k",
            ls="--",
            label="Exchanged",
        )
        panel.add_patch(box)
        panel.set_title(title)
        label_field(panel, (249, 249))
    return Picture(figure, results.basis())


def _best_cells(results: Results, paco: bool) -> dict[str, str]:
    """Each algorithm's cell of Table 3 with the highest median hypervolume.

    Short runs often tie at 0; the cell nearest to the pooled front then wins.
    """
    scores = select(results.scores, grid="table3", paco=paco)
    medians = scores.groupby(["algorithm", "cell"])[["hv", "igd_plus"]].median().reset_index()
    ranked = medians.sort_values(["hv", "igd_plus"], ascending=[False, True], kind="stable")
    return {name: select(ranked, algorithm=name).cell.iloc[0] for name in scores.algorithm.unique()}


def figure3(results: Results) -> Picture:
    best = {paco: _best_cells(results, paco) for paco in PACO}
    figure, axes = panels(len(best[True]))
    for panel, algorithm in zip(axes, best[True]):
        surfaces = {label: results.surface(best[paco][algorithm]) for paco, label in PACO.items()}
        draw_fronts(
            panel,
            "area",
            surfaces,
            ("Pooled front (PF)", results.reference("area-250")),
            steps=True,
        )
        panel.set_title(LABELS[algorithm])
    cells = [*best[False].values(), *best[True].values()]
    return Picture(figure, f"Best configurations on area-250. {results.basis(cells)}")


def figure4(results: Results) -> Picture:
    best = _best_cells(results, True)
    figure, (axes,) = panels(1, size=(6, 4))
    surfaces = {LABELS[algorithm]: results.surface(cell) for algorithm, cell in best.items()}
    draw_fronts(
        axes, "area", surfaces, ("Pooled front (PF)", results.reference("area-250")), steps=True
    )
    return Picture(figure, f"Best configurations on area-250. {results.basis(best.values())}")


def figure5(results: Results) -> Picture:
    return front_ends(
        results, list(select(results.design, grid="table3", algorithm="mocell", paco=True).cell)
    )
