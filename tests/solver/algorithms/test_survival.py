"""Ranking, archives and each algorithm's choice of survivors, against twins and worked cases."""

import math

import numpy as np
import pytest
import twins

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.algorithms import ibea, mocell, moead, paes
from wsnopt.solver.algorithms import pool as pools
from wsnopt.solver.algorithms.dominance import crowd, rank, sort_rows
from wsnopt.solver.algorithms.elite import admit, archive
from wsnopt.solver.algorithms.moea import Roulette
from wsnopt.solver.algorithms.nsga2 import Nsga2
from wsnopt.solver.algorithms.selection import parents, selection
from wsnopt.solver.algorithms.smsemoa import SmsEmoa
from wsnopt.solver.algorithms.spea2 import spea2
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.base import BIRTH, COLUMNS, CROWDING, F1, F2, RANK, VIOLATION
from wsnopt.solver.settings import resolve


def table(points, rows=0):
    points = np.array(points, float)
    scores = np.zeros((max(len(points), rows), COLUMNS))
    scores[: len(points), : points.shape[1]] = points
    scores[:, BIRTH] = np.arange(len(scores))
    return scores


def pool_of(points, rows=0):
    scores = table(points, rows)
    return pools.pool(np.zeros((2, 64), np.int16), len(scores), 0)._replace(scores=scores)


def populations(seed, count=60):
    """Small integers, so full of ties and duplicates; some on one front, some infeasible."""
    rng = np.random.default_rng(seed)
    for trial in range(count):
        points = rng.integers(0, rng.choice([4, 12, 40]), (rng.integers(4, 30), 3))
        points[:, 2] = rng.choice([[0, 0], [0, 0], [0, 3], [2, 2], [1, 2]][trial % 5], len(points))
        if trial % 5 == 0:
            points[:, 1] = 50 - points[:, 0]
        yield points.tolist(), int(rng.integers(2, len(points)))


def survive(survival, rng, pool, rows, size):
    survival.survive(rng, pool, rows, size)


def survivors(survival, scores, size, rng=None):
    """The rows that the survivors came from, which their genes record."""
    rows, pool = np.arange(len(scores)), pool_of(scores)._replace(scores=scores)
    pool.genes[:, 0, 0] = rows
    entry(survive)(survival, rng or np.random.default_rng(0), pool, rows, size)
    assert sorted(rows) == list(range(len(scores)))
    return sorted(pool.genes[rows[:size], 0, 0].tolist())


def test_sorting_is_stable_and_ranks_match_the_twin():
    for points, _ in populations(1):
        scores, rows = table(points), np.arange(len(points))
        entry(sort_rows)(scores, rows, (F2, F1, VIOLATION))
        assert rows.tolist() == sorted(
            range(len(points)), key=lambda i: tuple(scores[i, [1, 0, 2]])
        )
        entry(rank)(scores, rows, rows.copy())
        assert scores[:, RANK].tolist() == twins.ranks(points)


def test_crowding_by_hand():
    scores = table([(4, 2), (0, 10), (8, 0), (1, 5)])
    entry(crowd)(scores, np.arange(4))
    assert (-scores[:, CROWDING]).tolist() == [7 / 8 + 5 / 10, math.inf, math.inf, 4 / 8 + 8 / 10]


def test_nsga2_fills_by_rank_and_cuts_once_by_crowding():
    nsga2 = Nsga2(np.zeros(40, np.int64))
    assert survivors(nsga2, table([(4, 2), (0, 10), (8, 0), (1, 5), (-1, -1), (9, 9)]), 4) == [
        0,
        1,
        2,
        4,
    ]
    for points, size in populations(2):
        ranks = twins.ranks(points)
        assert (
            sorted(ranks[i] for i in survivors(nsga2, table(points), size)) == sorted(ranks)[:size]
        )


def test_nsga2_breaks_ties_by_position_as_jmetal_does():
    nsga2, rng = Nsga2(np.zeros(40, np.int64)), np.random.default_rng(0)
    for points, size in populations(11, 300):
        rows, pool = rng.permutation(len(points)), pool_of(points)
        expected = rows[twins.nsga2_order([points[row] for row in rows], size)]
        entry(survive)(nsga2, rng, pool, rows, size)
        assert rows[:size].tolist() == expected.tolist()


