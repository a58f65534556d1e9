"""What `solve`, `cover` and `evaluate` write for one result."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wsnopt.covering.plane import Cover, Projection
from wsnopt.experiment.runfile import provenance
from wsnopt.files.outputs import write_front, write_rows, write_summary
from wsnopt.instances import OBJECTIVES, Instance, TargetInstance, definition
from wsnopt.presentation.plots import draw_fronts, draw_layout, draw_targets, label_objectives
from wsnopt.presentation.style import BLUE, ORANGE, panels, save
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


def write_cover(
    folder: Path, found: Cover, radius: float, geographic: bool, summary: dict[str, Any]
) -> None:
    """The front runs from the full cover down to no sensor, as `solve`'s does for targets."""
    axes_names, order = (("latitude", "longitude"), [1, 0]) if geographic else (("x", "y"), [0, 1])
    rows = [
        (len(layout), *rest) for layout, *rest in zip(found.layouts, found.uncovered, found.proven)
    ]
    listed = [
        (sensors, uncovered, str(proven).lower()) for sensors, uncovered, proven in rows[::-1]
    ]
    layouts = [layout[:, order] for layout in found.layouts[::-1]]
    write_front(folder, ["sensors", "uncovered", "proven"], listed, layouts, axes_names)
    write_rows(folder / "targets.csv", axes_names, found.points[:, order].tolist())
    outcome = {
        "targets": len(found.points),
        "sensors": found.sensors,
        "lower_bound": found.lower_bound,
        "optimal": found.optimal,
        "front_proven": all(found.proven),
        "seconds": found.seconds,
    }
    write_summary(folder, summary | outcome)

    figure, (axes,) = panels(1, size=(6, 4))
    front = np.array(rows)
    for proven, colour, marker, label in (
        (1, BLUE, "o", "Proven optimal"),
        (0, ORANGE, "^", "Best found"),
    ):
        if (front[:, 2] == proven).any():
            axes.plot(
                *front[front[:, 2] == proven, :2].T, marker, color=colour, markersize=4, label=label
            )
    label_objectives(axes, ["sensors", "uncovered"])
    save(figure, folder / "front", f"Sensors of radius {radius:g} m", ("png",))

    figure, (axes,) = panels(1, size=(6.5, 6))
    flat = Projection(found.points).metres if geographic else np.asarray
    targets, sensors = flat(found.points), flat(found.layouts[-1])
    draw_targets(axes, targets, sensors, radius)
    axes.update_datalim(np.concatenate([sensors - radius, sensors + radius]))
    names = ("East of the middle", "North of the middle") if geographic else axes_names
    axes.set(
        xlabel=f"{names[0]} (m)", ylabel=f"{names[1]} (m)", aspect="equal", adjustable="datalim"
    )
    title = f"{found.sensors} sensors of radius {radius:g} m cover {len(targets)} targets"
    save(figure, folder / "layout-first", title, ("png",))
