"""What `solve` and `evaluate` write for one result on an instance."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.pictures.plots import draw_fronts, draw_layout, draw_pairs
from wsnopt.pictures.style import panels, save
from wsnopt.sites.files.georeference import Georeference
from wsnopt.sites.files.out_folder import INFEASIBLE
from wsnopt.sites.files.outputs import write_rows, write_summary
from wsnopt.sites.layout_files import write_layout, write_layouts
from wsnopt.solver.catalogue.problems import has_one_objective, objectives_of
from wsnopt.solver.definitions import definition
from wsnopt.solver.instances import FieldInstance, Instance, TargetInstance
from wsnopt.solver.provenance import provenance
from wsnopt.solver.result import Run
from wsnopt.solver.settings import Settings


def save_layout(instance: Instance, layout: NDArray, path: Path) -> None:
    figure, (axes,) = panels(1, size=(6, 5.6))
    draw_layout(axes, instance, layout)
    save(figure, path, instance.name, (path.suffix[1:],))


def write_run(folder: Path, settings: Settings, run: Run) -> None:
    instance = settings.instance
    write_layouts(folder, instance, run.objectives, run.layouts)
    if isinstance(instance, TargetInstance):
        write_rows(folder / "targets.csv", "xy", instance.targets)
    summary: dict[str, Any] = {
        "instance": {"name": instance.name}
        | {k: v for k, v in definition(instance).items() if k not in ("targets", "outline")},
        "algorithm": settings.algorithm,
        "settings": dict(settings.factors),
        "budget": settings.evaluations,
        "seed": run.seed,
        "evaluations": run.evaluations,
        "seconds": run.seconds,
        "feasible": bool(run.layouts),
        "fewest_uncovered": run.shortfall,
        "revision": settings.revision,
        "made_by": provenance(*settings.libraries),
    }
    if run.nearest is not None:
        write_layout(folder / INFEASIBLE, instance, run.nearest)
        summary["least_violation"] = run.violation
    if outline := instance.outline:
        place = Georeference(outline)
        summary["instance"]["coordinates"] = place.frame.label
        if isinstance(instance, FieldInstance):
            sink = place.given(np.array([instance.sink_point]))[0].tolist()
            summary["instance"] |= {"sink": sink, "area": instance.area}
    write_summary(folder, summary)
    ends = {"first": run.layouts[:1]}
    if not has_one_objective(instance):
        ends["last"] = run.layouts[-1:]
        many, fronts = len(objectives_of(instance)) > 2, {settings.algorithm: run.objectives}
        figure, (axes,) = panels(1, size=(7, 6.5) if many else (6, 4))
        if many:
            draw_pairs(axes, instance, fronts)
        else:
            draw_fronts(axes, instance, fronts, steps=True)
        title = f"{instance.name}: seed {run.seed}, {run.evaluations:,} evaluations"
        save(figure, folder / "front", title, ("png",))
    for name, layouts in ends.items():
        for layout in layouts:
            save_layout(instance, layout, folder / f"layout-{name}.png")
