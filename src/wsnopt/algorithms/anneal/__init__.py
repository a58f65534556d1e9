"""Lattice constructions, then simulated annealing along the front, one trade-off at a time."""

from wsnopt.algorithms.anneal import field, power
from wsnopt.algorithms.pool import Search
from wsnopt.instances import FieldInstance, PowerInstance


def search(instance: FieldInstance | PowerInstance, evaluations: int) -> Search:
    if isinstance(instance, FieldInstance):
        return field.search(instance, evaluations)
    return power.search(instance, evaluations)
