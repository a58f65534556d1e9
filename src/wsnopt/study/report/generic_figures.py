"""The figures that any study gets, with no code of its own."""

from wsnopt.sites.pictures.plots import draw_fronts
from wsnopt.sites.pictures.style import panels
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.figures import Picture
from wsnopt.study.report.generic_tables import cell_labels


def attainment(results: Results) -> Picture:
    labels, groups = cell_labels(results), list(results.by_instance(results.design))
    figure, axes = panels(len(groups), size=(6, 4))
    scores = results.scores.groupby("cell").hv.median()
    for panel, (name, cells) in zip(axes, groups):
        leaders = sorted(cells, key=lambda cell: -scores.get(cell, 1))[:10]
        surfaces = {
            labels.configuration[cell]: results.surface(cell) for cell in cells if cell in leaders
        }
        instance = results.instance(cells[0])
        draw_fronts(
            panel, instance.problem, surfaces, ("Pooled front", results.reference(name)), steps=True
        )
        panel.set_title(
            instance.name + (f": the best 10 of {len(cells)}" if len(cells) > 10 else "")
        )
    return Picture(figure, results.basis(results.cells))
