"""Making a pattern of points into a feasible layout: holes are filled, and strays are linked."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from wsnopt.solver.algorithms.anneal.rows import bridge
from wsnopt.solver.instances import FieldInstance
from wsnopt.solver.masks import OPEN, mask_of
from wsnopt.solver.reach import Reach, reach

_SAMPLE = 250  # Of places and of uncovered points, when a hole is filled.


class Mender:
    def __init__(self, instance: FieldInstance) -> None:
        self._instance, self._sink = instance, np.array(instance.sink_point)
        self._range2, self._radius = (
            math.floor(instance.comm_radius**2),
            int(instance.sensing_radius),
        )
        side = np.arange(-self._radius, self._radius + 1)
        self._disc = side[:, None] ** 2 + side**2 <= math.floor(instance.sensing_radius**2)
        mask = mask_of(instance)
        self.ground = np.ones((instance.width, instance.height), bool) if mask is None else mask > 0
        self._reach = (
            Reach(self.ground, [])
            if mask is None
            else reach(mask, instance.sink_point, instance.comm_radius)
        )
        self._open = self.ground if mask is None else self._reach.linked & (mask == OPEN)

    def mended(self, pattern: NDArray) -> NDArray:
        """`pattern` holds complex numbers, from the sink. The layout comes in order of hops."""
        nodes = np.rint(np.stack([pattern.real, pattern.imag], axis=1)).astype(int) + self._sink
        nodes = np.unique(nodes[self._allowed(nodes)], axis=0)
        nodes = np.vstack([self._sink, nodes[(nodes != self._sink).any(axis=1)]])
        bare = self.ground.copy()
        for node in nodes:
            self._cover(bare, node)
        nodes = self._linked(self._filled(bare, nodes))
        return nodes[csgraph.breadth_first_order(self._graph(nodes), 0, False, False)[1:]]

    def _allowed(self, points: NDArray) -> NDArray:
        within = np.clip(points, 0, self._instance.corner)
        return (within == points).all(axis=1) & self._open[*within.T]

    def _window(self, point: NDArray, radius: int) -> tuple[tuple[slice, ...], NDArray]:
        low = np.maximum(point - radius, 0)
        return tuple(map(slice, low, point + radius + 1)), low

    def _disc_at(self, point: NDArray) -> tuple[tuple[slice, ...], NDArray]:
        window, low = self._window(point, self._radius)
        (x, y), (width, height) = low - point + self._radius, self.ground[window].shape
        return window, self._disc[x : x + width, y : y + height]

    def _cover(self, bare: NDArray, node: NDArray) -> None:
        window, disc = self._disc_at(node)
        bare[window] &= ~disc

    def _filled(self, bare: NDArray, nodes: NDArray) -> NDArray:
        """Each uncovered point gets the place that covers most, if possible in range of a node."""
        for x in np.flatnonzero(bare.any(axis=1)):
            while bare[x].any():
                point = np.array([x, bare[x].argmax()])
                window, disc = self._disc_at(point)
                places = _some(np.argwhere(self._open[window] & disc)) + np.maximum(
                    point - self._radius, 0
                )
                window, low = self._window(point, 2 * self._radius)
                wanted = _some(np.argwhere(bare[window])) + low
                gains = (cdist(places, wanted) <= self._instance.sensing_radius).mean(axis=1)
                near = nodes[
                    abs(nodes - point).max(axis=1) <= self._radius + self._instance.comm_radius
                ]
                linked = (cdist(places, near, "sqeuclidean") <= self._range2).any(axis=1)
                nodes = np.vstack([nodes, places[((gains + 0.01) * (1 + linked)).argmax()]])
                self._cover(bare, nodes[-1])
        return nodes

    def _graph(self, nodes: NDArray) -> sparse.csr_array:
        pairs = KDTree(nodes).query_pairs(math.sqrt(self._range2 + 0.5), output_type="ndarray")
        return sparse.csr_array((np.ones(len(pairs)), tuple(pairs.T)), (len(nodes),) * 2)

    def _linked(self, nodes: NDArray) -> NDArray:
        """Join each stray piece, the nearest first, by the relays that give it the fewest hops."""
        while len(nodes) <= 2 * self._instance.capacity:
            graph = self._graph(nodes)
            hops = csgraph.dijkstra(graph, False, 0, unweighted=True)
            joined, strays = np.flatnonzero(np.isfinite(hops)), np.flatnonzero(np.isinf(hops))
            if not len(strays):
                break
            gaps, nearest = KDTree(nodes[joined]).query(nodes[strays])
            needed = np.ceil(gaps / math.sqrt(self._range2))
            order = np.lexsort((hops[joined[nearest]], needed))
            order = order[needed[order] == needed.min()]
            pieces = csgraph.connected_components(graph, directed=False)[1][strays[order]]
            relays: list[tuple[int, int]] = []
            for i in order[np.unique(pieces, return_index=True)[1]]:
                start, goal = nodes[strays[i]], nodes[joined[nearest[i]]]
                straight = bridge(start, goal, self._range2, len(nodes) + self._instance.capacity)
                clear = self._allowed(np.reshape(straight, (-1, 2))).all()
                relays += straight if clear else self._around(start, nodes[joined])
            nodes = np.vstack([nodes, relays])
        return nodes

    def _around(self, start: NDArray, joined: NDArray) -> list[tuple[int, int]]:
        """Relays along the shortest way over allowed ground, until a joined node is in range."""
        steps, way = self._toward_sink, [int(np.ravel_multi_index(tuple(start), self.ground.shape))]
        while steps[way[-1]] >= 0:
            way.append(steps[way[-1]])
        places, at, relays = np.stack(np.unravel_index(way, self.ground.shape), axis=1), 0, []
        while ((joined - places[at]) ** 2).sum(axis=1).min() > self._range2:
            at = int(np.flatnonzero(((places - places[at]) ** 2).sum(axis=1) <= self._range2).max())
            relays.append((int(places[at, 0]), int(places[at, 1])))
        return relays

    @cached_property
    def _toward_sink(self) -> NDArray:
        """For each grid point by its flat index, the next one."""
        linked, shape = self._reach.linked, self.ground.shape
        index = np.where(
            np.pad(linked, 1), np.pad(np.arange(linked.size, dtype=np.int32).reshape(shape), 1), -1
        )
        own, starts, ends, lengths = index[1:-1, 1:-1], [], [], []
        for dx, dy in [(1, 0), (0, 1), (1, 1), (1, -1)][: 4 if self._range2 >= 2 else 2]:
            other = index[1 + dx :, 1 + dy :][: shape[0], : shape[1]]
            both = (own >= 0) & (other >= 0)
            starts.append(own[both])
            ends.append(other[both])
            lengths.append(np.full(both.sum(), math.hypot(dx, dy)))
        for first, second in self._reach.bridges:
            starts.append(own[first][None])
            ends.append(own[second][None])
            lengths.append(np.array([math.dist(first, second)]))
        graph = sparse.csr_array(
            (np.concatenate(lengths), (np.concatenate(starts), np.concatenate(ends))),
            (linked.size,) * 2,
        )
        return csgraph.dijkstra(graph, False, own[*self._sink], return_predecessors=True)[1]


def _some(points: NDArray) -> NDArray:
    return points[np.linspace(0, len(points) - 1, min(len(points), _SAMPLE)).astype(int)]
