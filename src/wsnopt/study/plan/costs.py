"""Rough costs of jobs on one core, fitted to short runs on fields of 250 to 8,000 m."""

import math

from wsnopt.solver.instances import FieldInstance, PowerInstance, TargetInstance
from wsnopt.solver.settings import Settings, default_budget
from wsnopt.study.plan.plan import Plan

START_SECONDS, COMPILE_SECONDS, PRESENT_SECONDS = 0.7, 100, 25


def run_seconds(settings: Settings) -> float:
    instance = settings.instance
    if isinstance(instance, FieldInstance) and settings.algorithm == "anneal":
        # A default budget is sized to take about as long on any field of its capacity.
        usual = min(max(instance.capacity / 20, 15), 300)
        return 2 + usual * settings.evaluations / default_budget(instance, "anneal")
    if isinstance(instance, FieldInstance):
        microseconds = _field_microseconds(instance, settings)
    elif isinstance(instance, PowerInstance):
        microseconds = 0.25 * instance.sensors + 0.0008 * instance.sensors**2
        microseconds += instance.width * instance.height / instance.cell**2 / 20_000
    elif settings.algorithm == "exact":
        return _exact_seconds(instance)
    else:
        microseconds = 1.5 + 0.025 * len(instance.targets) + 5e-5 * len(instance.targets) ** 2
    # Ranking and density compare each child with the whole population.
    return (
        settings.evaluations * (microseconds + 0.002 * settings.factors.get("population", 0)) / 1e6
    )


def _field_microseconds(instance: FieldInstance, settings: Settings) -> float:
    """Each node has links to follow, a band of others to compare with, and a disc to stamp."""
    area, diameter = instance.area, 2 * instance.sensing_radius
    thinning = 0.5 + 0.5 / (1 + settings.evaluations / (100 * instance.capacity))
    nodes = instance.capacity * settings.factors.get("density", 0.5) * thinning
    links = nodes * min(math.pi * instance.comm_radius**2 / area, 1)
    band = nodes * min(3 * instance.comm_radius / instance.height, 1)
    # A large plane no longer fits the CPU's cache.
    stamp = (diameter + 15) // 8 * math.ceil((diameter + 1) / 64) * (1 + area / 25e6)
    return nodes * (0.015 + 0.004 * links + 0.0001 * band + 0.003 * stamp) + 0.7e-5 * area


def _exact_seconds(instance: TargetInstance) -> float:
    """A program for each number of sensors, which hardens quickly as the discs overlap."""
    count, area = len(instance.targets), (instance.width + 1) * (instance.height + 1)
    sharing = count * min(4 * math.pi * instance.sensing_radius**2 / area, 1)
    return 1 + 2e-4 * instance.height + count * 0.01 * (1 + count / 100 * min(sharing, 20) ** 1.5)


def runtime_minutes(settings: Settings, seeds: int) -> int:
    """A limit for the scheduler: a node four times slower, which has to compile first."""
    return math.ceil(4 * (COMPILE_SECONDS + seeds * run_seconds(settings)) / 60)


def memory_mb(settings: Settings) -> int:
    """Compiling takes most of it; the rest is the population and the bit planes."""
    instance = settings.instance
    slots = instance.capacity if isinstance(instance, FieldInstance) else 5_000
    genes = 3 * settings.factors.get("population", 0) * slots * 16
    return 1000 + math.ceil((genes + 8 * instance.width * instance.height) / 1e6)


def forecast(plan: Plan, cores: int) -> str:
    pending = plan.pending()
    runs = sum(entry.seeds for entry in plan.cells.values())
    seconds = sum(
        START_SECONDS / (1 + 3 * plan.scale.ahead) + len(block) * run_seconds(entry.settings)
        for entry, block in pending
    )
    lines = [f"wsnopt: scale={plan.scale_name}, {len(plan.cells):,} cells"]
    if plan.scale_name == "archived":
        lacking = f" The archive lacks cells of {', '.join(plan.absent)}." if plan.absent else ""
        return f"{lines[0]}; nothing is solved.{lacking}"
    lines[0] += f", {runs:,} runs; {len(pending):,} solve jobs to do"
    if pending:
        minutes = (seconds + COMPILE_SECONDS + PRESENT_SECONDS * len(plan.views)) / cores / 60
        rough = f"{minutes / 60:.1f} hours" if minutes > 90 else f"{math.ceil(minutes)} min"
        lines[0] += f", roughly {rough} on {cores} core{'s' * (cores > 1)}"
    if plan.all_superseded:
        lines.append(
            f"{len(plan.all_superseded):,} run files are from another revision of the solver; "
            f"they move to {plan.results / 'superseded'}"
        )
    if pending and plan.scale_name == "paper":
        lines.append("For every table and figure in minutes, add --config scale=quick")
    return ".\n".join(lines) + "."
