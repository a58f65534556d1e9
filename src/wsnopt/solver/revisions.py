"""Which stored runs today's solver would repeat.

Raise a part's number whenever a seed's result changes through it. Only the cells that use that
part are then solved again.
"""

from wsnopt.solver.settings import ALGORITHMS, Settings

PROBLEMS = {"area": 1, "load": 1, "power": 1, "target": 1}
# From 2 on, ties in crowding go by position in the list, as in jMetal.
SEARCHES = dict.fromkeys(ALGORITHMS, 1) | {"nsga2": 2, "mocell": 2, "moea": 2}
SEARCHES["anneal"] = 2  # Pinwheel starts, and moves that are scored by what they change.
PACO = 2  # From 2 on, disconnected nodes count toward the ground that others cover.


def revision(settings: Settings) -> int:
    """1, plus one for each change to any part. Numbers only rise, so no two solvers share one."""
    parts = [PROBLEMS[settings.instance.problem], SEARCHES[settings.algorithm]]
    if settings.factors.get("paco"):
        parts.append(PACO)
    return 1 + sum(part - 1 for part in parts)
