import numpy as np


def search(task, rng):
    """Random search."""
    while True:
        task(rng.uniform(task.lower, task.upper, (100, task.size)))


def knee(front, reference):
    """An indicator: how near the front comes to the ideal point of the reference front."""
    low, high = reference.min(axis=0), reference.max(axis=0)
    return np.linalg.norm((front - low) / np.maximum(high - low, 1e-9), axis=1).min()
