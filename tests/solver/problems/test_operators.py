"""Each variation operator does what its paper says."""

from collections import Counter

import numpy as np
import pytest
import twins
from samples import points, problem
from variation import created, crossed, mutated

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver.algorithms.moead import differential
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.compiled.series import exp, root21
from wsnopt.solver.problems.base import COLUMNS, EMPTY, genome_of, layout_of
from wsnopt.solver.problems.field.area import swap_rectangle
from wsnopt.solver.problems.field.load import penalty
from wsnopt.solver.problems.power.operators import window_share
from wsnopt.solver.problems.real import polynomial, sbx_child


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def test_real_operators_match_the_formulas(rng):
    for x in 10 ** rng.uniform(-300, 300, 300):
        assert entry(root21)(x) == pytest.approx(x ** (1 / 21), rel=1e-11, abs=0)
    for _ in range(2000):
        u, (y1, y2) = rng.random(), np.sort(rng.choice(250, 2, replace=False)).astype(float)
        ours = [entry(sbx_child)(u, y2, y1, 249.0, upper) for upper in (False, True)]
        assert ours == pytest.approx(twins.sbx_children(u, y1, y2, 249), abs=1e-8)
        assert entry(polynomial)(u, y1, 249.0) == pytest.approx(
            twins.polynomial(u, y1, 249), abs=1e-8
        )


@pytest.mark.parametrize("density", [0.5, 0.75, 1.0])
def test_initial_density(rng, density):
    area = problem("area-250", density=density)
    layouts = [layout_of(created(area, rng)) for _ in range(100)]
    assert np.mean([len(layout) for layout in layouts]) == pytest.approx(250 * density, abs=3)
    assert (np.concatenate(layouts).min(), np.concatenate(layouts).max()) == (0, 249)


def test_rgx_swaps_exactly_the_rectangle(rng):
    area = problem("area-250", density=0.3)
    for _ in range(50):
        a = created(area, rng)
        b = np.where(rng.random(a.shape[1]) < 0.5, a, created(area, rng))
        (left, right), (bottom, top) = np.sort(rng.integers(0, 250, (2, 2))).tolist()
        inside = [
            [p for p in points(layout_of(g)) if left <= p[0] <= right and bottom <= p[1] <= top]
            for g in (a, b)
        ]
        outside = [
            [p for p in points(layout_of(g)) if p not in own] for g, own in zip((a, b), inside)
        ]
        entry(swap_rectangle)(a, b, 250, (left, right, bottom, top), area.moving)
        assert points(layout_of(a)) == sorted(outside[0] + inside[1])
        assert points(layout_of(b)) == sorted(outside[1] + inside[0])


def test_rgx_never_uses_more_than_the_slots(rng):
    area = problem("area-250", density=1.0)
    for _ in range(20):
        assert all(
            (child[:, 250:] == EMPTY).all()
            for child in crossed(area, rng, created(area, rng), created(area, rng))
        )


def test_slot_sbx_has_three_cases(rng):
    area = problem("area-250", crossover="sbx")
    a, b = (
        genome_of(np.array([[100, 60], [7, 8]]), area.blank),
        genome_of(np.array([[140, 60]]), area.blank),
    )
    children = np.array([crossed(area, rng, a, b) for _ in range(4000)])
    assert (children[..., 2:] == EMPTY).all()
    lone = Counter(map(tuple, children[..., 1].reshape(-1, 4).tolist()))
    assert set(lone) == {(*p, *q) for p in ((7, 8), (-1, -1)) for q in ((7, 8), (-1, -1))}
    assert min(lone.values()) > 900
    assert (children[:, :, 1, 0] == 60).all() and (children[:, :, 0, 0].sum(axis=1) == 240).all()
    assert (children[:, 0, 0, 0] > 120).mean() == pytest.approx(0.75, abs=0.03)
    assert len(set(children[:, 0, 0, 0])) > 15


