"""Baselines for one objective: random search, and pymoo's algorithms with every setting at its default.

Any edit to this file makes its archived runs another algorithm's.
"""

from pymoo.optimize import minimize


def random_search(task, rng):
    while True:
        task(rng.uniform(task.lower, task.upper, (100, task.size)))


def _run(algorithm, task, rng):
    """It starts anew if it stops by a rule of its own, so that all spend the same budget."""
    while True:
        minimize(task.pymoo(), algorithm, ("n_eval", task.budget), seed=int(rng.integers(1, 2**31)))


def ga(task, rng):
    from pymoo.algorithms.soo.nonconvex.ga import GA

    _run(GA(), task, rng)


def de(task, rng):
    from pymoo.algorithms.soo.nonconvex.de import DE

    _run(DE(), task, rng)


def pso(task, rng):
    from pymoo.algorithms.soo.nonconvex.pso import PSO

    _run(PSO(), task, rng)


def cmaes(task, rng):
    from pymoo.algorithms.soo.nonconvex.cmaes import CMAES

    _run(CMAES(), task, rng)
