"""The true share of a field that discs cover, by Green's theorem.

The covered ground is bounded by arcs that lie on the ground and in no other disc, and by parts of
the field's edges that lie in a disc. Its area is half the integral of x dy − y dx along them.
"""

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.plane_instances import CoverageInstance
from wsnopt.solver.problems.plane.region import edges_of

# Where along a piece it is tested. The middle is where a symmetric layout's discs touch.
_PROBE = 0.381966


def exact_coverage(instance: CoverageInstance, layout: NDArray) -> float:
    centres = np.concatenate([layout, np.reshape([each[:2] for each in instance.fixed], (-1, 2))])
    discs = np.unique(np.column_stack([centres, instance.all_radii]), axis=0)
    centre, radius = discs[:, 0] + 1j * discs[:, 1], discs[:, 2]
    x0, y0, x1, y1 = edges_of(instance.ground).T
    start, step = x0 + 1j * y0, x1 - x0 + 1j * (y1 - y0)

    disc, edge, along = _crossings(centre, radius, start, step)
    met, angle = _meetings(centre, radius)
    angles = np.append(angle, np.angle(start[edge] + along * step[edge] - centre[disc]))
    own, first, last = _pieces(np.append(met, disc), angles % (2 * np.pi), len(discs), 2 * np.pi)
    probe = centre[own] + radius[own] * np.exp(1j * (first + _PROBE * (last - first)))
    kept = _on_ground(probe, start, step) & ~_in_a_disc(probe, centre, radius, own)
    chord = radius[own] * (np.exp(1j * last) - np.exp(1j * first))
    arcs = radius[own] ** 2 * (last - first) + (centre[own].conj() * chord).imag

    own, first, last = _pieces(edge, along, len(start), 1.0)
    probe = start[own] + (first + _PROBE * (last - first)) * step[own]
    whole = (start.conj() * step).imag
    lines = (whole[own] * (last - first))[_in_a_disc(probe, centre, radius)]
    return float(np.clip((arcs[kept].sum() + lines.sum()) / whole.sum(), 0, 1))


def _meetings(centre: NDArray, radius: NDArray) -> tuple[NDArray, NDArray]:
    """Each circle that another crosses, and at what angle."""
    gaps = abs(centre[:, None] - centre)
    own, other = np.nonzero(
        (gaps < radius[:, None] + radius) & (gaps > abs(radius[:, None] - radius))
    )
    gap, toward = gaps[own, other], np.angle(centre[other] - centre[own])
    cosine = (gap**2 + radius[own] ** 2 - radius[other] ** 2) / (2 * gap * radius[own])
    half = np.arccos(cosine.clip(-1, 1))
    return np.tile(own, 2), np.append(toward - half, toward + half)


def _crossings(
    centre: NDArray, radius: NDArray, start: NDArray, step: NDArray
) -> tuple[NDArray, NDArray, NDArray]:
    """Each circle and edge that cross, and how far along the edge."""
    seen = (centre[:, None] - start) / step  # With the edge from 0 to 1.
    room = (radius[:, None] / abs(step)) ** 2 - seen.imag**2
    disc, edge = np.nonzero(room > 0)
    middle, half = seen.real[disc, edge], np.sqrt(room[disc, edge])
    along = np.append(middle - half, middle + half)
    within = abs(along - 0.5) <= 0.5 + 1e-9
    return np.tile(disc, 2)[within], np.tile(edge, 2)[within], along[within].clip(0, 1)


def _pieces(
    owners: NDArray, cuts: NDArray, count: int, end: float
) -> tuple[NDArray, NDArray, NDArray]:
    """Each of `count` curves from 0 to `end`, cut up: a piece's curve, its start and its end."""
    owners = np.concatenate([owners, np.arange(count), np.arange(count)])
    cuts = np.concatenate([cuts, np.zeros(count), np.full(count, end)])
    order = np.lexsort((cuts, owners))
    owners, cuts = owners[order], cuts[order]
    same = owners[1:] == owners[:-1]
    return owners[1:][same], cuts[:-1][same], cuts[1:][same]


def _in_a_disc(
    points: NDArray, centre: NDArray, radius: NDArray, but: NDArray | None = None
) -> NDArray:
    inside = np.zeros(len(points), bool)
    for disc in range(len(centre)):
        left = np.flatnonzero(~inside if but is None else ~inside & (but != disc))
        inside[left] = abs(points[left] - centre[disc]) < radius[disc]
    return inside


def _on_ground(points: NDArray, start: NDArray, step: NDArray) -> NDArray:
    inside = np.zeros(len(points), bool)
    for a, d in zip(start[step.imag != 0], step[step.imag != 0]):
        met = (a.imag > points.imag) != (a.imag + d.imag > points.imag)
        inside ^= met & (points.real < a.real + (points.imag - a.imag) / d.imag * d.real)
    return inside
