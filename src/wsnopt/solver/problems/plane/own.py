"""A problem that is one Python function of the user's. Compiled algorithms call back to it."""

import difflib
import functools
import math
import re
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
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
from wsnopt.solver.sources import content_digest

_VIOLATION = "violation"
_CONSTRAINT = re.compile(r"violat|constraint|feasib|^(cv|g)$")
_FORM = 'a problem returns a dict, as in return {"coverage": 0.9}'


class Function:
    """The user's function, whose file runs when it is first needed."""

    def __init__(self, instance: OwnInstance) -> None:
        self._instance, self._names = instance, [name for name, _ in instance.objectives]
        self._keys = {*self._names, _VIOLATION}  # Those that it may return.

    @functools.cached_property
    def _score(self) -> Callable[[NDArray], Any]:
        instance = self._instance
        with loaded(Own(instance.function, instance.digest, source=instance.source)) as function:
            folder = sys.path[0]
        if folder not in sys.path:  # It may import the files beside it as it runs.
            sys.path.append(folder)
        data = {name: Path(folder, path).resolve() for name, path, _ in instance.data}
        for name, _, digest in instance.data:
            if content_digest(data[name]) != digest:
                raise InputError(
                    f"{data[name]} has changed since this run was planned; start again"
                )
        paths = {name: str(path) for name, path in data.items()}
        return functools.partial(function, **instance.parameters, **paths)

    def __call__(self, nodes: NDArray) -> tuple[float, float, float]:
        """Its first and last objective, and its violation."""
        try:
            found = self._score(nodes)
        except SystemExit:
            raise InputError(f"{self._instance.function} called exit") from None
        try:
            if not found.keys() <= self._keys:
                self._admit(found)
            violation = found.get(_VIOLATION, 0.0)
            if not isinstance(violation, float | int):
                violation = np.maximum(np.asarray(violation, float), 0).sum()
            values = found[self._names[0]], found[self._names[-1]], violation
            if math.isfinite(values[0]) and math.isfinite(values[1]) and math.isfinite(values[2]):
                return values
        except InputError:
            raise
        except (LookupError, TypeError, AttributeError, ValueError):
            pass
        raise InputError(f"{self._instance.function} {self._fault(found)}")

    def _admit(self, found: Mapping[Any, Any]) -> None:
        """A key that is passed over must not be one that was meant to say what is feasible."""
        for key in found.keys() - self._keys:
            word = str(key).lower()
            if _CONSTRAINT.search(word) or difflib.get_close_matches(
                word, [_VIOLATION], cutoff=0.75
            ):
                raise InputError(
                    f"{self._instance.function} returned '{key}', which would be ignored; name it "
                    f"'{_VIOLATION}', where anything above 0 is infeasible, or leave it out"
                )
            self._keys.add(key)

    def _fault(self, found: Any) -> str:
        if not isinstance(found, Mapping):
            return f"returned {type(found).__name__}, but {_FORM}"
        for name in self._names:
            if name not in found:
                return f"returned no '{name}'; its keys are {', '.join(map(repr, found)) or 'none'}"
            if not (
                np.isscalar(found[name]) and np.isreal(found[name]) and np.isfinite(found[name])
            ):
                return f"returned {found[name]!r:.60} for '{name}', which must be one finite number"
        return (
            f"returned {found.get(_VIOLATION)!r:.60} for '{_VIOLATION}', which must be one finite "
            "number, or a list of them"
        )


class Asker(NamedTuple):
    ask: Callback
    nodes: NDArray  # The question,
    answer: NDArray  # and the minimised objectives and the violation.
    region: Region
    nearest: NDArray  # The nodes of the least infeasible layout so far,
    least: NDArray  # and its violation.

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        confine_all(self.region, genome)
        for node in range(genome.shape[1]):
            self.nodes[node, 0], self.nodes[node, 1] = genome[0, node], genome[1, node]
        call_back(self.ask)
        score[F1], score[F2] = self.answer[0], self.answer[1]
        score[VIOLATION] = max(self.answer[2], 0.0)
        score[SHORTFALL] = np.ceil(min(score[VIOLATION], 1e15))
        if score[VIOLATION] < self.least[0]:
            self.least[0] = score[VIOLATION]
            for node in range(genome.shape[1]):
                self.nearest[node, 0], self.nearest[node, 1] = genome[0, node], genome[1, node]


def asker(instance: OwnInstance, function: Function) -> Asker:
    nodes, answer = np.zeros((instance.sensors, 2)), np.zeros(3)
    out: Any = answer.data  # Quicker to write to than the array.
    first, second = signs(instance)
    second *= len(instance.objectives) - 1

    def ask() -> None:
        one, other, violation = function(nodes.copy())
        out[0], out[1], out[2] = first * float(one), second * float(other) + 0.0, float(violation)

    return Asker(callback(ask), nodes, answer, region(instance), nodes.copy(), np.full(1, np.inf))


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
