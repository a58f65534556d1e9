"""The papers' analytic values."""

import math

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.instances import FieldInstance, PowerInstance

PACKET_SIZE = 250  # k, which konstantinidis2010 omits; it fits three of Table 11's four rows.


def fewest_nodes(instance: FieldInstance) -> int:
    """molina2008's Eq. 10: every linked node overlaps its parent. The sink is not counted."""
    radius = instance.sensing_radius
    q = 2 * math.acos(min(instance.comm_radius / (2 * radius), 1))
    disc, overlap = math.pi * radius**2, radius**2 * (q - math.sin(q))
    return max(math.ceil((instance.area - disc) / (disc - overlap)), 0)


def analytic_extremes(instance: PowerInstance) -> NDArray:
    """konstantinidis2010's X^B and X^A (section 2.3), as rows of (coverage, lifetime)."""
    area, radius = instance.width * instance.height, instance.sensing_radius
    spread_life = instance.min_distance**2 / (
        PACKET_SIZE * instance.sensors / 4 * (2 * radius) ** 2
    )
    spread = instance.sensors * math.pi * radius**2 / area, spread_life
    dense = (2 * (radius + instance.min_distance)) ** 2 / area, 1
    return np.minimum([spread, dense], 1)
