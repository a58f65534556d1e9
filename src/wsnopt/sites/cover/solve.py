"""The fewest sensors for real-valued points, in metres or in degrees."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from annotated_types import Gt, Interval
from numpy.typing import ArrayLike, NDArray

from wsnopt.errors import InputError
from wsnopt.sites.cover.front import Front
from wsnopt.sites.cover.ground import Chart, Ground
from wsnopt.sites.cover.planner import Planner
from wsnopt.sites.cover.tasks import Task
from wsnopt.sites.files.documents import checked
from wsnopt.solver.setcover.programs import components

MAX_POINTS, MAX_TIMES = 200_000, 20
MAX_COORDINATE = 1e10
MAX_PAIRS = 20_000_000  # Of a site and a point in its range; they must fit well within 2 GB.
Positive = Annotated[float, Gt(0)]


@dataclass(frozen=True)
class Cover:
    """Item k of each list is for k new sensors; the last covers all that can be covered."""

    points: NDArray  # Distinct, in the input's coordinates, as are the layouts.
    layouts: Sequence[NDArray]
    uncovered: list[Any]  # Points; or, with weights, their sum.
    proven: list[bool]
    lower_bound: int
    seconds: float
    unreachable: NDArray  # Those of `points` that no choice of sensors covers, by index.

    @property
    def sensors(self) -> int:
        return len(self.layouts) - 1

    @property
    def optimal(self) -> bool:
        return self.sensors == self.lower_bound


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

    def lacking(self, sensors: NDArray) -> NDArray:
        """How many more each point needs, with these sensors beside the existing ones."""
        placed = np.concatenate([self.existing, sensors])
        return self.times - self.ground.depth(placed, self.points, self.times)

    def unreachable(self) -> NDArray:
        return (
            np.zeros(len(self.points), bool) if self.sites is None else self.lacking(self.sites) > 0
        )

    def amount(self, weights: NDArray) -> list[Any]:
        """Sums of weights as users see them: whole where all weights are, or else without noise."""
        if (self.weights == np.round(self.weights)).all() and self.weights.sum() < 2**53:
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
    return Demand(ground, distinct, of_given, summed, times, placed, free)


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
        for value in points[abs(points[:, axis]) > limit, axis]:
            raise InputError(
                f"{name}: {value:g} is no {kind}; are the columns swapped, or in metres?"
            )
    return points


def _weights(given: ArrayLike, count: int) -> NDArray:
    try:
        weights = np.asarray(given, float)
    except (TypeError, ValueError):
        raise InputError("weights must be numbers") from None
    if weights.shape != (count,):
        raise InputError(f"weights must be one number for each of the {count:,} points")
    for i in np.flatnonzero(~((weights >= 0) & (weights <= 1e15))):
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
    """Cover (x, y) points, or (longitude, latitude) if `geographic`.

    Repeated points count once, with the sum of their weights.
    """
    start, limit = time.monotonic(), checked(Positive, time_limit, "time limit")
    demand = demand_of(points, radius, geographic, existing, sites, times, weights)
    return solve(demand, start, start + limit, seed)


def solve(demand: Demand, start: float, deadline: float, seed: int) -> Cover:
    seed = checked(Annotated[int, Interval(ge=0)], seed, "seed")
    lacking, unreachable = demand.lacking(demand.existing[:0]), demand.unreachable()
    wanted, lost = (lacking > 0) & ~unreachable, demand.weights @ unreachable
    layouts: Sequence[NDArray] = [np.empty((0, 2))]
    missed, proven, bound = np.zeros(1), np.ones(1, bool), 0
    if wanted.any():
        # Joining the groups' answers comes after the deadline of the search.
        closing = 0.02 * (deadline - start) + 1e-5 * wanted.sum() * demand.times
        front, bound = _front(demand, wanted, lacking[wanted], deadline - closing, seed)
        layouts, missed = front, front.covered[-1] - front.covered
        proven = front.covered >= front.ceilings - 1e-12 * front.covered[-1]
        proven[-1] = bound == len(front) - 1
    uncovered, seconds = demand.amount(missed + lost), time.monotonic() - start
    return Cover(
        demand.points,
        layouts,
        uncovered,
        proven.tolist(),
        bound,
        seconds,
        np.flatnonzero(unreachable),
    )


def _front(
    demand: Demand, wanted: NDArray, lacking: NDArray, deadline: float, seed: int
) -> tuple[Front, int]:
    ground, points, sites = demand.ground, demand.points[wanted], demand.sites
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

        def unfolded(places: NDArray, _: NDArray) -> NDArray:
            return sites[places[:, 0].astype(int)]

    planner.run()
    return Front(planner, unfolded, lambda placed: ground.covers(placed, points)), int(
        planner.bounds.sum()
    )
