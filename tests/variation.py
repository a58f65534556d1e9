"""A problem's operators, callable from Python."""

from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.base import Problem


def _create(problem: Problem, rng: Generator, genome: NDArray, last: bool) -> None:
    problem.create(rng, genome, last)


def _cross(problem: Problem, rng: Generator, a: NDArray, b: NDArray, weight: float) -> None:
    problem.cross(rng, a, b, weight, True)


def _mutate(problem: Problem, rng: Generator, genome: NDArray, weight: float) -> None:
    problem.mutate(rng, genome, weight)


def created(problem: Problem, rng: Generator, last: bool = False) -> NDArray:
    genome = problem.blank.copy()
    entry(_create)(problem, rng, genome, last)
    return genome


def crossed(
    problem: Problem, rng: Generator, a: NDArray, b: NDArray, weight: float = -1.0
) -> tuple[NDArray, NDArray]:
    children = a.copy(), b.copy()
    entry(_cross)(problem, rng, *children, weight)
    return children


def mutated(problem: Problem, rng: Generator, genome: NDArray, weight: float = -1.0) -> NDArray:
    child = genome.copy()
    entry(_mutate)(problem, rng, child, weight)
    return child
