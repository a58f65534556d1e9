import numpy as np


def thin(layout, task, rng, chance=0.2, pull=0.5):
    """Drop a node and pull its nearest neighbour toward the gap, if the field stays covered."""
    if rng.random() > chance or len(layout) < 2:
        return layout
    node = rng.integers(len(layout))
    rest = np.delete(layout, node, axis=0)
    nearest = ((rest - layout[node]) ** 2).sum(axis=1).argmin()
    rest[nearest] += pull * (layout[node] - rest[nearest])
    _, violation = task.score([rest])
    return rest if violation[0] == 0 else layout
