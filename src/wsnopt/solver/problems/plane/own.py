"""A problem that is one Python function of the user's. Compiled algorithms call back to it."""

import functools
import math
import sys
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.catalogue.own import Own
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.compiled.callbacks import Callback, call_back, callback
from wsnopt.solver.compiled.jit import method
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.loading import loaded
from wsnopt.solver.plane_instances import OwnInstance
from wsnopt.solver.problems.base import F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.plane.region import Region, confine_all, region
from wsnopt.solver.problems.real import RealGenes, real_genes

_FORM = 'a problem returns a dict, as in return {"coverage": 0.9}'


class Function:
    """The user's function, whose file runs when it is first needed."""

    def __init__(self, instance: OwnInstance) -> None:
        self._instance, self._names = instance, [name for name, _ in instance.objectives]

    @functools.cached_property
    def _score(self) -> Callable[[NDArray], Any]:
        instance = self._instance
        with loaded(Own(instance.function, instance.digest, source=instance.source)) as function:
            folder = sys.path[0]
        if folder not in sys.path:  # It may import the files beside it as it runs.
            sys.path.append(folder)
        return functools.partial(function, **instance.parameters)

    def __call__(self, nodes: NDArray) -> tuple[float, float, float]:
        """Its first and last objective, and its violation."""
        try:
            found = self._score(nodes)
        except SystemExit:
            raise InputError(f"{self._instance.function} called exit") from None
        try:
            values = found[self._names[0]], found[self._names[-1]], found.get("violation", 0.0)
            if math.isfinite(values[0]) and math.isfinite(values[1]) and math.isfinite(values[2]):
                return values
        except (LookupError, TypeError, AttributeError):
            pass
        raise InputError(f"{self._instance.function} {self._fault(found)}")

    def _fault(self, found: Any) -> str:
        if not isinstance(found, Mapping):
            return f"returned {type(found).__name__}, but {_FORM}"
        for name in (*self._names, *found.keys() & {"violation"}):
            if name not in found:
                return f"returned no '{name}'; its keys are {', '.join(map(repr, found)) or 'none'}"
            if not (
                np.isscalar(found[name]) and np.isreal(found[name]) and np.isfinite(found[name])
            ):
                return f"returned {found[name]!r:.60} for '{name}', which must be one finite number"
        return f"returned {found!r:.60}, but {_FORM}"


class Asker(NamedTuple):
    ask: Callback
    nodes: NDArray  # The question,
    answer: NDArray  # and the minimised objectives and the violation.
    region: Region

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        confine_all(self.region, genome)
        for node in range(genome.shape[1]):
            self.nodes[node, 0], self.nodes[node, 1] = genome[0, node], genome[1, node]
        call_back(self.ask)
        score[F1], score[F2] = self.answer[0], self.answer[1]
        score[VIOLATION] = max(self.answer[2], 0.0)
        score[SHORTFALL] = np.ceil(min(score[VIOLATION], 1e15))


def asker(instance: OwnInstance, function: Function) -> Asker:
    nodes, answer = np.zeros((instance.sensors, 2)), np.zeros(3)
    out: Any = answer.data  # Quicker to write to than the array.
    first, second = signs(instance)
    second *= len(instance.objectives) - 1

    def ask() -> None:
        one, other, violation = function(nodes.copy())
        out[0], out[1], out[2] = first * float(one), second * float(other) + 0.0, float(violation)

    return Asker(callback(ask), nodes, answer, region(instance))


class OwnReadout:
    def __init__(self, instance: OwnInstance, slots: int, factors: Factors) -> None:
        self._instance, self._function = instance, Function(instance)
        self.scorer = asker(instance, self._function)

    def scores(self, points: NDArray) -> dict[str, Any]:
        *values, violation = map(float, self._function(points.copy()))
        wrong = int(misplaced(self._instance, points).sum())
        return {
            **dict(zip(dict(self._instance.objectives), values)),
            "violation": max(violation, 0.0),
            "feasible": violation <= 0 and not wrong,
            "misplaced": wrong,
        }


class Asking(RealGenes):
    """The compile cache tells problems apart by their classes."""


def own(instance: OwnInstance, factors: Factors) -> RealGenes:
    return real_genes(Asking, instance, factors, asker(instance, Function(instance)))
