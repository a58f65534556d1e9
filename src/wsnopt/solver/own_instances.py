"""An own problem's file, checked against its function, whose code is read but not run."""

import json
import os
from pathlib import Path
from typing import Any, cast

from wsnopt.errors import InputError, refuse_unknown
from wsnopt.solver.catalogue.own import PROBLEM, Own, check_plain, function_in, returned_keys
from wsnopt.solver.catalogue.problems import OWN_PROBLEM
from wsnopt.solver.checks import checked
from wsnopt.solver.plane_instances import MAX_OBJECTIVES, Count, OwnInstance, Variable
from wsnopt.solver.sources import content_digest

OBSTACLES = "obstacles"
_POSITIONS = (
    "x",
    "y",
    "latitude",
    "longitude",
    "lat",
    "lon",
    "node",
)  # Columns of a layout's file.


def own_values(values: dict[str, Any], where: str, folder: Path) -> dict[str, Any]:
    """The values of an `OwnInstance`, from those of its file."""
    refuse_unknown(where, "key", values, [*OwnInstance.file_keys(), "outline", "walls"])
    try:
        return _own_values(dict(values), folder)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _own_values(values: dict[str, Any], folder: Path) -> dict[str, Any]:
    parameters = checked(dict[str, Any], values.pop("parameters", {}), "parameters")
    data = checked(dict[str, str], values.pop("data", {}), "data")
    variables = checked(dict[str, Any], values.get("variables", {}), "variables")
    own = function_in(values["problem"], folder, PROBLEM)
    names, walls = [*parameters, *data, *variables], values.pop("walls", ())
    if OBSTACLES in own.factors and OBSTACLES not in names and (walls or OBSTACLES in own.required):
        names, values = [*names, OBSTACLES], values | {"walls": walls}
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is among more than one of parameters, data and variables")
    own.levels(dict.fromkeys(names))
    check_plain(parameters)
    for name, path in data.items():
        if not (folder / path).exists():
            raise InputError(f"data: {name}: {folder / path} does not exist")
    beside = cast(Path, own.source).parent
    files = {
        name: os.path.relpath((folder / path).absolute(), beside) for name, path in data.items()
    }
    if isinstance(values.get("sensors"), dict):
        least, most = _range(Count, values["sensors"], "sensors")
        values |= {"sensors": most, "least": least if least < most else None}
    return values | {
        "problem": OWN_PROBLEM,
        "function": own.name,
        "digest": own.digest,
        "source": own.source,
        "objectives": _objectives(values.get("objectives"), own),
        "variables": [_variable(*each) for each in variables.items()],
        "keywords": json.dumps(parameters, sort_keys=True),
        "data": [
            (name, path, content_digest(beside / path)) for name, path in sorted(files.items())
        ],
    }


def _objectives(senses: Any, own: Own) -> list[tuple[str, str]]:
    listed = list(senses.items()) if isinstance(senses, dict) else []
    if not 1 <= len(listed) <= MAX_OBJECTIVES or any(s not in ("min", "max") for _, s in listed):
        raise InputError("objectives: give one to five, each min or max, as in {coverage: max}")
    if (keys := returned_keys(own)) and (lacking := [name for name in senses if name not in keys]):
        raise InputError(f"{own.name} returns no '{lacking[0]}'; its keys are {', '.join(keys)}")
    return listed


def _range(kind: Any, given: Any, where: str) -> tuple[Any, Any]:
    if not (isinstance(given, dict) and set(given) == {"least", "most"}):
        raise InputError(f"{where}: give a range, as in {{least: 4, most: 12}}")
    least, most = (checked(kind, given[key], f"{where}: {key}") for key in ("least", "most"))
    if least > most:
        raise InputError(f"{where}: the range is empty, as least is above most")
    return least, most


def _variable(name: str, given: Any) -> Variable:
    where = f"variables: {name}"
    if name.lower() in _POSITIONS:
        raise InputError(f"{where}: a layout has a column of that name already; choose another")
    if not isinstance(given, list):
        return Variable(name, *_range(float, given, f"{where} (or a list of levels)"))
    words = all(isinstance(each, str) and each.strip() for each in given)
    if not (given and (words or all(isinstance(each, int | float) for each in given))):
        raise InputError(f"{where}: list its levels, as words or as numbers")
    if len({str(each).strip().lower() if words else each for each in given}) < len(given):
        raise InputError(f"{where}: a level is listed twice")
    return Variable(name, 0, len(given) - 1, tuple(given))
