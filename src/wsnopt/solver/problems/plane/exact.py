"""The true share of a field that discs cover, by Green's theorem, and its gradient.

The covered ground is bounded by arcs that lie on the ground and in no other disc, and by parts of
the field's edges that lie in a disc. Its area is half the integral of x dy − y dx along them. A
disc's gradient is the integral of the outward normal along its own arcs.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import inlined, kernel
from wsnopt.solver.compiled.series import turn_of
from wsnopt.solver.plane_instances import CoverageInstance
from wsnopt.solver.problems.plane.region import edges_of, is_inside

# Where along a piece it is tested. The middle is where a symmetric layout's discs touch.
_PROBE = 0.381966


class Ground(NamedTuple):
    edges: NDArray
    discs: NDArray  # [node, x, y or radius], in metres: those to place, and then the fixed ones.
    gradient: NDArray  # [x or y, node], in square metres for each metre.
    near: NDArray
    cuts: NDArray  # [cut]: how far along a curve, and for a circle the direction from its centre.


def ground(instance: CoverageInstance) -> Ground:
    edges, count = edges_of(instance.ground), len(instance.all_radii)
    discs = np.column_stack([np.zeros((count, 2)), instance.all_radii])
    discs[instance.capacity :, :2] = np.reshape([each[:2] for each in instance.fixed], (-1, 2))
    cuts = np.zeros((2 * (count + len(edges)) + 5, 3))
    return Ground(edges, discs, np.zeros((2, count)), np.zeros(count, np.int64), cuts)


@kernel
def _cut(cuts: NDArray, count: int, along: float, x: float, y: float) -> int:
    """Insert it in order."""
    at = count
    while at and cuts[at - 1, 0] > along:
        cuts[at, 0], cuts[at, 1], cuts[at, 2] = cuts[at - 1, 0], cuts[at - 1, 1], cuts[at - 1, 2]
        at -= 1
    cuts[at, 0], cuts[at, 1], cuts[at, 2] = along, x, y
    return count + 1


@inlined
def _crossings(edge: NDArray, x: float, y: float, radius: float) -> tuple[float, float]:
    """How far along the edge's line a circle cuts it; far beyond it if it does not."""
    dx, dy, px, py = edge[2] - edge[0], edge[3] - edge[1], x - edge[0], y - edge[1]
    length2 = dx * dx + dy * dy
    room = radius * radius * length2 - (px * dy - py * dx) ** 2
    middle, half = (px * dx + py * dy) / length2, math.sqrt(max(room, 0.0)) / length2
    return (middle - half, middle + half) if room > 0 else (9.0, 9.0)


@inlined
def _in_a_disc(discs: NDArray, near: NDArray, x: float, y: float) -> bool:
    for other in near:
        if (x - discs[other, 0]) ** 2 + (y - discs[other, 1]) ** 2 < discs[other, 2] ** 2:
            return True
    return False


@kernel
def _along_arcs(site: Ground, disc: int) -> float:
    discs, cuts, near = site.discs, site.cuts, 0
    x, y, radius = discs[disc, 0], discs[disc, 1], discs[disc, 2]
    site.gradient[0, disc] = site.gradient[1, disc] = 0
    # With these, no arc is longer than a quarter, so its chord shows where it lies.
    count = 0
    for ux, uy in ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 0.0)):
        count = _cut(cuts, count, count / 4, ux, uy)
    for other in range(len(discs)):
        dx, dy, reach = discs[other, 0] - x, discs[other, 1] - y, discs[other, 2]
        gap2 = dx * dx + dy * dy
        if gap2 >= (radius + reach) ** 2 or other == disc:
            continue
        if gap2 <= (radius - reach) ** 2:
            if reach > radius or (reach == radius and other < disc):
                return 0.0
            continue
        site.near[near], near = other, near + 1
        along = (gap2 + radius * radius - reach * reach) / (2 * gap2 * radius)
        across = math.sqrt(max(1 / gap2 - along * along, 0.0))
        for side in (across, -across):
            ux, uy = along * dx - side * dy, along * dy + side * dx
            count = _cut(cuts, count, turn_of(ux, uy), ux, uy)
    uncut = count
    for edge in site.edges:
        for along in _crossings(edge, x, y, radius):
            if abs(along - 0.5) <= 0.5 + 1e-9:
                ux = (edge[0] + along * (edge[2] - edge[0]) - x) / radius
                uy = (edge[1] + along * (edge[3] - edge[1]) - y) / radius
                count = _cut(cuts, count, turn_of(ux, uy), ux, uy)
    total, on_ground = 0.0, is_inside(site.edges, x + 0.6 * radius, y + 0.8 * radius)
    for i in range(count - 1):
        dx, dy = cuts[i + 1, 1] - cuts[i, 1], cuts[i + 1, 2] - cuts[i, 2]
        ux, uy = cuts[i, 1] + _PROBE * dx, cuts[i, 2] + _PROBE * dy
        scale = radius / math.sqrt(ux * ux + uy * uy)
        px, py = x + scale * ux, y + scale * uy
        if _in_a_disc(discs, site.near[:near], px, py):
            continue
        if on_ground if count == uncut else is_inside(site.edges, px, py):
            total += radius * (2 * np.pi * radius * (cuts[i + 1, 0] - cuts[i, 0]) + x * dy - y * dx)
            site.gradient[0, disc] += radius * dy
            site.gradient[1, disc] -= radius * dx
    return total


@kernel
def _covered_part(site: Ground, edge: NDArray) -> float:
    cuts, count, part = site.cuts, 0, 0.0
    for disc in range(len(site.discs)):
        first, last = _crossings(
            edge, site.discs[disc, 0], site.discs[disc, 1], site.discs[disc, 2]
        )
        if first < 1 and last > 0:
            count = _cut(cuts, count, max(first, 0.0), min(last, 1.0), 0.0)
    end = 0.0
    for i in range(count):
        part, end = part + max(cuts[i, 1] - max(cuts[i, 0], end), 0.0), max(end, cuts[i, 1])
    return part


@kernel
def exact_coverage(site: Ground, genome: NDArray) -> float:
    """It leaves the gradient in `site`."""
    for node in range(genome.shape[1]):
        site.discs[node, 0], site.discs[node, 1] = genome[0, node], genome[1, node]
    covered = whole = 0.0
    for disc in range(len(site.discs)):
        covered += _along_arcs(site, disc)
    for edge in site.edges:
        swept = edge[0] * edge[3] - edge[1] * edge[2]
        covered, whole = covered + swept * _covered_part(site, edge), whole + swept
    return min(max(covered / whole, 0.0), 1.0)
