"""What fills in for a factor that the user leaves out, where that is not its paper's level.

The study `default-screen` chose those of the built-in problems, and a test holds them to its table.
"""

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.problems import OWN_PROBLEM

# By problem and algorithm.
DEFAULTS: dict[str, dict[str, Factors]] = {
    # Its objectives may be in any units, and the other algorithms take no notice of those.
    OWN_PROBLEM: {name: {"normalise": True} for name in ("spea2", "smsemoa", "moead")},
}
# A default gives way to a factor of the user's that it would switch off, or whose meaning it would change.
_GIVES_WAY_TO = {
    "paco": {"paco_threshold", "paco_probability", "paco_pairs", "paco_place"},
    "pm": {"pm_per"},
}


def defaults(problem: str, algorithm: str, given: Factors) -> Factors:
    listed = DEFAULTS.get(problem, {}).get(algorithm, {})
    return {k: level for k, level in listed.items() if not _GIVES_WAY_TO.get(k, set()) & set(given)}
