"""Evaluating a layout on a field that must be covered whole: `area` and `load`."""

from typing import NamedTuple

from numpy.typing import NDArray

from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES, bits, copy, load, same
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.masks import mask_of
from wsnopt.solver.problems.base import EMPTY, F1, F2, SHORTFALL, VIOLATION, empty_genome
from wsnopt.solver.problems.coverage import Coverage, coverage, uncovered
from wsnopt.solver.problems.field.network import (
    NODES,
    REACHED,
    Network,
    connect,
    network,
    number,
    route,
)
from wsnopt.solver.problems.field.placement import Placement, placement
from wsnopt.solver.problems.field.windows import TOO_MANY, Windows, exposed, windows

UNNUMBERED = -1


class Field(NamedTuple):
    net: Network
    cover: Coverage
    windows: Windows
    placement: Placement
    sensing: NDArray  # A genome less its disconnected nodes.


def network_of(instance: FieldInstance, slots: int) -> Network:
    return network(
        instance.width,
        instance.height,
        instance.sink_point,
        instance.comm_radius,
        slots,
        instance.splits_evenly,
    )


def field(instance: FieldInstance, slots: int) -> Field:
    cover = coverage(
        instance.width, instance.height, instance.sensing_radius, mask=mask_of(instance)
    )
    return Field(
        network_of(instance, slots),
        cover,
        windows(instance, slots),
        placement(instance),
        empty_genome(slots),
    )


@kernel
def shortfall(field: Field, net: Network) -> int:
    """The uncovered points of a routed network; only connected nodes and the sink sense."""
    return uncovered(field.cover, net.x, net.y, net.order[: net.sizes[REACHED]])


@kernel
def score_field(field: Field, genome: NDArray, score: NDArray) -> None:
    """Nodes, energy or load, and uncovered points."""
    score[F2] = route(field.net, genome)
    score[F1] = field.net.sizes[NODES] - 1
    score[VIOLATION] = score[SHORTFALL] = shortfall(field, field.net)


@kernel
def _drop_disconnected(field: Field, genome: NDArray) -> None:
    net = field.net
    copy(field.sensing, genome)
    for base in range(0, net.sizes[NODES], LANES):
        for lane in bits(load(net.seen, base) <= 0):
            if base + lane < net.sizes[NODES] and net.slot[base + lane] >= 0:
                field.sensing[0, net.slot[base + lane]] = EMPTY


@kernel
def score_child(
    field: Field, genome: NDArray, score: NDArray, parent: NDArray, feasible_only: bool, sink: int
) -> bool:
    """`score_field` for a genome that holds its parent's score; says whether it built the network.

    Of a parent that covers the field, only the ground around the nodes that the child has lost can
    be uncovered. With `feasible_only`, the first hole ends the work. `sink` is UNNUMBERED, or else what
    `number` returned for this genome.
    """
    if same(genome, parent):
        return False
    net, whole = field.net, score[SHORTFALL] == 0
    bare = exposed(field.windows, parent, genome, feasible_only) if whole else TOO_MANY
    routed = not (feasible_only and bare > 0)
    if routed:
        score[F2] = connect(net, number(net, genome) if sink == UNNUMBERED else sink)
        score[F1] = net.sizes[NODES] - 1
        if whole and net.sizes[REACHED] < net.sizes[NODES]:
            _drop_disconnected(field, genome)
            bare = exposed(field.windows, parent, field.sensing, feasible_only)
        if bare == TOO_MANY:
            bare = shortfall(field, net)
    score[VIOLATION] = score[SHORTFALL] = bare
    return routed
