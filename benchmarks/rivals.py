"""What wsnopt is measured against: a NumPy evaluator, pymoo and pygmo."""

import time

import numba
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize

from wsnopt.own.pymoo_problem import DecodingProblem
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver.batches import Variables
from wsnopt.solver.problems.base import COLUMNS
from wsnopt.solver.problems.target import score_targets, targets

ALGORITHMS = {"nsga2": NSGA2, "spea2": SPEA2, "smsemoa": SMSEMOA}


class NumpyArea:
    """One distance matrix, a matrix product for each hop level, and a slice for each disc."""

    def __init__(self, instance):
        self.instance, self.reach = instance, int(instance.sensing_radius)
        span = np.arange(-self.reach, self.reach + 1)
        self.disc = span[:, None] ** 2 + span**2 <= instance.sensing_radius**2

    def on_grid(self, layout):
        instance, reach = self.instance, self.reach
        x, y = np.vstack([instance.sink_point, layout]).astype(np.int32).T
        d2 = (x[:, None] - x) ** 2 + (y[:, None] - y) ** 2
        linked, open_ = d2 <= instance.comm_radius**2, np.arange(len(x)) > 0
        levels = [np.array([0])]
        while len(found := np.flatnonzero(linked[levels[-1]].any(axis=0) & open_)):
            open_[found] = False
            levels.append(found)
        traffic, energy = np.ones(len(x)), 0.0
        for children, parents in zip(levels[:0:-1], levels[-2::-1]):
            lengths = d2[children[:, None], parents]
            weights = (lengths <= instance.comm_radius**2) / np.maximum(lengths, 1)
            sent = weights * (traffic[children] / weights.sum(axis=1))[:, None]
            traffic[parents] += sent.sum(axis=0)
            energy = max(energy, (sent * lengths).sum(axis=1).max())
        covered = np.zeros((instance.width + 2 * reach, instance.height + 2 * reach), bool)
        for left, bottom in zip(x[~open_].tolist(), y[~open_].tolist()):
            covered[left : left + 2 * reach + 1, bottom : bottom + 2 * reach + 1] |= self.disc
        uncovered = instance.width * instance.height - np.count_nonzero(
            covered[reach:-reach, reach:-reach]
        )
        return {"nodes": len(layout), "energy": energy, "uncovered": uncovered}


def numpy_problem(instance):
    """`PlacementProblem`, with NumPy in place of the kernel."""
    area, variables = NumpyArea(instance), Variables(instance)

    def score(rows):
        found = np.array([list(area.on_grid(variables.nodes(row)).values()) for row in rows])
        return found[:, :2], found[:, 2]

    return DecodingProblem(instance, score)


@numba.njit
def score_batch(work, variables):
    scores = np.zeros((len(variables), COLUMNS))
    for i in range(len(variables)):
        score_targets(work, variables[i].reshape(2, -1), scores[i])
    return scores[:, :2].copy()


class CompiledTargets(PlacementProblem):
    """The package's own evaluator, called once for a whole population."""

    def __init__(self, instance):
        super().__init__(instance)
        self.work = targets(self.instance)

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = score_batch(self.work, np.ascontiguousarray(x))

    def seeded_start(self, seed):
        start = np.random.default_rng(seed).random((100, self.n_var)) * self.xu
        start[-1] = np.array(self.instance.targets).T.ravel()
        return start


def pymoo_run(problem, name, start, evaluations, seed):
    """The final front and the seconds, with njoya2016's operators and, as there, duplicates."""
    operators = {
        "crossover": SBX(prob=0.9, eta=20),
        "mutation": PM(prob=1, prob_var=1 / problem.n_var, eta=20),
    }
    algorithm = ALGORITHMS[name](
        pop_size=100, sampling=start, eliminate_duplicates=False, **operators
    )
    began = time.perf_counter()
    with np.errstate(all="ignore"):
        result = minimize(problem, algorithm, ("n_eval", evaluations), seed=seed)
    return result.F, time.perf_counter() - began


class PygmoTargets:
    def __init__(self, problem):
        self.work, self.upper = problem.work, problem.xu

    def batch_fitness(self, variables):
        return score_batch(self.work, variables.reshape(-1, len(self.upper))).ravel()

    def fitness(self, variables):
        return self.batch_fitness(variables)

    def get_bounds(self):
        return np.zeros_like(self.upper), self.upper

    def get_nobj(self):
        return 2


def pygmo_seconds(problem, evaluations, seed):
    import pygmo

    population = pygmo.population(PygmoTargets(problem))
    for variables in problem.seeded_start(seed):
        population.push_back(variables)
    nsga2 = pygmo.nsga2(
        evaluations // 100 - 1, cr=0.9, eta_c=20, m=1 / problem.n_var, eta_m=20, seed=seed
    )
    nsga2.set_bfe(pygmo.bfe(pygmo.member_bfe()))
    began = time.perf_counter()
    pygmo.algorithm(nsga2).evolve(population)
    return time.perf_counter() - began
