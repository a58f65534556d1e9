"""What `solve` and `evaluate` write for one result on an instance."""

from pathlib import Path

from numpy.typing import NDArray

from wsnopt.experiment.runfile import provenance
from wsnopt.files.outputs import write_front, write_rows, write_summary
from wsnopt.instances import OBJECTIVES, Instance, TargetInstance, definition
from wsnopt.presentation.plots import draw_fronts, draw_layout
from wsnopt.presentation.style import panels, save
from wsnopt.revisions import revision
from wsnopt.run import Run
from wsnopt.settings import Settings


def save_layout(instance: Instance, layout: NDArray, path: Path) -> None:
    figure, (axes,) = panels(1, size=(6, 5.6))
    draw_layout(axes, instance, layout)
    save(figure, path, instance.name, (path.suffix[1:],))


def write_run(folder: Path, settings: Settings, run: Run) -> None:
    instance = settings.instance
    write_front(folder, list(OBJECTIVES[instance.problem]), run.objectives.tolist(), run.layouts)
    if isinstance(instance, TargetInstance):
        write_rows(folder / "targets.csv", "xy", instance.targets)
    summary = {
        "instance": {"name": instance.name}
        | {k: v for k, v in definition(instance).items() if k != "targets"},
        "algorithm": settings.algorithm,
        "settings": dict(settings.factors),
        "budget": settings.evaluations,
        "seed": run.seed,
        "evaluations": run.evaluations,
        "seconds": run.seconds,
        "feasible": bool(run.layouts),
        "fewest_uncovered": run.shortfall,
        "revision": revision(settings),
        "made_by": provenance(),
    }
    write_summary(folder, summary)
    figure, (axes,) = panels(1, size=(6, 4))
    draw_fronts(axes, instance.problem, {settings.algorithm: run.objectives}, steps=True)
    title = f"{instance.name}: seed {run.seed}, {run.evaluations:,} evaluations"
    save(figure, folder / "front", title, ("png",))
    for name, layout in zip(("first", "last"), run.layouts[:1] + run.layouts[-1:]):
        save_layout(instance, layout, folder / f"layout-{name}.png")