@pytest.mark.parametrize(("mutation", "near"), [("polynomial", True), ("random", False)])
def test_slot_mutation(rng, mutation, near):
    area = problem("area-250", mutation=mutation, pm=5)
    parent = genome_of(np.full((125, 2), 125), area.blank)
    children = np.array([mutated(area, rng, parent) for _ in range(2000)])
    old, new = children[:, :, :125], children[:, 0, 125:]
    moved = (old[:, 0] >= 0) & (old != 125).any(axis=1)
    rates = [(new >= 0).sum(), (old[:, 0] < 0).sum(), moved.sum()]
    assert np.divide(rates, 2000) == pytest.approx([2.5, 1.25, 1.25], abs=0.12)
    assert np.median(abs(old[:, 0][moved] - 125)) == pytest.approx(8 if near else 62, abs=4)


def test_load_initial_generator(rng):
    printed, repaired = (
        layout_of(created(problem("load-500", reading=r), rng)) for r in ("printed", "repaired")
    )
    assert len(printed) == len(repaired) == 353
    radii = np.hypot(*(printed.T - 250.0))
    assert radii.max() <= 251 < np.hypot(*(repaired.T - 250.0)).max()
    assert np.median(radii) == pytest.approx(125, abs=20)


@pytest.mark.parametrize(
    ("reading", "progressive", "uniform"),
    [
        ("printed", False, False),
        ("penalty-only", True, False),
        ("placement-only", False, True),
        ("repaired", True, True),
    ],
)
def test_each_half_of_the_repair_can_be_had_alone(rng, reading, progressive, uniform):
    load, score = problem("load-500", reading=reading), np.zeros(COLUMNS)
    assert (np.hypot(*(layout_of(created(load, rng)).T - 250.0)).max() > 251) == uniform
    # The paper's lattice, without the node that covers a corner.
    lattice = np.array([(x, y) for x in range(10, 500, 30) for y in range(10, 500, 30)])[1:]
    entry(score_of)(load, genome_of(lattice, load.blank), score)
    assert 0.01 < (u := 100 * score[3] / 250_000) <= 0.1
    assert score[0] == pytest.approx(len(lattice) + 500 + 10_000 * u * progressive)


def test_load_mutation(rng):
    load, kinds = problem("load-500"), Counter()
    parent = genome_of(rng.integers(0, 500, (20, 2)), load.blank)
    for _ in range(4000):
        before, after = layout_of(parent), layout_of(mutated(load, rng, parent))
        if len(after) == 20:
            assert (after != before).any(axis=1).sum() <= 1
            assert np.hypot(*(after - before).T).max() <= 31 and after.max() < 500
        else:
            assert len(set(points(before)) ^ set(points(after))) == 1
        kinds[len(after), points(after) == points(before)] += 1 / 4000
    assert kinds == pytest.approx(
        {(20, True): 0.2, (20, False): 0.48, (19, False): 0.16, (21, False): 0.16}, abs=0.03
    )
    single = genome_of(np.array([[5, 5]]), load.blank)
    assert min(len(layout_of(mutated(load, rng, single))) for _ in range(100)) == 1


def test_two_point_crossover_stays_within_the_shorter_parent(rng):
    load, segments = problem("load-500"), set()
    a, b = genome_of(np.full((4, 2), 1), load.blank), genome_of(np.full((7, 2), 2), load.blank)
    for _ in range(300):
        first, second = crossed(load, rng, a, b)
        assert (first + second == a + b).all()
        segments.add(tuple(np.flatnonzero(first[0] == 2)))
    assert segments == {tuple(range(i, j + 1)) for i in range(4) for j in range(i, 4)}


def test_penalty():
    printed = [entry(penalty)(u, False) for u in (0.0, 0.001, 0.002, 0.1, 0.5, 1.0, 2.0)]
    assert printed == [0, 100, 200, 500, 1000, 1000, 20_000]
    assert [entry(penalty)(u, True) for u in (0.0, 0.5, 2.0)] == [0, 6000, 20_000]


def score_of(problem, genome, score):
    problem.evaluate(genome, score)


