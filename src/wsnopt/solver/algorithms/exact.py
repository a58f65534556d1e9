"""The true Pareto front of a target instance, by integer programming."""

import time

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from wsnopt.errors import InputError
from wsnopt.solver.instances import TargetInstance
from wsnopt.solver.result import Run
from wsnopt.solver.setcover.candidates import free_grid_point, grid_sites
from wsnopt.solver.setcover.join import Joined
from wsnopt.solver.setcover.programs import Program, components

_MOST_ENTRIES = 1_000_000


def _front(covers: sparse.csr_array) -> list[tuple[NDArray, int]]:
    """For 0, 1, 2, ... sensors: the best sites, and how many targets they cover."""
    of_site, of_point = components(covers)
    choices, gains = [], []
    for label in np.unique(of_point):
        sites, ones = np.flatnonzero(of_site == label), np.ones((of_point == label).sum())
        program = Program(covers[sites][:, of_point == label], ones, ones, 1)
        choices.append([sites[:0]])
        covered = 0
        while covered < len(ones):
            chosen, most = program.most_covered(len(choices[-1]))
            choices[-1].append(sites[chosen])
            gains.append(most - covered)
            covered = round(most)
    joined = Joined(np.array(gains), np.array([len(each) - 1 for each in choices]), exactly=True)
    return [
        (np.concatenate([each[k] for each, k in zip(choices, joined.shares(count))]), round(total))
        for count, total in enumerate(joined.totals)
    ]


def exact_run(instance: TargetInstance, seed: int) -> Run:
    """A layout for every point of the front, with all free sensors parked out of range."""
    start, points = time.process_time(), np.array(instance.targets)
    sites = grid_sites(points, instance.sensing_radius, instance.corner)
    if not sites.complete or sites.covers.nnz > _MOST_ENTRIES:
        raise InputError(
            f"{instance.name}: too many ways to place a sensor for an exact front; "
            "`wsnopt cover` gives the best it finds within a time limit"
        )
    parking = free_grid_point(points, instance.sensing_radius, instance.corner)
    objectives, layouts = [], []
    for choice, covered in reversed(_front(sites.covers)):
        free = len(points) - len(choice) if parking else 0
        objectives.append((len(points) - covered, free))
        layouts.append(np.array([*sites.places[choice], *[parking] * free], np.int16))
        if not parking:
            break  # No sensor can be free, so the full cover dominates the rest.
    return Run(seed, 0, time.process_time() - start, 0, np.array(objectives, float), layouts)
