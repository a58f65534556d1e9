"""Which run files share a job, and what jobs ask of a scheduler."""

import math
from collections.abc import Iterable, Mapping, Sequence

from wsnopt.solver.catalogue.problems import OWN_PROBLEM
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.plane_instances import MAX_CELLS
from wsnopt.solver.settings import Settings
from wsnopt.study.design.study import Study
from wsnopt.study.plan.plan import Plan
from wsnopt.study.plan.store import Pending

OPERATED = "operated"  # The kernels that call a user's operators.
START_SECONDS, COMPILE_SECONDS = 1, 40
HUGE, _BATCHES, _MOST_SHARING = 2_500, 1_000, 100  # Cells; jobs for more than that; cells of a job.
_SHORT, _FEWEST_SHARING = 0.25, 5  # A cell is short if it would fill less than this share of a job.
# The seconds of each step after solving: to start, and for each cell, table or figure.
_ANALYSIS = {
    "design": (0, 0.001),
    "indicators": (1, 0.013),
    "attainment": (0.5, 0.002),
    "tests": (1.8, 0.003),
    "tables": (2.5, 0.1),
    "figures": (4, 0.6),
    "verdicts": (2, 0.008),
}
STEPS = ("design", "indicators", "attainment", "tests")  # Those with a job for each reading.


def shared_jobs(plan: Plan) -> dict[str, list[Pending]]:
    """By name, the jobs that solve several short cells, with what is left of each.

    Names and cells follow from the config alone, so a cluster job finds its own whenever it starts.
    """
    if _is_huge(plan) or plan.scale.block:
        return {}
    groups: dict[str, dict[str, float]] = {}
    for cell, runs in plan.store.solvable.items():
        settings = plan.store.cells[cell].settings
        # A fault in a user's function fails one cell.
        if runs * settings.seconds < _SHORT * plan.job_seconds and not settings.runs_users_code:
            groups.setdefault(_group(plan, cell), {})[cell] = runs * settings.seconds
    jobs: dict[str, list[str]] = {}
    for name, cells in groups.items():
        if len(cells) >= _FEWEST_SHARING or plan.few_jobs:
            for number, together in enumerate(_packed(cells, plan.job_seconds), 1):
                jobs[f"{name}.{number}"] = together
    return {name: plan.store.pending(cells) for name, cells in jobs.items()}


def _packed(seconds: Mapping[str, float], limit: float) -> list[list[str]]:
    jobs: list[list[str]] = []
    filled = math.inf
    for cell, own in seconds.items():
        if filled + own > limit or len(jobs[-1]) == _MOST_SHARING:
            jobs.append([])
            filled = 0.0
        filled += own
        jobs[-1].append(cell)
    return jobs


def _is_huge(plan: Plan) -> bool:
    return len(plan.store.solvable) > HUGE


def batches(plan: Plan) -> list[list[Pending]]:
    """The jobs of a huge plan, with what is left of each; none for any other.

    Snakemake takes some milliseconds to plan each file or job, so these are few, and long if need be.
    """
    if not _is_huge(plan):
        return []
    seconds = {
        cell: runs * plan.store.cells[cell].settings.seconds
        for cell, runs in plan.store.solvable.items()
    }
    limit = max(plan.job_seconds, sum(seconds.values()) / _BATCHES)
    return [plan.store.pending(cells) for cells in _packed(seconds, limit)]


def _group(plan: Plan, cell: str) -> str:
    """Small groups keep many cores busy. Where jobs are to be few, a whole problem is one."""
    settings = plan.store.cells[cell].settings
    if plan.few_jobs:
        return settings.instance.problem
    return f"{cell.partition('/')[0]}.{settings.algorithm}"


def solve_jobs(plan: Plan) -> list[list[Pending]]:
    """Every job still to do, as its files."""
    shared = list(filter(None, [*shared_jobs(plan).values(), *batches(plan)]))
    taken = {file.path for files in shared for file in files}
    return [*shared, *([file] for file in plan.store.pending() if file.path not in taken)]


def kernel_set(settings: Settings) -> str | None:
    """The kernels that are compiled together, as they share most code."""
    if settings.method.exact or settings.own or settings.instance.problem == OWN_PROBLEM:
        return None
    if settings.operators:
        return OPERATED
    return "fields" if isinstance(settings.instance, FieldInstance) else "others"


def solving_seconds(files: Sequence[Pending]) -> int:
    return math.ceil(START_SECONDS + sum(file.seconds for file in files))


def analysis_seconds(step: str, studies: Iterable[Study]) -> int:
    """Of one job after solving, for these studies."""
    start, each = _ANALYSIS[step]
    listed = step in ("tables", "figures")
    return math.ceil(start + each * sum(len(s.items(step) if listed else s.cells) for s in studies))


def runtime_minutes(files: Sequence[Pending]) -> int:
    """A limit for the scheduler: a node four times slower, which has to compile first."""
    return math.ceil(4 * (2.5 * COMPILE_SECONDS + solving_seconds(files)) / 60)


def memory_mb(files: Sequence[Pending]) -> int:
    """Compiling takes most of it; the rest is the population and the bit planes."""

    def workspace(settings: Settings) -> int:
        instance = settings.instance
        genes = 3 * (settings.population or 0) * instance.capacity * 8 * instance.gene_rows
        return genes + 8 * int(
            instance.width * instance.height if instance.whole_metres else MAX_CELLS
        )

    return 1000 + math.ceil(
        max((workspace(file.entry.settings) for file in files), default=0) / 1e6
    )
