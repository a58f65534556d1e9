"""Baselines from other libraries. Any edit to this file makes its archived runs another algorithm's."""

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize


def pymoo_nsga2(task, rng):
    """pymoo's NSGA-II, with every setting at its default."""
    minimize(task.pymoo(), NSGA2(), ("n_eval", task.budget), seed=int(rng.integers(2**31)))
