import numpy as np


def search(task, rng, stride=20.0):
    """Keep 50 layouts, and move a few coordinates of each toward its own trade-off."""
    x = rng.uniform(task.lower, task.upper, (50, task.size))
    weights = np.linspace([0.5, 0.5], [1, 0], 50)
    best = (task(x)[0] * weights).sum(axis=1)
    while True:
        moved = rng.random(x.shape) < 2 / task.size
        trial = np.clip(x + moved * rng.normal(0, stride, x.shape), task.lower, task.upper)
        value = (task(trial)[0] * weights).sum(axis=1)
        x[value <= best], best = trial[value <= best], np.minimum(value, best)
