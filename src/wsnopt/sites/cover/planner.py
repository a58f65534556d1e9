"""How `cover` spends its time: on the full cover and its bound first, then on the partial covers."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from wsnopt.errors import InputError
from wsnopt.sites.cover.bounds import relaxed_bounds
from wsnopt.sites.cover.ground import per_group
from wsnopt.sites.cover.groups import Group
from wsnopt.sites.cover.search import MOST_SIZES, best_of_size, partial_covers, smaller_cover
from wsnopt.sites.cover.tasks import SMALL, Task
from wsnopt.solver import clock
from wsnopt.solver.setcover.join import Joined

_TINY = 12  # Sensors; the programs settle such a group faster than a search would start.


class Planner:
    def __init__(self, task: Task, simple: NDArray, deadline: float, seed: int) -> None:
        """`simple` marks the groups that are served from the chart's origin."""
        self.simple = simple
        self.task, self._deadline, self._rng = task, deadline, np.random.default_rng(seed)
        self._counts = np.bincount(task.labels)
        self._members = np.argsort(task.labels, kind="stable")
        self._starts = np.cumsum(self._counts) - self._counts
        self._groups: dict[int, Group] = {}
        # What is known of each group's partial covers, by their sizes.
        self.layouts: dict[int, dict[int, tuple[float, NDArray]]] = {}
        self.ceilings: dict[int, dict[int, float]] = {}
        self._first_cover()

    @property
    def sizes(self) -> NDArray:
        return np.bincount(self.labels, minlength=len(self._counts))

    def begin_with(self, places: NDArray) -> None:
        """Take a full cover, in the groups where it is smaller than the first one."""
        places = places[np.diff(self.task.covers(places).indptr) > 0]
        labels = self.task.labels_of(places)
        better = np.bincount(labels, minlength=len(self._counts)) < self.sizes
        self._replace(better, places[better[labels]], labels[better[labels]])

    def run(self, budget: int | None = None) -> None:
        end = self._deadline
        if pressed := bool(budget and budget < self.sizes.sum()):
            self._deadline = self._due(0.2)
        if self._counts[self._open()].sum() > SMALL:
            self._search(0.15, effort=200)
            self._bound(0.2)
        gap = (self.sizes - self.bounds).max()
        self._prove_covers(0.4 if gap <= 3 else 0.1)
        if (
            pressed and budget and budget >= self.sizes.sum()
        ):  # The full cover is the plan after all.
            pressed, self._deadline = False, end
        # A gap that the projection leaves can never close, so few points get no endless search.
        effort = 500.0 * self._counts[self._open()].sum()
        self._search(0.7 if self.sizes.max() <= MOST_SIZES else 0.9, effort)
        self._prune()
        self._deadline = end
        self._partial_covers(budget if pressed else None)

    def _due(self, share: float) -> float:
        """The end of this share of the time that is left."""
        now = clock.now()
        return now + share * (self._deadline - now)

    def _open(self) -> NDArray:
        return self.bounds < self.sizes

    def _first_cover(self) -> None:
        task = self.task
        self.bounds = per_group(np.maximum, task.labels, task.demand, 0).astype(int)
        self.labels = np.repeat(np.flatnonzero(self.simple), self.bounds[self.simple])
        self.places = np.zeros((len(self.labels), 2))
        if not self.simple.all():
            rest = task.part(np.flatnonzero(~self.simple[task.labels]))
            places = rest.first_cover(self._rng)
            if places is None:
                raise InputError(f"radius: {task.radius:g} m is too small for points so far apart")
            self._replace(~self.simple, places, rest.labels_of(places))
            apart = np.bincount(rest.labels, rest.demand * rest.spread_out(), len(self.bounds))
            self.bounds = np.maximum(self.bounds, apart.astype(int))

    def _replace(self, groups: NDArray, places: NDArray, labels: NDArray) -> None:
        kept = ~groups[self.labels]
        self.places = np.concatenate([self.places[kept], places])
        self.labels = np.concatenate([self.labels[kept], labels])

    def _search(self, share: float, effort: float = np.inf) -> None:
        groups, due = self._open(), self._due(share)
        if groups.any() and due > clock.now() + 0.05:
            part = self.task.part(np.flatnonzero(groups[self.task.labels]))
            floor = int(self.bounds[groups].sum())
            places = smaller_cover(
                part, self.places[groups[self.labels]], floor, self._rng, due, effort
            )
            places = places[np.diff(part.covers(places).indptr) > 0]
            self._replace(groups, places, part.labels_of(places))

    def _prune(self) -> None:
        """Drop the sensors that no point needs, of which a search cut short can leave some."""
        groups = self._open()
        if groups.any():
            part, own = (
                self.task.part(np.flatnonzero(groups[self.task.labels])),
                groups[self.labels],
            )
            covers, kept = part.covers(self.places[own]), np.ones(own.sum(), bool)
            spare = covers.sum(axis=0) - part.demand
            for sensor in np.flatnonzero(covers @ (spare <= 0) == 0):
                members = covers.indices[covers.indptr[sensor] : covers.indptr[sensor + 1]]
                if (spare[members] > 0).all():
                    spare[members] -= 1
                    kept[sensor] = False
            self._replace(groups, self.places[own][kept], self.labels[own][kept])

    def _bound(self, share: float) -> None:
        groups, due = self._open(), self._due(share)
        if groups.any() and due > clock.now() + 0.05:
            part = self.task.part(np.flatnonzero(groups[self.task.labels]))
            found = relaxed_bounds(
                part, self.places[groups[self.labels]], self.sizes * groups, self._rng, due
            )
            self.bounds = np.maximum(self.bounds, found)

    def _smallest_first(self, chosen: NDArray, due: float) -> Iterator[tuple[int, Group]]:
        for label in np.flatnonzero(chosen)[
            np.argsort(self._counts[chosen], kind="stable")
        ].tolist():
            if clock.now() > due:
                return
            if label not in self._groups:
                members = self._members[self._starts[label] :][: self._counts[label]]
                self._groups[label] = Group(self.task.part(members), self._rng, due)
            yield label, self._groups[label]

    def _adopt(self, covers: dict[int, NDArray]) -> None:
        if covers:
            labels = np.repeat(list(covers), list(map(len, covers.values())))
            groups = np.isin(np.arange(len(self._counts)), list(covers))
            self._replace(groups, np.concatenate(list(covers.values())), labels)

    def _prove_covers(self, share: float) -> None:
        due, sizes, better = self._due(share), self.sizes, {}
        for label, group in self._smallest_first(self._open(), due):
            if group.listed:
                places, bound = group.smallest_cover(due)
                self.bounds[label] = max(self.bounds[label], bound)
                if (
                    places is not None
                    and len(places) < sizes[label]
                    and _is_full(group.task, places)
                ):
                    better[label] = places
        self._adopt(better)

    def _partial_covers(self, budget: int | None) -> None:
        """Tiny groups go straight to the programs; others are searched first, and then proven."""
        sizes, better = self.sizes, {}
        order, starts = np.argsort(self.labels, kind="stable"), np.cumsum(sizes) - sizes
        several = (sizes > 1) & ~self.simple
        large = several & ((sizes > _TINY) | (self._counts > SMALL))
        most = np.inf if budget is None else budget

        def offer(label: int, task: Task, places: NDArray) -> None:
            covered, known = task.depth(places) >= task.demand, self.layouts.setdefault(label, {})
            if covered.all() and len(places) < sizes[label]:
                better[label], sizes[label] = places, len(places)
            elif task.weights @ covered > known.get(len(places), (-1.0,))[0]:
                known[len(places)] = task.weights @ covered, places

        def prove(chosen: NDArray, due: float) -> None:
            for label, group in self._smallest_first(chosen, due):
                counts = range(1, int(min(sizes[label], most + 1)))
                for count in [*counts[-1:], *counts[:-1]] if budget in counts else counts:
                    if clock.now() > due or not group.listed:
                        break
                    if count < sizes[label]:
                        places, bound = group.most_covered(count, (clock.now() + due) / 2)
                        self.ceilings.setdefault(label, {})[count] = bound
                        if places is not None:
                            offer(label, group.task, places)

        prove(several & ~large, self._due(0.4 if large.any() else 1))
        due, left = self._due(0.15 if budget else 0.8), sizes[large].sum()
        for label, group in self._smallest_first(large, due):
            now, full = clock.now(), self.places[order[starts[label] :][: sizes[label]]]
            until = now + (due - now) * len(full) / left
            for places in partial_covers(group.task, full, self._rng, until, most):
                offer(label, group.task, places)
            left -= len(full)
        if budget:
            shares = self._shares(budget, sizes) * large
            wanted = (shares > 0) & (shares < sizes)
            due, left = self._due(0.9), shares[wanted].sum()
            for label, group in self._smallest_first(wanted, due):
                until = clock.now() + (due - clock.now()) * shares[label] / left
                offer(label, group.task, best_of_size(group.task, shares[label], self._rng, until))
                left -= shares[label]
        prove(large, self._deadline)
        self._adopt(better)

    def _shares(self, budget: int, sizes: NDArray) -> NDArray:
        """How many of so many sensors each group gets, by what is known of its partial covers."""
        wholes = np.bincount(self.task.labels, self.task.weights)
        gains, starts = np.repeat(wholes / sizes, sizes), np.cumsum(sizes) - sizes
        for label, known in self.layouts.items():
            scores = {size: score for size, (score, _) in known.items() if size < sizes[label]}
            counts, totals = zip((0, 0.0), *sorted(scores.items()), (sizes[label], wholes[label]))
            table = np.interp(np.arange(sizes[label] + 1), counts, totals)
            gains[starts[label] :][: sizes[label]] = np.diff(table)
        return Joined(gains, sizes).shares(min(budget, len(gains)))


def _is_full(task: Task, places: NDArray) -> bool:
    return bool((task.depth(places) >= task.demand).all())
