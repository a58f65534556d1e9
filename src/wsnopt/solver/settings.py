"""The settings of a run: checked against the catalogue, and filled in from it."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from annotated_types import Interval

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue import operators as steps
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.defaults import defaults
from wsnopt.solver.catalogue.entries import Algorithm, ByInstance, Factor, Factors
from wsnopt.solver.catalogue.own import OWN, STEPS, Own, own_of
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.checks import checked
from wsnopt.solver.instances import Instance

Budget = Annotated[int, Interval(ge=1, le=10**12)]
Seed = Annotated[int, Interval(ge=0, le=2**62)]
FRONT = "front"
_PYTHON, _OPERATOR = (
    150,
    30,
)  # Microseconds an evaluation: guesses at an own algorithm and operator.


@dataclass(frozen=True)
class Settings:
    """Everything that fixes a run but its seed. `resolve` makes checked ones."""

    instance: Instance
    algorithm: str
    factors: Factors
    evaluations: int
    own: Own | None = None
    # Its runs have a `history`, which changes nothing else of them. With FRONT, only the part that
    # nothing dominated later is needed.
    recorded: bool | str = False
    operators: steps.Operators = field(default_factory=dict)

    @property
    def functions(self) -> list[Own]:
        """The user's algorithm or operators."""
        return [self.own] if self.own else list(self.operators.values())

    @property
    def method(self) -> Algorithm:
        """The algorithm's entry in the catalogue."""
        return OWN if self.own else ALGORITHMS[self.algorithm]

    @property
    def runs_users_code(self) -> bool:
        return bool(self.functions or getattr(self.instance, "function", None))

    @property
    def repeatable(self) -> bool:
        """Whether a run file, and this package, are all that it takes to solve a run again."""
        return not (self.runs_users_code or self.method.library)

    @property
    def libraries(self) -> list[str]:
        """Besides ours, those on whose versions its runs may depend."""
        return ["pymoo", "scipy"] * (not self.repeatable)

    @property
    def sources(self) -> list[Path]:
        """The user's files that a run starts from."""
        named = *(own.source for own in self.functions), getattr(self.instance, "source", None)
        return [each for each in dict.fromkeys(named) if isinstance(each, Path)]

    @property
    def changes(self) -> dict[str, Any]:
        """The factors that differ from their bases, or from an own algorithm's defaults."""
        usual = self.own.defaults if self.own else bases(self.instance, self.algorithm)
        usual = steps.with_defaults(usual, self.operators)
        return {
            key: value
            for key, value in sorted(self.factors.items())
            if key not in usual or (value == usual[key]) is not True  # An array gives no bool.
        }

    @property
    def choices(self) -> dict[str, Any]:
        """The factors that choose between pieces of code, where they have an effect."""
        known = {} if self.own else _factors(self.instance, self.algorithm)
        return {
            name: self.factors[name]
            for name, factor in known.items()
            if isinstance(factor.base, str | bool)
            and name in self.factors
            and factor.matters(self.factors)
        }

    @property
    def other_model(self) -> dict[str, Any]:
        """The levels by which its layouts score otherwise than in `evaluate`."""
        known = {} if self.own else _factors(self.instance, self.algorithm)
        return {k: level for k, level in self.changes.items() if k in known and known[k].of_model}

    @property
    def population(self) -> int | None:
        """An own algorithm may have none, or mean something else by the name."""
        size = self.factors.get("population")
        return size if isinstance(size, int) and size > 0 else None

    @property
    def returns(self) -> str:
        """The kind of set that is a run's result."""
        unbounded = self.method.evolutionary and self.factors.get("archive")
        return "unbounded archive" if unbounded else self.method.returns

    @property
    def revision(self) -> int:
        """1, plus one for each change to any part in use. No two solvers share a number."""
        problem, method = self.instance.problem, self.method
        known = {} if self.own else _factors(self.instance, self.algorithm)
        parts = [PROBLEMS[problem].revision, method.revision_on.get(problem, method.revision)]
        parts += [factor.revision for name, factor in known.items() if self.factors.get(name)]
        return 1 + sum(part - 1 for part in parts)

    @property
    def seconds(self) -> float:
        """Roughly what one run takes on one core."""
        instance, budget = self.instance, self.evaluations
        if own := self.method.seconds_on.get(instance.problem):
            return own(instance, budget)
        if self.own:
            return (
                budget * (PROBLEMS[instance.problem].microseconds(instance, {}, 1) + _PYTHON) / 1e6
            )
        evaluating = PROBLEMS[instance.problem].microseconds(instance, self.factors, budget)
        evaluating += _OPERATOR * len(self.operators)
        # Ranking and density compare each child with the whole population.
        return budget * (evaluating + 0.002 * self.factors.get("population", 0)) / 1e6


def suits(method: Algorithm, instance: Instance) -> bool:
    count = len(objectives_of(instance))
    if (method.needs_two and count == 1) or (count > 2 and not method.scripted):
        return False
    return not method.problems or instance.problem in method.problems


