"""Evaluating a layout on a field that must be covered whole: `area` and `load`."""

from typing import NamedTuple

from numpy.typing import NDArray

from wsnopt.compiled.jit import kernel
from wsnopt.instances import FieldInstance
from wsnopt.problems.base import F1, F2, SHORTFALL, VIOLATION
from wsnopt.problems.coverage import Coverage, coverage, uncovered
from wsnopt.problems.network import NODES, REACHED, Network, network, route


class Field(NamedTuple):
    net: Network
    cover: Coverage


def network_of(instance: FieldInstance, slots: int) -> Network:
    even = instance.problem == "load"
    return network(
        instance.width, instance.height, instance.sink_point, instance.comm_radius, slots, even
    )


def field(instance: FieldInstance, slots: int) -> Field:
    cover = coverage(instance.width, instance.height, instance.sensing_radius)
    return Field(network_of(instance, slots), cover)


@kernel
def score_field(field: Field, genome: NDArray, score: NDArray) -> None:
    """Nodes, energy or load, and uncovered points; only connected nodes and the sink sense."""
    net = field.net
    score[F2] = route(net, genome)
    score[F1] = net.sizes[NODES] - 1
    score[SHORTFALL] = uncovered(field.cover, net.x, net.y, net.order[: net.sizes[REACHED]])
    score[VIOLATION] = score[SHORTFALL]
