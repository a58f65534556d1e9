"""A figure with its note, and the figures that several papers share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from wsnopt.sites.instance_files import load_instance
from wsnopt.sites.pictures.plots import draw_layout, retitle
from wsnopt.sites.pictures.style import panels
from wsnopt.solver.catalogue.problems import objectives_of
from wsnopt.solver.problems.base import Problem, layout_of
from wsnopt.solver.problems.variation import created
from wsnopt.solver.runner import problem_of
from wsnopt.solver.settings import resolve
from wsnopt.study.analysis.results import Results

SQUARE = (4.2, 4.3)


class Picture(NamedTuple):
    figure: Figure
    note: str


def example_problem(instance: str, **factors: object) -> Problem:
    return problem_of(resolve(load_instance(instance), "nsga2", factors))


def example_network(results: Results, instance: str, factors: Mapping[str, object]) -> Picture:
    """A member of an initial population, as the evaluator sees it."""
    figure, (axes,) = panels(1, size=(5.4, 5))
    genome = created(example_problem(instance, **factors), np.random.default_rng(1))
    draw_layout(axes, load_instance(instance), layout_of(genome))
    return Picture(figure, f"An initial solution of {instance}. {results.basis()}")


def front_ends(results: Results, cells: list[str]) -> Picture:
    """The layouts that are best in each objective, over all runs."""
    figure, axes = panels(2, size=SQUARE)
    instance = results.instance(cells[0])
    headings = "(a) Fewest nodes", f"(b) Least {list(objectives_of(instance))[1]}"
    for objective, heading in enumerate(headings):
        end = results.end(cells, objective)
        draw_layout(axes[objective], instance, end[1] if end else None)
        retitle(axes[objective], heading)
    return Picture(figure, f"The best over all runs. {results.basis(cells)}")