def test_spea2_fitness_by_hand():
    scores = table([(0, 0), (3, 4), (6, 8)])
    survivors(spea2(3), scores, 2)
    assert scores[:, RANK].tolist() == [1 / 7, 2 + 1 / 7, 3 + 1 / 7]


def test_spea2_matches_the_twin():
    truncated = filled = 0
    for points, size in populations(3, 300):
        scores, fitness = table(points), twins.spea2_fitness(points)
        kept, front = (
            survivors(spea2(len(points)), scores, size),
            [i for i, f in enumerate(fitness) if f < 1],
        )
        if len(front) < size:
            assert scores[:, RANK] == pytest.approx(fitness)
            assert sorted(fitness[i] for i in kept) == pytest.approx(sorted(fitness)[:size])
            filled += 1
        else:
            assert kept == twins.spea2_truncate(points, front, size)
            truncated += 1
    assert min(truncated, filled) > 50


def test_smsemoa_drops_the_least_contributor_of_the_last_front():
    for points, _ in populations(4, 100):
        if any(point[2] for point in points):
            continue
        ranks, reference = twins.ranks(points), np.max(points, axis=0) + 100
        last = [i for i, r in enumerate(ranks) if r == max(ranks)]
        without = {
            i: twins.hypervolume([points[j] for j in last if j != i], reference) for i in last
        }
        kept = survivors(SmsEmoa(100.0, np.zeros(40, np.int64)), table(points), len(points) - 1)
        assert set(range(len(points))) - set(kept) == {max(last, key=lambda i: (without[i], i))}


@pytest.mark.parametrize("hypervolume", [False, True])
def test_ibea_matches_the_definition(hypervolume):
    rng = np.random.default_rng(5)

    def indicator(a, b):
        if not hypervolume:
            return max(a - b)
        return twins.hypervolume([b] if (a <= b).all() else [a, b], (1, 1)) - twins.hypervolume(
            [a], (1, 1)
        )

    for _ in range(20):
        points, left = rng.random((12, 2)) * (1, 50), list(range(12))
        f = (points - points.min(axis=0)) / np.ptp(points, axis=0) / (1.1 if hypervolume else 1)
        while len(left) > 6:
            loss = {
                b: sum(math.exp(-indicator(f[a], f[b]) / 0.05) for a in left if a != b)
                for b in left
            }
            left.remove(max(loss, key=loss.get))
        work = np.zeros((12, 2)), np.zeros((12, 12)), np.zeros(12, np.int64)
        assert survivors(ibea.Ibea(hypervolume, 0.05, 1.1, *work), table(points), 6) == left


@pytest.mark.parametrize(
    ("repeats", "reciprocal", "size", "copies"),
    [
        (False, False, 1, [3 / 6, 2 / 6, 1 / 6, 0]),
        (False, False, 3, [1, 1, 1, 0]),
        (True, False, 3, [9 / 6, 6 / 6, 3 / 6, 0]),
        (True, True, 3, [36 / 25, 18 / 25, 12 / 25, 9 / 25]),
    ],
)
def test_roulette_draws_in_proportion_to_rank(repeats, reciprocal, size, copies):
    rng, wheel = np.random.default_rng(6), Roulette(repeats, reciprocal, np.zeros(8, np.int64))
    drawn = [survivors(wheel, table([(i, i) for i in range(4)]), size, rng) for _ in range(6000)]
    assert np.bincount(np.ravel(drawn), minlength=4) / 6000 == pytest.approx(copies, abs=0.03)


@pytest.mark.parametrize(
    ("kind", "shares"),
    [
        ("pairs", [6, 4, 2, 0]),
        ("distinct", [6, 4, 2, 0]),
        ("binary", [7, 5, 3, 1]),
        ("rank", [7, 5, 3, 1]),
        ("tourS", [3, 3, 2, 0]),
    ],
)
def test_tournaments_favour_the_better(kind, shares):
    rng, scores = np.random.default_rng(7), table([(i, i, 0, 0, i) for i in range(4)])
    chooser = selection({"population": 4, "selection": kind, "tournament": 3})
    drawn = [entry(parents)(chooser, rng, scores, np.arange(4)) for _ in range(3000)]
    assert np.bincount(np.ravel(drawn), minlength=4) / 6000 == pytest.approx(
        np.divide(shares, sum(shares)), abs=0.03
    )


