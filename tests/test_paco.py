import itertools
from collections import Counter

import numpy as np
import pytest
import twins
from samples import points, problem, random_field, random_layout

from wsnopt.compiled.jit import entry
from wsnopt.instances import validated
from wsnopt.problems.base import COLUMNS, F1, F2, SHORTFALL, genome_of, layout_of
from wsnopt.problems.network import NODES, route
from wsnopt.problems.zones import area_point, draw_point, equivalent_area, survey


def improve(area, rng, genome, score, budget):
    area.evaluate(genome, score)
    return area.improve(rng, genome, score, True, budget)


def surveyed(instance, layout):
    area = problem(instance)
    net, zone, discs = area.field.net, area.paco.zone, area.field.cover.discs
    entry(route)(net, genome_of(layout, area.blank))
    entry(survey)(zone, net, discs)
    node_of = {slot: node for node, slot in enumerate(net.slot[: net.sizes[NODES]])}
    return zone, net, lambda a, b: entry(equivalent_area)(zone, net, discs, node_of[a], node_of[b])


def test_equivalent_area_matches_brute_force():
    rng, sizes = np.random.default_rng(1), []
    for trial in range(70):
        big = trial % 7 == 0
        instance = random_field(
            rng, "area", 170 if big else 60, (33, 66) if big else (4, 7.5, 11, 16)
        )
        layout = random_layout(rng, instance, int(rng.integers(2, 8 if big else 40)))
        zone, net, area_of = surveyed(instance, layout)
        pairs = sorted(
            itertools.combinations(range(len(layout)), 2), key=lambda p: twins.d2(*layout[list(p)])
        )
        for a, b in [*pairs[:30:4], pairs[-1]][: 2 if big else None]:
            listed = [entry(area_point)(zone, net, i) for i in range(area_of(a, b))]
            expected = twins.equivalent_area(instance, layout, a, b)
            assert sorted((x, y) for x, y, first in listed if first) == sorted(expected)
            sizes.append(len(expected))
    assert sizes.count(0) > 50 and len(set(sizes)) > 50


def test_new_node_is_uniform_where_parents_overlap():
    values = {"width": 9, "height": 9, "sensing_radius": 30, "comm_radius": 2, "sink": [4, 0]}
    instance = validated({"problem": "area", **values}, "sample")
    layout = np.array([[3, 1], [5, 1], [3, 2], [5, 2]])
    zone, net, area_of = surveyed(instance, layout)
    expected, size = twins.equivalent_area(instance, layout, 2, 3), area_of(2, 3)
    rng = np.random.default_rng(2)
    assert size > len(expected)
    counts = Counter(entry(draw_point)(zone, net, rng, size) for _ in range(600 * len(expected)))
    assert set(counts) == expected
    assert 500 < min(counts.values()) and max(counts.values()) < 700


def test_replacements_lower_the_energy_and_keep_the_coverage():
    rng, merged = np.random.default_rng(3), 0
    for _ in range(60):
        instance = random_field(rng, "area", 90, (9, 15, 22))
        area, layout = problem(instance), random_layout(rng, instance, int(rng.integers(2, 90)))
        genome, score, budget = (
            genome_of(layout, area.blank),
            np.zeros(COLUMNS),
            int(rng.integers(40)),
        )
        spent = entry(improve)(area, rng, genome, score, budget)
        before, after = twins.score(instance, layout), twins.score(instance, layout_of(genome))
        assert [after[key] for key in ("nodes", "energy", "uncovered")] == pytest.approx(
            score[[F1, F2, SHORTFALL]]
        )
        assert before["nodes"] - after["nodes"] <= spent <= budget
        if after["nodes"] < before["nodes"]:
            assert after["energy"] < before["energy"] and after["uncovered"] <= before["uncovered"]
            merged += 1
        else:
            assert points(layout_of(genome)) == points(layout)
    assert merged > 15


def test_each_close_pair_with_an_area_costs_one_evaluation():
    rng, checked = np.random.default_rng(4), 0
    for _ in range(120):
        instance, threshold = random_field(rng, "area", 50, (6, 10)), float(rng.choice([5, 10, 25]))
        area, layout = problem(instance, paco_threshold=threshold), random_layout(rng, instance, 9)
        genome = genome_of(layout, area.blank)
        spent = entry(improve)(area, rng, genome, np.zeros(COLUMNS), 1000)
        if len(layout_of(genome)) == len(layout):
            close = [
                p
                for p in itertools.combinations(range(9), 2)
                if twins.d2(*layout[list(p)]) < threshold**2
            ]
            assert spent == sum(bool(twins.equivalent_area(instance, layout, *p)) for p in close)
            checked += spent > 0
    assert checked > 5


@pytest.mark.parametrize(
    ("threshold", "probability", "share"), [(5, 1, 0), (5.01, 1, 1), (30, 0.3, 0.3)]
)
def test_threshold_is_strict_and_probability_is_per_child(threshold, probability, share):
    rng = np.random.default_rng(5)
    small = validated(
        {"problem": "area", "width": 40, "height": 40, "sensing_radius": 60, "comm_radius": 30}, ""
    )
    area = problem(small, paco_threshold=threshold, paco_probability=probability)
    layout = np.array([[10, 10], [13, 14]])
    spent = [
        entry(improve)(area, rng, genome_of(layout, area.blank), np.zeros(COLUMNS), 9)
        for _ in range(1000)
    ]
    assert np.mean(spent) == pytest.approx(share, abs=0.05)


def test_one_pair_is_drawn_uniformly_from_the_close_ones():
    rng = np.random.default_rng(6)
    small = validated(
        {"problem": "area", "width": 90, "height": 90, "sensing_radius": 130, "comm_radius": 60}, ""
    )
    area = problem(small, paco_threshold=6, paco_pairs="one")
    # Only the far pair is a bottleneck, so only its replacement can be kept.
    layout = np.array([[45, 40], [46, 40], [45, 50], [46, 50], [3, 87], [3, 86]])
    kept = 0
    for _ in range(3000):
        genome = genome_of(layout, area.blank)
        assert entry(improve)(area, rng, genome, np.zeros(COLUMNS), 9) == 1
        kept += len(layout_of(genome)) < len(layout)
    assert kept / 3000 == pytest.approx(1 / 3, abs=0.04)
