"""Power assignment, coverage and lifetime (konstantinidis2010 Algorithms 1 and 2)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.catalogue.entries import Factors
from wsnopt.solver.compiled.jit import kernel
from wsnopt.solver.compiled.lanes import LANES, bits
from wsnopt.solver.instances import PowerInstance
from wsnopt.solver.problems.base import F1, F2, SHORTFALL, VIOLATION
from wsnopt.solver.problems.coverage import Coverage, coverage, uncovered
from wsnopt.solver.problems.field.network import within

POWER, ENERGY, VIA, NEXT_HOP, DRAIN, VIA_DRAIN = range(6)  # Columns of `Deployment.state`.
_UNREACHED = 1 << 61


class Deployment(NamedTuple):
    """Node 0 is the sink, at `x[0], y[0]`; the connected sensors follow in power order."""

    range2: int
    energy: int
    rounds: int
    cells: int
    by_distance: bool
    least_power: int
    keys: NDArray
    spare_keys: NDArray
    x: NDArray
    y: NDArray
    numbers: NDArray
    link_start: NDArray
    links: NDArray
    state: NDArray
    cover: Coverage


def deployment(instance: PowerInstance, sensors: int, factors: Factors) -> Deployment:
    """Factors that are not given count as in the first reading."""
    x, y = np.zeros((2, sensors + 1 + LANES), np.int32)
    x[0], y[0] = instance.sink_point
    columns, rows = instance.width // instance.cell, instance.height // instance.cell
    return Deployment(
        min(math.floor(instance.comm_radius**2), instance.width**2 + instance.height**2),
        instance.rounds * instance.min_distance**2,
        instance.rounds,
        columns * rows,
        by_distance=factors.get("assignment") != "genome",
        least_power=instance.min_distance**2 if factors.get("least_range") == "d_min" else 0,
        keys=np.zeros(2 * sensors, np.int64),
        spare_keys=np.zeros(2 * sensors, np.int64),
        x=x,
        y=y,
        numbers=np.arange(sensors + 1, dtype=np.uint32),
        link_start=np.zeros(sensors + 2, np.int64),
        links=np.empty((sensors + 1) ** 2, np.uint16),
        state=np.zeros((sensors + 1, 6), np.int64),
        cover=coverage(columns, rows, instance.sensing_radius, instance.cell),
    )


@kernel
def pack(site: Deployment, genome: NDArray, count: int, at: int, by_distance: bool) -> None:
    """Write sensors as keys that sort by distance to the sink if asked, then by x and y."""
    for slot in range(count):
        x, y = np.int64(genome[0, slot]), np.int64(genome[1, slot])
        d2 = (x - site.x[0]) ** 2 + (y - site.y[0]) ** 2 if by_distance else 0
        site.keys[at + slot] = d2 << 32 | x << 16 | y


@kernel
def unpack(key: int) -> tuple[int, int]:
    return key >> 16 & 0xFFFF, key & 0xFFFF


@kernel
def sort_keys(site: Deployment, count: int) -> None:
    """A key's place is the number of keys before it: quadratic, but vectorised and branch-free."""
    keys, unsorted, disorder = site.keys, site.spare_keys, False
    for i in range(count):
        unsorted[i] = keys[i]
        disorder |= keys[i] < keys[max(i - 1, 0)]
    if not disorder:
        return
    for i in range(count):
        keys[i] = -1
    for i in range(count):
        place = 0
        for j in range(count):
            place += unsorted[j] < unsorted[i]
        while keys[place] >= 0:
            place += 1
        keys[place] = unsorted[i]


@kernel
def assign_power(site: Deployment, genome: NDArray, sensors: int) -> int:
    """Each sensor reaches the nearest node before it. Returns the nodes connected, sink included."""
    pack(site, genome, sensors, 0, site.by_distance)
    if site.by_distance:
        sort_keys(site, sensors)
    nodes = 1
    for key in site.keys[:sensors]:
        x, y = unpack(key)
        power = site.range2 + 1
        for base in range(0, nodes, LANES):
            for lane in bits(within(site.x, site.y, base, x, y, site.range2)):
                dx, dy = site.x[base + lane] - x, site.y[base + lane] - y
                power = min(power, dx * dx + dy * dy if base + lane < nodes else power)
        if power <= site.range2:
            site.x[nodes], site.y[nodes] = x, y
            site.state[nodes, POWER] = max(power, site.least_power)
            nodes += 1
    return nodes


