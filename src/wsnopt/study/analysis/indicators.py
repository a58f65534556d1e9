"""Quality indicators. A front has a row for each point, with every objective minimised.

Every indicator is defined for an empty front, and never gives it a good score.
"""

import math

import moocore
import numpy as np
import scipy
from numpy.typing import NDArray


def distinct_front(points: NDArray) -> NDArray:
    """The non-dominated points, once each, in order of the first objective."""
    front = points[moocore.is_nondominated(points)]
    return front[np.argsort(front[:, 0])]


def pooled_front(fronts: list[NDArray]) -> NDArray:
    """The non-dominated union, with its duplicates, as jMetal builds a reference front."""
    points = np.concatenate(fronts or [np.empty((0, 2))])
    return points[moocore.is_nondominated(points, keep_weakly=True)]


def thinned(front: NDArray, most: int) -> NDArray:
    """At most so many of its points, at even steps from the first to the last."""
    return front[np.linspace(0, len(front) - 1, min(len(front), most)).round().astype(int)]


def extremes(points: NDArray) -> NDArray:
    """[best, worst] of each objective, a unit apart where there is no range."""
    if not len(points):
        return np.outer([0.0, 1.0], np.ones(points.shape[1]))
    low, high = points.min(axis=0), points.max(axis=0)
    return np.array([low, np.where(high > low, high, low + 1)])


def scaled(points: NDArray, box: NDArray) -> NDArray:
    if not np.isfinite(points).all():
        raise ValueError("a front holds a value that is not finite")
    return (points - box[0]) / (box[1] - box[0])


def hypervolume(front: NDArray, box: NDArray) -> float:
    """What the front dominates up to the worst corner of `box`, as a share of the box."""
    return (
        float(moocore.hypervolume(scaled(front, box), ref=np.ones(box.shape[1])))
        if len(front)
        else 0.0
    )


def igd(front: NDArray, reference: NDArray, plus: bool = False) -> float:
    """The mean distance from a reference point to the front; infinite if the front is empty."""
    if not (len(front) and len(reference)):
        return math.inf
    return float((moocore.igd_plus if plus else moocore.igd)(front, ref=reference))


def jmetal_igd(front: NDArray, reference: NDArray, copies: NDArray) -> float:
    """√(Σd²)/M, each reference point counting as often as `copies` says."""
    if not (len(front) and len(reference)):
        return math.inf
    distances = scipy.spatial.KDTree(front).query(reference)[0]
    return math.sqrt(math.fsum(copies * distances**2)) / int(copies.sum())


def spread(front: NDArray, ends: NDArray) -> float:
    """Deb's Δ: 0 for even gaps between the two `ends`; 1 for a single point."""
    if len(front) < 2:
        return 1.0 if len(front) else math.inf
    points = front[np.lexsort((front[:, 1], front[:, 0]))]
    gaps = np.hypot(*np.diff(points, axis=0).T)
    missed = np.hypot(*(points[[0, -1]] - ends).T).sum()
    whole = missed + gaps.sum()
    return float((missed + abs(gaps - gaps.mean()).sum()) / whole) if whole else 1.0


def dominated_share(a: NDArray, b: NDArray) -> float:
    """konstantinidis2010's C(A, B): the share of A's points that B dominates; 1 if A is empty."""
    if not len(a):
        return 1.0
    gaps = [theirs - own[:, None] for own, theirs in zip(a.T, b.T)]
    beaten = (np.maximum.reduce(gaps) <= 0) & (np.minimum.reduce(gaps) < 0)
    return np.count_nonzero(beaten.any(axis=1)) / len(a)


def dominated_shares(own: list[NDArray], others: list[NDArray]) -> NDArray:
    """`dominated_share` of each pair of runs with one seed."""
    return np.array([dominated_share(a, b) for a, b in zip(own, others)])


def c_metric(cells: list[list[NDArray]]) -> NDArray:
    """[i, j]: the share of j's front that i's dominates, as a mean over the seeds that both have.

    An empty front dominates nothing, and is wholly dominated by any other.
    """
    if cells[0][0].shape[1] > 2:  # The sweep below is for two objectives.
        pairs = (
            [[dominated_share(b, a) * bool(len(a)) for a, b in zip(own, other)] for other in cells]
            for own in cells
        )
        return np.array([list(map(np.mean, row)) for row in pairs])
    totals, counts = np.zeros((2, len(cells), len(cells)))
    for seed in range(max(map(len, cells))):
        present = np.flatnonzero([seed < len(cell) for cell in cells])
        fronts = [cells[i][seed] for i in present]
        sizes = np.array([len(front) for front in fronts])
        points, owners = np.concatenate(fronts), np.repeat(np.arange(len(fronts)), sizes)
        firsts, places = np.unique(points[:, 0], return_inverse=True)
        # [i, k + 1]: the best second objective of front i, at or below firsts[k].
        steps = np.full((len(fronts), len(firsts) + 1), np.inf)
        np.minimum.at(steps, (owners, places + 1), points[:, 1])
        np.minimum.accumulate(steps, axis=1, out=steps)
        shares = np.outer(sizes > 0, sizes == 0).astype(float)
        for j, stop in zip(np.flatnonzero(sizes), np.cumsum(sizes[sizes > 0])):
            own = slice(stop - sizes[j], stop)
            place, second = places[own], points[own, 1]
            beaten = (steps[:, place + 1] < second) | (steps[:, place] <= second)
            shares[:, j] = beaten.sum(axis=1) / sizes[j]
        totals[np.ix_(present, present)] += shares
        counts[np.ix_(present, present)] += 1
    return totals / counts


def attained(front: NDArray, firsts: NDArray) -> NDArray:
    """The best second objective that a front has at or below each value of the first."""
    xs, ys = front[front[:, 0].argsort()].T
    return np.minimum.accumulate(np.concatenate([[np.inf], ys]))[xs.searchsorted(firsts, "right")]


def attainment_surface(fronts: list[NDArray], share: float = 0.5) -> NDArray:
    """The corners of the region that at least `share` of the runs dominate.

    An empty front counts as a run that attains nothing. With more than two objectives, there are none.
    """
    needed, found = math.ceil(share * len(fronts)), [front for front in fronts if len(front)]
    if len(found) < needed or not found or found[0].shape[1] > 2:
        return np.empty((0, 2))
    owners = np.repeat(np.arange(len(found)), [len(front) for front in found])
    percent = 100 * (needed - 0.5) / len(found)  # moocore rounds it up to a number of runs.
    return distinct_front(moocore.eaf(np.concatenate(found), owners, percentiles=[percent])[:, :2])
