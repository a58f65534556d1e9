"""The factors of a run: their ranges, their defaults, and which apply where."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from annotated_types import Interval

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.documents import checked
from wsnopt.solver.instances import MAX_RADIUS, FieldInstance, Instance

Factors = Mapping[str, Any]

Probability = Annotated[float, Interval(ge=0, le=1)]
Count = Annotated[int, Interval(ge=2, le=2_500)]
Budget = Annotated[int, Interval(ge=1, le=10**12)]
Seed = Annotated[int, Interval(ge=0, le=2**62)]
RANGES: dict[str, Any] = {
    "pc": Probability,
    "pm": Probability,
    "density": Probability,
    "paco": bool,
    "paco_probability": Probability,
    "paco_threshold": Annotated[float, Interval(gt=0, le=MAX_RADIUS)],
    "population": Count,
    "children": Annotated[int, Interval(ge=1, le=2)],
    "archive": bool,
    "repeats": bool,
    "tournament": Count,
    "neighbours": Count,
    "replacements": Annotated[int, Interval(ge=0, le=2_500)],
    "delta": Probability,
    "step": Annotated[float, Interval(gt=0, le=2)],
    "kappa": Annotated[float, Interval(ge=0.005, le=10)],
    "rho": Annotated[float, Interval(ge=1, le=10)],
    "offset": Annotated[float, Interval(gt=0, le=10**6)],
}
TOURNAMENTS = ("pairs", "binary", "distinct", "rank", "tourS")
MOEAD_SELECTIONS = ("tourS", "T-randomS", "M-tourS", "differential")
CHOICES: dict[str, dict[str, tuple[str, ...]]] = {
    "area": {
        "crossover": ("sbx", "rgx", "none"),
        "mutation": ("polynomial", "random"),
        "paco_pairs": ("all", "one"),
    },
    "load": {"reading": ("printed", "repaired")},
    "power": {
        "ordering": ("rOr", "xyOr", "dtsOr"),
        "crossover": ("1X", "2X", "window", "clustering", "adaptive", "none"),
        "mutation": ("rM", "aM"),
        "assignment": ("distance", "genome"),
        "pm_per": ("sensor", "child"),
        "window": ("fixed", "sliding"),
    },
    "target": {},
}

# Defaults are each paper's best setting. Changing one changes stored runs' names and seeds.
_PROBLEMS: dict[str, dict[str, Any]] = {
    "area": {
        "crossover": "rgx",
        "mutation": "polynomial",
        "pc": 0.5,
        "pm": 1.0,
        "density": 0.5,
        "paco": True,
        "paco_threshold": None,  # The sensing radius.
        "paco_probability": 1.0,
        "paco_pairs": "all",
    },
    "load": {"reading": "repaired", "pc": 0.8, "pm": 0.8},
    "power": {
        "ordering": "xyOr",
        "crossover": "2X",
        "mutation": "rM",
        "pc": 0.9,
        "pm": 0.5,
        "assignment": "distance",
        "pm_per": "sensor",
        "window": "fixed",
    },
    "target": {"pc": 0.9, "pm": 1.0},
}
_GENERATIONAL = {"population": 100, "archive": False, "children": 2}
ALGORITHMS: dict[str, dict[str, Any]] = {
    "nsga2": {**_GENERATIONAL, "selection": "pairs", "tournament": 10},
    "spea2": {**_GENERATIONAL, "selection": "binary", "children": 1},
    "paes": {"population": 100},
    "mocell": {"population": 100},
    "moea": {
        **_GENERATIONAL,
        "selection": "rank",
        "archive": True,
        "repeats": False,
        "roulette": "linear",
    },
    "ibea-eps": {**_GENERATIONAL, "selection": "rank", "kappa": 0.05},
    "ibea-hd": {**_GENERATIONAL, "selection": "rank", "kappa": 0.05, "rho": 1.1},
    "smsemoa": {"population": 100, "archive": False, "selection": "distinct", "offset": 100.0},
    "moead": {
        "population": 120,
        "archive": True,
        "decomposition": "weighted-sum",
        "selection": "M-tourS",
        "tournament": 10,
        "neighbours": 2,
        "delta": 1.0,
        "replacements": 0,  # No limit.
        "step": 0.5,
    },
    "anneal": {},
    "exact": {},
}
_PAPERS: dict[tuple[str, str], dict[str, Any]] = {
    ("load", "nsga2"): {"selection": "rank", "archive": True},
    ("load", "ibea-eps"): {"archive": True},
    ("load", "ibea-hd"): {"archive": True},
    ("power", "nsga2"): {"population": 120, "selection": "tourS", "children": 1, "archive": True},
    ("power", "moead"): {"ordering": "dtsOr", "crossover": "adaptive", "mutation": "aM"},
    ("target", "spea2"): {"selection": "distinct"},
    ("target", "moead"): {
        "population": 300,
        "archive": False,
        "decomposition": "tchebycheff",
        "selection": "differential",
        "neighbours": 20,
        "delta": 0.9,
        "replacements": 2,
    },
}
_ONLY_FOR = {"anneal": ("area", "load", "power"), "exact": ("target",)}
PAPER_BUDGETS = {"area": 1_000_000, "load": 100_000, "power": 30_000, "target": 100_000}


@dataclass(frozen=True)
class Settings:
    """Everything that fixes a run but its seed. `resolve` makes checked ones."""

    instance: Instance
    algorithm: str
    factors: Factors
    evaluations: int

    @property
    def changes(self) -> dict[str, Any]:
        """The factors that differ from their defaults."""
        usual = defaults(self.instance, self.algorithm)
        return {key: value for key, value in sorted(self.factors.items()) if value != usual[key]}


def defaults(instance: Instance, algorithm: str) -> dict[str, Any]:
    """Every factor that applies to this instance and algorithm, at its default."""
    problem = instance.problem
    if algorithm not in ALGORITHMS:
        raise InputError(unknown("algorithm", algorithm, ALGORITHMS))
    if algorithm in _ONLY_FOR:
        if problem not in _ONLY_FOR[algorithm]:
            fits = ", ".join(_ONLY_FOR[algorithm])
            raise InputError(f"{algorithm} does not solve {problem} problems, only {fits}")
        return {}
    factors = _PROBLEMS[problem] | ALGORITHMS[algorithm] | _PAPERS.get((problem, algorithm), {})
    if problem == "area":
        factors["paco_threshold"] = instance.sensing_radius
    return factors | _without_crossover(factors) if algorithm == "paes" else factors


def default_budget(instance: Instance, algorithm: str) -> int:
    if algorithm == "anneal":
        return _anneal_budget(instance)
    if (instance.problem, algorithm) == ("target", "moead"):
        return 150_000
    return 1 if algorithm == "exact" else PAPER_BUDGETS[instance.problem]


def _anneal_budget(instance: Instance) -> int:
    """From seconds to a few minutes. A field's move costs more with wide discs or many links."""
    if isinstance(instance, FieldInstance):
        windows = math.ceil((2 * instance.sensing_radius + 1) / 64) ** 2
        cost = (3 + windows) / 4 * max(instance.comm_radius / instance.sensing_radius, 1)
        return int(max(round(min(max(2e4 * instance.capacity, 5e6), 5e7) / cost, -5), 1e5))
    return int(min(max(round(1e8 / instance.sensors, -5), 1e4), 2e6))  # type: ignore[union-attr]


