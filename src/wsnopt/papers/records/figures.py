"""The best fronts, and the layouts at their ends."""

from wsnopt.papers.records.tables import SOURCES, best_front, each_instance
from wsnopt.pictures.plots import draw_fronts, draw_layout, retitle
from wsnopt.pictures.style import panels
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.instances import FieldInstance
from wsnopt.study.analysis.analytic import analytic_extremes, fewest_nodes
from wsnopt.study.analysis.published import record_front
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture


def fronts(results: Results) -> Picture:
    instances = list(each_instance(results))
    figure, axes = panels(len(instances), 4, (2.5, 2.3))
    for panel, (instance, grids) in zip(axes, instances):
        best = {SOURCES[grid]: best_front(results, cells) for grid, cells in grids.items()}
        draw_fronts(panel, instance.problem, best, steps=True)
        if len(record := record_front(results.study, instance.name)):
            panel.plot(*record.T, "k*", markersize=9, label="published")
        if isinstance(instance, FieldInstance):
            panel.axvline(fewest_nodes(instance), color="k", linestyle=":", label="bound (Eq. 10)")
            panel.set_ylim(bottom=0)
        else:
            panel.plot(*analytic_extremes(instance).T, "kx", label="analytic extremes")  # type: ignore[arg-type]
        for line in panel.lines[: len(best)]:
            line.set_markersize(2.5)
        across, up = (name.capitalize() for name in objectives_of(instance))
        panel.set(title=instance.name, xlabel=across, ylabel=up)
        panel.locator_params(nbins=4)
    note = (
        "The non-dominated points of all runs. Energy is in packets × m² and load in packets, each for "
        "a round; coverage is a share of the field, and lifetime of the longest."
    )
    return Picture(figure, f"{note} {results.basis(results.cells)}")


def layouts(results: Results) -> Picture:
    instances = list(each_instance(results))
    figure, axes = panels(2 * len(instances), 4, (3.3, 3.4))
    for i, (instance, grids) in enumerate(instances):
        for objective in range(2):
            end = results.end(grids["paper_budget"] + grids["default_budget"], objective)
            draw_layout(axes[2 * i + objective], instance, end[1] if end else None)
            retitle(axes[2 * i + objective], instance.name)
    return Picture(figure, results.basis(select(results.design, algorithm="anneal").cell))
