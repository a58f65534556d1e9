"""What a workflow is about to do, and how long that will take."""

from collections.abc import Collection
from pathlib import Path

from wsnopt.errors import plural
from wsnopt.study.plan.jobs import (
    COMPILE_SECONDS,
    STEPS,
    analysis_seconds,
    kernel_set,
    solve_jobs,
    solving_seconds,
)
from wsnopt.study.plan.plan import Plan
from wsnopt.study.plan.store import Pending


def forecast(plan: Plan, cores: int, outputs: Collection[Path] | None = None) -> str:
    """`outputs` are the files that the targets call for; by default, all."""
    cells, solvable = plan.store.cells, sum(plan.store.solvable.values())
    head = f"scale={plan.studies.scale}, {len(cells):,} {plural('cell', len(cells))}"
    if not solvable:
        lacking = f" The archive lacks cells of {', '.join(plan.absent)}." if plan.absent else ""
        return f"{head}; nothing is solved.{lacking}"
    jobs = [job for job in solve_jobs(plan) if outputs is None or job[0].path in outputs]
    runs = sum(map(len, plan.store.seeds.values()))
    left = f"{len(jobs):,} solve {plural('job', len(jobs))} to do"
    if solvable < runs:
        return f"{head}; {solvable:,} of the archive's {runs:,} runs are solved again; {left}."
    head += f", {runs:,} {plural('run', runs)}; {left}"
    if not jobs:
        return f"{head}."
    files = [file for job in jobs for file in job]
    analysed = [
        name
        for name in plan.studies.first_readings
        if outputs is None or plan.folders.results / name / "indicators.csv" in outputs
    ]
    time = duration(_seconds(plan, jobs, analysed, cores))
    lines = [f"{head}, roughly {time} on {cores} {plural('core', cores)}"]
    if older := sum(len(file.superseded) for file in files):
        lines.append(
            f"{older:,} run files are from another revision of the solver or of your helpers, or lack "
            f"a history; they move to {plan.folders.results / 'superseded'}"
        )
    if plan.studies.scale == "paper" and sum(file.seconds for file in files) > 3600:
        lines.append("For every table and figure in minutes, add --config scale=check")
    return ".\n".join(lines) + "."


def _seconds(plan: Plan, jobs: list[list[Pending]], analysed: list[str], cores: int) -> float:
    kernels = {kernel_set(file.entry.settings) for files in jobs for file in files} - {None}
    readings = [plan.studies.readings_of(name).values() for name in analysed]
    stages = [
        [COMPILE_SECONDS] * len(kernels),
        [solving_seconds(files) for files in jobs],
        [analysis_seconds(step, [study]) for each in readings for study in each for step in STEPS],
        [analysis_seconds(step, each) for each in readings for step in ("tables", "figures")],
    ]
    return sum(max(sum(stage) / cores, max(stage, default=0)) for stage in stages)


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(5 * round(seconds / 5), 5)} s"
    return f"{seconds / 3600:.1f} hours" if seconds > 5400 else f"{round(seconds / 60)} min"
