"""Run files as a table."""

from pathlib import Path

import pandas as pd

from wsnopt.errors import InputError
from wsnopt.study.runs.archive import newest_files, open_block


def load_runs(folder: str | Path) -> pd.DataFrame:
    """The runs under a folder, a row each. Superseded ones are left out.

    Args:
        folder: Such as "results/paper/runs", or one instance's or cell's folder within it.

    Returns:
        The columns `instance`, `algorithm`, every factor, `seed`, `evaluations`, `seconds`, `cell`,
        and `front`, an array with a row for each solution and the problem's two objectives.

    Raises:
        InputError: The folder holds no run file, or a damaged one.
    """
    top = Path(folder).absolute()
    files = (path.relative_to(top) for path in top.rglob("seeds-*.parquet"))
    cells = sorted({top / path.parent for path in files if "superseded" not in path.parts})
    if not cells:
        raise InputError(f"{folder}: no run files here")
    rows = {}
    for cell in cells:
        for path in newest_files(cell):
            settings, _, runs, _ = open_block(path, layouts=False)
            for run in runs:
                rows[cell, run.seed] = {
                    **settings.factors,
                    "instance": settings.instance.name,
                    "algorithm": settings.algorithm,
                    "seed": run.seed,
                    "evaluations": run.evaluations,
                    "seconds": run.seconds,
                    "cell": f"{cell.parent.name}/{cell.name}",
                    "front": run.objectives,
                }
    table = pd.DataFrame(rows.values())
    first, last = ["instance", "algorithm"], ["seed", "evaluations", "seconds", "cell", "front"]
    return table[[*first, *table.columns.drop(first + last), *last]]
