"""The `cell` of a user's file that gives none: so fine that coverage is within a point of the true area.

A search puts discs where they hold most of the cells' centres, which overstates the area that they
cover by up to about a fifth of a cell's share of the radius.
"""

import math

from wsnopt.errors import InputError
from wsnopt.solver.instances import PowerInstance
from wsnopt.solver.plane_instances import MAX_CELLS, CoverageInstance

_POINT = 0.01
_CELLS_IN_RADIUS, _ROUGH = 20, 5
_IN_A_STRIP = 60  # There, a disc gains a whole column of cells at each end.


def coverage_cell(instance: CoverageInstance, where: str) -> float:
    """A whole number of them makes a metre."""
    radius = min(instance.all_radii)
    if instance.measure == "exact":  # Only `anneal`'s first stage counts cells.
        return max(min(radius / _ROUGH, *instance.corner), instance.finest_cell)
    narrow = _mean_width(instance) < 2 * radius
    cell = 1 / math.ceil((_IN_A_STRIP if narrow else _CELLS_IN_RADIUS) / radius)
    if cell < 1 and instance.width * instance.height / cell**2 > MAX_CELLS:
        raise InputError(
            f"{where}: for a coverage within a point of the true area, a radius of {radius:g} m needs "
            f"squares of {cell:.3g} m, and this field would have over {MAX_CELLS:,}; set cell to "
            f"{instance.finest_cell:g}, or measure to exact"
        )
    return cell


def _mean_width(instance: CoverageInstance) -> float:
    """Twice the area over the perimeter, which for a long strip is its width."""
    twice_area = perimeter = 0.0
    for ring in instance.ground:
        for (x, y), (next_x, next_y) in zip(ring, [*ring[1:], ring[0]]):
            twice_area += x * next_y - next_x * y
            perimeter += math.hypot(next_x - x, next_y - y)
    return twice_area / perimeter


def power_cell(instance: PowerInstance, where: str) -> int:
    """Its cells are whole metres, so a small radius is counted well only where little is covered."""
    radius = instance.sensing_radius
    narrow = min(instance.corner) < 4 * radius
    if (cell := int(radius // (_IN_A_STRIP if narrow else _CELLS_IN_RADIUS))) >= 1:
        return min(cell, PowerInstance.cell, *instance.corner)
    disc, steps = math.pi * radius**2, range(-int(radius), int(radius) + 1)
    counted = sum(x * x + y * y <= radius**2 for x in steps for y in steps)
    error = max(abs(counted / disc - 1), _POINT * _CELLS_IN_RADIUS / radius)
    if error * min(instance.sensors * disc / (instance.width * instance.height), 1) > _POINT:
        raise InputError(
            f"{where}: with a radius of {radius:g} m, even squares of 1 m can put coverage more than "
            "a point from the true area; give the lengths in a smaller unit, or set cell to 1"
        )
    return 1