def resolve(
    instance: Instance, algorithm: str, given: Factors | None = None, evaluations: Any = None
) -> Settings:
    """Check the given factors and fill in the rest. Settings that run alike come out equal."""
    usual = defaults(instance, algorithm)
    factors = dict(usual)
    for name, value in (given or {}).items():
        factors[name] = _level(instance, algorithm, usual, name, value)
    if factors:
        _normalise(factors, usual, algorithm)
    if evaluations is None or algorithm == "exact":
        evaluations = default_budget(instance, algorithm)
    settings = Settings(instance, algorithm, factors, checked(Budget, evaluations, "evaluations"))
    _check_together(settings)
    return settings


def _level(instance: Instance, algorithm: str, usual: Factors, name: str, value: Any) -> Any:
    problem = instance.problem
    if name not in usual:
        if any(name in table for table in (*_PROBLEMS.values(), *ALGORITHMS.values())):
            others = f"its factors are {', '.join(usual)}" if usual else "it has none"
            raise InputError(
                f"factor '{name}' does not apply to {algorithm} on {problem}; {others}"
            )
        raise InputError(unknown("factor", name, usual or RANGES))
    choices = CHOICES[problem] | {
        "decomposition": ("weighted-sum", "tchebycheff"),
        "roulette": ("linear", "reciprocal"),
        "selection": MOEAD_SELECTIONS if algorithm == "moead" else TOURNAMENTS,
    }
    if name in choices:
        spelt = {choice.lower(): choice for choice in choices[name]}
        if str(value).lower() not in spelt:
            raise InputError(unknown(f"{name} for {algorithm} on {problem}:", value, choices[name]))
        return spelt[str(value).lower()]
    # On these two problems, pm is the mean number of slots or genes mutated.
    if name == "pm" and instance.problem == "area":
        return checked(Annotated[float, Interval(ge=0, le=instance.capacity)], value, name)
    if name == "pm" and instance.problem == "target":
        return checked(Annotated[float, Interval(ge=0, le=2 * len(instance.targets))], value, name)
    return checked(RANGES[name], value, name)


def _without_crossover(factors: Factors) -> dict[str, Any]:
    return {"pc": 0.0} | ({"crossover": "none"} if "crossover" in factors else {})


def _normalise(factors: dict[str, Any], usual: Factors, algorithm: str) -> None:
    """Reset the factors that cannot matter."""
    if algorithm == "paes" or factors["pc"] == 0 or factors.get("crossover") == "none":
        factors.update(_without_crossover(factors))
    idle = []
    if "paco" in factors and not (factors["paco"] and factors["paco_probability"]):
        factors["paco"] = False
        idle += ["paco_threshold", "paco_probability", "paco_pairs"]
    if "tournament" in factors and factors["selection"] not in ("tourS", "M-tourS"):
        idle.append("tournament")
    if "window" in factors and factors["crossover"] not in ("window", "adaptive"):
        idle.append("window")
    if "pm_per" in factors and factors["pm"] == 0:
        idle.append("pm_per")
    if "step" in factors and factors["selection"] != "differential":
        idle.append("step")
    factors.update({name: usual[name] for name in idle})


def _check_together(settings: Settings) -> None:
    factors, problem = settings.factors, settings.instance.problem
    size = factors.get("population", 1)
    if settings.algorithm != "paes" and settings.evaluations < size:
        raise InputError(
            f"evaluations: {settings.evaluations} is less than the population of {size}"
        )
    if settings.algorithm == "mocell" and (math.isqrt(size) ** 2 != size or size < 9):
        raise InputError(f"population: mocell needs a square of at least 9 cells, not {size}")
    if factors.get("selection") == "differential" and problem != "target":
        raise InputError(
            f"selection: differential needs real genes, and {problem} has whole metres"
        )
    if problem == "load" and factors and factors["pc"] + factors["pm"] < 0.01:
        raise InputError("pc and pm are both near 0, so a load search would never spend its budget")
