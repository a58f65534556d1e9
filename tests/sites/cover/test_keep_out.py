"""Covers that keep out of some ground, against a fine grid of sites."""

import dataclasses

import numpy as np
import pytest
import shapely

from wsnopt.sites.cover import keep_out
from wsnopt.sites.cover.planner import Planner
from wsnopt.sites.cover.solve import demand_of, solve
from wsnopt.sites.files.georeference import projected
from wsnopt.solver import clock

RADIUS = 20


def case(seed):
    """Points with weights; and a pond with an island, and a road."""
    rng = np.random.default_rng(seed)
    middle = shapely.Point(rng.uniform(30, 70, 2))
    pond = middle.buffer(rng.uniform(20, 32), 2) - middle.buffer(rng.uniform(0.5, 4), 1)
    road = shapely.LineString(rng.uniform(0, 100, (3, 2))).buffer(7, 1)
    return rng.uniform(0, 100, (14, 2)), rng.integers(1, 9, 14), [pond, road]


def solved(points, weights, shapes, located=False, times=1):
    if located:
        points = projected((10, 60), points, inverse=True)
        shapes = shapely.transform(shapes, lambda each: projected((10, 60), each, inverse=True))
    demand = demand_of(points, RADIUS, located, times=times, weights=weights)
    demand = dataclasses.replace(
        demand, keep_out=keep_out.KeepOut(shapes, points, located, 0, RADIUS)
    )
    found = solve(demand, clock.now(), clock.now() + 30, 1)
    for layout, uncovered in zip(found.layouts, found.uncovered):
        assert not shapely.contains_xy(shapely.union_all(shapes), layout).any()
        assert demand.weights @ (demand.lacking(layout) > 0) == uncovered
    return found


def on_a_grid(points, weights, shapes):
    """By trying every set of the grid's sites: the least weight left by each number of sensors."""
    grid = np.mgrid[-20:120:0.25, -20:120:0.25].reshape(2, -1).T
    grid = grid[~shapely.contains_xy(shapely.union_all(shapes), grid)]
    bits = 1 << np.arange(len(points))
    sets = np.unique((np.linalg.norm(grid[:, None] - points, axis=2) <= RADIUS) @ bits)
    covered, least = np.zeros(1, int), []
    for _ in range(len(points) + 1):
        least.append(((covered[:, None] & bits == 0) @ weights).min())
        covered = np.unique(covered[:, None] | sets)
    return least


@pytest.mark.parametrize("seed", range(8))
def test_no_sites_of_a_fine_grid_do_better(seed):
    found, least = solved(*case(seed), located=seed % 2), on_a_grid(*case(seed))
    assert all(found.proven) and all(np.array(found.uncovered) <= least[: len(found.uncovered)])
    assert found.uncovered[-1] <= least[-1]


@pytest.mark.parametrize("seed", range(4))
def test_with_too_many_sites_to_list_the_bounds_stay_true(seed, monkeypatch):
    best = solved(*case(seed), times=1 + seed % 2)
    monkeypatch.setattr(keep_out, "_MOST_LISTED", 0)
    found = solved(*case(seed), times=1 + seed % 2)
    assert found.lower_bound <= best.sensors <= found.sensors
    for proven, uncovered, least in zip(found.proven, found.uncovered, best.uncovered):
        assert uncovered == least if proven else uncovered >= least


def test_a_keep_out_can_cost_a_sensor_or_leave_a_point_out():
    points, pond = np.array([(-19.0, 0), (19, 0), (200, 0)]), shapely.box(-10, -10, 10, 10)
    found = solved(points, None, [pond, shapely.box(170, -30, 230, 30)])
    assert (found.sensors, found.optimal, found.unreachable.tolist()) == (2, True, [2])


def test_without_time_to_search_it_still_gains_from_the_planes_cover(monkeypatch):
    """Among the sites that are left, a greedy cover needs more."""
    monkeypatch.setattr(keep_out, "_MOST_LISTED", 0)
    monkeypatch.setattr(Planner, "run", lambda *_: None)
    points = np.random.default_rng(0).uniform(0, 200, (280, 2))
    free = solve(demand_of(points, RADIUS), clock.now(), clock.now() + 30, 1)
    assert solved(points, None, [shapely.box(-9, -9, -8, -8)]).sensors <= free.sensors
