"""Every entry is whole, so that a new one needs nothing else."""

import pytest
from commands import ROOT

from wsnopt import InputError, load_instance
from wsnopt.solver.catalogue.algorithms import ALGORITHMS
from wsnopt.solver.catalogue.entries import Algorithm, Factor, Probability, imported
from wsnopt.solver.catalogue.problems import PROBLEMS, has_one_objective
from wsnopt.solver.definitions import built_in
from wsnopt.solver.settings import bases, resolve
from wsnopt.study.runs.cells import cell_name

EXAMPLES = {instance.problem: instance for instance in built_in().values()}
EXAMPLES["own"] = load_instance(ROOT / "examples/elfes.yaml")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_algorithm_takes_its_own_defaults(algorithm):
    entry = ALGORITHMS[algorithm]
    assert callable(imported("algorithms", entry.search))
    assert {*entry.base_on, *entry.budget_on, *entry.seconds_on} <= set(PROBLEMS)
    for problem in entry.problems or PROBLEMS:
        if entry.needs_two and has_one_objective(EXAMPLES[problem]):
            continue
        settings = resolve(EXAMPLES[problem], algorithm, bases(EXAMPLES[problem], algorithm))
        assert settings.changes == {} and settings.seconds > 0


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_problem_has_its_code_and_an_instance(problem):
    entry = PROBLEMS[problem]
    assert all(callable(imported("problems", name)) for name in (entry.operators, entry.readout))
    assert isinstance(EXAMPLES[problem], entry.instance) and entry.front(EXAMPLES[problem]) > 0


def test_an_entry_brings_its_own_factor(monkeypatch):
    entry = Algorithm("New", "new:search", {"greed": Factor(0.5, Probability)})
    monkeypatch.setitem(ALGORITHMS, "new", entry)
    instance = built_in()["nin1"]
    assert cell_name(resolve(instance, "new", {"greed": "0.9"})) == "nin1/new_greed-0p9_n30000"
    with pytest.raises(InputError, match="greed: should be less than or equal to 1"):
        resolve(instance, "new", {"greed": 2})
    with pytest.raises(InputError, match="'greed' does not apply to nsga2"):
        resolve(instance, "nsga2", {"greed": 1})
