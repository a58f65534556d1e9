"""The runs that a check solves again."""

import numpy as np
import pytest
from commands import ROOT, plan_of
from scipy.optimize import LinearConstraint, milp

from wsnopt.study.plan.sample import must_be_reached, offers
from wsnopt.study.runs.archive import open_run_file
from wsnopt.study.runs.listed import read_ledger


@pytest.fixture(scope="module")
def plan():
    return plan_of(scale="check")


def built_in(plan):
    usual = must_be_reached(plan.studies)
    return {
        cell: entry
        for cell, entry in plan.store.cells.items()
        if entry.settings.repeatable and cell in usual
    }


def levels(settings):
    if settings.method.scripted:  # The same few lines on every problem.
        return {("any", "", settings.algorithm)}
    words = {
        (name, level) for name, level in settings.factors.items() if type(level) in (str, bool)
    }
    return {(settings.instance.problem, *each) for each in {*words, ("", settings.algorithm)}}


def test_it_reaches_every_level_on_a_front_that_would_show_a_fault(plan):
    reached = set()
    for cell, (seed,) in plan.store.sample.items():
        block = open_run_file(
            next(path for path, held in plan.store.stored(cell).items() if seed in held)
        )
        if any(run.seed == seed and len(run.objectives) for run in block.runs):
            reached |= levels(block.settings)
    used = set().union(*(levels(entry.settings) for entry in built_in(plan).values()))
    # With its printed penalty, molina2008 finds no feasible layout. Such a run is compared by its shortfall.
    assert used - reached == {("load", "reading", "printed"), ("load", "reading", "placement-only")}
    assert any("reading-printed" in cell for cell in plan.store.sample)
    assert {("power", "mutation", "aM"), ("area", "", "anneal")} < reached


def test_no_other_such_set_is_cheaper(plan):
    ledger = read_ledger(ROOT / "paper_figures/archived/runs.csv")
    found = offers(plan.store, ledger, list(built_in(plan)))
    costs, parts = zip(*found.values())
    has = np.array([[part in each for each in parts] for part in set().union(*parts)])
    best = milp(costs, constraints=LinearConstraint(has, lb=1), integrality=1)
    assert sum(found[cell][0] for cell in plan.store.sample) == pytest.approx(best.fun, rel=1e-4)
