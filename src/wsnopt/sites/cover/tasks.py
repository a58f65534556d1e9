"""What is to be covered, in the terms that the searches, bounds and programs share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from wsnopt.sites.cover.kernels import passes
from wsnopt.sites.cover.kernels.spaces import Space, plane, poles
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.setcover.candidates import TOLERANCE

SMALL = 300  # Up to so many points, plain Python is done before compiled code would have loaded.


@dataclass(frozen=True)
class Task:
    """Points on a chart, for sensors that stand anywhere; or, with `sites`, only there."""

    points: NDArray
    shrunk: NDArray  # The same, so close together that a bound among them holds on the ground.
    radius: float
    demand: NDArray  # How many sensors each point needs, at least 1.
    weights: NDArray
    labels: NDArray  # Of the independent groups.
    sites: sparse.csc_array | None = None  # [site, point]
    site_places: NDArray | None = None

    def __len__(self) -> int:
        return len(self.demand)

    def part(self, chosen: NDArray) -> "Task":
        return replace(
            self,
            **{
                name: getattr(self, name)[chosen]
                for name in ("points", "shrunk", "demand", "weights", "labels")
            },
            sites=None if self.sites is None else self.sites[:, chosen],
        )

    def space(self, relaxed: bool = False) -> Space:
        if self.sites is not None:
            return poles(self._by_site)
        return plane(self.shrunk if relaxed else self.points, self.radius)

    def positions(self, places: NDArray) -> NDArray:
        """Coordinates in which near sensors are near."""
        return places if self.site_places is None else self.site_places[places[:, 0].astype(int)]

    def covers(self, places: NDArray) -> sparse.csr_array:
        """[place, point]"""
        if self.sites is not None:
            return self._by_site[places[:, 0].astype(int)]
        lists = self._tree.query_ball_point(places, self.radius * (1 + 1.5 * TOLERANCE))
        starts = np.cumsum([0, *map(len, lists)])
        members = np.fromiter(chain.from_iterable(lists), np.int32, starts[-1])
        return sparse.csr_array((np.ones_like(members), members, starts), (len(places), len(self)))

    def depth(self, places: NDArray) -> NDArray:
        return np.bincount(self.covers(places).indices, minlength=len(self))

    def labels_of(self, places: NDArray) -> NDArray:
        """The group that each place serves."""
        if self.sites is not None:
            starts = self._by_site.indptr[places[:, 0].astype(int)]
            return self.labels[self._by_site.indices[starts]]
        return self.labels[self._tree.query(places)[1]]

    def first_cover(self, rng: Generator) -> NDArray | None:
        """None if the radius is lost in the coordinates' rounding."""
        places, lacking = np.zeros((self.demand.sum(), 2)), self.demand.astype(np.int32)
        work = np.ones(len(self)), self._list(), places
        count = self._run(passes.greedy, self.space(), rng, self._order, lacking, *work)
        return places[:count] if count >= 0 else None

    def spread_out(self) -> NDArray:
        """A mask of points no two of which can share a sensor."""
        apart = np.ones(len(self), bool)
        self._run(passes.spread_out, self.space(relaxed=True), self._order, apart, self._list())
        return apart

    def settled(self, rng: Generator, places: NDArray) -> NDArray:
        """The places, each moved to the centre of the points that it covers."""
        places = np.array(places, float, order="C")
        if self.sites is None:
            self._run(passes.settle, self._space, rng, places, self._list())
        return places

    def _run(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return (function if len(self) <= SMALL else entry(function))(*arguments)

    def _list(self) -> NDArray:
        return np.zeros(len(self) + 1, np.int32)

    @cached_property
    def _space(self) -> Space:
        return self.space()

    @cached_property
    def _order(self) -> NDArray:
        """From one side to the other, so that no scraps are left between sensors."""
        return np.argsort(self.points[:, 0], kind="stable")

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.points)

    @cached_property
    def _by_site(self) -> sparse.csr_array:
        return sparse.csr_array(self.sites)
