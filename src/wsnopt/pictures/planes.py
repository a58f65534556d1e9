"""Drawing a layout with real positions: its field, and on `coverage` its discs and the bare ground."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from wsnopt.pictures.marks import COVERED, KEPT_OUT, UNCOVERED, draw_ranges
from wsnopt.pictures.style import BLUE, legend_text, look
from wsnopt.solver.layouts import named_values
from wsnopt.solver.plane_instances import CoverageInstance, PlaneInstance, Rings


def _path(rings: Rings) -> Path:
    return Path.make_compound_path(*(Path([*ring, ring[0]], closed=True) for ring in rings))


def draw_plane(axes: Axes, instance: PlaneInstance, layout: NDArray) -> None:
    has_discs = isinstance(instance, CoverageInstance)
    ground = PathPatch(_path(instance.ground), fc=UNCOVERED if has_discs else COVERED, lw=0)
    axes.add_patch(ground)
    if isinstance(instance, CoverageInstance):
        _draw_discs(axes, instance, layout, ground)
    if _area(instance.allowed) < 0.995 * _area(
        instance.ground
    ):  # More than a located field's margin.
        holes = tuple(ring[::-1] for ring in instance.allowed)
        axes.add_patch(PathPatch(_path(instance.ground + holes), fc=KEPT_OUT, lw=0, zorder=1.5))
        axes.plot([], [], "s", color=KEPT_OUT, markersize=8, label="Kept out")
    axes.add_patch(PathPatch(_path(instance.ground), fill=False, ec="k", lw=0.9, zorder=1.6))
    _draw_nodes(axes, instance, layout)


def _draw_nodes(axes: Axes, instance: PlaneInstance, layout: NDArray) -> None:
    """With a look for each level of the first variable that has levels, and the variable `radius`."""
    size, named = 4 if len(layout) < 150 else 2, named_values(instance, layout)
    kinds = {"Node": np.ones(len(layout), bool)}
    for each in [each for each in instance.variables if each.levels][:1]:
        kinds = {f"{each.name} {level}": named[each.name] == level for level in each.levels}
    radii = named.get("radius", np.array(["none"]))
    for number, (label, chosen) in enumerate(kinds.items()):
        style = look(number)
        axes.plot(
            *layout[chosen, :2].T, ls="none", markersize=size, label=legend_text(label), **style
        )
        if radii.dtype.kind in "if" and chosen.any():
            draw_ranges(axes, layout[chosen, :2], radii[chosen], style["color"])


def _area(rings: Rings) -> float:
    return (
        sum(a[0] * b[1] - a[1] * b[0] for ring in rings for a, b in zip(ring, (*ring[1:], ring[0])))
        / 2
    )


def _draw_discs(axes: Axes, instance: CoverageInstance, layout: NDArray, ground: PathPatch) -> None:
    fixed = np.reshape([each[:2] for each in instance.fixed], (-1, 2))
    nodes, sizes = np.concatenate([layout, fixed]), 2 * np.array(instance.all_radii)
    place = {"units": "xy", "offsets": nodes, "offset_transform": axes.transData, "zorder": 1.2}
    for style in ({"fc": COVERED, "lw": 0}, {"fc": "none", "ec": BLUE, "lw": 0.6}):
        discs = EllipseCollection(sizes, sizes, 0, **place, **style)  # type: ignore[arg-type]
        axes.add_collection(discs, autolim=False).set_clip_path(ground)
    axes.plot([], [], "s", color=COVERED, markersize=8, label="Covered ground")
    axes.plot([], [], "s", color=UNCOVERED, markersize=8, label="Bare ground")
    if len(fixed):
        axes.plot(*fixed.T, "s", color="k", markersize=4, label="Fixed node")
    if instance.comm_radius:
        near = np.linalg.norm(nodes[:, None] - nodes, axis=2) <= instance.comm_radius + 1e-9
        links = list(nodes[np.argwhere(np.triu(near, 1))])
        axes.add_collection(LineCollection(links, colors="0.45", linewidths=0.5, label="Link"))