@kernel
def _link(site: Deployment, nodes: int) -> None:
    """A sensor can send to every node that its power reaches."""
    count = 0
    for node in range(1, nodes):
        site.link_start[node] = count
        x, y, power = site.x[node], site.y[node], site.state[node, POWER]
        for base in range(0, nodes, LANES):
            for lane in bits(within(site.x, site.y, base, x, y, power)):
                site.links[count] = base + lane
                count += (base + lane != node) & (base + lane < nodes)
    site.link_start[nodes] = count


@kernel
def _route(site: Deployment, nodes: int) -> None:
    """Paths of least remaining energy (Bellman-Ford), and what a round on them drains.

    VIA is the energy along a node's path, its own included; VIA_DRAIN is how fast that falls.
    """
    state = site.state
    for node in range(1, nodes):
        state[node, VIA], state[node, DRAIN] = _UNREACHED, 0
    changed = True
    while changed:
        changed = False
        for node in range(1, nodes):
            least = _UNREACHED
            for other in site.links[site.link_start[node] : site.link_start[node + 1]]:
                if state[other, VIA] < least:
                    least, state[node, NEXT_HOP] = state[other, VIA], other
            changed |= least + state[node, ENERGY] != state[node, VIA]
            state[node, VIA] = least + state[node, ENERGY]
    for node in range(1, nodes):
        relay = node
        while relay:
            state[relay, DRAIN] += state[relay, POWER]
            relay = state[relay, NEXT_HOP]
    for node in range(1, nodes):
        state[node, VIA_DRAIN], relay = 0, node
        while relay >= node:
            state[node, VIA_DRAIN] += state[relay, DRAIN]
            relay = state[relay, NEXT_HOP]
        state[node, VIA_DRAIN] += state[relay, VIA_DRAIN]


@kernel
def lifetime(site: Deployment, nodes: int) -> int:
    """The first round in which a sensor runs out, at most `site.rounds`.

    Energies fall linearly while the routes hold, so the rounds up to the first death or the first
    possible change of route are taken in one step.
    """
    _link(site, nodes)
    state, rounds = site.state, 0
    for node in range(1, nodes):
        state[node, ENERGY] = site.energy
    while True:
        _route(site, nodes)
        step = site.rounds - rounds
        for node in range(1, nodes):
            if state[node, DRAIN] * step > state[node, ENERGY]:
                step = -(-state[node, ENERGY] // state[node, DRAIN])
            taken = state[node, NEXT_HOP]
            for other in site.links[site.link_start[node] : site.link_start[node + 1]]:
                lead = state[other, VIA] - state[taken, VIA]
                closing = state[other, VIA_DRAIN] - state[taken, VIA_DRAIN]
                if closing * step > lead:
                    step = max(-(-lead // closing), 1)
        rounds += step
        over = rounds >= site.rounds
        for node in range(1, nodes):
            state[node, ENERGY] -= step * state[node, DRAIN]
            over |= state[node, ENERGY] <= 0
        if over:
            return rounds


@kernel
def score_deployment(site: Deployment, genome: NDArray, sensors: int, score: NDArray) -> int:
    """Minus the coverage and minus the lifetime. Returns the sensors connected."""
    nodes = assign_power(site, genome, sensors)
    bare = uncovered(site.cover, site.x, site.y, site.numbers[1:nodes])
    score[F1] = -((site.cells - bare) / site.cells)
    score[F2] = -(lifetime(site, nodes) / site.rounds) if nodes > 1 else -0.0
    score[VIOLATION] = score[SHORTFALL] = 0
    return nodes - 1
