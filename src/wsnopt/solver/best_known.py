"""The best front that anyone's archived run has reached on each built-in instance."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from wsnopt.solver.definitions import DATA, built_in
from wsnopt.solver.instances import Instance

FOLDER = DATA / "fronts"


def file_of(name: str) -> Path:
    return FOLDER / f"{name}.csv"


def best_known(instance: Instance) -> NDArray | None:
    """As a run's objectives: two columns, in their own signs. On `target` it is the exact front."""
    if built_in().get(instance.name) != instance:
        return None
    points = np.loadtxt(file_of(instance.name), delimiter=",", skiprows=1, ndmin=2)
    return np.pad(points, [(0, 0), (0, 2 - points.shape[1])])
