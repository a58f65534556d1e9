"""Five runs of a pymoo algorithm on s1-25, saved the way `wsnopt compare` reads them."""

from pathlib import Path

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

from wsnopt.pymoo import PlacementProblem

problem = PlacementProblem("s1-25")
for seed in range(1, 6):
    result = minimize(problem, NSGA2(pop_size=40), ("n_eval", 1000), seed=seed)
    folder = Path("my-runs", f"seed-{seed}")
    folder.mkdir(parents=True)
    for i, variables in enumerate(result.X):
        np.savetxt(
            folder / f"{i}.csv", problem.layout(variables), "%d", ",", header="x,y", comments=""
        )
