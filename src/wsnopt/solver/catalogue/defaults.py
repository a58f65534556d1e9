"""What fills in for a factor that the user leaves out, where that is not its paper's level.

The study `default-screen` chose those of the built-in problems, and a test holds them to its table.
"""

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.problems import ONE_IN_N, OWN_PROBLEM

_RECIPROCAL = {"roulette": "reciprocal", "repeats": True}
# By problem and algorithm.
DEFAULTS: dict[str, dict[str, Factors]] = {
    "area": {
        name: {"paco_pairs": "one"}
        for name in ("nsga2", "spea2", "moea", "ibea-eps", "ibea-hd", "moead")
    },
    "load": {"moea": _RECIPROCAL},
    "power": {
        **{name: {"pm": ONE_IN_N} for name in ("nsga2", "spea2", "moea", "ibea-eps", "smsemoa")},
        **{name: {"pm": 0.2} for name in ("mocell", "ibea-hd")},
    },
    "target": {"moea": _RECIPROCAL, "ibea-hd": {"pm": 3.0}},
    # Its objectives may be in any units, and the other algorithms take no notice of those.
    OWN_PROBLEM: {name: {"normalise": True} for name in ("spea2", "smsemoa", "moead")},
}
# A default gives way to a factor of the user's that would change its meaning.
_GIVES_WAY_TO = {"pm": {"pm_per"}, "repeats": {"roulette"}}


def defaults(problem: str, algorithm: str, given: Factors) -> Factors:
    listed = DEFAULTS.get(problem, {}).get(algorithm, {})
    return {k: level for k, level in listed.items() if not _GIVES_WAY_TO.get(k, set()) & set(given)}
