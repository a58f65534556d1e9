"""No seeded result turns on the last digit of a sine or a logarithm, which differs between machines."""

import math

import numpy as np
import pytest

from wsnopt import load_instance
from wsnopt.solver.algorithms.anneal.starts import starts


def nudged(function, rng):
    def other(*given):
        value = function(*given)
        return value * (1 + rng.choice([-2.3e-16, 2.3e-16], np.shape(value)))

    return other


@pytest.mark.parametrize("name", ["area-250", "load-500"])
def test_the_starting_patterns(name, monkeypatch):
    instance, rng = load_instance(name), np.random.default_rng(0)
    ours = [layout.tolist() for layout in starts(instance)]
    for module, function in (np, "angle"), (np, "exp"), (math, "tan"):
        monkeypatch.setattr(module, function, nudged(getattr(module, function), rng))
    assert [layout.tolist() for layout in starts(instance)] == ours
