"""A user's own function, described without running any of its code."""

import ast
import hashlib
import inspect
import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, cast

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue.entries import SCORED, Algorithm, Factors

OWN = Algorithm("own", "", evolutionary=False, fills_population=False, returns=SCORED)
_PLAIN = (bool, int, float, str, type(None))


class Form(NamedTuple):
    """What a kind of function is handed before its keywords."""

    arguments: int
    advice: str


ALGORITHM = Form(
    2, "an algorithm takes the task and a random generator first, as in def search(task, rng)"
)
PROBLEM = Form(1, "a problem takes the nodes first, as in def score(nodes)")
# The steps of an evolutionary algorithm that a user's function may take over.
STEPS = {
    "start": Form(2, "a start is written def start(task, rng)"),
    "crossover": Form(4, "a crossover is written def cross(a, b, task, rng)"),
    "mutation": Form(3, "a mutation is written def mutate(layout, task, rng)"),
    "improve": Form(3, "a local search is written def improve(layout, task, rng)"),
}
INDICATOR = Form(
    2, "an indicator takes a front and the reference front, as in def knee(front, reference)"
)


@dataclass(frozen=True)
class Own:
    name: str  # Such as "mine.py:search", with no folder.
    digest: str = ""  # Of its file, and of the files beside it that it imports.
    defaults: dict[str, Any] = field(default_factory=dict)  # Those that are plain values.
    factors: tuple[str, ...] = ()
    required: tuple[str, ...] = ()
    takes_any: bool = False  # It has **keywords.
    source: Path | Callable[..., Any] | None = None  # None, in a run file.

    @property
    def function(self) -> str:
        return self.name.rpartition(":")[2]

    def levels(self, given: Factors) -> dict[str, Any]:
        for name in given:
            if name not in self.factors and not self.takes_any:
                cause = (
                    unknown("factor", name, self.factors) if self.factors else "it has no factors"
                )
                raise InputError(f"{self.name}: {cause}")
        for name in self.required:
            if name not in given:
                raise InputError(f"{self.name}: the factor {name} has no default, so give a level")
        return self.defaults | dict(given)

    def refuse_unnamed(self, names: Iterable[str]) -> None:
        """With **keywords, nothing says whether a factor that others have is meant for it too."""
        for name in names if self.takes_any else ():
            if name not in self.factors:
                raise InputError(
                    f"{self.name} takes any keyword, so {name} may or may not be meant for it; name "
                    f"{name} among its parameters, or drop the ** one"
                )

    def parsed(self, name: str, text: str) -> Any:
        """A level typed on the command line: text if its default is, or if it is nothing else."""
        if isinstance(self.defaults.get(name), str):
            return text
        try:
            return json.loads({"none": "null"}.get(text.lower(), text.lower()))
        except ValueError:
            return text


def own_of(algorithm: Any, folder: Path = Path(), form: Form = ALGORITHM) -> Own | None:
    """From a function, or from FILE:FUNCTION; None for what can only be a built-in name."""
    if isinstance(algorithm, Own):
        return algorithm
    if callable(algorithm):
        return _of_function(algorithm, form)
    file, colon, function = str(algorithm).rpartition(":")
    if str(algorithm).endswith(".py"):
        raise InputError(f"{algorithm}: name its function too, as in {algorithm}:search")
    return _of_file(folder / file, function, form) if colon else None


def function_in(text: str, folder: Path, form: Form) -> Own:
    file, colon, function = text.rpartition(":")
    if not colon:
        raise InputError(f"{text}: give a file and its function, as in mine.py:name")
    return _of_file(folder / file, function, form)


def check_plain(levels: Factors) -> None:
    """They travel to jobs and run files as JSON."""
    for name, value in levels.items():
        try:
            json.dumps(value, allow_nan=False)
        except (TypeError, ValueError):
            raise InputError(
                f"{name}: {value} is no number, text or list; put it in quotes"
            ) from None


def _of_function(function: Callable[..., Any], form: Form) -> Own:
    name, signature = getattr(function, "__name__", "search"), inspect.signature(function)
    try:
        taken = signature.bind_partial(*[None] * form.arguments).arguments
    except TypeError:
        raise InputError(f"{name}: {form.advice}") from None
    rest = [each for each in signature.parameters.values() if each.name not in taken]
    named = [each for each in rest if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    return Own(
        name,
        defaults={each.name: each.default for each in named if isinstance(each.default, _PLAIN)},
        factors=tuple(each.name for each in named),
        required=tuple(each.name for each in named if each.default is each.empty),
        takes_any=any(each.kind == each.VAR_KEYWORD for each in rest),
        source=function,
    )


def _of_file(path: Path, function: str, form: Form) -> Own:
    name = f"{path.name}:{function}"
    found = {each.name: each.args for each in _tree(path).body if isinstance(each, ast.FunctionDef)}
    if function not in found:
        cause = unknown("function", function, found) if found else "it has no def at its top level"
        raise InputError(f"{path}: {cause}")
    own = found[function]
    placed = [each.arg for each in (*own.posonlyargs, *own.args)]
    if len(placed) < form.arguments and not own.vararg:
        raise InputError(f"{name}: {form.advice}")
    values = [*[None] * (len(placed) - len(own.defaults)), *own.defaults]
    factors = dict(zip(placed[form.arguments :], values[form.arguments :]))
    factors |= {each.arg: value for each, value in zip(own.kwonlyargs, own.kw_defaults)}
    return Own(
        name,
        digest_of(path),
        defaults={key: plain[0] for key, value in factors.items() if (plain := _plain(value))},
        factors=tuple(factors),
        required=tuple(key for key, value in factors.items() if value is None),
        takes_any=own.kwarg is not None,
        source=path.absolute(),
    )


def returned_keys(own: Own) -> list[str] | None:
    """Those of the dicts that a function returns, if each of its `return`s spells one out."""
    *_, function = (
        each
        for each in _tree(cast(Path, own.source)).body
        if isinstance(each, ast.FunctionDef) and each.name == own.function
    )
    values = [each.value for each in ast.walk(function) if isinstance(each, ast.Return)]
    keys = [key for each in values for key in (each.keys if isinstance(each, ast.Dict) else [None])]
    spelt = [str(key.value) for key in keys if isinstance(key, ast.Constant)]
    return spelt if len(spelt) == len(keys) and not function.decorator_list else None


def _plain(node: ast.expr | None) -> list[Any]:
    """The node's value, if it spells out a plain one."""
    try:
        value = ast.literal_eval(node) if node else ...
    except (ValueError, TypeError):
        return []
    return [value] if isinstance(value, _PLAIN) else []


def _tree(path: Path) -> ast.Module:
    try:
        return ast.parse(path.read_bytes(), str(path))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except (SyntaxError, ValueError) as error:
        line, cause = getattr(error, "lineno", None) or 1, getattr(error, "msg", error)
        raise InputError(f"{path}, line {line}: {cause}") from None


def digest_of(path: Path) -> str:
    digest, files = hashlib.sha256(), [path]
    for file in files:  # It grows on the way.
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
        for name in imports_of(file):
            package = path.parent / name
            beside = [package.with_suffix(".py"), *sorted(package.rglob("*.py"))]
            files += [each for each in beside if each.is_file() and each not in files]
    return digest.hexdigest()[:16]


def imports_of(path: Path) -> list[str]:
    names = set()
    for node in ast.walk(_tree(path)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names.add(node.module)
    return sorted({name.partition(".")[0] for name in names} - {"wsnopt"})
