"""Instances to and from plain values, and the papers' own instances."""

import dataclasses
import functools
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue.problems import OWN_PROBLEM, PROBLEMS
from wsnopt.solver.checks import record
from wsnopt.solver.instances import Instance, Outline
from wsnopt.solver.own_instances import own_values
from wsnopt.solver.plane_instances import Fixed, Shape, Variable

DATA = Path(__file__).parent / "data"


def definition(instance: Instance) -> dict[str, Any]:
    """What fixes an instance: its values but for the name and those left at their defaults."""
    values = {field.name: getattr(instance, field.name) for field in dataclasses.fields(instance)}
    if instance.outline:
        values["outline"] = vars(values["outline"])
    defaults = {field.name: field.default for field in dataclasses.fields(instance)}
    kept = (key for key in values if key not in ("name", "source") and values[key] != defaults[key])
    return {key: values[key] for key in kept}


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def from_definition(values: dict[str, Any], name: str) -> Instance:
    """The inverse of `definition` after a trip through JSON or YAML. Checks nothing."""
    values = {key: _frozen(value) for key, value in values.items()} | {"name": name}
    if "fixed" in values:
        values["fixed"] = tuple(Fixed(*each) for each in values["fixed"])
    if "variables" in values:
        values["variables"] = tuple(Variable(*each) for each in values["variables"])
    if "outline" in values:
        kind = Shape if "ground" in values["outline"] else Outline
        values["outline"] = kind(**{key: _frozen(each) for key, each in values["outline"].items()})
    return PROBLEMS[values["problem"]].instance(**values)


@functools.cache
def built_in() -> dict[str, Instance]:
    import yaml

    instances = {}
    for name, values in yaml.safe_load((DATA / "instances.yaml").read_text()).items():
        if "targets" in values:
            rows = (DATA / values["targets"]).read_text().split()[1:]
            values["targets"] = [[int(part) for part in row.split(",")] for row in rows]
        instances[name] = from_definition(values, name)
    return instances


def validated(values: dict[str, Any], where: str, folder: Path = Path()) -> Instance:
    """An instance from a mapping, checked against everything the kernels assume."""
    named = [name for name in PROBLEMS if name != OWN_PROBLEM]
    if "problem" not in values:
        raise InputError(f"{where}: problem is missing; choose from {', '.join(named)}")
    if ":" in str(values["problem"]) or str(values["problem"]).endswith(".py"):
        values = own_values(values, where, folder)
    elif str(values["problem"]) not in named:
        cause = unknown("problem", values["problem"], named)
        raise InputError(f"{where}: {cause} (or give FILE.py:FUNCTION)")
    kind = PROBLEMS[values["problem"]].instance
    instance = record(kind, values, where, kind.file_keys())
    if fault := instance.fault():
        raise InputError(f"{where}: {fault}")
    return instance
