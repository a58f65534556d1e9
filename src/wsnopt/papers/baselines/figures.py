"""The benchmark in one figure."""

import numpy as np

from wsnopt.papers.baselines.tables import NOTHING, TRIVIAL, by_instance, margin
from wsnopt.pictures.style import BLUE, ORANGE, panels
from wsnopt.study.analysis.results import Results
from wsnopt.study.report.figures import Picture


def shares(results: Results) -> Picture:
    instances = list(by_instance(results).groupby("instance", sort=False))
    figure, axes = panels(len(instances), 4, (3.3, 3.0))
    for panel, (instance, cells) in zip(axes, instances):
        cells = cells.sort_values("share", ascending=False, kind="stable")
        cells = cells.assign(place=np.arange(len(cells)))
        scored = cells[cells.feasible > 0]
        for trivial, own in scored.groupby(scored.baseline.isin(TRIVIAL)):
            panel.errorbar(
                own.share,
                own.place,
                xerr=[margin(own.iloc[[row]]) for row in range(len(own))],
                fmt="s" if trivial else "o",
                color=ORANGE if trivial else BLUE,
                markersize=4,
                label="A trivial rival" if trivial else "A search",
            )
        for place in cells.place[cells.feasible == 0]:
            across = panel.get_yaxis_transform()
            panel.text(0.03, place, NOTHING, color="0.35", transform=across, va="center", size=7.5)
        panel.axvline(1, color="0.3", linewidth=0.8, linestyle="--", label="The best known front")
        panel.set_yticks(cells.place, cells.label, size=7.5)
        panel.set(title=instance, xlabel="Share", ylim=(len(cells) - 0.4, -0.6))
    note = "A mean with its 95% interval, in the frozen box. Each panel has a scale of its own."
    return Picture(figure, f"{note} {results.basis(results.cells)}")
