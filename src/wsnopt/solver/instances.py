"""What an instance of each problem consists of, and what the kernels assume of it."""

import base64
import dataclasses
import math
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from annotated_types import Interval, Len

from wsnopt.solver.plane_instances import PlaneInstance, Variable

# Coordinates and radii must add up in 16 bits, and their squares in 32.
MAX_SIDE, MAX_RADIUS, MAX_NODES, MAX_SENSORS = 10_000, 2_000, 20_000, 5_000

Side = Annotated[int, Interval(ge=1, le=MAX_SIDE)]
Radius = Annotated[float, Interval(ge=1, le=MAX_RADIUS)]
Point = tuple[int, int]
PLAIN = "runs:"  # Starts a mask that is not compressed.


@dataclass(frozen=True)
class Outline:
    """The shape of a field that is no rectangle.

    It holds a mask and no geometry, so that a solve job or a run file needs no GIS library.
    """

    runs: str  # The mask, as `masks.packed` gives it.
    digest: str  # Empty, unless a stored run has one, on which its seeds then depend.
    area: int  # Grid points to cover.
    room: int  # The most nodes that a search may place.
    origin: tuple[int, int]  # Of the grid, in metres on the plane or on the map around `middle`.
    middle: tuple[float, float] | None = None  # The longitude and latitude of a located field.
    crs: str | None = None
    unit: str = "m"

    @property
    def run_bytes(self) -> bytes:
        """A stored run may have them compressed."""
        data = base64.b64decode(self.runs.removeprefix(PLAIN))
        return data if self.runs.startswith(PLAIN) else zlib.decompress(data)


class _Instance:
    """Each kind also has a `corner`, its largest x and y; a `capacity`, the most nodes that a search
    may place; and `fault()`, which says why the kernels could not take it.
    """

    node_limit: ClassVar[int] = MAX_SENSORS  # The most nodes of a layout that is only scored.
    whole_metres: ClassVar[bool] = True  # Whether its layouts' positions are.
    fixed_count: ClassVar[bool] = True  # Whether every slot of a genome is taken.
    gene_rows: ClassVar[int] = 2
    variables: ClassVar[tuple[Variable, ...]] = ()  # What each node has besides its position.

    @classmethod
    def file_keys(cls) -> list[str]:
        """The keys that its YAML file may have."""
        return [field.name for field in dataclasses.fields(cls)]  # type: ignore[arg-type]


@dataclass(frozen=True)
class FieldInstance(_Instance):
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

    node_limit: ClassVar[int] = MAX_NODES
    fixed_count: ClassVar[bool] = False

    @classmethod
    def file_keys(cls) -> list[str]:
        return [key for key in super().file_keys() if key != "outline"] + [
            "boundary",
            "obstacles",
            "keep_out",
        ]

    @property
    def area(self) -> int:
        return self.outline.area if self.outline else self.width * self.height

    @property
    def splits_evenly(self) -> bool:
        """molina2008 splits a node's packets evenly and counts them; molina2011 weighs them by d²."""
        return self.problem == "load"

    @property
    def corner(self) -> Point:
        return self.width - 1, self.height - 1

    @property
    def sink_point(self) -> Point:
        return self.sink or (self.width // 2, self.height // 2)

    @property
    def capacity(self) -> int:
        """molina2011's L, with room for thin fields."""
        if self.slots:
            return self.slots
        if self.outline:
            return self.outline.room
        reach = min(self.sensing_radius, self.comm_radius)
        across = [max(side, self.sensing_radius) for side in (self.width, self.height)]
        return max(math.ceil(4 * across[0] * across[1] / (self.sensing_radius * reach)), 16)

    def fault(self) -> str | None:
        if outside := _outside("sink", [self.sink_point], self.corner):
            return outside
        if self.capacity > MAX_NODES:
            return (
                f"these radii need room for {self.capacity:,} nodes on this field, and "
                f"the limit is {MAX_NODES:,}; use larger radii or a smaller field, or set slots"
            )
        return None


@dataclass(frozen=True)
class PowerInstance(_Instance):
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

    outline: ClassVar[None] = None

    @property
    def corner(self) -> Point:
        return self.width, self.height

    @property
    def sink_point(self) -> Point:
        return self.sink or (self.width // 2, self.height // 2)

    @property
    def capacity(self) -> int:
        return self.sensors

    def fault(self) -> str | None:
        if outside := _outside("sink", [self.sink_point], self.corner):
            return outside
        if min(self.width, self.height) < self.cell:
            return f"the field is smaller than one cell of {self.cell} m"
        if 2 * self.sensors > self.width * self.height:
            return f"the field has too few points for {self.sensors} sensors"
        return None


@dataclass(frozen=True)
class TargetInstance(_Instance):
    """Point targets in `0..width × 0..height`, and as many sensors as targets."""

    problem: Literal["target"]
    width: Side
    height: Side
    sensing_radius: Radius
    targets: Annotated[tuple[Point, ...], Len(1, MAX_SENSORS)]
    name: str = ""

    outline: ClassVar[None] = None

    @property
    def corner(self) -> Point:
        return self.width, self.height

    @property
    def capacity(self) -> int:
        return len(self.targets)

    def fault(self) -> str | None:
        return _outside("target", self.targets, self.corner)


Instance = FieldInstance | PowerInstance | TargetInstance | PlaneInstance


def _outside(what: str, points: Iterable[Point], corner: Point) -> str | None:
    right, top = corner
    for x, y in points:
        if not (0 <= x <= right and 0 <= y <= top):
            return f"{what} ({x}, {y}) is outside the field 0..{right} × 0..{top}"
    return None
