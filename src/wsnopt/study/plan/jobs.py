"""Which run files share a job, and what jobs ask of a scheduler."""

import math
from collections.abc import Mapping, Sequence

from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.plane_instances import MAX_CELLS
from wsnopt.solver.settings import Settings
from wsnopt.study.plan.plan import ARCHIVED, Pending, Plan

START_SECONDS, COMPILE_SECONDS = 1, 25
HUGE, _BATCHES, _MOST_SHARING = 2_500, 1_000, 100  # Cells; jobs for more than that; cells of a job.
_SHORT, _FEWEST_SHARING = 0.25, 5  # A cell is short if it would fill less than this share of a job.


def shared_jobs(plan: Plan) -> dict[str, list[Pending]]:
    """By name, the jobs that solve several short cells, with what is left of each.

    Names and cells follow from the config alone, so a cluster job finds its own whenever it starts.
    """
    if plan.scale_name == ARCHIVED or _is_huge(plan) or (plan.scale.block and not plan.scale.ahead):
        return {}
    groups: dict[str, dict[str, float]] = {}
    for cell in plan.sample or plan.cells:
        settings = plan.cells[cell].settings
        runs = len(plan.sample[cell]) if plan.sample else plan.cells[cell].seeds
        # A fault in a user's function fails one cell.
        if runs * settings.seconds < _SHORT * plan.job_seconds and not settings.runs_users_code:
            groups.setdefault(_group(plan, cell), {})[cell] = runs * settings.seconds
    jobs: dict[str, list[str]] = {}
    for name, cells in groups.items():
        if len(cells) >= _FEWEST_SHARING or plan.job_minutes or plan.sample:
            for number, together in enumerate(_packed(cells, plan.job_seconds), 1):
                jobs[f"{name}.{number}"] = together
    return {name: plan.pending(cells) for name, cells in jobs.items()}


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
    return len(plan.cells) > HUGE and not plan.from_archive


def batches(plan: Plan) -> list[list[Pending]]:
    """The jobs of a huge plan, with what is left of each; none for any other.

    Snakemake takes some milliseconds to plan each file or job, so these are few, and long if need be.
    """
    if not _is_huge(plan):
        return []
    seconds = {cell: entry.seeds * entry.settings.seconds for cell, entry in plan.cells.items()}
    limit = max(plan.job_seconds, sum(seconds.values()) / _BATCHES)
    return [plan.pending(cells) for cells in _packed(seconds, limit)]


def _group(plan: Plan, cell: str) -> str:
    """Small groups keep many cores busy. Where jobs are to be few, a whole problem is one."""
    settings = plan.cells[cell].settings
    if plan.job_minutes or plan.sample:
        return settings.instance.problem
    return f"{cell.partition('/')[0]}.{settings.algorithm}"


def solve_jobs(plan: Plan) -> list[list[Pending]]:
    """Every job still to do, as its files."""
    shared = list(filter(None, [*shared_jobs(plan).values(), *batches(plan)]))
    taken = {file.path for files in shared for file in files}
    return [*shared, *([file] for file in plan.pending() if file.path not in taken)]


def kernel_set(settings: Settings) -> str | None:
    """The kernels that are compiled together, as they share most code."""
    if settings.method.exact or settings.runs_users_code:
        return None
    return "fields" if isinstance(settings.instance, FieldInstance) else "others"


def solving_seconds(files: Sequence[Pending]) -> int:
    return math.ceil(START_SECONDS + sum(file.seconds for file in files))


def analysis_seconds(plan: Plan, name: str) -> int:
    """Of aggregating one study under all its readings, and again of presenting it."""
    return 3 + sum(1 + len(study.cells) // 80 for study in plan.readings_of(name).values())


def runtime_minutes(files: Sequence[Pending]) -> int:
    """A limit for the scheduler: a node four times slower, which has to compile first."""
    return math.ceil(4 * (4 * COMPILE_SECONDS + solving_seconds(files)) / 60)


def memory_mb(files: Sequence[Pending]) -> int:
    """Compiling takes most of it; the rest is the population and the bit planes."""

    def workspace(settings: Settings) -> int:
        instance = settings.instance
        genes = 3 * (settings.population or 0) * instance.capacity * 16
        return genes + 8 * int(
            instance.width * instance.height if instance.whole_metres else MAX_CELLS
        )

    return 1000 + math.ceil(
        max((workspace(file.entry.settings) for file in files), default=0) / 1e6
    )
