"""The check scale's last step: what it made, against what is committed."""

import csv
import itertools
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from wsnopt.errors import InputError, plural
from wsnopt.study.plan.grids import Study
from wsnopt.study.plan.plan import ARCHIVED, CHECK, Plan
from wsnopt.study.runs.runfile import read_runs

Row = dict[str, str]
_SHOWN = 10  # Faults of one study.


def _rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _same(ours: str | None, theirs: str | None) -> bool:
    try:
        return ours == theirs or math.isclose(float(ours or ""), float(theirs or ""), abs_tol=1e-12)
    except ValueError:
        return False


def _differing_cells(
    name: str, made: list[Row], committed: list[Row], skipped: set[str]
) -> Iterator[str]:
    if len(made) != len(committed):
        yield f"{name} has {len(committed)} rows, and the check made {len(made)}"
        return
    for number, (ours, theirs) in enumerate(zip(made, committed), 1):
        if ours.get("metric") == "seconds":
            continue
        for place, column in enumerate(ours | theirs):
            if column not in skipped and not _same(ours.get(column), theirs.get(column)):
                labels = ", ".join(text[:30] for text in list(ours.values())[: min(place, 6)])
                yield (
                    f"{name}, row {number} ({labels}), column {column}: "
                    f"committed {theirs.get(column)}, made {ours.get(column)}"
                )


def _table_faults(made: Path, committed: Path) -> Iterator[str]:
    """The first of a table's forms that differs."""
    for suffix in (".csv", ".md", ".tex"):
        ours, theirs = made.with_suffix(suffix), committed.with_suffix(suffix)
        if not theirs.is_file():
            faults = [f"{theirs} is missing"]
        elif suffix == ".csv":
            faults = list(
                _differing_cells(str(theirs), _rows(ours), _rows(theirs), {"scale", "seconds"})
            )
        else:
            text = ours.read_text(encoding="utf-8").replace(f"Scale: {CHECK}", f"Scale: {ARCHIVED}")
            lines = itertools.zip_longest(
                text.splitlines(), theirs.read_text(encoding="utf-8").splitlines()
            )
            faults = [f"{theirs}, line {i}: differs" for i, (a, b) in enumerate(lines, 1) if a != b]
        if faults:
            yield from faults
            return


def _sample_faults(plan: Plan, cell: str, seed: int) -> Iterator[str]:
    (again,) = read_runs(plan.run_file(cell, range(seed, seed + 1)))[1]
    path = next(path for path, block in plan.archived(cell).items() if seed in block)
    (stored,) = (run for run in read_runs(path)[1] if run.seed == seed)
    layouts = (np.array_equal(a, b) for a, b in zip(again.layouts, stored.layouts) if len(b))
    if not (
        again.evaluations == stored.evaluations
        and np.array_equal(again.objectives, stored.objectives)
        # Many layouts reach an exact front, and the integer solver may return any.
        and (plan.cells[cell].settings.method.exact or all(layouts))
    ):
        yield f"{path}, seed {seed}: solving it again gives another front"


def _ledger_faults(made: list[Row], committed: list[Row]) -> Iterator[str]:
    sums = {row["cell"]: row["checksums"].split() for row in committed}
    for row in made:
        for seed, (ours, theirs) in enumerate(
            zip(row["checksums"].split(), sums.get(row["cell"], ()))
        ):
            if ours != theirs:
                yield f"the run {row['cell']}, seed {seed}: not the front behind the committed tables"


def _claim_faults(plan: Plan, readings: list[Study], committed: Path) -> Iterator[str]:
    name, judged = readings[0].name, {each.reading.name for each in readings}
    whole = len(judged) >= len(readings[0].file.readings) and len(readings[0].fresh) == len(
        readings[0].file.fresh
    )
    for file in ("claims-by-reading.csv", "claims.csv") if whole else ("claims-by-reading.csv",):
        made, theirs = (
            [
                row
                for row in _rows(folder / file)
                if row["study"] == name and (whole or row["reading"] in judged)
            ]
            for folder in (plan.folders.summary, committed)
        )
        yield from _differing_cells(
            str(committed / file), made, theirs, {"scale"} if whole else {"scale", "caveat"}
        )


def _study(
    plan: Plan, name: str, sampled: list[tuple[str, int]], committed: Path
) -> tuple[str, list[str]]:
    """A line on what was compared, and the faults."""
    readings = [study for study in plan.studies.values() if study.name == name]
    made, theirs = (
        [row for row in _rows(folder / "runs.csv") if row["study"] == name]
        for folder in (plan.folders.summary, committed)
    )
    tables = [f"{study.folder}/{item}" for study in readings for item in study.items("tables")]
    faults = [fault for run in sampled for fault in _sample_faults(plan, *run)]
    faults += _ledger_faults(made, theirs)
    faults += [
        fault
        for table in tables
        for fault in _table_faults(plan.folders.figures / table, committed / table)
    ]
    faults += _claim_faults(plan, readings, committed)
    outcome = f"{len(faults)} {plural('difference', len(faults))}" if faults else "all equal"
    verdicts = " and the verdicts" if plan.claims_file(name) else ""
    solved = f"{len(sampled)} {plural('run', len(sampled))} solved again"
    return f"{name}: {solved}, {len(tables)} tables{verdicts}: {outcome}", faults


def write_check(plan: Plan) -> None:
    """Writes check.md, and raises if anything differs."""
    committed = plan.folders.archive.parents[2] / "paper_figures" / ARCHIVED
    for name in ("runs.csv", "claims.csv", "claims-by-reading.csv"):
        if not (committed / name).is_file():
            raise InputError(f"{committed / name} is missing, so there is nothing to compare with")
    ledger = _rows(plan.folders.summary / "runs.csv")
    owners = {row["cell"]: row["study"] for row in reversed(ledger)}
    sampled = [(cell, seed) for cell, seeds in plan.sample.items() for seed in seeds]
    lines, failed = [], False
    for name in plan.first_readings:
        line, faults = _study(
            plan, name, [run for run in sampled if owners[run[0]] == name], committed
        )
        lines += [f"- {line}", *(f"  - {fault}" for fault in faults[:_SHOWN])]
        failed |= bool(faults)
    total = sum({row["cell"]: int(row["runs"]) for row in reversed(ledger)}.values())
    counts = (
        f"Solved {len(sampled):,} {plural('run', len(sampled))} again at full budget, "
        f"and took {total - len(sampled):,} from the archive. CPU times are not compared."
    )
    listed = [f"- `{cell}`, seed {seed}" for cell, seed in sampled]
    text = [
        "# Check",
        "",
        *lines,
        "",
        counts,
        "",
        "FAIL" if failed else "PASS",
        "",
        "## The runs solved again",
        "",
        *listed,
    ]
    (plan.folders.summary / "check.md").write_text("\n".join([*text, ""]), encoding="utf-8")
    if failed:
        raise InputError("the results differ from the committed ones")