def test_penalty_is_added_to_both_objectives(rng):
    load, score = problem("load-500"), np.zeros(COLUMNS)
    entry(score_of)(load, genome_of(np.array([[250, 250]]), load.blank), score)
    added = 10_000 * 100 * (250_000 - 2821) / 250_000
    assert score[:4] == pytest.approx([1 + added, 1 + added, 0, 250_000 - 2821])


def reach(layout):
    return ((np.asarray(layout, int) - 500) ** 2).sum(axis=1)


def test_orderings_and_repair(rng):
    layout = np.array([[500, 500], [7, 7], [7, 7], *rng.integers(0, 1000, (10, 2))])
    results = {}
    for ordering in ("rOr", "xyOr", "dtsOr"):
        power = problem("nin1", ordering=ordering, pm=0)
        results[ordering] = result = layout_of(mutated(power, rng, genome_of(layout, power.blank)))
        assert len(set(points(result)) - {(500, 500)}) == 13 and set(points(layout[1:])) < set(
            points(result)
        )
    assert (results["rOr"][3:] == layout[3:]).all()
    assert list(map(tuple, results["xyOr"].tolist())) == points(results["xyOr"])
    assert (np.diff(reach(results["dtsOr"])) >= 0).all()


@pytest.mark.parametrize(("crossover", "cuts"), [("1X", {1}), ("2X", {0, 2})])
def test_point_crossovers(rng, crossover, cuts):
    power = problem("nin1", crossover=crossover)
    a, b = (genome_of(np.full((13, 2), value), power.blank) for value in (1, 2))
    children = np.array([crossed(power, rng, a, b)[0][0, :13] for _ in range(600)])
    assert set((np.diff(children) != 0).sum(axis=1)) == cuts
    assert (children[:, 0] == 1).mean() == pytest.approx(0.5, abs=0.07)


@pytest.mark.parametrize(("weight", "window"), [(1.0, 13), (0.5, 19), (0.0, 26)])
def test_window_crossover(rng, weight, window):
    power = problem("nin1", crossover="window")
    a, b = created(power, rng), created(power, rng)
    merged = np.concatenate([layout_of(a), layout_of(b)])
    children = [set(points(layout_of(crossed(power, rng, a, b, weight)[0]))) for _ in range(60)]
    assert all(len(child) == 13 for child in children)
    assert set().union(*children) == set(points(merged[np.argsort(reach(merged))[:window]]))


def test_a_sliding_window_takes_in_one_location_for_each_that_it_gives(rng):
    power = problem("nin1", crossover="window", window="sliding")
    a, b = created(power, rng), created(power, rng)
    merged = np.concatenate([layout_of(a), layout_of(b)])
    place = {tuple(merged[i]): rank for rank, i in enumerate(np.argsort(reach(merged)))}
    children = [layout_of(crossed(power, rng, a, b, 1.0)[0]) for _ in range(400)]
    places = np.array([[place[tuple(point)] for point in child] for child in children])
    assert all(len(set(child)) == 13 for child in places)
    assert places.max(axis=0).tolist() == list(range(12, 25))


def test_mutation_per_child_moves_one_sensor(rng):
    power = problem("nin1", ordering="rOr", pm=0.4, pm_per="child")
    parent = created(power, rng)
    moved = np.array([(mutated(power, rng, parent) != parent).any(axis=0) for _ in range(6000)])
    assert moved.sum(axis=1).max() == 1
    assert moved.mean(axis=0)[:13] == pytest.approx([0.4 / 13] * 13, abs=0.01)


def test_clustering_crossover_keeps_one_of_each_close_pair(rng):
    power = problem("nin1", crossover="clustering")
    spread = np.array([(75 * i, 900 - 60 * i) for i in range(13)])
    a, b = genome_of(spread, power.blank), genome_of(np.add(spread, (12, 20)), power.blank)
    children = np.array([points(layout_of(crossed(power, rng, a, b)[0])) for _ in range(200)])
    assert set(map(tuple, (children - spread).reshape(-1, 2).tolist())) == {(0, 0), (12, 20)}
    assert (children == spread).mean() == pytest.approx(0.5, abs=0.05)


