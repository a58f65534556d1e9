"""Problem instances: the papers' own, and users' YAML files."""

import dataclasses
import functools
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Interval, Len
from numpy.typing import NDArray

from wsnopt.errors import InputError, unknown
from wsnopt.sites.files.documents import read_yaml, record
from wsnopt.solver.outline import Outline

DATA = Path(__file__).parent / "data"
# Coordinates and radii must add up in 16 bits, and their squares in 32.
MAX_SIDE, MAX_RADIUS, MAX_NODES, MAX_SENSORS = 10_000, 2_000, 20_000, 5_000

Side = Annotated[int, Interval(ge=1, le=MAX_SIDE)]
Radius = Annotated[float, Interval(ge=1, le=MAX_RADIUS)]
Point = tuple[int, int]


@dataclass(frozen=True)
class FieldInstance:
    """A field of grid points `0..width-1 × 0..height-1`, all of which must be covered.

    With an `outline`, only those within it.
    """

    problem: Literal["area", "load"]
    width: Side
    height: Side
    sensing_radius: Radius
    comm_radius: Radius
    sink: Point | None = None
    slots: Annotated[int, Interval(ge=1, le=MAX_NODES)] | None = None
    name: str = ""
    outline: Outline | None = None

    @property
    def area(self) -> int:
        return self.outline.area if self.outline else self.width * self.height

    @property
    def mask(self) -> NDArray | None:
        return self.outline.mask(self.height) if self.outline else None

    @property
    def corner(self) -> Point:
        return self.width - 1, self.height - 1

    @property
    def sink_point(self) -> Point:
        return self.sink or (self.width // 2, self.height // 2)

    @property
    def capacity(self) -> int:
        """The most nodes a search may place: molina2011's L, with room for thin fields."""
        if self.slots:
            return self.slots
        if self.outline:
            return self.outline.room
        reach = min(self.sensing_radius, self.comm_radius)
        across = [max(side, self.sensing_radius) for side in (self.width, self.height)]
        return max(math.ceil(4 * across[0] * across[1] / (self.sensing_radius * reach)), 16)


@dataclass(frozen=True)
class PowerInstance:
    """A fixed number of sensors in `0..width × 0..height`, each with its own transmit power."""

    problem: Literal["power"]
    width: Side
    height: Side
    sensors: Annotated[int, Interval(ge=2, le=MAX_SENSORS)]
    sensing_radius: Radius
    comm_radius: Radius
    sink: Point | None = None
    cell: Annotated[int, Interval(ge=1, le=50)] = 10
    min_distance: Annotated[int, Interval(ge=1, le=MAX_RADIUS)] = 100
    rounds: Annotated[int, Interval(ge=1, le=10_000)] = 200
    name: str = ""

    @property
    def corner(self) -> Point:
        return self.width, self.height

    @property
    def sink_point(self) -> Point:
        return self.sink or (self.width // 2, self.height // 2)


@dataclass(frozen=True)
class TargetInstance:
    """Point targets in `0..width × 0..height`, and as many sensors as targets."""

    problem: Literal["target"]
    width: Side
    height: Side
    sensing_radius: Radius
    targets: Annotated[tuple[Point, ...], Len(1, MAX_SENSORS)]
    name: str = ""

    @property
    def corner(self) -> Point:
        return self.width, self.height


Instance = FieldInstance | PowerInstance | TargetInstance
KINDS: dict[str, Any] = {
    "area": FieldInstance,
    "load": FieldInstance,
    "power": PowerInstance,
    "target": TargetInstance,
}
# Each problem's objectives, with the sign that makes smaller better.
OBJECTIVES = {
    "area": {"nodes": 1, "energy": 1},
    "load": {"nodes": 1, "load": 1},
    "power": {"coverage": -1, "lifetime": -1},
    "target": {"uncovered": 1, "free": -1},
}


def signs(instance: Instance) -> list[int]:
    return list(OBJECTIVES[instance.problem].values())


def outline_of(instance: Instance) -> Outline | None:
    return instance.outline if isinstance(instance, FieldInstance) else None


def definition(instance: Instance) -> dict[str, Any]:
    """What fixes an instance: its values but for the name and those left at their defaults."""
    values = {field.name: getattr(instance, field.name) for field in dataclasses.fields(instance)}
    if outline_of(instance):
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
    return KINDS[values["problem"]](**values)


@functools.cache
def built_in() -> dict[str, Instance]:
    instances = {}
    for name, values in read_yaml(DATA / "instances.yaml").items():
        if "targets" in values:
            rows = (DATA / values["targets"]).read_text().split()[1:]
            values["targets"] = [[int(part) for part in row.split(",")] for row in rows]
        instances[name] = from_definition(values, name)
    return instances


def load_instance(source: str | Path, folder: Path = Path()) -> Instance:
    """A built-in instance by name, or a YAML file by its path from `folder`."""
    if str(source) in built_in():
        return built_in()[str(source)]
    path = folder / source
    if path.suffix.lower() not in (".yaml", ".yml") and not path.is_file():
        raise InputError(f"{unknown('instance', source, built_in())} (or give a YAML file)")
    values = read_yaml(path)
    if "outline" in values:
        raise InputError(f"{path}: unknown key 'outline'; did you mean 'boundary'?")
    if {"boundary", "keep_out"} & set(values) and values.get("problem") in ("area", "load"):
        from wsnopt.sites.files.boundary import with_outline

        values = with_outline(values, path)
    if isinstance(values.get("targets"), str):
        from wsnopt.sites.files.points import read_layout, without_repeats
        from wsnopt.sites.files.source import Flags

        file = path.parent / values["targets"]
        how = {
            key: str(values.pop(key))
            for key in ("columns", "decimal", "units", "layer")
            if key in values
        }
        points = read_layout(file, (MAX_SIDE, MAX_SIDE), MAX_SENSORS, Flags(**how))  # type: ignore[arg-type]
        values["targets"] = without_repeats(points, file).tolist()
    return validated({"name": path.stem, **values}, str(path))


def named_files(source: str) -> list[Path]:
    """The files that an instance file names."""
    values = {} if source in built_in() else read_yaml(Path(source))
    named = (values.get(key) for key in ("targets", "boundary", "keep_out"))
    return [Path(source).parent / name for name in named if isinstance(name, str)]


def validated(values: dict[str, Any], where: str) -> Instance:
    """An instance from a mapping, checked against everything the kernels assume."""
    if "problem" not in values:
        raise InputError(f"{where}: problem is missing; choose from {', '.join(KINDS)}")
    if str(values["problem"]) not in KINDS:
        raise InputError(f"{where}: {unknown('problem', values['problem'], KINDS)}")
    keys = [field.name for field in dataclasses.fields(KINDS[values["problem"]])]
    if "outline" in keys:
        keys[-1:] = ["boundary", "keep_out"]
    instance = record(KINDS[values["problem"]], values, where, keys)
    right, top = instance.corner
    points = instance.targets if isinstance(instance, TargetInstance) else [instance.sink_point]
    for x, y in points:
        if not (0 <= x <= right and 0 <= y <= top):
            what = "target" if instance.problem == "target" else "sink"
            raise InputError(
                f"{where}: {what} ({x}, {y}) is outside the field 0..{right} × 0..{top}"
            )
    if isinstance(instance, FieldInstance) and instance.capacity > MAX_NODES:
        raise InputError(
            f"{where}: these radii need room for {instance.capacity:,} nodes on this field, and "
            f"the limit is {MAX_NODES:,}; use larger radii or a smaller field, or set slots"
        )
    if isinstance(instance, PowerInstance):
        if min(instance.width, instance.height) < instance.cell:
            raise InputError(f"{where}: the field is smaller than one cell of {instance.cell} m")
        if 2 * instance.sensors > instance.width * instance.height:
            raise InputError(
                f"{where}: the field has too few points for {instance.sensors} sensors"
            )
    return instance
