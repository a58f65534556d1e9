"""An entry for each problem. Its factors' bases are its paper's best setting."""

from collections.abc import Callable
from typing import Annotated, Any

from annotated_types import Interval

from wsnopt.solver.catalogue import costs
from wsnopt.solver.catalogue.entries import (
    ByInstance,
    Factor,
    Factors,
    Objective,
    Probability,
    Problem,
)
from wsnopt.solver.instances import (
    MAX_RADIUS,
    FieldInstance,
    Instance,
    PowerInstance,
    TargetInstance,
)
from wsnopt.solver.plane_instances import CoverageInstance, OwnInstance

ONE_IN_N = "1/N"  # A chance for each of N sensors, by which one is moved on average.
_NODES = Objective(1, "Nodes (count)")


def _up_to(most: Callable[[Any], int]) -> ByInstance:
    return ByInstance(lambda instance: Annotated[float, Interval(ge=0, le=most(instance))])


def _with_paco(factors: Factors) -> bool:
    return factors["paco"]


def _load_fault(factors: Factors) -> str | None:
    if factors["pc"] + factors["pm"] < 0.01:
        return "pc and pm are both near 0, so a load search would never spend its budget"
    return None


def _mixed_mutation(factors: Factors) -> Factors:
    """`mixed` has the adaptive mutation for each sensor, as in Algorithm 8, and rM for each child."""
    if factors["pm_per"] != "mixed":
        return {}
    return {"pm_per": "sensor" if factors["mutation"] == "aM" else "child"}


_REAL_GENES = {
    "pc": Factor(0.9, Probability),
    "pm": Factor(
        1.0, _up_to(lambda site: site.gene_rows * site.capacity)
    ),  # Genes mutated, on average.
}
OWN_PROBLEM = "own"  # An instance file names the user's function in its place.

