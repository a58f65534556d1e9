"""What jobs ask of a scheduler, and how long a plan will take."""

import math

from wsnopt.errors import plural
from wsnopt.solver.settings import Settings
from wsnopt.study.plan.plan import Plan

START_SECONDS, COMPILE_SECONDS, PRESENT_SECONDS = 0.7, 100, 25


def runtime_minutes(settings: Settings, seeds: int) -> int:
    """A limit for the scheduler: a node four times slower, which has to compile first."""
    return math.ceil(4 * (COMPILE_SECONDS + seeds * settings.seconds) / 60)


def memory_mb(settings: Settings) -> int:
    """Compiling takes most of it; the rest is the population and the bit planes."""
    instance = settings.instance
    genes = 3 * settings.factors.get("population", 0) * instance.capacity * 16
    return 1000 + math.ceil((genes + 8 * instance.width * instance.height) / 1e6)


def forecast(plan: Plan, cores: int) -> str:
    pending = plan.pending()
    runs = sum(entry.seeds for entry in plan.cells.values())
    seconds = sum(
        START_SECONDS / (1 + 3 * plan.scale.ahead) + len(block) * entry.settings.seconds
        for entry, block in pending
    )
    lines = [f"wsnopt: scale={plan.scale_name}, {len(plan.cells):,} cells"]
    if plan.scale_name == "archived":
        lacking = f" The archive lacks cells of {', '.join(plan.absent)}." if plan.absent else ""
        return f"{lines[0]}; nothing is solved.{lacking}"
    lines[0] += f", {runs:,} runs; {len(pending):,} solve jobs to do"
    if pending:
        minutes = (seconds + COMPILE_SECONDS + PRESENT_SECONDS * len(plan.studies)) / cores / 60
        rough = f"{minutes / 60:.1f} hours" if minutes > 90 else f"{math.ceil(minutes)} min"
        lines[0] += f", roughly {rough} on {cores} {plural('core', cores)}"
    if plan.all_superseded:
        lines.append(
            f"{len(plan.all_superseded):,} run files are from another revision of the solver; "
            f"they move to {plan.results / 'superseded'}"
        )
    if pending and plan.scale_name == "paper":
        lines.append("For every table and figure in minutes, add --config scale=quick")
    return ".\n".join(lines) + "."
