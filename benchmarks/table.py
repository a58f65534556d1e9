"""A row of the benchmark table, and how rivals are timed."""

from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    measure: str
    result: str

    @classmethod
    def ratio(cls, measure, first, second, unit="µs"):
        return cls(measure, f"{first:,.1f} / {second:,.1f} {unit}: {first / second:.3g}×")

    @classmethod
    def amount(cls, measure, value, unit):
        return cls(measure, f"{value:.3g} {unit}")

    @classmethod
    def spread(cls, measure, values):
        """Of something to minimise."""
        result = f"worst {max(values):,.6g}, median {np.median(values):,.6g}"
        return cls(f"{measure}, {len(values)} seeds", result)


def alternate(timers, rounds):
    """Each timer's median. They take turns, so that a busy moment slows them alike."""
    return np.median([[timer(seed) for timer in timers] for seed in range(1, rounds + 1)], axis=0)
