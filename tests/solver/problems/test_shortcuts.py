"""Scoring a child from its parent gives exactly what the full evaluation gives."""

from collections import Counter

import numpy as np
import pytest
import twins
from samples import problem, random_field, random_layout

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.base import COLUMNS, EMPTY, SHORTFALL, VIOLATION, genome_of
from wsnopt.solver.problems.field.scoring import UNNUMBERED, score_child, score_field
from wsnopt.solver.problems.field.windows import count_unsensed
from wsnopt.solver.settings import resolve


def test_windows_count_what_a_node_would_add():
    rng, counts = np.random.default_rng(1), set()
    for _ in range(300):
        instance = random_field(rng, largest=200)
        *layout, (x, y) = random_layout(rng, instance, int(rng.integers(1, 12)))
        area, bare = problem(instance), twins.disc(instance, (x, y), instance.sensing_radius)
        for node in [instance.sink_point, *layout]:
            bare &= ~twins.disc(instance, node, instance.sensing_radius)
        genome = genome_of(np.reshape(layout, (-1, 2)), area.blank)
        assert entry(count_unsensed)(area.field.windows, genome, x, y) == bare.sum()
        counts.add(bare.sum())
    assert len(counts) > 60


def test_a_child_scores_as_under_the_full_evaluation():
    rng, kinds = np.random.default_rng(2), Counter()
    for _ in range(120):
        instance = random_field(rng, largest=150, radii=(20, 25, 31.5, 40, 70))
        area, nodes = problem(instance), int(rng.integers(5, 100))
        parent = genome_of(random_layout(rng, instance, nodes), area.blank)
        inherited, full = np.zeros((2, COLUMNS))
        entry(score_field)(area.field, parent, inherited)
        for _ in range(60):
            child, score, feasible_only = parent.copy(), inherited.copy(), bool(rng.integers(2))
            for slot in rng.integers(0, nodes + 3, rng.choice([0, 1, 2, 4, 12])):
                child[:, slot] = EMPTY if rng.random() < 0.8 else random_layout(rng, instance, 1)[0]
            entry(score_child)(area.field, child, score, parent, feasible_only, UNNUMBERED)
            entry(score_field)(area.field, child, full)
            if feasible_only and full[SHORTFALL]:
                assert score[VIOLATION] > 0
            else:
                assert score.tolist() == full.tolist()
            kinds[inherited[SHORTFALL] > 0, full[SHORTFALL] > 0, feasible_only] += 1
            if not full[SHORTFALL]:  # The parent thins out, until most losses leave a hole.
                parent, inherited = child, full.copy()
    assert len(kinds) >= 7 and min(kinds[False, True, False], kinds[False, True, True]) > 200


@pytest.mark.parametrize("algorithm", ["nsga2", "spea2", "paes", "mocell"])
@pytest.mark.parametrize(
    "factors",
    [
        {"paco": False, "pm": 5},
        {"paco_pairs": "one"},
        {"paco_pairs": "first", "paco_place": "first"},
        {"paco_probability": 0.2},
    ],
    ids=str,
)
def test_whole_runs_are_the_same_without_windows(monkeypatch, algorithm, factors):
    settings = resolve(load_instance("area-250"), algorithm, factors, 40_000)
    quick, area = runner.run(settings, 3), runner.problem_of(settings)
    # With no window allowed, every child that lost a node is routed and counted whole.
    field = area.field._replace(windows=area.field.windows._replace(most=0))
    monkeypatch.setattr(runner, "problem_of", lambda _: area._replace(field=field))
    full = runner.run(settings, 3)
    assert len(quick.layouts) > 1 and quick.objectives.tolist() == full.objectives.tolist()
    assert all(map(np.array_equal, quick.layouts, full.layouts))
