"""Mean hypervolumes measured on jMetal 4.5, and ours on the same terms.

Both use the same instances, operators and kind of start. A run with nothing feasible scores 0.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from wsnopt.sites.instance_files import load_instance
from wsnopt.solver import runner
from wsnopt.solver.catalogue.problems import signs
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.indicators import hypervolume

# The mean and its standard error.
MEASURED = {
    ("s1-50", "nsga2"): (1047.9, 1.3),
    ("s1-50", "spea2"): (1038.8, 2.7),
    ("s1-50", "smsemoa"): (968, 9),
    ("area-250", "nsga2"): (0.2804, 0.0007),  # Of 700 runs.
    ("area-250", "paes"): (0.2832, 0.0028),
    ("area-250", "mocell"): (0.2840, 0.0020),
}
# Factors, evaluations, a box whose far corner is the reference point, and that box's area.
TERMS = {
    "s1-50": ({}, 100_000, [[0, -50], [51, -20]], 51 * 30),
    "area-250": ({"paco": False, "mutation": "random"}, 50_000, [[0, 0], [120, 20_000]], 1),
}


def compared(name, algorithm, seeds):
    """Our mean, its standard error, and its gap to jMetal's in standard errors of the gap."""
    factors, evaluations, box, area = TERMS[name]
    settings = resolve(load_instance(name), algorithm, factors, evaluations)
    runner.compile_for(settings)
    with ThreadPoolExecutor(2) as threads:
        runs = list(threads.map(lambda seed: runner.run(settings, seed), range(1, seeds + 1)))
    fronts = [run.objectives * signs(settings.instance) for run in runs]
    volumes = [area * hypervolume(front, np.array(box, float)) for front in fronts]
    mean, error = np.mean(volumes), np.std(volumes, ddof=1) / np.sqrt(seeds)
    theirs, their_error = MEASURED[name, algorithm]
    return mean, error, (mean - theirs) / np.hypot(error, their_error)