PROBLEMS = {
    "area": Problem(
        FieldInstance,
        {"nodes": _NODES, "energy": Objective(1, "Largest energy per round (packets × m²)")},
        operators="field.area:area",
        readout="field.readout:FieldReadout",
        factors={
            "crossover": Factor("rgx", ("sbx", "rgx", "none")),
            "mutation": Factor("polynomial", ("polynomial", "random")),
            "pc": Factor(0.5, Probability),
            "pm": Factor(1.0, _up_to(lambda field: field.capacity)),  # Slots mutated, on average.
            "density": Factor(0.5, Probability),
            "paco": Factor(True, bool, revision=2),
            "paco_threshold": Factor(
                ByInstance(lambda field: field.sensing_radius),
                Annotated[float, Interval(gt=0, le=MAX_RADIUS)],
                _with_paco,
            ),
            "paco_probability": Factor(1.0, Probability, _with_paco),
            "paco_pairs": Factor("all", ("all", "one", "first"), _with_paco),
            "paco_place": Factor("uniform", ("uniform", "first"), _with_paco),
        },
        paper="molina2011",
        budget=1_000_000,
        microseconds=costs.field_microseconds,
        # No node sends more than every packet, over more than the longest link.
        box=lambda field: [
            [0, 0],
            [field.capacity + 1, (field.capacity + 1) * field.comm_radius**2],
        ],
        implied=lambda factors: {} if factors["paco_probability"] else {"paco": False},
        front=lambda field: field.capacity + 1,
        annealer="field",
    ),
    "load": Problem(
        FieldInstance,
        {"nodes": _NODES, "load": Objective(1, "Largest load (packets per round)")},
        operators="field.load:load",
        readout="field.readout:FieldReadout",
        factors={
            "reading": Factor(
                "repaired", ("printed", "penalty-only", "placement-only", "repaired")
            ),
            "pc": Factor(0.8, Probability),
            "pm": Factor(0.8, Probability),
        },
        paper="molina2008",
        budget=100_000,
        microseconds=costs.field_microseconds,
        box=lambda field: [[0, 0], [field.capacity + 1, field.capacity + 1]],
        fault=_load_fault,
        front=lambda field: field.capacity + 1,
        annealer="field",
    ),
    "power": Problem(
        PowerInstance,
        {
            "coverage": Objective(-1, "Coverage (share of the field)"),
            "lifetime": Objective(-1, "Lifetime (share of the longest)"),
        },
        operators="power.operators:power",
        readout="power.readout:PowerReadout",
        factors={
            "ordering": Factor("xyOr", ("rOr", "xyOr", "dtsOr")),
            "crossover": Factor("2X", ("1X", "2X", "window", "clustering", "adaptive", "none")),
            "mutation": Factor("rM", ("rM", "aM")),
            "pc": Factor(0.9, Probability),
            "pm": Factor(0.5, Probability, words=(ONE_IN_N,)),
            "assignment": Factor("distance", ("distance", "genome"), of_model=True),
            "pm_per": Factor(
                "sensor", ("sensor", "child", "mixed"), lambda factors: factors["pm"] != 0
            ),
            "window": Factor(
                "fixed",
                ("fixed", "sliding"),
                lambda factors: factors["crossover"] in ("window", "adaptive"),
            ),
            "least_range": Factor("none", ("none", "d_min"), of_model=True),
            "random_order": Factor(
                "kept", ("kept", "redrawn"), lambda factors: factors["ordering"] == "rOr"
            ),
        },
        paper="konstantinidis2010",
        budget=30_000,
        microseconds=costs.power_microseconds,
        box=lambda site: [[-1, -1], [0, 0]],
        implied=_mixed_mutation,
        indicators=("analytic_spread",),
        front=lambda site: site.rounds + 1,
        annealer="power",
        constrained=lambda site: False,
    ),
    "target": Problem(
        TargetInstance,
        {
            "uncovered": Objective(1, "Uncovered targets (count)"),
            "free": Objective(-1, "Free sensors (count)"),
        },
        operators="target:target",
        readout="target:TargetReadout",
        factors=_REAL_GENES,
        paper="njoya2016",
        budget=100_000,
        microseconds=costs.target_microseconds,
        box=lambda site: [[0, -site.capacity], [site.capacity + 1, 1]],
        indicators=("jmetal_igd", "jmetal_spread"),
        front=lambda site: site.capacity + 1,
        constrained=lambda site: False,
    ),
    "coverage": Problem(
        CoverageInstance,
        {"coverage": Objective(-1, "Coverage (share of the field)")},
        operators="plane.discs:coverage",
        readout="plane.discs:CoverageReadout",
        factors=_REAL_GENES,
        paper="njoya2016",
        budget=10_000,
        microseconds=costs.coverage_microseconds,
        box=None,
        front=lambda site: 1,
        annealer="discs",
        constrained=lambda site: bool(site.comm_radius),
        shortfall="{:,} nodes disconnected",
    ),
    OWN_PROBLEM: Problem(
        OwnInstance,
        ByInstance(
            lambda own: {
                name: Objective(1 if sense == "min" else -1, name) for name, sense in own.objectives
            }
        ),
        operators="plane.own:own",
        readout="plane.own:OwnReadout",
        factors=_REAL_GENES,
        paper="njoya2016",
        budget=10_000,
        microseconds=lambda own, factors, evaluations: 500,  # A guess.
        box=None,
        front=lambda own: 500,
        shortfall="a violation of {:,.6g}",
    ),
}


def objectives_of(instance: Instance) -> dict[str, Objective]:
    listed = PROBLEMS[instance.problem].objectives
    return listed.of(instance) if isinstance(listed, ByInstance) else listed


def has_one_objective(instance: Instance) -> bool:
    return len(objectives_of(instance)) == 1


def signs(instance: Instance) -> list[int]:
    """What to multiply a run's columns of objectives by, so that smaller is better. It has at least two."""
    found = [objective.sign for objective in objectives_of(instance).values()]
    return found + [1] * (len(found) == 1)
