"""A row of the benchmark table, and how rivals are timed."""

from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    measure: str
    medians: str
    result: str
    target: str
    met: bool

    @classmethod
    def ratio(cls, measure, first, second, at_least=None, at_most=None, unit="µs"):
        ratio = first / second
        target = f"at least {at_least}×" if at_least else f"at most {at_most}×"
        met = ratio >= at_least if at_least else ratio <= at_most
        return cls(measure, f"{first:,.1f} / {second:,.1f} {unit}", f"{ratio:.3g}×", target, met)

    @classmethod
    def limit(cls, measure, value, most, unit):
        return cls(measure, "", f"{value:.3g} {unit}", f"at most {most} {unit}", value <= most)

    def __str__(self):
        return f"| {' | '.join(self[:4])} | {'yes' if self.met else 'no'} |"


def alternate(timers, rounds):
    """Each timer's median. They take turns, so that a busy moment slows them alike."""
    return np.median([[timer(seed) for timer in timers] for seed in range(1, rounds + 1)], axis=0)
