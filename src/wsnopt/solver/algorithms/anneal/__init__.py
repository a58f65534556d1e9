"""Lattice constructions, then simulated annealing along the front, one trade-off at a time."""

from wsnopt.solver.algorithms.anneal import field, power
from wsnopt.solver.algorithms.pool import Search
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.instances import FieldInstance, PowerInstance


def search(instance: FieldInstance | PowerInstance, factors: Factors, evaluations: int) -> Search:
    if isinstance(instance, FieldInstance):
        return field.search(instance, evaluations)
    return power.search(instance, evaluations)