def test_archive_keeps_the_distinct_undominated():
    for points, _ in populations(8):
        pool, kept = pool_of(points, 2 * len(points)), archive(len(points), len(points))
        for row in range(len(points)):
            entry(admit)(kept, pool, row)
        expected = {tuple(p) for p, r in zip(points, twins.ranks(points)) if r == 0}
        assert sorted(map(tuple, pool.scores[kept.members(), :3].tolist())) == sorted(expected)


def test_paes_grid_by_hand():
    offers = [
        (0, 64),
        (64, 0),
        (10, 10),
        (10, 10),
        (11, 11),
        (10.5, 10),
        (11, 9.5),
        (10, 10),
        (40, 5),
    ]
    pool, grid = pool_of(offers, 14), paes.grid(9, 5)
    taken = [entry(paes.offer)(grid, pool, row) for row in range(9)]
    # A duplicate enters; two are dominated; the fullest cell refuses more, then is emptied to make room.
    assert taken == [True, True, True, True, False, False, True, False, True]
    assert pool.scores[grid.archive.members(), :2].tolist() == [
        [0, 64],
        [64, 0],
        [11, 9.5],
        [40, 5],
    ]
    assert entry(paes.locate)(grid, pool.scores, 8) == 20 * 32 + 2
    assert grid.members.sum() == 4


def test_mocell_replacement_by_hand():
    cells = [(i, 8 - i) for i in range(8)] + [(9, 9)]
    for child, replaced, archived in (
        ((3, 4), 4, 1),
        ((5, 5), None, 0),
        ((2.5, 5.5), 8, 1),
        ((0, 20), None, 1),
    ):
        pool, torus = pool_of([*cells, child], 21), mocell.torus(9)
        entry(mocell.settle)(torus, pool, 4, 9)
        changed = [i for i in range(9) if tuple(pool.scores[i, :2]) != cells[i]]
        assert (changed, torus.archive.size[0]) == (
            [] if replaced is None else [replaced],
            archived,
        )
    assert sorted(mocell.torus(100).neighbourhoods[0]) == [0, 1, 9, 10, 11, 19, 90, 91, 99]


def test_mocell_archive_sheds_its_most_crowded():
    points = [(x, 100 - x) for x in (0, 10, 20, 30, 40, 41, 43, 70, 85, 100)]
    pool, torus = pool_of(points, 21), mocell.torus(9)
    for row in range(10):
        entry(mocell.keep)(torus, pool, row)
    assert pool.scores[torus.archive.members(), F1].tolist() == [0, 10, 20, 30, 40, 43, 70, 85, 100]


def subproblems(**factors):
    return moead.subproblems(
        resolve(load_instance("s1-25"), "moead", {"population": 5, **factors}).factors, 0
    )


def test_moead_scalarising_and_replacement():
    rng, parts = np.random.default_rng(9), subproblems(decomposition="weighted-sum", replacements=0)
    assert parts.weights.tolist() == [1, 0.75, 0.5, 0.25, 0]
    pool = pool_of([(4, 4)] * 5 + [(6, 2)])
    entry(moead.replace)(parts, pool, rng, 2, 3, 5)
    assert pool.scores[:5, F1].tolist() == [4, 6, 4, 4, 4]  # Subproblem 0 is out of scope; 2 ties.
    parts, pool = subproblems(), pool_of([(4, 4)] * 5 + [(3, 2)])
    parts.ideal[:] = 1
    assert entry(moead.scalarise)(parts, pool.scores, 5, 1) == (0, 0.75)
    entry(moead.replace)(parts, pool, rng, 2, 5, 5)
    assert (pool.scores[:5, F1] == 3).sum() == 2


def test_moead_selections():
    rng, scores = np.random.default_rng(10), table([(0, 0), (9, 2), (5, 5), (1, 9), (0.5, 0.5)])

    def pairs(selection, **factors):
        parts = subproblems(decomposition="weighted-sum", selection=selection, **factors)
        return {entry(moead.mates)(parts, rng, scores, 2, 2) for _ in range(100)}

    assert pairs("M-tourS", tournament=3) == {(2, 3)}
    assert pairs("T-randomS") == {(1, 2), (2, 1)}
    assert pairs("tourS", tournament=5) == {(0, 4)}
