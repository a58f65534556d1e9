import itertools
import json
from collections import Counter

import numpy as np
import pytest
import twins
from samples import points, problem, random_field, random_layout

from wsnopt import Evaluator, load_instance
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.compiled.refs import by_address
from wsnopt.solver.definitions import validated
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.problems.base import COLUMNS, EMPTY, F1, F2, SHORTFALL, genome_of, layout_of
from wsnopt.solver.problems.field.bottleneck import cannot_relieve, mark
from wsnopt.solver.problems.field.network import NODES, route
from wsnopt.solver.problems.field.paco import first_pair
from wsnopt.solver.problems.field.zones import (
    area_point,
    draw_point,
    equivalent_area,
    has_coverage_zone,
    index_links,
)


def improve(area, rng, genome, score, budget):
    problem = by_address(area)
    problem.evaluate(genome, score)
    return problem.develop(rng, genome, score, genome, False, budget)


def routed(instance, layout):
    """A problem that holds the layout's network, its genome, and each slot's node number."""
    area = problem(instance)
    net, genome = area.field.net, genome_of(layout, area.blank)
    entry(route)(net, genome)
    return area, genome, {slot: node for node, slot in enumerate(net.slot[: net.sizes[NODES]])}


def surveyed(instance, layout):
    area, genome, node_of = routed(instance, layout)
    zone, net = area.paco.zone, area.field.net
    entry(index_links)(zone, net)

    def area_of(a, b):
        arguments = zone, net, area.field.windows, genome
        possible, size = (
            entry(has_coverage_zone)(*arguments, a, b),
            entry(equivalent_area)(*arguments, node_of[a], node_of[b], False),
        )
        assert possible or size == 0
        return size

    return zone, net, area_of


def test_a_disconnected_nodes_disc_counts_as_covering():
    values = {"width": 21, "height": 1, "sensing_radius": 4, "comm_radius": 5, "sink": [0, 0]}
    instance = validated({"problem": "area", **values}, "sample")
    # Without the far node, the pair alone would cover 5 to 9, and x = 5 would be the only choice.
    zone, net, area_of = surveyed(instance, np.array([[4, 0], [5, 0], [11, 0]]))
    assert {entry(area_point)(zone, net, i)[0] for i in range(area_of(0, 1))} == {2, 3, 4, 5}


def test_a_replacement_that_is_skipped_would_not_have_lowered_the_energy():
    rng, outcomes = np.random.default_rng(7), Counter()
    for _ in range(150):
        instance = random_field(rng, "area", 70, (9, 15, 22))
        layout = random_layout(rng, instance, int(rng.integers(3, 40)))
        (area, _, node_of), evaluate = routed(instance, layout), Evaluator(instance)
        neck, net, before = area.paco.bottleneck, area.field.net, evaluate(layout)["energy"]
        for _ in range(100 if entry(mark)(neck, net) else 0):
            a, b = rng.choice(len(layout), 2, replace=False)
            x, y = np.clip(layout[a] + rng.integers(-12, 13, 2), 0, instance.corner)
            skipped = entry(cannot_relieve)(neck, net, node_of[a], node_of[b], x, y)
            after = evaluate([*np.delete(layout, [a, b], axis=0), (x, y)])["energy"]
            outcomes[bool(skipped), after < before] += 1
    assert outcomes[True, True] == 0
    assert outcomes[True, False] > 3000 and outcomes[False, True] > 500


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
            close = twins.close_pairs(layout, threshold)
            assert spent == sum(bool(twins.equivalent_area(instance, layout, *p)) for p in close)
            checked += spent > 0
    assert checked > 5


@pytest.mark.parametrize(
    ("threshold", "probability", "share"), [(1e-200, 1, 0), (5, 1, 0), (5.01, 1, 1), (30, 0.3, 0.3)]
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


def scattered(rng, layout, area):
    """A genome with the layout in its order, and gaps between the slots."""
    genome, slots = area.blank.copy(), np.sort(rng.choice(area.slots, len(layout), replace=False))
    genome[:, slots] = layout.T
    return genome, slots


def bounded_field(rng, folder):
    """A random quadrilateral with a strip on which no node may stand."""
    corners = np.array([[0, 0], [60, 0], [60, 50], [0, 50]]) + rng.integers(-12, 13, (4, 2))
    left, right, top = rng.integers([14, 35, 17], [25, 47, 25]).tolist()
    values = {
        "problem": "area",
        "boundary": corners.tolist(),
        "keep_out": [[[left, 13], [right, 13], [right, top], [left, top]]],
        "sink": [30, 25],
        "slots": 150,
        **dict(zip(("sensing_radius", "comm_radius"), rng.choice([13, 16, 22], 2).tolist())),
    }
    (folder / "site.yaml").write_text(json.dumps(values))
    return load_instance(folder / "site.yaml")


def test_the_first_pair_is_that_of_a_double_loop():
    rng, found = np.random.default_rng(8), set()
    for _ in range(300):
        instance, threshold = random_field(rng, largest=400), float(rng.choice([1, 5, 12.5, 2000]))
        area = problem(instance, paco_threshold=threshold, paco_pairs="first")
        layout = random_layout(rng, instance, int(rng.integers(0, 30)))
        genome, slots = scattered(rng, layout, area)
        close = twins.close_pairs(layout, threshold)
        expected = tuple(slots[list(close[0])]) if close else (EMPTY, EMPTY)
        assert entry(first_pair)(area.paco, genome) == expected
        found.add(expected)
    assert len(found) > 150 and (EMPTY, EMPTY) in found


@pytest.mark.parametrize("bounded", [False, True])
@pytest.mark.parametrize("pairs", ["first", "one", "all"])
def test_a_trial_at_the_first_place_matches_its_twin(tmp_path, pairs, bounded):
    rng, outcomes = np.random.default_rng(9), Counter()
    for _ in range(25):
        instance = (
            bounded_field(rng, tmp_path) if bounded else random_field(rng, "area", 60, (9, 15, 22))
        )
        mask, threshold = mask_of(instance), 10 if pairs == "first" else 4
        masks = (mask > 0, mask == OPEN) if bounded else ()
        area = problem(instance, paco_threshold=threshold, paco_pairs=pairs, paco_place="first")
        for _ in range(12):
            layout = random_layout(rng, instance, int(rng.integers(2, 16)))
            close = twins.close_pairs(layout, threshold)
            if pairs != "first" and len(close) > 1:  # Then the three no longer try the same.
                continue
            genome, score = scattered(rng, layout, area)[0], np.zeros(COLUMNS)
            expected, cost = (
                twins.paco_at_first_place(instance, layout, close[0], *masks)
                if close
                else (layout, 0)
            )
            assert entry(improve)(area, rng, genome, score, 9) == cost
            assert points(layout_of(genome)) == points(expected)
            true = twins.field_score(instance, expected, *masks[:1])
            assert score[[F1, F2, SHORTFALL]] == pytest.approx(
                [true[key] for key in ("nodes", "energy", "uncovered")]
            )
            outcomes[bool(close), cost, len(expected) < len(layout)] += 1
    assert len(outcomes) == 4 and min(outcomes.values()) > 2
