"""Evaluations and whole runs, each beside its rival. Times are µs per evaluation."""

import functools
import time
import timeit

import jmetal
import numpy as np
import rivals
from table import Row, alternate

from wsnopt import Evaluator, load_instance
from wsnopt.own.task import Task
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver import runner
from wsnopt.solver.batches import Batches
from wsnopt.solver.compiled.jit import entry
from wsnopt.solver.definitions import validated
from wsnopt.solver.problems.base import COLUMNS, empty_genome, genome_of
from wsnopt.solver.problems.field.scoring import field, score_field
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.archive import find_archive, open_run_file


@entry
def score_all(site, genomes, score, repeats):
    for _ in range(repeats):
        for i in range(len(genomes)):
            score_field(site, genomes[i], score)


def timed(action, count):
    def measure(_):
        began = time.perf_counter()
        action()
        return (time.perf_counter() - began) / count * 1e6

    return measure


def kernel_timer(instance, layouts):
    site, blank = field(instance, instance.capacity), empty_genome(instance.capacity)
    genomes, score = np.array([genome_of(layout, blank) for layout in layouts]), np.zeros(COLUMNS)
    score_all(site, genomes, score, 1)
    return timed(lambda: score_all(site, genomes, score, 50), 50 * len(layouts))


def evolved(name):
    """The archived ends of the fronts of molina2011's Table 4."""
    cells = [
        f"{each}{paco}_n1000000"
        for each in ("nsga2", "spea2", "paes", "mocell")
        for paco in ("", "_paco-false")
    ]
    paths = [
        path
        for cell in cells
        for path in sorted((find_archive(None) / name / cell).glob("*.parquet"))
    ]
    return [
        layout
        for path in paths
        for run in open_run_file(path)[2]
        for layout in run.layouts
        if len(layout)
    ][:100]


def ours(name, algorithm, evaluations, **factors):
    settings = resolve(load_instance(name), algorithm, factors, evaluations)
    return lambda seed: runner.run(settings, seed).seconds / evaluations * 1e6


def evaluation():
    for name in ("area-250", "area-500", "area-750"):
        instance, layouts = load_instance(name), evolved(name)
        slow, fast = rivals.NumpyArea(instance).on_grid, Evaluator(instance)
        for layout in layouts:
            theirs, own = slow(layout), fast(layout)
            assert all(np.isclose(own[key], theirs[key], rtol=1e-9) for key in theirs)
        rival = timed(lambda slow=slow, layouts=layouts: list(map(slow, layouts)), len(layouts))
        title = (
            f"NumPy / wsnopt, evaluation on {name} ({np.mean(list(map(len, layouts))):.0f} nodes)"
        )
        yield Row.ratio(title, *alternate([rival, kernel_timer(instance, layouts)], 9))
    timers, rng = [], np.random.default_rng(1)
    for side, nodes in ((791, 2000), (250, 200)):
        values = {
            "problem": "area",
            "width": side,
            "height": side,
            "sensing_radius": 30,
            "comm_radius": 30,
        }
        timers.append(kernel_timer(validated(values, ""), rng.integers(0, side, (50, nodes, 2))))
    yield Row.ratio("Ten times the area / area-250, same density", *alternate(timers, 5))


def area_runs():
    problem = rivals.numpy_problem(load_instance("area-250"))
    # pymoo starts from evolved layouts, or its short run would score far larger ones than ours.
    start = np.zeros((100, 3, 250))
    for variables, layout in zip(start, evolved("area-250") * 100):
        variables[:2, : len(layout)], variables[2, : len(layout)] = layout.T, 1

    def pymoo(seed):
        return (
            rivals.pymoo_run(problem, "nsga2", start.reshape(100, -1), 3000, seed)[1] / 3000 * 1e6
        )

    names = ("nsga2", "spea2", "paes", "mocell")
    timers = [ours("area-250", name, 10**6, paco=False) for name in names]
    rival, paco, nsga2, *others = alternate([pymoo, ours("area-250", "nsga2", 10**6), *timers], 3)
    yield Row.ratio("pymoo with NumPy / wsnopt, NSGA-II on area-250", rival, nsga2)
    yield Row.ratio("With PACO / without", paco, nsga2)
    for name, other in zip(names[1:], others):
        yield Row.ratio(f"{name} / nsga2, on area-250", other, nsga2)


def target_runs():
    problem, budget = rivals.CompiledTargets("s1-100"), 20_000
    start = problem.seeded_start(0)
    assert np.array_equal(problem.evaluate(start), PlacementProblem("s1-100").evaluate(start))
    for name in ("nsga2", "smsemoa", "spea2"):

        def pymoo(seed, name=name):
            return (
                rivals.pymoo_run(problem, name, problem.seeded_start(seed), budget, seed)[1]
                / budget
                * 1e6
            )

        times = alternate([pymoo, ours("s1-100", name, budget)], 3)
        yield Row.ratio(f"pymoo / wsnopt, {name} on s1-100", *times)
    timers = [
        lambda seed: rivals.pygmo_seconds(problem, budget, seed) / budget * 1e6,
        ours("s1-100", "nsga2", budget),
    ]
    yield Row.ratio("pygmo / wsnopt, nsga2 on s1-100", *alternate(timers, 5))


def agreement():
    for (name, algorithm), (theirs, their_error) in jmetal.MEASURED.items():
        mean, error, gap = jmetal.compared(
            name, algorithm, 700 if (name, algorithm) == ("area-250", "nsga2") else 200
        )
        yield Row(
            f"Hypervolume of wsnopt / jMetal 4.5, {algorithm} on {name}",
            f"{mean:.4g} ± {error:.2g} / {theirs:.4g} ± {their_error:.2g}: "
            f"{gap:+.1f} standard errors",
        )


def batches():
    """What a row costs through a task, and in a compiled loop over the same 100 rows."""
    for name in ("nin1", "s1-25", "area-250"):
        instance = load_instance(name)
        workspace, problem = Batches(instance), PlacementProblem(instance)
        task = Task(instance, 10**9, Batches(instance, 10**9), None)
        rows = np.random.default_rng(1).uniform(task.lower, task.upper, (100, task.size))
        genomes = [genome_of(problem.layout(row), workspace.pool.genes[0] * 0 - 1) for row in rows]
        bare = functools.partial(
            entry(_score_genomes), workspace.scorer, np.array(genomes), np.zeros(COLUMNS)
        )
        calls = (functools.partial(task, rows), functools.partial(problem.evaluate, rows))
        calls += (functools.partial(bare, 50),)
        own, wrapped, alone = (
            min(timeit.repeat(call, number=1, repeat=30)) * 1e4 for call in calls
        )
        yield Row(
            f"A row of a batch of 100 on {name}: the evaluation alone / a task / `wsnopt.pymoo`",
            f"{alone / 50:.1f} / {own:.1f} / {wrapped:.1f} µs",
        )


def _score_genomes(scorer, genomes, score, repeats):
    for _ in range(repeats):
        for genome in genomes:
            placed = 0
            while placed < genome.shape[1] and genome[0, placed] >= 0:
                placed += 1
            scorer.assess_first(genome, placed, score)
