"""Constructions, then simulated annealing along the front, one trade-off at a time."""

from wsnopt.solver.algorithms.pool import Search
from wsnopt.solver.catalogue.entries import Factors, imported
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.instances import Instance


def search(instance: Instance, factors: Factors, evaluations: int) -> Search:
    own = imported("algorithms", f"anneal.{PROBLEMS[instance.problem].annealer}:search")
    return own(instance, evaluations)
