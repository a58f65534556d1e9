"""The record layouts as plain CSV, for checking without this package."""

import tempfile
from pathlib import Path

import numpy as np
from moocore import is_nondominated

from wsnopt.sites.layout_files import write_layouts
from wsnopt.solver.catalogue.problems import signs
from wsnopt.study.runs.archive import newest_files, open_run_file

MOST_LAYOUTS = 24


def export_records(archive: Path, best: Path | None = None) -> None:
    """In `best/<instance>`, by default beside the archive: layouts spread along `anneal`'s pooled front."""
    for folder in sorted({path.parent for path in archive.glob("*/anneal_*")}):
        cells = sorted(folder.glob("anneal_*"))
        files = [open_run_file(path) for cell in cells for path in newest_files(cell)]
        instance, runs = files[0].settings.instance, [run for each in files for run in each.runs]
        points = np.concatenate([run.objectives for run in runs])
        layouts = [layout for run in runs for layout in run.layouts]
        points, layouts = points[[bool(len(each)) for each in layouts]], [*filter(len, layouts)]
        front = np.flatnonzero(is_nondominated(points * signs(instance)))
        front = front[np.argsort(points[front, 0] * signs(instance)[0])]
        chosen = front[
            np.linspace(0, len(front) - 1, min(len(front), MOST_LAYOUTS)).round().astype(int)
        ]
        target = (best or archive.parent / "best") / folder.name
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=best or archive.parent) as stage:
            write_layouts(Path(stage), instance, points[chosen], [layouts[i] for i in chosen])
            _take_over(Path(stage), target)


def _take_over(stage: Path, target: Path) -> None:
    """File by file, so that a kill at any moment leaves no layout missing that `front.csv` names."""
    (target / "layouts").mkdir(parents=True, exist_ok=True)
    names = [path.relative_to(stage) for path in stage.glob("layouts/*")]
    for name in [*names, Path("front.csv")]:
        (stage / name).replace(target / name)
    for earlier in target.glob("layouts/layout-[0-9]*.*"):
        if earlier.relative_to(target) not in names:
            earlier.unlink()