def test_adaptive_crossover_follows_eq_5(rng):
    assert [entry(window_share)(w) for w in (1.0, 0.5, 0.35, 0.3, 0.0)] == pytest.approx(
        [1, 1, 0.45, 0, 0]
    )
    power = problem("nin1", "moead")
    a = created(power, rng)
    # From equal parents, clustering returns the parent, and the window some sensors twice.
    for weight, share in ((0.9, 1), (0.4, 0.5), (0.1, 0)):
        windows = [
            points(layout_of(crossed(power, rng, a, a, weight)[0])) != points(layout_of(a))
            for _ in range(400)
        ]
        assert np.mean(windows) == pytest.approx(share, abs=0.08)


@pytest.mark.parametrize(
    ("mutation", "weight", "box"),
    [
        ("aM", 0.9, [586, 436, 614, 464]),
        ("aM", 0.5, [200, 250, 800, 750]),
        ("rM", 0.9, [0, 0, 1000, 1000]),
    ],
)
def test_power_mutations(rng, mutation, weight, box):
    power = problem("nin1", mutation=mutation, ordering="rOr", pm=0.5)
    parent = genome_of(np.array([[600, 450], *((i, i) for i in range(12))]), power.blank)
    moved = np.array([mutated(power, rng, parent, weight)[:, 0] for _ in range(5000)])
    assert [*moved.min(axis=0), *moved.max(axis=0)] == pytest.approx(box, abs=2)
    assert (moved == (600, 450)).all(axis=1).mean() == pytest.approx(0.5, abs=0.03)


def test_only_the_last_target_solution_is_seeded(rng):
    target, targets = problem("s1-50"), points(load_instance("s1-50").targets)
    assert (
        points(layout_of(created(target, rng, last=True)))
        == targets
        != points(layout_of(created(target, rng)))
    )


def test_target_sbx_and_mutation(rng):
    target = problem("s1-50")
    a, b = np.full((2, 50), 400.0), np.full((2, 50), 600.0)
    first, second = np.moveaxis([crossed(target, rng, a, b) for _ in range(300)], 1, 0)
    assert first + second == pytest.approx(1000)
    assert [(first == 600).mean(), (first > 500).mean()] == pytest.approx([0.5, 0.75], abs=0.01)
    spreads = abs(first - second)[first != 600] / 200
    assert np.quantile(spreads, [0.1, 0.5, 0.9]) == pytest.approx(
        [0.2 ** (1 / 21), 1, 5 ** (1 / 21)], abs=0.005
    )
    assert np.mean([(mutated(target, rng, a) != a).sum() for _ in range(3000)]) == pytest.approx(
        1, abs=0.06
    )


def test_differential_evolution(rng):
    traits, a, b = problem("s1-50").traits, np.full((2, 50), 300.0), np.full((2, 50), 100.0)
    for rate, taken in ((0.0, 1), (0.9, 90)):
        children = np.tile([[500.0], [950.0]], (100, 1, 50))
        for child in children:
            entry(differential)(rng, traits._replace(pc=rate), child, a, b, 0.5)
        assert set(children.ravel()) == {500, 600, 950, 1000}
        assert np.isin(children, [600, 1000]).sum() / 100 == pytest.approx(taken, rel=0.02)


def test_exp_matches_the_c_librarys():
    for x in np.random.default_rng(1).uniform(-400, 400, 500):
        assert entry(exp)(x) == pytest.approx(np.exp(x), rel=1e-11, abs=0)


def test_a_redrawn_order_is_uniform_and_keeps_the_sensors():
    redrawn = problem("nin1", ordering="rOr", random_order="redrawn", pm=0)
    rng = np.random.default_rng(1)
    parent, places = created(redrawn, rng), []
    for _ in range(1300):
        child = layout_of(mutated(redrawn, rng, parent))
        assert points(child) == points(layout_of(parent))
        places.append((child == parent[:, 0]).all(axis=1).argmax())
    assert np.bincount(places, minlength=13) == pytest.approx([100] * 13, abs=35)
