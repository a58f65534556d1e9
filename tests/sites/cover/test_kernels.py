"""The covering kernels against slow, obvious twins."""

import numpy as np
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist

from wsnopt.sites.cover.kernels import passes, search
from wsnopt.sites.cover.kernels.spaces import plane, poles
from wsnopt.solver.compiled.jit import entry


def test_the_sweep_finds_the_dearest_disc_through_each_point():
    rng = np.random.default_rng(1)
    turns = np.exp(2j * np.pi * np.arange(20_000) / 20_000)
    for _ in range(8):
        points, prices = rng.random((25, 2)) * 10, rng.choice([0, 1, 2.5], 25)
        discs, dearest = np.zeros((25, 3)), np.zeros(25)
        entry(passes.price)(plane(points, 2), rng, prices, discs, dearest, np.zeros(26, np.int32))
        for i in np.flatnonzero(prices):
            centres = points[i] + 2 * np.stack([turns.real, turns.imag], axis=1)
            assert discs[i, 2] == ((cdist(centres, points) <= 2 + 1e-9) @ prices).max()
            assert discs[i, 2] == (cdist(discs[i, None, :2], points)[0] <= 2 + 1e-8) @ prices
        inside = cdist(rng.random((2000, 2)) * 10, points) <= 2
        assert ((inside @ prices)[:, None] * inside <= dearest)[:, prices > 0].all()


@pytest.mark.parametrize("on_sites", [False, True])
def test_a_search_keeps_its_tally(on_sites):
    rng = np.random.default_rng(2)
    for _ in range(10):
        points, demand = rng.random((60, 2)) * 10, rng.integers(1, 3, 60)
        sites = np.concatenate([points, points + 0.1])
        space = (
            poles(sparse.csr_array(cdist(sites, points) <= 0.8)) if on_sites else plane(points, 0.8)
        )
        state = search.state(demand, rng.choice([1.0, 3], 60), 90, 0.5)
        for size in (70, 20):
            entry(search.reach_most)(space, state, rng, size, 300)
            places = state.places[: state.sizes[search.SENSORS]]
            inside = (
                cdist(sites[places[:, 0].astype(int)] if on_sites else places, points) <= 0.8 + 1e-8
            )
            lacking = demand - inside.sum(axis=0)
            assert (state.lacking == lacking).all()
            assert (
                sorted(state.open[: state.sizes[search.LACKING]])
                == np.flatnonzero(lacking > 0).tolist()
            )
            worth = state.weights * np.select([lacking == 0, lacking > 0], [1, 0.5])
            assert state.losses[: len(places)] == pytest.approx(inside @ worth)
