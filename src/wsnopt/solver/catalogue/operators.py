"""A user's own operators among a run's factors."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.entries import Algorithm, Factors
from wsnopt.solver.catalogue.own import STEPS, Own, own_of

Operators = Mapping[str, Own]  # By the step that each takes over.
# The factors of the problem's own operator for each step.
_REPLACED = {"start": ("density",), "crossover": ("window",), "mutation": ("pm", "pm_per")}
# A study's keys, and the columns of its tables.
_OURS = (
    "instance algorithm evaluations generations seed seeds first_seed draw cell grid budget".split()
)


def is_stock(step: str, level: Any) -> bool:
    """Whether a level leaves its step as it is by default."""
    return step in STEPS and str(level).lower() in ("stock", "none" * (step == "improve"))


def operators_in(given: Factors, folder: Path = Path()) -> dict[str, Own]:
    found = {step: own_of(given[step], folder, STEPS[step]) for step in STEPS if step in given}
    return {step: own for step, own in found.items() if own}


def lacking_step(method: Algorithm, factors: Factors) -> str | None:
    """Why an evolutionary algorithm would never call a crossover."""
    if not method.crosses:
        return f"{method.label} has no crossover"
    if factors.get("selection") == "differential":
        return f"{method.label} with selection: differential has no crossover"
    return None


def replaced(operators: Operators) -> set[str]:
    """The built-in factors that have no effect beside these operators."""
    return {name for step in operators for name in _REPLACED.get(step, ())}


def keywords(operators: Operators) -> dict[str, Own]:
    """Each keyword parameter, with a function that has it."""
    return {name: own for own in operators.values() for name in own.factors}


def with_defaults(usual: Factors, operators: Operators) -> dict[str, Any]:
    """A run's usual levels, where these operators' keywords stand in for the factors they replace."""
    levels = {name: level for name, level in usual.items() if name not in replaced(operators)}
    for own in operators.values():
        levels |= own.defaults
    return levels


def levels_for(operators: Operators, given: Factors, built_in: Factors) -> dict[str, Any]:
    """Of the steps and their keywords. Two functions with one keyword share its level."""
    levels: dict[str, Any] = {step: own.name for step, own in operators.items()}
    taken = {*built_in, *STEPS, *_OURS} - replaced(operators)
    for own in operators.values():
        if clash := taken.intersection(own.factors):
            raise InputError(f"{own.name}: {min(clash)} is a factor already; rename that parameter")
        for name, level in own.levels({k: given[k] for k in own.factors if k in given}).items():
            if (shared := levels.setdefault(name, level)) is not level and shared != level:
                raise InputError(f"{own.name}: another operator has {name} with another default")
    return levels
