"""Moves scored by what they change, against the full evaluator."""

import numpy as np
import pytest
from samples import random_field

from wsnopt import Evaluator
from wsnopt.solver.algorithms.anneal import field
from wsnopt.solver.algorithms.anneal.loop import HOT, SLACK
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.problems.field.mesh import LOAD, NONE, X, Y


@pytest.mark.parametrize("problem", ["area", "load"])
def test_the_tally_agrees_with_the_evaluator_after_many_moves(problem):
    rng, with_holes = np.random.default_rng(1), 0
    for _ in range(25):
        instance = random_field(rng, problem, 140, (13, 20, 31.5, 40))
        search = field.search(instance, int(rng.integers(500, 1500)))
        walker, pool, plan = search.arguments
        # One hot stage, whose price on holes has no time to rise.
        stages = plan.stages[-1:].copy()
        stages[:, HOT : HOT + 2], stages[:, SLACK] = 0.3, 50
        entry(search.loop)(walker, pool, plan._replace(stages=stages), rng)
        stands = walker.mesh.nodes[:, X] != NONE
        layout, evaluate = walker.mesh.nodes[stands][1:, [X, Y]], Evaluator(instance)
        score = evaluate(layout)
        assert [score["nodes"], score["uncovered"], score["disconnected"]] == [*walker.tally[:2], 0]
        spent = np.sort(evaluate.topology(layout).spent)
        assert np.sort(walker.mesh.flow[stands, LOAD]) == pytest.approx(spent, rel=1e-9)
        assert walker.tally[field.TOTAL] == pytest.approx(
            1 + (spent**field.EXPONENT).sum(), rel=1e-6
        )
        with_holes += score["uncovered"] > 0
    assert with_holes >= 5
