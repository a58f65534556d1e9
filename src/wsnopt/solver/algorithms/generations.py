"""The (μ + λ) loop of NSGA-II, SPEA2, MOEA, IBEA and SMS-EMOA, which differ in who survives."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.algorithms.elite import Archive, archive, record
from wsnopt.solver.algorithms.pool import (
    NO_WEIGHT,
    Pool,
    Search,
    mature,
    pool,
    populate,
    recombine,
    remaining,
)
from wsnopt.solver.algorithms.selection import Selection, parents, selection
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.problems.base import VIOLATION, Problem


class Survival(Protocol):
    def survive(self, rng: Generator, pool: Pool, rows: NDArray, size: int) -> None:
        """Bring the `size` survivors to the front of `rows`."""


class Population(NamedTuple):
    rows: NDArray  # The parents, then room for the offspring and a spare child.
    size: int
    brood: int
    both_children: bool
    merges_last: bool
    # Beside feasible parents, an infeasible child has no effect on who survives.
    ignores_infeasible: bool
    selection: Selection
    external: Archive


def evolve(
    survival: Survival, problem: Problem, pool: Pool, people: Population, rng: Generator
) -> None:
    problem, pool, people = by_address(problem), by_address(pool), by_address(people)
    rows, size = people.rows, people.size
    populate(problem, pool, rng, rows[:size])
    end = size
    while True:
        survival.survive(rng, pool, rows[:end], size)
        if people.external.rows.size:
            for row in rows[:size]:
                record(people.external, pool, row)
        if remaining(pool) <= 0:
            return
        end, feasible_only = size, people.ignores_infeasible
        for row in rows[:size]:
            feasible_only &= pool.scores[row, VIOLATION] == 0
        while end < size + people.brood and remaining(pool) > 0:
            pair = parents(people.selection, rng, pool.scores, rows[:size])
            both = people.both_children and end + 1 < size + people.brood
            crossed = recombine(
                problem, pool, rng, pair, (rows[end], rows[end + 1]), NO_WEIGHT, both
            )
            for child in range(1 + both):
                if remaining(pool) > 0:
                    mature(
                        problem,
                        pool,
                        rng,
                        rows[end],
                        pair[child],
                        NO_WEIGHT,
                        crossed,
                        feasible_only,
                    )
                    end += 1
        if remaining(pool) <= 0 and not people.merges_last:
            return


def generational(
    survival: Survival,
    problem: Problem,
    factors: Factors,
    evaluations: int,
    brood: int,
    merges_last: bool = True,
    ignores_infeasible: bool = False,
) -> Search:
    size = factors["population"]
    rows = np.arange(size + brood + 1)
    external = archive(rows.size, problem.traits.front_limit + 1 if factors["archive"] else 0)
    both = factors.get("children") == 2
    people = Population(
        rows, size, brood, both, merges_last, ignores_infeasible, selection(factors), external
    )
    solutions = pool(problem.blank, rows.size + external.rows.size, evaluations)
    result = external.members if factors["archive"] else lambda: rows[:size]
    return Search(solutions, evolve, (survival, problem, solutions, people), result)
