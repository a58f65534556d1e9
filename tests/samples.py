"""Seeded instances and layouts that reach the kernels' edge cases."""

import numpy as np

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.definitions import validated
from wsnopt.solver.runner import problem_of
from wsnopt.solver.settings import resolve


def random_field(
    rng, problem="area", largest=140, radii=(1, 2.5, 7, 13, 20, 31.5, 32, 64, 70, 200)
):
    width, height = map(int, rng.integers(1, largest, 2))
    sensing, comm = map(float, rng.choice(radii, 2))
    sink = [int(rng.integers(width)), int(rng.integers(height))]
    values = {"width": width, "height": height, "sensing_radius": sensing, "comm_radius": comm}
    return validated({"problem": problem, "sink": sink, "slots": 150, **values}, "sample")


def random_layout(rng, instance, nodes):
    """A third of the draws fall on the borders or on each other."""
    layout = rng.integers(0, np.add(instance.corner, 1), (nodes, 2))
    for i in range(nodes):
        roll = rng.random()
        if roll < 0.1:
            layout[i] = layout[rng.integers(nodes)]
        elif roll < 0.3:
            axis = rng.integers(2)
            layout[i, axis] = rng.choice([0, instance.corner[axis]])
    return layout


def problem(instance, algorithm="nsga2", **factors):
    instance = load_instance(instance) if isinstance(instance, str) else instance
    whole_paco = {"paco_pairs": "all"} if instance.problem == "area" else {}
    return problem_of(resolve(instance, algorithm, whole_paco | factors))


def points(layout):
    return sorted(map(tuple, np.asarray(layout).tolist()))
