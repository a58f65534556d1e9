"""Which archived runs the check scale solves again."""

import itertools
import random
from collections.abc import Iterator

from wsnopt.errors import InputError
from wsnopt.study.plan.plan import Plan
from wsnopt.study.runs.blocks import stored_revision

_DEARER = 5  # The default sample takes no run that costs more times its algorithm's cheapest.


def draw_sample(plan: Plan, count: int | None, seed: int) -> dict[str, list[int]]:
    """First a quick run of each study and algorithm, and then any. `count` defaults to the first."""
    rng, kinds = random.Random(seed), _kinds(plan)
    for study in kinds:
        for cells in study:
            least = min(plan.cells[cell].settings.seconds for cell in cells)
            cells[:] = [
                cell for cell in cells if plan.cells[cell].settings.seconds <= _DEARER * least
            ]
    in_turn = filter(None, itertools.chain(*itertools.zip_longest(*kinds)))
    runs = [run for cells in in_turn for run in itertools.islice(_repeatable(plan, cells, rng), 1)]
    if count and count > len(runs):
        others = (run for run in _repeatable(plan, list(plan.cells), rng) if run not in runs)
        runs = [*runs, *itertools.islice(others, count - len(runs))]
    if not runs:
        raise InputError("scale=check: the archive has no run that today's solver would repeat")
    sample: dict[str, list[int]] = {}
    for cell, number in sorted(runs[:count]):
        sample.setdefault(cell, []).append(number)
    return sample


def _kinds(plan: Plan) -> list[list[list[str]]]:
    """For each study, the cells of each algorithm. A cell that studies share goes to the first."""
    found: dict[str, dict[str, list[str]]] = {}
    owners = {cell: each.name for each in reversed(plan.studies.values()) for cell in each.cells}
    for cell, entry in plan.cells.items():
        if cell in owners:
            found.setdefault(owners[cell], {}).setdefault(entry.settings.algorithm, []).append(cell)
    return [list(algorithms.values()) for algorithms in found.values()]


def _repeatable(plan: Plan, cells: list[str], rng: random.Random) -> Iterator[tuple[str, int]]:
    """The archived runs of today's revision, in random order."""
    runs = [(cell, seed) for cell in cells for seed in range(1, plan.cells[cell].seeds + 1)]
    rng.shuffle(runs)
    for cell, seed in runs:
        holders = (path for path, block in plan.archived(cell).items() if seed in block)
        if any(stored_revision(path) == plan.cells[cell].settings.revision for path in holders):
            yield cell, seed
