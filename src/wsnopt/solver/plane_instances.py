"""The instances whose nodes have real positions: `coverage`, and the user's own problems."""

import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from annotated_types import Interval, Len

MAX_DISCS, MAX_CELLS, MAX_CORNERS, MAX_OBJECTIVES = 2_000, 1_000_000, 5_000, 5
Length = Annotated[float, Interval(ge=1, le=1e6)]
Reach = Annotated[float, Interval(gt=0, le=1e6)]
Count = Annotated[int, Interval(ge=1, le=MAX_DISCS)]
# Without their first corner again; an outer ring runs anticlockwise, and a hole's clockwise.
Rings = tuple[tuple[tuple[float, float], ...], ...]
_SHAPE_KEYS = ["boundary", "obstacles", "keep_out"]


@dataclass(frozen=True)
class Shape:
    """A field that is no rectangle, in metres from the corner of the box around it."""

    ground: Rings
    allowed: Rings = ()  # Where a node may stand, if not on all of the ground.
    # As for an `Outline`.
    origin: tuple[float, float] = (0.0, 0.0)
    middle: tuple[float, float] | None = None
    crs: str | None = None
    unit: str = "m"


class Fixed(NamedTuple):
    """A node that is there already."""

    x: float
    y: float
    radius: Reach | None = None  # By default, `sensing_radius`.


class Variable(NamedTuple):
    """What each node of an own problem has besides its position: a number in a range, or a level.

    A layout's array holds a level as its place in `levels`, from 0.
    """

    name: str
    least: float
    most: float
    levels: tuple[Any, ...] = ()


@dataclass(frozen=True, kw_only=True)
class _Plane:
    width: Length
    height: Length
    name: str = ""
    outline: Shape | None = None

    node_limit: ClassVar[int] = MAX_DISCS
    fixed_count: ClassVar[bool] = True
    whole_metres: ClassVar[bool] = False

    @property
    def corner(self) -> tuple[float, float]:
        return self.width, self.height

    @property
    def ground(self) -> Rings:
        box = (0.0, 0.0), (self.width, 0.0), (self.width, self.height), (0.0, self.height)
        return self.outline.ground if self.outline else (box,)

    @property
    def allowed(self) -> Rings:
        return (self.outline and self.outline.allowed) or self.ground


@dataclass(frozen=True, kw_only=True)
class CoverageInstance(_Plane):
    """So many discs, to cover as many of the cells' centres as they can."""

    problem: Literal["coverage"]
    sensors: Count | None = None
    sensing_radius: Reach | None = None
    radii: Annotated[tuple[Reach, ...], Len(1, MAX_DISCS)] | None = None
    fixed: Annotated[tuple[Fixed, ...], Len(0, MAX_DISCS)] = ()
    cell: Reach = 1.0
    comm_radius: Reach | None = None
    measure: Literal["cells", "exact"] = "cells"  # With `exact`, the objective is the true area.

    gene_rows: ClassVar[int] = 2
    variables: ClassVar[tuple[Variable, ...]] = ()

    @classmethod
    def file_keys(cls) -> list[str]:
        own = ["sensors", "sensing_radius", "radii", "fixed", "cell", "comm_radius", "measure"]
        return ["problem", "name", "width", "height", *own, *_SHAPE_KEYS]

    @property
    def capacity(self) -> int:
        return len(self.radii) if self.radii else self.sensors or 0

    @property
    def all_radii(self) -> list[float]:
        """Of the nodes to place, in the order of a layout's rows, and then of the fixed ones."""
        usual = self.sensing_radius or 0.0
        return [
            *(self.radii or [usual] * self.capacity),
            *(each.radius or usual for each in self.fixed),
        ]

    @property
    def cells(self) -> tuple[int, int]:
        """The columns and rows whose centres lie within the width and height."""
        return int(self.width / self.cell + 0.5 + 1e-9), int(self.height / self.cell + 0.5 + 1e-9)

    @property
    def finest_cell(self) -> float:
        """The least of one digit that the limit on their number allows."""
        least = math.sqrt(self.width * self.height / MAX_CELLS)
        digit = 10.0 ** math.floor(math.log10(least))
        return math.ceil(least / digit) * digit

    def fault(self) -> str | None:
        if self.radii and self.sensing_radius:
            return "give either radii or sensing_radius, not both"
        if not self.radii and not (self.sensors and self.sensing_radius):
            return "give sensors and sensing_radius, or radii with one for each node"
        if self.radii and self.sensors and len(self.radii) != self.sensors:
            return f"radii has {len(self.radii)} values, but sensors is {self.sensors}"
        for number, (x, y, radius) in enumerate(self.fixed, 1):
            if not (0 <= x <= self.width and 0 <= y <= self.height):
                return f"fixed node {number} ({x:g}, {y:g}) is outside the field"
            if not (radius or self.sensing_radius):
                return f"fixed node {number} needs a radius"
        if (count := self.width / self.cell * self.height / self.cell) > MAX_CELLS:
            return (
                f"cells of {self.cell:g} m make {count:,.0f} of them, and the limit is {MAX_CELLS:,}; "
                f"set cell to {self.finest_cell:g} or more"
            )
        if min(self.corner) < self.cell:
            return f"the field is smaller than one cell of {self.cell:g} m"
        return None


@dataclass(frozen=True, kw_only=True)
class OwnInstance(_Plane):
    """So many nodes, scored by a function of the user's."""

    problem: Literal["own"]
    sensors: Count  # The most.
    function: str  # Such as "elfes.py:score", with no folder.
    digest: str  # As `Own.digest`.
    objectives: Annotated[tuple[tuple[str, Literal["min", "max"]], ...], Len(1, MAX_OBJECTIVES)]
    least: Annotated[int, Interval(ge=1)] | None = (
        None  # The fewest nodes, if their number may vary.
    )
    variables: tuple[Variable, ...] = ()
    walls: Rings | None = None  # The obstacles, for a function that asks for them.
    keywords: str = "{}"  # The parameters, as JSON, so that an instance can be hashed.
    # For each file that it is handed: the keyword, its path from the function's folder, and a digest.
    data: tuple[tuple[str, str, str], ...] = ()
    source: Path | None = field(default=None, compare=False)  # None, in a run file.

    @classmethod
    def file_keys(cls) -> list[str]:
        own = ["sensors", "variables", "objectives", "parameters", "data"]
        return ["problem", "name", "width", "height", *own, *_SHAPE_KEYS]

    @property
    def capacity(self) -> int:
        return self.sensors

    @property
    def gene_rows(self) -> int:
        """x, y, each variable, and if the number of nodes may vary, a switch."""
        return 2 + len(self.variables) + bool(self.least)

    @property
    def parameters(self) -> dict[str, Any]:
        return json.loads(self.keywords)

    def fault(self) -> str | None:
        if taken := {"violation", "feasible", "misplaced", "layout"} & dict(self.objectives).keys():
            return f"objectives: {min(taken)} means something else here; choose another name"
        return None


PlaneInstance = CoverageInstance | OwnInstance
