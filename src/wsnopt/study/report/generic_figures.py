"""The figures that any study gets, with no code of its own."""

import seaborn as sns

from wsnopt.pictures.plots import draw_fronts
from wsnopt.pictures.style import panels
from wsnopt.study.analysis.results import Results, select
from wsnopt.study.report.figures import Picture
from wsnopt.study.report.generic_tables import box_note, cell_labels

_MOST = 10  # Cells in one panel.


def attainment(results: Results) -> Picture:
    labels, groups = cell_labels(results), list(results.by_instance(results.design))
    figure, axes = panels(len(groups), size=(6, 4))
    for panel, (name, cells) in zip(axes, groups):
        surfaces = {
            labels.configuration[cell]: results.surface(cell) for cell in _leaders(results, cells)
        }
        instance = results.instance(cells[0])
        draw_fronts(
            panel, instance.problem, surfaces, ("Pooled front", results.reference(name)), steps=True
        )
        panel.set_title(_title(results, cells))
    return Picture(figure, results.basis(results.cells))


def convergence(results: Results) -> Picture:
    labels, groups = cell_labels(results), list(results.by_instance(results.design))
    figure, axes = panels(len(groups), size=(6, 4))
    leaders = [_leaders(results, cells) for _, cells in groups]
    # One order for all panels, as they share a legend.
    names = list(dict.fromkeys(labels.configuration[cell] for each in leaders for cell in each))
    for panel, (_, cells), own in zip(axes, groups, leaders):
        shown = select(results.convergence, cell=own)
        sns.lineplot(
            shown.assign(name=shown.cell.map(labels.configuration)),
            x="evaluations",
            y="hv",
            hue="name",
            hue_order=names,
            style="name",
            style_order=names,
            estimator="median",
            errorbar=("pi", 50),
            ax=panel,
        )
        panel.set(xlabel="Evaluations", ylabel="Hypervolume", title=_title(results, cells))
        panel.legend().remove()
    note = "The median and the middle half of the runs, each judged on all that it had scored."
    return Picture(figure, f"{note} {box_note(results)} {results.basis(results.cells)}")


def _leaders(results: Results, cells: list[str]) -> list[str]:
    scores = results.scores.groupby("cell").hv.median()
    best = sorted(cells, key=lambda cell: -scores.get(cell, 1))[:_MOST]
    return [cell for cell in cells if cell in best]


def _title(results: Results, cells: list[str]) -> str:
    name = results.instance(cells[0]).name
    return name + (f": the best {_MOST} of {len(cells)}" if len(cells) > _MOST else "")
