"""One independent group, whose candidate sites can be listed for integer programs."""

from functools import cached_property

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse

from wsnopt.sites.cover.tasks import Task
from wsnopt.solver import clock
from wsnopt.solver.setcover.candidates import plane_sites
from wsnopt.solver.setcover.programs import MAX_PROGRAM, Answer, Program


class Group:
    """Its answers are places on the chart, and its bounds hold on the ground.

    Where the chart's stretch could change which points share a sensor, each question takes two
    programs: one for the places, and one among the shrunk points for the bound.
    """

    def __init__(self, task: Task, rng: Generator, deadline: float) -> None:
        self.task, self._rng, self._deadline = task, rng, deadline

    @property
    def listed(self) -> bool:
        return bool(self._programs[1])

    def smallest_cover(self, deadline: float) -> tuple[NDArray | None, float]:
        return self._placed([each.smallest_cover(due) for each, due in self._turns(deadline)])

    def most_covered(self, count: int, deadline: float) -> tuple[NDArray | None, float]:
        return self._placed([each.most_covered(count, due) for each, due in self._turns(deadline)])

    def _turns(self, deadline: float) -> list[tuple[Program, float]]:
        programs = self._programs[1]
        return list(zip(programs, np.linspace(clock.now(), deadline, len(programs) + 1)[1:]))

    def _placed(self, answers: list[Answer]) -> tuple[NDArray | None, float]:
        chosen, bound = answers[0].chosen, answers[-1].bound
        return None if chosen is None else self.task.settled(
            self._rng, self._programs[0][chosen]
        ), bound

    @cached_property
    def _programs(self) -> tuple[NDArray, list[Program]]:
        task = self.task
        if task.sites is not None:
            covers = sparse.csr_array(task.sites)
            numbers = np.flatnonzero(np.diff(covers.indptr))
            places = np.stack([numbers, 0 * numbers], axis=1)
            program = Program(covers[numbers], task.demand, task.weights, 1)
            return places, [program] if covers.nnz <= MAX_PROGRAM else []
        # About as many sites pass through a point as there are points in its disc.
        crowd = task.covers(task.points[:: len(task) // 100 + 1]).sum(axis=1)
        if len(task) * (crowd**2).mean() > 15 * MAX_PROGRAM:
            return task.points, []
        listings = [plane_sites(task.points, task.radius, self._deadline)]
        if not np.array_equal(task.points, task.shrunk):
            listings.append(plane_sites(task.shrunk, task.radius, self._deadline))
            if _sets(listings[0].covers) == _sets(listings[1].covers):
                listings.pop()
        if not all(each.complete for each in listings):
            return task.points, []
        most = int(task.demand.max())
        return listings[0].places, [
            Program(each.covers, task.demand, task.weights, most) for each in listings
        ]


def _sets(covers: sparse.csr_array) -> set[bytes]:
    return {np.sort(row).tobytes() for row in np.split(covers.indices, covers.indptr[1:-1])}
