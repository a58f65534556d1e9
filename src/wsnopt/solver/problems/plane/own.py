"""A problem that is one Python function of the user's. Compiled algorithms call back to it."""

import difflib
import functools
import math
import operator
import re
import struct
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
from wsnopt.solver.compiled.lanes import copy
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.loading import loaded
from wsnopt.solver.own_instances import OBSTACLES
from wsnopt.solver.plane_instances import OwnInstance
from wsnopt.solver.problems.base import COLUMNS, SHORTFALL, VIOLATION
from wsnopt.solver.problems.coding import Coding, coding, decode
from wsnopt.solver.problems.plane.region import Region, confine_all, region
from wsnopt.solver.problems.real import RealGenes, real_genes
from wsnopt.solver.sources import content_digest

# Views of a layout: its positions, and each variable's name, column and any levels.
Parts = tuple[NDArray, list[tuple[str, NDArray, NDArray | None]]]

_VIOLATION = "violation"
_CONSTRAINT = re.compile(r"violat|constraint|feasib|^(cv|g)$")
_FORM = 'a problem returns a dict, as in return {"coverage": 0.9}'


class Function:
    """The user's function, whose file runs when it is first needed."""

    def __init__(self, instance: OwnInstance) -> None:
        self._instance, self._names = instance, [name for name, _ in instance.objectives]
        pick = operator.itemgetter(*self._names)
        self._pick = pick if len(self._names) > 1 else lambda found: (pick(found),)
        self._keys = {*self._names, _VIOLATION}  # Those that it may return.
        self._variables = [
            (column, each.name, np.array(each.levels) if each.levels else None)
            for column, each in enumerate(instance.variables, 2)
        ]
        self.found: Any = None  # What it returned last.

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
        walls = {} if instance.walls is None else {OBSTACLES: list(map(np.array, instance.walls))}
        return functools.partial(function, **instance.parameters, **paths, **walls)

    def parts(self, layout: NDArray) -> Parts:
        variables = [(name, layout[:, column], levels) for column, name, levels in self._variables]
        return layout[:, :2], variables

    def __call__(self, parts: Parts) -> tuple[float, ...]:
        """Its objectives, and then its violation. It gets copies, which it may change."""
        variables = {}
        for name, own, levels in parts[1]:
            variables[name] = own.copy() if levels is None else levels[own.astype(np.intp)]
        try:
            self.found = found = self._score(parts[0].copy(), **variables)
        except SystemExit:
            raise InputError(f"{self._instance.function} called exit") from None
        try:
            values, violation = self._pick(found), 0.0
            if len(found) > len(self._names):
                violation = self._violation(found)
            for value in values:
                if not math.isfinite(value):
                    raise ValueError
            return *values, violation
        except InputError:
            raise
        except (LookupError, TypeError, AttributeError, ValueError):
            pass
        raise InputError(f"{self._instance.function} {self._fault(found)}")

    def _violation(self, found: Mapping[Any, Any]) -> float:
        if not self._keys.issuperset(found):
            self._admit(found)
        violation = found.get(_VIOLATION, 0.0)
        if not isinstance(violation, (float, int)):
            violation = np.maximum(np.asarray(violation, float), 0).sum()
        if not math.isfinite(violation):
            raise ValueError
        return violation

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
    coding: Coding
    nodes: NDArray  # The question,
    rows: NDArray  # its number of rows,
    answer: NDArray  # and the objectives, then the violation.
    signs: NDArray
    region: Region
    nearest: NDArray  # The genome of the least infeasible layout so far,
    least: NDArray  # and its violation.

    @method
    def assess_first(self, genome: NDArray, count: int, score: NDArray) -> None:
        confine_all(self.region, genome)
        self.rows[0] = decode(self.coding, genome, self.nodes)
        call_back(self.ask)
        score[1] = 0
        for k in range(self.answer.size - 1):
            score[k if k < 2 else COLUMNS + k - 2] = self.signs[k] * self.answer[k] + 0.0
        score[VIOLATION] = max(self.answer[self.answer.size - 1], 0.0)
        score[SHORTFALL] = np.ceil(min(score[VIOLATION], 1e15))
        if score[VIOLATION] < self.least[0]:
            self.least[0] = score[VIOLATION]
            copy(self.nearest, genome)


def asker(instance: OwnInstance, function: Function) -> Asker:
    nodes, count = np.zeros((instance.sensors, 2 + len(instance.variables))), np.zeros(1, np.int64)
    answer = np.zeros(len(instance.objectives) + 1)
    # All of these are quicker than using the arrays.
    rows, write = count.data, struct.Struct(f"{len(answer)}d").pack_into
    parts = functools.cache(lambda rows: function.parts(nodes[:rows]))
    out, score = answer.data, function.__call__

    def ask() -> None:
        write(out, 0, *score(parts(rows[0])))

    nearest = np.zeros((instance.gene_rows, instance.sensors))
    work = nodes, count, answer, np.array(signs(instance), float), region(instance), nearest
    return Asker(callback(ask), coding(instance), *work, np.full(1, np.inf))


class OwnReadout:
    def __init__(self, instance: OwnInstance, slots: int, factors: Factors) -> None:
        self._instance, self._function = instance, Function(instance)
        self.scorer = asker(instance, self._function)

    def scores(self, points: NDArray) -> dict[str, Any]:
        """With any further numbers that the function returns."""
        *values, violation = map(float, self._function(self._function.parts(points)))
        wrong = int(misplaced(self._instance, points).sum())
        further = {
            key: np.asarray(value).item()
            for key, value in self._function.found.items()
            if isinstance(key, str) and np.isscalar(value)
        }
        scores = dict(zip(dict(self._instance.objectives), values))
        ours = {"violation": max(violation, 0.0), "feasible": violation <= 0 and not wrong}
        return (
            scores
            | {k: v for k, v in further.items() if k not in scores}
            | ours
            | {"misplaced": wrong}
        )


class Asking(RealGenes):
    """The compile cache tells problems apart by their classes."""


def own(instance: OwnInstance, factors: Factors) -> RealGenes:
    return real_genes(Asking, instance, factors, asker(instance, Function(instance)))