def _factors(instance: Instance, algorithm: str) -> dict[str, Factor]:
    """Every factor that applies to this instance and algorithm."""
    if algorithm not in ALGORITHMS:
        raise InputError(
            f"{unknown('algorithm', algorithm, ALGORITHMS)} (or give FILE.py:FUNCTION)"
        )
    method, problem = ALGORITHMS[algorithm], instance.problem
    if not suits(method, instance):
        others = ", ".join(name for name, each in ALGORITHMS.items() if suits(each, instance))
        if method.problems and problem not in method.problems:
            cause = f"does not solve {problem} problems, only {', '.join(method.problems)}"
        elif len(objectives_of(instance)) > 2:
            cause = (
                f"takes at most two objectives, and this problem has {len(objectives_of(instance))}"
            )
        else:
            cause = "chooses by the trade-off between two objectives, and this problem has one"
        raise InputError(f"{algorithm} {cause}; here, choose from {others}")
    return PROBLEMS[problem].factors | method.factors if method.evolutionary else method.factors


def _on(instance: Instance, value: Any) -> Any:
    return value.of(instance) if isinstance(value, ByInstance) else value


def bases(instance: Instance, algorithm: str) -> dict[str, Any]:
    known, method = _factors(instance, algorithm), ALGORITHMS[algorithm]
    factors = {name: _on(instance, factor.base) for name, factor in known.items()}
    factors |= method.base_on.get(instance.problem, {})
    return factors if method.crosses else factors | _without_crossover(factors)


def default_budget(instance: Instance, algorithm: str) -> int:
    own = ALGORITHMS[algorithm].budget_on.get(instance.problem)
    return own(instance) if own else PROBLEMS[instance.problem].budget


def resolve(
    instance: Instance,
    algorithm: Any,
    given: Factors | None = None,
    evaluations: Any = None,
    as_published: bool = False,
) -> Settings:
    """Check the given factors and fill in the rest. Settings that run alike come out equal.

    `algorithm` is a built-in name, or whatever `own_of` takes. `as_published` fills in the papers'
    levels in place of the defaults.
    """
    if own := own_of(algorithm):
        budget = PROBLEMS[instance.problem].budget if evaluations is None else evaluations
        levels = own.levels(given or {})
        return Settings(instance, own.name, levels, checked(Budget, budget, "evaluations"), own)
    usual, method = bases(instance, algorithm), ALGORITHMS[algorithm]
    given = {
        k: v for k, v in (given or {}).items() if not (method.evolutionary and steps.is_stock(k, v))
    }
    operators = steps.operators_in(given) if method.evolutionary else {}
    theirs = {*operators, *steps.keywords(operators)}
    if idle := steps.replaced(operators).intersection(given) - theirs:
        raise InputError(f"factor '{min(idle)}' does not apply beside an operator of your own")
    factors = usual | ({} if as_published else dict(defaults(instance.problem, algorithm, given)))
    factors |= {
        k: _level(instance, algorithm, k, v, theirs) for k, v in given.items() if k not in theirs
    }
    if "crossover" in operators and (cause := steps.lacking_step(method, factors)):
        raise InputError(f"crossover: {cause}")
    if method.evolutionary:
        if not method.crosses or factors["pc"] == 0 or factors.get("crossover") == "none":
            factors |= _without_crossover(factors)
            operators.pop("crossover", None)
        factors |= PROBLEMS[instance.problem].implied(factors)
    known = _factors(instance, algorithm)
    factors |= {name: usual[name] for name in known if not known[name].matters(factors)}
    if evaluations is None or method.exact:
        evaluations = default_budget(instance, algorithm)
    settings = Settings(instance, algorithm, factors, checked(Budget, evaluations, "evaluations"))
    if fault := _fault(settings):
        raise InputError(fault)
    factors = steps.with_defaults(factors, operators) | steps.levels_for(operators, given, usual)
    return replace(settings, factors=factors, operators=operators)


def _level(instance: Instance, algorithm: str, name: str, value: Any, theirs: set[str]) -> Any:
    known, where = _factors(instance, algorithm), f"{algorithm} on {instance.problem}"
    if name not in known:
        entries: list[Any] = [*PROBLEMS.values(), *ALGORITHMS.values()]
        anywhere = [each for entry in entries for each in entry.factors]
        if name in STEPS and ALGORITHMS[algorithm].evolutionary:
            raise InputError(f"{name}: on {instance.problem}, give stock or FILE.py:FUNCTION")
        if name not in (*anywhere, *STEPS):
            raise InputError(unknown("factor", name, [*known, *theirs] or anywhere))
        others = f"its factors are {', '.join(known)}" if known else "it has none"
        raise InputError(f"factor '{name}' does not apply to {where}; {others}")
    levels = _on(instance, known[name].levels)
    spelt = {
        word.lower(): word for word in (levels if isinstance(levels, tuple) else known[name].words)
    }
    if str(value).lower() in spelt:
        return spelt[str(value).lower()]
    if isinstance(levels, tuple):
        raise InputError(unknown(f"{name} for {where}:", value, levels))
    return checked(levels, value, name)


def _without_crossover(factors: Factors) -> dict[str, Any]:
    return {"pc": 0.0, "crossover": "none"} if "crossover" in factors else {"pc": 0.0}


def _fault(settings: Settings) -> str | None:
    """What is wrong with the levels taken together."""
    method, factors = settings.method, settings.factors
    size = factors.get("population", 1)
    if method.fills_population and settings.evaluations < size:
        return f"evaluations: {settings.evaluations} is less than the population of {size}"
    if method.evolutionary and (fault := PROBLEMS[settings.instance.problem].fault(factors)):
        return fault
    return method.fault(settings.instance, factors)
