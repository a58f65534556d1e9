"""Run files as a table."""

import dataclasses
import logging
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.georeference import Georeference
from wsnopt.solver.catalogue.entries import SCORED
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.result import Run, all_scored
from wsnopt.solver.settings import Settings
from wsnopt.study.runs.archive import newest_files, open_run_file
from wsnopt.study.runs.stored import stored_settings

log = logging.getLogger("wsnopt")
_JUDGES = ("returned", "scored")


def load_runs(folder: str | Path, judge: str = "returned", layouts: bool = False) -> pd.DataFrame:
    """The runs under a folder, a row each. Superseded ones are left out.

    Args:
        folder: Such as "results/paper/runs", or one instance's or cell's folder within it.
        judge: Which set is a run's `front`: what its algorithm "returned", or the non-dominated
            ones among all that it "scored". A study with an own algorithm judges the second.
        layouts: Whether to add the column `layouts`, with an array for each row of `front`. It is
            empty where the run file does not hold that layout.

    Returns:
        The columns `instance`, `algorithm`, every factor, `seed`, `evaluations`, `seconds`, `cell`,
        `front`, an array with a row for each solution and the problem's objectives, and `revision`.
        That is the solver's; or for your own function, 1 for the version that ran first, and so on.

    Raises:
        InputError: The folder holds no run file, or a damaged one, or one that cannot be so judged.
    """
    if judge not in _JUDGES:
        raise InputError(unknown("judge", judge, _JUDGES))
    top = Path(folder).absolute()
    files = (path.relative_to(top) for path in top.rglob("seeds-*.parquet"))
    cells = sorted({top / path.parent for path in files if "superseded" not in path.parts})
    if not cells:
        raise InputError(f"{folder}: no run files here")
    rows: dict[tuple[Path, int], dict[str, Any]] = {}
    began: dict[
        str, dict[str, float]
    ] = {}  # By the user's functions and digest: its first run's time.
    for cell in cells:
        for path in newest_files(cell):
            settings, _, runs, revision = open_run_file(path, layouts)
            name = " and ".join(own.name for own in settings.functions)
            if digest := "".join(own.digest for own in settings.functions):
                written = stored_settings(path).get("written") or path.stat().st_mtime
                versions = began.setdefault(name, {})
                versions[digest] = min(versions.get(digest, written), written)
            for run in (run for run in runs if (cell, run.seed) not in rows):
                judged = _scored(run, settings, path) if judge == "scored" else run
                rows[cell, run.seed] = _row(judged, settings, cell, layouts) | {
                    "revision": (name, digest) if digest else revision
                }
    return _table(list(rows.values()), began)


def _scored(run: Run, settings: Settings, path: Path) -> Run:
    if run.history is None and settings.returns not in (SCORED, "true front"):
        raise InputError(
            f'{path}: has no history, which judge="scored" needs; load a narrower folder, or give '
            "its study judge: scored"
        )
    known = dict(zip(map(tuple, run.objectives.tolist()), run.layouts))
    found = all_scored(run, settings.instance)
    points = map(tuple, found.objectives.tolist())
    return dataclasses.replace(
        found, layouts=[known.get(each, np.empty((0, 2))) for each in points]
    )


def _row(run: Run, settings: Settings, cell: Path, layouts: bool) -> dict[str, Any]:
    row = {
        **settings.factors,
        "instance": settings.instance.name,
        "algorithm": settings.algorithm,
        "seed": run.seed,
        "evaluations": run.evaluations,
        "seconds": run.seconds,
        "cell": f"{cell.parent.name}/{cell.name}",
        "front": run.objectives[:, : len(objectives_of(settings.instance))],
    }
    if layouts:
        outline = settings.instance.outline
        kind = int if settings.instance.whole_metres else float
        given = Georeference(outline).given if outline else lambda layout: layout.astype(kind)
        row["layouts"] = [given(each) if len(each) else each for each in run.layouts]
    return row


def _table(rows: list[dict[str, Any]], began: dict[str, dict[str, float]]) -> pd.DataFrame:
    numbers = {
        (name, digest): number
        for name, versions in began.items()
        for number, digest in enumerate(sorted(versions, key=versions.__getitem__), 1)
    }
    for row in rows:
        row["revision"] = numbers.get(row["revision"], row["revision"])
    for name in (name for name, versions in began.items() if len(versions) > 1):
        log.warning(
            "%s ran in %d versions; the column revision tells them apart", name, len(began[name])
        )
    table = pd.DataFrame(rows)
    first = ["instance", "algorithm"]
    last = ["seed", "evaluations", "seconds", "cell", "front", "revision", "layouts"]
    last = [column for column in last if column in table]
    return table[[*first, *table.columns.drop(first + last), *last]]
