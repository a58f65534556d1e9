"""Instances by name, or from users' YAML files."""

import logging
from pathlib import Path
from typing import Any, cast

from wsnopt.errors import InputError, unknown
from wsnopt.files.documents import read_yaml
from wsnopt.sites.resolution import coverage_cell, power_cell
from wsnopt.solver.catalogue.problems import OWN_PROBLEM, PROBLEMS
from wsnopt.solver.checks import checked
from wsnopt.solver.definitions import built_in, definition, validated
from wsnopt.solver.instances import MAX_SENSORS, MAX_SIDE, Instance, PowerInstance
from wsnopt.solver.plane_instances import CoverageInstance, OwnInstance

log = logging.getLogger("wsnopt")
_SHAPES = {"boundary", "obstacles", "keep_out"}


def load_instance(source: str | Path, folder: Path = Path()) -> Instance:
    """A built-in instance, or the one that a YAML file describes.

    Args:
        source: A built-in instance's name, such as "area-250", or the path of a YAML file.
        folder: Where a relative path starts.

    Returns:
        The checked instance, with the keys of its file as attributes.

    Raises:
        InputError: The name is unknown, or the file has a fault.

    >>> load_instance("nin1").sensors
    13
    """
    if str(source) in built_in():
        return built_in()[str(source)]
    return _from_file(source, folder, {})


def varied_instance(source: str, folder: Path, changes: dict[str, Any]) -> Instance:
    """An instance with some values changed, and named for them. Its other `parameters` stay."""
    plain, changes = load_instance(source, folder), dict(changes)
    usual, keywords = getattr(plain, "parameters", None), {}
    if usual is not None and "parameters" in changes:
        given = checked(dict[str, Any], changes.pop("parameters"), "parameters")
        keywords = {key: value for key, value in given.items() if usual.get(key, ...) != value}
    differing = {key: value for key, value in changes.items() if _value(plain, key) != value}
    if not (differing or keywords):
        return plain
    named = ", ".join([plain.name, *(f"{k}={v}" for k, v in (differing | keywords).items())])
    if source in built_in():
        shape = {"outline": plain.outline} if plain.outline else {}
        if shape and differing.keys() & {"width", "height"}:
            raise InputError(f"{source} has a boundary, so its width and height cannot change")
        return _checked(definition(plain) | shape | differing | {"name": named}, source)
    changes |= {"parameters": usual | keywords} if usual is not None else {}
    return _from_file(source, folder, changes | {"name": named})


def _value(instance: Instance, key: str) -> Any:
    """As its file would give it."""
    if key == "sensors" and isinstance(instance, OwnInstance) and instance.least:
        return {"least": instance.least, "most": instance.sensors}
    return getattr(instance, key, ...)


def _checked(values: dict[str, Any], where: str, folder: Path = Path()) -> Instance:
    instance = validated(values, where, folder)
    if isinstance(instance, CoverageInstance) and instance.outline:
        from wsnopt.solver.problems.plane.region import ground_cells

        if not ground_cells(instance).any():
            raise InputError(
                f"{where}: no cell of {instance.cell:g} m has its centre in the field; make cell smaller"
            )
    if isinstance(instance, CoverageInstance | PowerInstance):
        power = isinstance(instance, PowerInstance)
        radius = min(getattr(instance, "all_radii", [instance.sensing_radius]))
        if instance.cell > max(radius / 4, power) and getattr(instance, "measure", "") != "exact":
            log.warning(
                "%s: coverage counts only the centres of %g m squares, which for a radius of %g m "
                "can overstate it widely; make cell smaller",
                *(where, instance.cell, radius),
            )
    return instance


def _with_cell(values: dict[str, Any], where: str) -> dict[str, Any]:
    if "cell" in values or values.get("problem") not in ("coverage", "power"):
        return values
    # A field may be too small for the usual cell.
    trial = validated(values | ({"cell": 1} if values["problem"] == "power" else {}), where)
    if isinstance(trial, PowerInstance):
        return values | {"cell": power_cell(trial, where)}
    return values | {"cell": coverage_cell(cast(CoverageInstance, trial), where)}


def _from_file(source: str | Path, folder: Path, changes: dict[str, Any]) -> Instance:
    path = folder / source
    if path.suffix.lower() not in (".yaml", ".yml") and not path.is_file():
        raise InputError(f"{unknown('instance', source, built_in())} (or give a YAML file)")
    values = read_yaml(path) | changes
    for ours, meant in {"outline": "boundary", "walls": "obstacles"}.items():
        if ours in values:
            raise InputError(f"{path}: unknown key '{ours}'; did you mean '{meant}'?")
    named = str(values.get("problem"))
    problem = PROBLEMS.get(OWN_PROBLEM if ":" in named else named)
    if problem and values.keys() & _SHAPES & set(problem.instance.file_keys()):
        from wsnopt.sites.files.boundary import with_outline
        from wsnopt.sites.files.shapes import with_shape

        values = (with_outline if problem.instance.whole_metres else with_shape)(values, path)
    if isinstance(values.get("targets"), str):
        from wsnopt.sites.files.flags import NAMES, Flags, flags_as_keys, given_in
        from wsnopt.sites.files.points import in_field, read_points, without_repeats

        file = path.parent / values["targets"]
        with flags_as_keys():
            flags = Flags(**given_in(values, "", str(path)))
            points = in_field(read_points(file, flags), (MAX_SIDE, MAX_SIDE), MAX_SENSORS)
        values = {key: value for key, value in values.items() if key not in NAMES}
        values["targets"] = without_repeats(points, file).tolist()
    return _checked(_with_cell({"name": path.stem, **values}, str(path)), str(path), path.parent)


def named_files(source: str) -> list[Path]:
    """The files that an instance file names."""
    values = {} if source in built_in() else read_yaml(Path(source))
    named = (values.get(key) for key in ("targets", *sorted(_SHAPES)))
    return [Path(source).parent / name for name in named if isinstance(name, str)]


def as_instance(given: Instance | str | Path) -> Instance:
    return load_instance(given) if isinstance(given, str | Path) else given
