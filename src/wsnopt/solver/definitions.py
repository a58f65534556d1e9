"""Instances to and from plain values, and the papers' own instances."""

import dataclasses
import functools
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError, unknown
from wsnopt.solver.catalogue.problems import PROBLEMS
from wsnopt.solver.checks import record
from wsnopt.solver.instances import Instance, Outline

DATA = Path(__file__).parent / "data"


def definition(instance: Instance) -> dict[str, Any]:
    """What fixes an instance: its values but for the name and those left at their defaults."""
    values = {field.name: getattr(instance, field.name) for field in dataclasses.fields(instance)}
    if instance.outline:
        values["outline"] = vars(values["outline"])
    defaults = {field.name: field.default for field in dataclasses.fields(instance)}
    return {key: value for key, value in values.items() if key != "name" and value != defaults[key]}


def from_definition(values: dict[str, Any], name: str) -> Instance:
    """The inverse of `definition` after a trip through JSON or YAML. Checks nothing."""
    values = dict(values, name=name)
    if "sink" in values:
        values["sink"] = tuple(values["sink"])
    if "targets" in values:
        values["targets"] = tuple(map(tuple, values["targets"]))
    if "outline" in values:
        shape = dict(values["outline"])
        shape |= {key: tuple(shape[key]) for key in ("origin", "middle") if shape[key]}
        values["outline"] = Outline(**shape)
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


def validated(values: dict[str, Any], where: str) -> Instance:
    """An instance from a mapping, checked against everything the kernels assume."""
    if "problem" not in values:
        raise InputError(f"{where}: problem is missing; choose from {', '.join(PROBLEMS)}")
    if str(values["problem"]) not in PROBLEMS:
        raise InputError(f"{where}: {unknown('problem', values['problem'], PROBLEMS)}")
    kind = PROBLEMS[values["problem"]].instance
    instance = record(kind, values, where, kind.file_keys())
    if fault := instance.fault():
        raise InputError(f"{where}: {fault}")
    return instance
