"""An entry for each algorithm. docs/architecture.md says how to add one."""

import math
from typing import Annotated, Any

from annotated_types import Interval

from wsnopt.solver.catalogue import costs
from wsnopt.solver.catalogue.entries import SCORED, Algorithm, Count, Factor, Factors, Probability
from wsnopt.solver.catalogue.problems import OWN_PROBLEM, PROBLEMS
from wsnopt.solver.instances import Instance, TargetInstance

_TOURNAMENTS = ("pairs", "binary", "distinct", "rank", "tourS")
_POPULATION = Factor(100, Count)
_ENTRANTS = Factor(10, Count, lambda factors: factors["selection"] in ("tourS", "M-tourS"))
_NORMALISE = Factor(False, bool)  # Scale each objective by its range in the population.
_KAPPA = Factor(0.05, Annotated[float, Interval(ge=0.005, le=10)])


def generational(selection: str, children: int = 2, archive: bool = False) -> dict[str, Factor]:
    """The factors of the loop in `algorithms/generations.py`, with these bases."""
    return {
        "population": _POPULATION,
        "archive": Factor(archive, bool),
        "children": Factor(children, Annotated[int, Interval(ge=1, le=2)]),
        "selection": Factor(selection, _TOURNAMENTS),
    }


def _scripted(label: str, search: str, **more: Any) -> Algorithm:
    return Algorithm(
        label,
        search,
        evolutionary=False,
        fills_population=False,
        returns=SCORED,
        scripted=True,
        **more,
    )


def _mocell_fault(instance: Instance, factors: Factors) -> str | None:
    size = factors["population"]
    if math.isqrt(size) ** 2 != size or size < 9:
        return f"population: mocell needs a square of at least 9 cells, not {size}"
    return None


def _moead_fault(instance: Instance, factors: Factors) -> str | None:
    if (
        factors["selection"] == "differential"
        and instance.whole_metres
        and not isinstance(instance, TargetInstance)
    ):
        return f"selection: differential needs real genes, and {instance.problem} has whole metres"
    return None


ALGORITHMS = {
    "nsga2": Algorithm(
        "NSGA-II",
        "nsga2:search",
        {**generational("pairs"), "tournament": _ENTRANTS},
        revision=2,
        base_on={
            "load": {"selection": "rank", "archive": True},
            "power": {"population": 120, "selection": "tourS", "children": 1, "archive": True},
        },
    ),
    "spea2": Algorithm(
        "SPEA2",
        "spea2:search",
        {**generational("binary", children=1), "normalise": _NORMALISE},
        base_on={"target": {"selection": "distinct"}},
    ),
    "paes": Algorithm(
        "PAES",
        "paes:search",
        {"population": _POPULATION},
        crosses=False,
        fills_population=False,
        returns="bounded archive",
    ),
    "mocell": Algorithm(
        "MOCell",
        "mocell:search",
        {"population": _POPULATION},
        revision=2,
        fault=_mocell_fault,
        returns="bounded archive",
    ),
    "moea": Algorithm(
        "MOEA",
        "moea:search",
        {
            **generational("rank", archive=True),
            "repeats": Factor(False, bool),
            "roulette": Factor("linear", ("linear", "reciprocal")),
        },
        revision=2,
    ),
    "ibea-eps": Algorithm(
        "IBEA-ε",
        "ibea:by_epsilon",
        {**generational("rank"), "kappa": _KAPPA},
        revision=2,
        base_on={"load": {"archive": True}},
        needs_two=True,
    ),
    "ibea-hd": Algorithm(
        "IBEA-HD",
        "ibea:by_hypervolume",
        {
            **generational("rank"),
            "kappa": _KAPPA,
            "rho": Factor(1.1, Annotated[float, Interval(ge=1, le=10)]),
        },
        revision=2,
        base_on={"load": {"archive": True}},
        needs_two=True,
    ),
    "smsemoa": Algorithm(
        "SMS-EMOA",
        "smsemoa:search",
        {
            "population": _POPULATION,
            "archive": Factor(False, bool),
            "selection": Factor("distinct", _TOURNAMENTS),
            "offset": Factor(100.0, Annotated[float, Interval(gt=0, le=10**6)]),
            "normalise": _NORMALISE,
        },
        needs_two=True,
    ),
    "moead": Algorithm(
        "MOEA/D",
        "moead:search",
        {
            "population": Factor(120, Count),
            "archive": Factor(True, bool),
            "decomposition": Factor("weighted-sum", ("weighted-sum", "tchebycheff")),
            "selection": Factor("M-tourS", ("tourS", "T-randomS", "M-tourS", "differential")),
            "tournament": _ENTRANTS,
            "neighbours": Factor(2, Count),
            "delta": Factor(1.0, Probability),
            "replacements": Factor(0, Annotated[int, Interval(ge=0, le=2_500)]),  # 0: no limit.
            "step": Factor(
                0.5,
                Annotated[float, Interval(gt=0, le=2)],
                lambda factors: factors["selection"] == "differential",
            ),
            "normalise": _NORMALISE,
        },
        base_on={
            "power": {"ordering": "dtsOr", "crossover": "adaptive", "mutation": "aM"},
            "target": {
                "population": 300,
                "archive": False,
                "decomposition": "tchebycheff",
                "selection": "differential",
                "neighbours": 20,
                "delta": 0.9,
                "replacements": 2,
            },
        },
        budget_on={"target": lambda instance: 150_000},
        fault=_moead_fault,
        needs_two=True,
        reports_dominated=True,  # As jMetal's MOEA/D-DE does.
    ),
    "anneal": Algorithm(
        "anneal",
        "anneal:search",
        revision=2,
        revision_on={"power": 3, "area": 3, "coverage": 3},
        returns=SCORED,
        problems=tuple(name for name, problem in PROBLEMS.items() if problem.annealer),
        budget_on={
            "area": costs.anneal_field_budget,
            "load": costs.anneal_field_budget,
            "power": costs.anneal_power_budget,
            "coverage": lambda site: max(10_000, 250 * site.capacity),
        },
        seconds_on={"area": costs.anneal_field_seconds, "load": costs.anneal_field_seconds},
        evolutionary=False,
    ),
    "random": _scripted("Random search", "trivial:random", seconds_on=costs.RANDOM_SECONDS),
    "construct": _scripted(
        "Construction",
        "trivial:construct",
        problems=("area", "load", "power", "target", "coverage"),
        seconds_on=dict.fromkeys(PROBLEMS, costs.construct_seconds),
        seedless=True,
    ),
    "pymoo-nsga2": _scripted(
        "pymoo's NSGA-II",
        "from_pymoo:nsga2",
        seconds_on=dict.fromkeys(PROBLEMS, costs.pymoo_seconds),
        library="pymoo",
    ),
    "pymoo-nsga3": _scripted(
        "pymoo's NSGA-III",
        "from_pymoo:nsga3",
        problems=(OWN_PROBLEM,),
        seconds_on={OWN_PROBLEM: costs.pymoo_seconds},
        library="pymoo",
        needs_two=True,
    ),
    "exact": Algorithm(
        "exact",
        "exact:exact_run",
        problems=("target",),
        budget_on={"target": lambda instance: 1},
        seconds_on={"target": costs.exact_seconds},
        evolutionary=False,
        exact=True,
        returns="true front",
    ),
}
LABELS = {name: algorithm.label for name, algorithm in ALGORITHMS.items()}
