"""The fewest sensors for real-valued points, in metres or in degrees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import numpy as np
from annotated_types import Gt, Interval
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.sites.cover.front import Front
from wsnopt.sites.cover.ground import Chart, Ground
from wsnopt.sites.cover.keep_out import KeepOut
from wsnopt.sites.cover.planner import Planner
from wsnopt.sites.cover.tasks import Task
from wsnopt.solver import clock
from wsnopt.solver.checks import checked
from wsnopt.solver.setcover.programs import components

MAX_POINTS, MAX_TIMES = 200_000, 20
MAX_COORDINATE = 1e10
MAX_PAIRS = 20_000_000  # Of a site and a point in its range; they must fit well within 2 GB.
Positive = Annotated[float, Gt(0)]


@dataclass(frozen=True)
class Cover:
    """What `cover` found. Item k of each list is for k new sensors, up to the smallest full cover.

    Attributes:
        points: The distinct points, in the input's coordinates, as are the layouts.
        layouts: The sensors' positions.
        uncovered: How many points stay uncovered; or, with weights, their sum.
        proven: Whether no layout of as many sensors does better.
        lower_bound: No full cover has fewer sensors.
        seconds: The time taken.
        unreachable: Those of `points` that no choice of sensors covers, by index.
    """

    points: NDArray
    layouts: Sequence[NDArray]
    uncovered: list[Any]
    proven: list[bool]
    lower_bound: int
    seconds: float
    unreachable: NDArray

    @property
    def sensors(self) -> int:
        """Of the smallest full cover found."""
        return len(self.layouts) - 1

    @property
    def optimal(self) -> bool:
        """Whether no full cover has fewer sensors."""
        return self.sensors == self.lower_bound

    def within(self, budget: int | None) -> tuple[int, bool]:
        """The size of the best layout of at most so many sensors, and whether none does better."""
        if budget is None or budget >= self.sensors:
            return self.sensors, self.proven[self.sensors]
        # No sensor that adds nothing. The proof is still that of the whole budget.
        return self.uncovered.index(self.uncovered[budget]), self.proven[budget]

    def verdicts(self, budget: int | None) -> list[bool]:
        """`proven`, as far as that layout, whose own is for the whole budget."""
        size, optimal = self.within(budget)
        return [*self.proven[:size], optimal]


@dataclass(frozen=True)
class Demand:
    """Checked input: distinct points, and what each still needs."""

    ground: Ground
    points: NDArray
    of_given: NDArray  # For each point as given, its index among the distinct ones.
    weights: NDArray
    times: int
    existing: NDArray
    sites: NDArray | None  # Distinct, and free.
    existing_radii: NDArray
    keep_out: KeepOut | None = None

    def _by_range(self) -> Iterator[tuple[Ground, NDArray]]:
        """Each range that existing sensors have, with their numbers."""
        for radius in np.unique(self.existing_radii):
            yield self.ground._replace(radius=radius), np.flatnonzero(self.existing_radii == radius)

    @cached_property
    def unmet(self) -> NDArray:
        """How many sensors each point needs beside the existing ones."""
        depths = (
            g.depth(self.existing[own], self.points, self.times) for g, own in self._by_range()
        )
        return np.maximum(self.times - sum(depths, np.zeros(len(self.points), int)), 0)

    def lacking(self, sensors: NDArray) -> NDArray:
        """How many more each point needs, with these sensors too."""
        return np.maximum(self.unmet - self.ground.depth(sensors, self.points, self.times), 0)

    def nearest_in_range(self, sensors: NDArray, points: NDArray) -> tuple[NDArray, NDArray]:
        """Each point's sensor, numbered with the existing ones last, and how far it is; or infinity."""
        every, new = np.concatenate([sensors, self.existing]), np.arange(len(sensors))
        numbers, distances = np.zeros(len(points), int), np.full(len(points), np.inf)
        for ground, own in [(self.ground, new), *((g, i + len(new)) for g, i in self._by_range())]:
            which, far = (each[:, 0] for each in ground.nearest(every[own], points))
            nearer = (far <= ground.reach) & (far < distances)
            numbers[nearer], distances[nearer] = own[which[nearer]], far[nearer]
        return numbers, distances

    @property
    def whole(self) -> bool:
        """Whether sums of the weights are exact."""
        return bool((self.weights == np.round(self.weights)).all() and self.weights.sum() < 2**53)

    def unreachable(self) -> NDArray:
        if self.sites is not None:
            return self.lacking(self.sites) > 0
        if not self.keep_out:
            return np.zeros(len(self.points), bool)
        ways = self.ground.distances(self.keep_out.nearest_allowed(self.points), self.points)
        return (ways > self.ground.reach) & (self.unmet > 0)

    def amount(self, weights: NDArray) -> list[Any]:
        """Sums of weights as users see them: whole where all weights are, or else without noise."""
        if self.whole:
            return np.round(weights).astype(int).tolist()
        return np.maximum(weights.round(12 - int(np.log10(self.weights.sum()) // 1)), 0).tolist()


def demand_of(
    points: ArrayLike,
    radius: float,
    geographic: bool = False,
    existing: ArrayLike | None = None,
    sites: ArrayLike | None = None,
    times: int = 1,
    weights: ArrayLike | None = None,
) -> Demand:
    ground = Ground(checked(Positive, radius, "radius"), geographic)
    times = checked(Annotated[int, Interval(ge=1, le=MAX_TIMES)], times, "times")
    given = _positions(points, "points", geographic)
    if not len(given):
        raise InputError("points must be a list of (x, y) pairs, and not an empty one")
    distinct, of_given = _distinct(given)
    if len(distinct) > MAX_POINTS:
        raise InputError(f"{len(distinct):,} points are over the limit of {MAX_POINTS:,}")
    summed = (
        np.ones(len(distinct))
        if weights is None
        else np.bincount(of_given, _weights(weights, len(given)))
    )
    placed = _positions([] if existing is None else existing, "existing", geographic)
    free = None
    if sites is not None:
        free = _distinct(_positions(sites, "sites", geographic))[0]
        free = free[ground.nearest(placed, free)[1][:, 0] > 1e-6]  # A site takes one sensor.
    return Demand(
        ground, distinct, of_given, summed, times, placed, free, np.full(len(placed), ground.radius)
    )


def _distinct(points: NDArray) -> tuple[NDArray, NDArray]:
    found, inverse = np.unique(points[:, 0] + 1j * points[:, 1] + 0, return_inverse=True)
    return np.stack([found.real, found.imag], axis=1), inverse


def _positions(given: ArrayLike, name: str, geographic: bool) -> NDArray:
    try:
        points = np.asarray(given, float)
    except (TypeError, ValueError):
        points = np.zeros(1)
    if points.size and (points.ndim != 2 or points.shape[1] != 2):
        raise InputError(f"{name} must be a list of (x, y) pairs")
    points = points.reshape(-1, 2) + 0.0
    if not (abs(points) <= MAX_COORDINATE).all():
        raise InputError(f"{name}: coordinates must be numbers within ±{MAX_COORDINATE:g}")
    for axis, kind, limit in ((1, "latitude", 90), (0, "longitude", 360)) if geographic else ():
        if len(beyond := points[abs(points[:, axis]) > limit, axis]):
            raise InputError(
                f"{name}: {beyond[0]:g} is no {kind}; are the columns swapped, or in metres?"
            )
    return points


def first_bad_weight(weights: NDArray) -> int | None:
    bad = ~((weights >= 0) & (weights <= 1e15))
    return int(bad.argmax()) if bad.any() else None


def _weights(given: ArrayLike, count: int) -> NDArray:
    try:
        weights = np.asarray(given, float)
    except (TypeError, ValueError):
        raise InputError("weights must be numbers") from None
    if weights.shape != (count,):
        raise InputError(f"weights must be one number for each of the {count:,} points")
    if (i := first_bad_weight(weights)) is not None:
        raise InputError(f"weights: that of point {i + 1}, {weights[i]:g}, is not from 0 to 1e15")
    return weights


def cover(
    points: ArrayLike,
    radius: float,
    time_limit: float = 60,
    geographic: bool = False,
    existing: ArrayLike | None = None,
    sites: ArrayLike | None = None,
    times: int = 1,
    weights: ArrayLike | None = None,
    seed: int = 1,
) -> Cover:
    """The fewest sensors that cover some points, and the best use of any smaller number.

    Args:
        points: A row (x, y) for each, in metres. Repeated points count once.
        radius: The sensing radius, in metres on the ground.
        time_limit: The seconds after which the best found is returned.
        geographic: Whether all rows are (longitude, latitude), in degrees.
        existing: The positions of sensors that are in place already.
        sites: The only places where a sensor may stand, one each. By default it may be anywhere.
        times: How many sensors must reach a point to cover it.
        weights: How much each point matters in a partial cover. Those of repeated points add up.
        seed: Of the local search.

    Returns:
        A `Cover`, with a layout for each number of sensors.

    Raises:
        InputError: An argument has a bad shape or is out of range.

    >>> cover([(0, 0), (3.5, 1), (40, 2)], radius=2).sensors
    2
    """
    start, limit = clock.now(), checked(Positive, time_limit, "time limit")
    demand = demand_of(points, radius, geographic, existing, sites, times, weights)
    return solve(demand, start, start + limit, seed)


def solve(
    demand: Demand, start: float, deadline: float, seed: int, budget: int | None = None
) -> Cover:
    """With a `budget`, most of the time goes to the layout of so many sensors."""
    seed = checked(Annotated[int, Interval(ge=0)], seed, "seed")
    lacking, unreachable = demand.unmet, demand.unreachable()
    wanted, lost = (lacking > 0) & ~unreachable, demand.weights @ unreachable
    layouts: Sequence[NDArray] = [np.empty((0, 2))]
    missed, proven, bound = np.zeros(1), np.ones(1, bool), 0
    if wanted.any():
        # Joining the groups' answers comes after the deadline of the search.
        closing = 0.02 * (deadline - start) + 1e-5 * wanted.sum() * demand.times
        plan = _around if demand.keep_out and demand.sites is None else _front
        front, bound = plan(demand, wanted, lacking[wanted], deadline - closing, seed, budget)
        layouts, missed = front, front.covered[-1] - front.covered
        rounding = 0.5 if demand.whole else 1e-13 * front.covered[-1]
        # More sensors never do worse, so a ceiling holds for fewer too.
        ceilings = np.minimum.accumulate(front.ceilings[::-1])[::-1]
        proven = front.covered >= ceilings - rounding
        proven[-1] = bound == len(front) - 1
    uncovered, seconds = demand.amount(missed + lost), clock.now() - start
    return Cover(
        demand.points,
        layouts,
        uncovered,
        proven.tolist(),
        bound,
        seconds,
        np.flatnonzero(unreachable),
    )


def _around(
    demand: Demand,
    wanted: NDArray,
    lacking: NDArray,
    deadline: float,
    seed: int,
    budget: int | None,
) -> tuple[Front, int]:
    """Among sites outside the keep-out. If those may lack a better one, the bounds are the plane's."""
    assert demand.keep_out
    ground, points = demand.ground, demand.points[wanted]

    def due(share: float) -> float:
        return clock.now() + share * (deadline - clock.now())

    sites, complete = demand.keep_out.all_sites(ground, points, due(0.3))
    if complete and ground.depth(sites, points, 1).all():
        return _front(
            demand, wanted, lacking, deadline, seed, budget, np.repeat(sites, lacking.max(), 0)
        )
    free, bound = _front(demand, wanted, lacking, due(0.6), seed, budget)
    sizes = np.unique(np.geomspace(1, len(free) - 1, 30).round().astype(int))
    sizes = np.append(sizes, min(budget or 1, len(free) - 1))
    sensors = np.concatenate([free[size] for size in sizes])
    sites = np.concatenate([sites, demand.keep_out.some_sites(ground, points, sensors)])
    sites = np.repeat(np.unique(sites, axis=0), lacking.max(), axis=0)
    # The search starts from the plane's cover, moved out of the keep-out and mended.
    first = demand.keep_out.nearest_allowed(free[-1])
    if (short := (left := demand.lacking(first)) * wanted > 0).any():
        first = np.concatenate(
            [first, _front(demand, short, left[short], due(0.2), seed, None, sites)[0][-1]]
        )
    sites = np.concatenate([first, sites])
    front = _front(demand, wanted, lacking, deadline, seed, budget, sites, len(first))[0]
    ceilings = np.append(free.ceilings, np.full(len(front), free.covered[-1]))[: len(front)]
    front.ceilings = np.maximum(ceilings, front.covered)
    return front, bound


def _front(
    demand: Demand,
    wanted: NDArray,
    lacking: NDArray,
    deadline: float,
    seed: int,
    budget: int | None,
    shared: NDArray | None = None,
    first: int = 0,
) -> tuple[Front, int]:
    """`shared` are sites in place of the demand's, each given as often as it may be used.

    The `first` so many of them are a full cover.
    """
    ground, points = demand.ground, demand.points[wanted]
    sites = demand.sites if shared is None else shared
    needs = lacking, demand.weights[wanted]
    if sites is None:
        # A disc much wider than the points would leave no digits for them.
        width = np.linalg.norm(np.ptp(ground.spaced(points), axis=0))
        within = ground._replace(radius=min(ground.radius, 4 * width + 1))
        labels = within.groups(points)
        chart = Chart(within, points, labels)
        planner = Planner(
            Task(chart.flat, chart.shrunk, within.radius, *needs, labels),
            chart.simple,
            deadline,
            seed,
        )
        unfolded: Any = chart.unfolded
    else:
        if (pairs := ground.entries(sites, points)) > MAX_PAIRS:
            raise InputError(
                f"about {pairs:,} pairs of a site and a point are in range, and the limit is "
                f"{MAX_PAIRS:,}; keep fewer sites"
            )
        covers, spaced = ground.covers(sites, points), ground.spaced(points)
        labels = np.unique(components(covers)[1], return_inverse=True)[1]
        task = Task(
            spaced, spaced, ground.radius, *needs, labels, covers.tocsc(), ground.spaced(sites)
        )
        planner = Planner(task, np.zeros(labels.max() + 1, bool), deadline, seed)
        if first:
            planner.begin_with(np.arange(first)[:, None] * [1.0, 0.0])

        def unfolded(places: NDArray, _: NDArray) -> NDArray:
            return sites[places[:, 0].astype(int)]

    planner.run(budget)
    exclusive = demand.sites is not None
    front = Front(planner, unfolded, lambda placed: ground.covers(placed, points), exclusive)
    return front, int(planner.bounds.sum())
