"""The true Pareto front of a target instance, by integer programming."""

import time

import numpy as np

from wsnopt.covering.front import best_front
from wsnopt.covering.sites import free_grid_point, grid_sites
from wsnopt.errors import InputError
from wsnopt.instances import TargetInstance
from wsnopt.run import Run


def exact_run(instance: TargetInstance, seed: int) -> Run:
    """A layout for every point of the front, with all free sensors parked out of range."""
    start, points = time.process_time(), np.array(instance.targets)
    sites = grid_sites(points, instance.sensing_radius, instance.corner)
    front = best_front(sites.covers) if sites.complete else None
    if front is None or not all(front.proven):
        raise InputError(
            f"{instance.name}: too many ways to place a sensor for an exact front; "
            "`wsnopt cover` gives the best it finds within a time limit"
        )
    parking = free_grid_point(points, instance.sensing_radius, instance.corner)
    objectives, layouts = [], []
    for choice, covered in zip(reversed(front.choices), reversed(front.covered)):
        free = len(points) - len(choice) if parking else 0
        objectives.append((len(points) - covered, free))
        layouts.append(np.array([*sites.places[choice], *[parking] * free], np.int16))
        if not parking:
            break  # No sensor can be free, so the full cover dominates the rest.
    return Run(seed, 0, time.process_time() - start, 0, np.array(objectives, float), layouts)
