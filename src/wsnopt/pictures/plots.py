"""Drawing fronts and layouts."""

import itertools
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray
from scipy import ndimage
from scipy.spatial import KDTree

from wsnopt.pictures import marks
from wsnopt.pictures.marks import draw_discs, draw_points, label_objectives
from wsnopt.pictures.planes import draw_plane
from wsnopt.pictures.style import BLUE, ORANGE, RED, legend_text, look, say
from wsnopt.solver.catalogue.problems import PROBLEMS, objectives_of
from wsnopt.solver.evaluation import GridEvaluator
from wsnopt.solver.instances import FieldInstance, Instance, Outline, PowerInstance, TargetInstance
from wsnopt.solver.layouts import misplaced
from wsnopt.solver.masks import KEPT_OUT, mask_of
from wsnopt.solver.plane_instances import PlaneInstance, Shape
from wsnopt.solver.problems.base import Topology

_FEW_NODES = 150  # Of more, the ranges would hide the links.


def draw_fronts(
    axes: Axes,
    problem: str | Instance,
    fronts: Mapping[str, NDArray],
    reference: tuple[str, NDArray] | None = None,
    steps: bool = False,
    looks: Sequence[int] | None = None,
) -> None:
    """Fronts in the objectives' own signs; with `steps`, as the edge of what they dominate."""
    named: Any = (
        PROBLEMS[problem].objectives if isinstance(problem, str) else objectives_of(problem)
    )
    first, second = named.values()
    label_objectives(axes, [first.axis, second.axis])
    edge = "steps-post" if first.sign > 0 else "steps-pre"
    if reference and len(reference[1]):
        axes.plot(
            *np.unique(reference[1], axis=0).T,
            "k.-",
            ms=3,
            lw=0.7,
            drawstyle=edge,
            label=reference[0],
            zorder=3,
        )
    for i, (label, front) in enumerate(fronts.items()):
        points = np.unique(front.reshape(-1, 2), axis=0)
        # Later series are drawn smaller, so that equal points all stay visible.
        size = 3.5 if steps else (5.5 + 1.3 * (len(fronts) - 1 - i)) / (1 + (len(points) > 60))
        axes.plot(
            *points.T,
            **look(looks[i] if looks else i),
            markersize=size,
            fillstyle="none",
            linestyle="-" if steps else "none",
            drawstyle=edge,
            label=legend_text(label),
        )
    if not any(map(len, [*fronts.values(), *(reference or ())[1:]])):
        say(axes, "No feasible layout at this scale" if fronts else "Not run at this scale")


def draw_pairs(
    axes: Axes,
    instance: Instance,
    fronts: Mapping[str, NDArray],
    looks: Sequence[int] | None = None,
) -> None:
    """For three or more objectives: in place of `axes`, a small plot for each pair of them."""
    titles = [each.axis for each in objectives_of(instance).values()]
    side = 1 / (len(titles) - 1)
    dots = {"fillstyle": "none", "ls": "none"}
    styles: Any = [look(number) | dots for number in looks or range(len(fronts))]
    axes.set_axis_off()
    for x, y in itertools.combinations(range(len(titles)), 2):
        own = axes.inset_axes((x * side, 1 - y * side, 0.93 * side, 0.93 * side))
        for i, points in enumerate(fronts.values()):
            own.plot(points[:, x], points[:, y], markersize=2.5, mew=0.6, **styles[i])
        last = y == len(titles) - 1
        own.set(xlabel=titles[x] * last, ylabel=titles[y] * (x == 0))
        own.tick_params(labelbottom=last, labelleft=x == 0)
    for i, label in enumerate(fronts):
        axes.plot([], [], label=legend_text(label), **styles[i])


def draw_attained(
    axes: Axes, instance: Instance, bests: Mapping[str, NDArray], looks: Sequence[int] | None = None
) -> None:
    """For one objective: the share of the runs that reach each value."""
    (objective,) = objectives_of(instance).values()
    for i, (label, values) in enumerate(bests.items()):
        reached = objective.sign * np.sort(objective.sign * values[np.isfinite(values)])
        shares = np.arange(len(reached) + 1 if len(reached) else 0) / len(values)
        style: Any = look(looks[i] if looks else i) | {
            "markevery": [-1][: len(reached)],
            "fillstyle": "none",
        }
        axes.step([*reached[:1], *reached], shares, where="post", label=legend_text(label), **style)
    axes.set(xlabel=objective.axis, ylabel="Share of the runs that reach it", ylim=(0, 1.04))


def label_field(axes: Axes, corner: tuple[float, float]) -> None:
    pad = 0.02 * max(*corner, 25)
    axes.set(xlim=(-pad, corner[0] + pad), ylim=(-pad, corner[1] + pad), aspect="equal")
    axes.set(xlabel="x (m)", ylabel="y (m)")
    axes.grid(False)


def draw_targets(
    axes: Axes, targets: NDArray, sensors: NDArray, radius: float, free: bool = True
) -> None:
    """Targets, the sensors that cover some, and if `free` those that cover none."""
    reach = radius * (1 + 1e-8)
    used = KDTree(targets).query(sensors)[0] <= reach
    draw_discs(axes, sensors[used], radius, BLUE, "Sensor and its range")
    if free and not used.all():
        draw_discs(axes, sensors[~used], radius, ORANGE, "Free sensor")
    draw_points(axes, targets, KDTree(sensors).query(targets)[0] <= reach)


