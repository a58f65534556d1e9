import numpy as np

SPOTS = np.mgrid[2:100:4, 2:60:4].reshape(2, -1).T


def score(nodes, radius, kind, obstacles, price=2.0):
    """A low camera sees nothing north of the shed from south of it, nor the other way round."""
    (west, south), (east, _) = obstacles[0].min(axis=0), obstacles[0].max(axis=0)
    across = (SPOTS[:, 1, None] > south) != (nodes[:, 1] > south)
    behind = across & (SPOTS[:, 0, None] > west) & (SPOTS[:, 0, None] < east) & (kind == "low")
    hits = ((np.linalg.norm(SPOTS[:, None] - nodes, axis=2) <= radius) & ~behind).sum(axis=1)
    cost = (radius**2 / 50 + price * (kind == "tall")).sum()
    return {
        "seen": (hits > 0).mean(),
        "count": len(nodes),
        "cost": cost,
        "twice": (hits > 1).mean(),
    }
