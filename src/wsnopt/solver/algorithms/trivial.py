"""The two rivals that any search must beat: independent draws, and a construction with no search."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from wsnopt.solver.batches import Batches
from wsnopt.solver.instances import FieldInstance, Instance, PowerInstance, TargetInstance
from wsnopt.solver.layouts import node_counts
from wsnopt.solver.plane_instances import CoverageInstance

_VARIABLES_AT_ONCE = 50_000


def random(batches: Batches, instance: Instance, rng: Generator) -> None:
    """Each node stands anywhere, with equal chances. Where their number may vary, it is drawn too."""
    slots, whole = instance.capacity, instance.whole_metres
    rows = np.ones(
        (
            max(_VARIABLES_AT_ONCE // slots, 1),
            instance.gene_rows + (not instance.fixed_count),
            slots,
        )
    )
    sides = np.add(instance.corner, whole)[:, None]
    while True:
        places = rng.random((len(rows), 2, slots)) * sides
        rows[:, :2] = np.floor(places) if whole else places
        rows[:, 2 : instance.gene_rows] = rng.random((len(rows), instance.gene_rows - 2, slots))
        if getattr(instance, "least", None):
            allowed = node_counts(instance)
            rows[:, -1] = np.arange(slots) < rng.integers(
                allowed.start, allowed.stop, (len(rows), 1)
            )
        counts = None if instance.fixed_count else 1 + (rng.random(len(rows)) * slots).astype(int)
        batches.spend(rows.reshape(len(rows), -1), counts)


def construct(batches: Batches, instance: Instance, rng: Generator) -> None:
    """The layouts from which `anneal` starts, or on `target` the greedy covers."""
    for layout in constructions(instance):
        batches.spend(*batches.rows_of([layout]))


def constructions(instance: Instance) -> list[NDArray]:
    from wsnopt.solver.algorithms.anneal import discs, power, starts

    if isinstance(instance, FieldInstance):
        return starts.starts(instance)
    if isinstance(instance, PowerInstance):
        return power.constructions(instance)
    if isinstance(instance, CoverageInstance):
        return [discs.spread_out(instance)]
    assert isinstance(instance, TargetInstance)
    return greedy_covers(instance)


def greedy_covers(instance: TargetInstance) -> list[NDArray]:
    """For 0, 1, 2, ... sensors. Each in turn stands where it covers most of the targets that are left."""
    from wsnopt.solver.setcover.candidates import free_grid_point, grid_sites, sites_on

    targets, radius = np.array(instance.targets), instance.sensing_radius
    sites = grid_sites(targets, radius, instance.corner)
    sites = sites if sites.complete else sites_on(targets, radius)
    left, chosen = np.ones(len(targets), np.int32), []
    while left.any():
        best = int((sites.covers @ left).argmax())
        left[sites.covers[[best]].indices] = 0
        chosen.append(sites.places[best])
    parking = free_grid_point(targets, radius, instance.corner) or chosen[0]
    return [
        np.array([*chosen[:count], *[parking] * (len(targets) - count)], int)
        for count in range(len(chosen) + 1)
    ]