def _draw_ground(axes: Axes, instance: FieldInstance | PowerInstance, sensing: NDArray) -> None:
    """Coverage as the model counts it, thinned to at most 1,000 points a side."""
    cell = getattr(instance, "cell", 1)
    columns, rows = instance.width // cell, instance.height // cell
    stride = -(-max(columns, rows) // 1000)
    x, y = (np.arange(0, count, stride) * cell + cell // 2 for count in (columns, rows))
    bare = np.ones((len(y), len(x)), bool)
    for px, py in sensing:
        near_x, near_y = (
            abs(x - px) <= instance.sensing_radius,
            abs(y - py) <= instance.sensing_radius,
        )
        distance2 = (x[near_x] - px) ** 2 + (y[near_y, None] - py) ** 2
        bare[np.ix_(near_y, near_x)] &= distance2 > instance.sensing_radius**2
    if (mask := mask_of(instance)) is not None:
        mask = mask[::stride, ::stride].T
        bare = np.ma.masked_array(bare & (mask > 0), mask == 0)
        _draw_outline(axes, mask, stride)
    shift = -0.5 if cell == 1 else 0
    extent = (shift, columns * cell + shift, shift, rows * cell + shift)
    # Where coverage is an objective and no constraint, bare ground is no fault.
    faulty = isinstance(instance, FieldInstance)
    colours = ListedColormap([marks.COVERED, marks.UNCOVERED if faulty else "white"])
    axes.imshow(
        bare, cmap=colours, vmin=0, vmax=1, origin="lower", extent=extent, interpolation="none"
    )
    axes.plot([], [], "s", color=marks.COVERED, markersize=8, label="Covered ground")
    if faulty and bare.any():
        axes.plot([], [], "s", color=marks.UNCOVERED, markersize=8, label="Uncovered ground")


def _draw_outline(axes: Axes, mask: NDArray, stride: int) -> None:
    padded = np.pad(mask, 1)
    x, y = ((np.arange(size) - 1) * stride for size in padded.shape[::-1])
    axes.contour(x, y, padded > 0, [0.5], colors="k", linewidths=0.9)
    axes.plot([], [], color="k", linewidth=0.9, label="Boundary")
    # The margin along a located boundary is kept out too, but is no keep-out.
    kept = ndimage.binary_opening(padded == KEPT_OUT, np.ones((2, 2)))
    if kept.any():
        axes.contourf(x, y, kept, [0.5, 1.5], colors=[marks.KEPT_OUT])
        axes.plot([], [], "s", color=marks.KEPT_OUT, markersize=8, label="Kept out")


def _draw_network(axes: Axes, net: Topology) -> None:
    size = 4 if len(net.nodes) < _FEW_NODES else 2.2
    axes.add_collection(
        LineCollection(list(net.links), colors="0.25", linewidths=0.7, label="Link")
    )
    axes.plot(*net.nodes[1:].T, "o", color=BLUE, markersize=size, label="Node")
    if len(net.disconnected):
        axes.plot(*net.disconnected.T, "x", color="k", markersize=size, label="Disconnected node")
    if net.bottleneck is not None:
        axes.plot(
            *net.bottleneck,
            "o",
            color=RED,
            markersize=9,
            mew=1.5,
            fillstyle="none",
            label="Bottleneck",
        )
    axes.plot(*net.nodes[0], "*", color="k", markersize=2.5 * size + 1, label="Sink")


def draw_layout(axes: Axes, instance: Instance, layout: NDArray | None, free: bool = True) -> None:
    """A layout as the evaluator sees it, titled with its scores."""
    if layout is None:
        say(axes, "No feasible layout at this scale")
    elif isinstance(instance, TargetInstance):
        draw_targets(axes, np.array(instance.targets), layout, instance.sensing_radius, free)
    elif isinstance(instance, PlaneInstance):
        draw_plane(axes, instance, layout)
    else:
        net = GridEvaluator(instance).topology(layout)
        sensing = net.nodes[0 if isinstance(instance, FieldInstance) else 1 :]
        _draw_ground(axes, instance, sensing)
        if len(net.nodes) < _FEW_NODES:
            marks.draw_ranges(axes, sensing, instance.sensing_radius, BLUE, edge=0.45)
            axes.plot(
                [], [], "o", color=(*BLUE, 0.45), ms=9, fillstyle="none", label="Sensing range"
            )
        _draw_network(axes, net)
    if layout is not None:
        if (wrong := misplaced(instance, layout)).any():
            style: Any = {"color": RED, "fillstyle": "none", "markersize": 8}
            axes.plot(*layout[wrong, :2].T, "s", label="Misplaced node", **style)
        score = GridEvaluator(instance).on_grid(layout)
        shown = [
            *objectives_of(instance),
            *["exact_coverage"] * (getattr(instance, "measure", "") == "cells"),
        ]
        shown = ["sensors", *shown] if isinstance(instance, TargetInstance) else shown
        axes.set_title(textwrap.fill(", ".join(f"{name} {score[name]:,.6g}" for name in shown), 70))
    label_field(axes, instance.corner)
    if outline := instance.outline:
        _label_outline(axes, outline)


def _label_outline(axes: Axes, outline: Outline | Shape) -> None:
    if outline.middle:
        axes.set(xlabel="East of the field's edge (m)", ylabel="North of the field's edge (m)")
        return
    for axis, origin in zip((axes.xaxis, axes.yaxis), outline.origin):
        low, high = np.add(axis.get_view_interval(), origin)
        ticks = [tick for tick in MaxNLocator(6).tick_values(low, high) if low <= tick <= high]
        axis.set_ticks(np.subtract(ticks, origin), [f"{tick:.10g}" for tick in ticks])


def retitle(axes: Axes, heading: str) -> None:
    axes.set_title(f"{heading}\n{axes.get_title()}".strip())
