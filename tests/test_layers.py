"""What each part of the package may import, and what a job or a plan loads."""

import ast
import doctest
import inspect
import json
import sys

import pytest
from commands import ROOT, call

import wsnopt
from wsnopt.pymoo import PlacementProblem
from wsnopt.solver.settings import resolve
from wsnopt.study.runs.cells import identity

PACKAGE = ROOT / "src/wsnopt"
# Each may import those before it.
LAYERS = ["errors", "files", "solver", "pictures", "sites", "own", "study", "papers"]
STUDY_LAYERS = ["runs", "design", "plan", "analysis", "report", "workflow"]
GIS = {"pyproj", "pyogrio", "shapely"}


def imports(path):
    """Every module that a file names, inside functions too."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path}: a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def loaded(*command, **options):
    """The top-level packages that a Python command imports."""
    lines = call(sys.executable, "-X", "importtime", *command, **options).splitlines()
    return {line.split("|")[-1].strip().split(".")[0] for line in lines if "|" in line}


@pytest.mark.parametrize("layer", LAYERS[1:])
def test_imports_run_one_way(layer):
    allowed = {"__version__", *LAYERS[: LAYERS.index(layer) + 1]}
    ours = [
        (path.relative_to(PACKAGE), name)
        for path in (PACKAGE / layer).rglob("*.py")
        for name in imports(path)
        if name.startswith("wsnopt.")
    ]
    assert ours and [each for each in ours if each[1].split(".")[1] not in allowed] == []


@pytest.mark.parametrize("layer", STUDY_LAYERS[:-1])
def test_the_pipelines_imports_run_one_way(layer):
    later = tuple(f"wsnopt.study.{each}." for each in STUDY_LAYERS[STUDY_LAYERS.index(layer) + 1 :])
    used = [name for path in (PACKAGE / "study" / layer).glob("*.py") for name in imports(path)]
    assert used and [name for name in used if name.startswith(later)] == []


def test_the_solver_needs_no_library_for_tables_plots_or_maps():
    used = {name.split(".")[0] for path in PACKAGE.glob("solver/**/*.py") for name in imports(path)}
    assert "numba" in used and not used & {"pandas", "pyarrow", "matplotlib", "snakemake", *GIS}


@pytest.mark.parametrize(
    ("instance", "algorithm"),
    [("s1-25", "exact"), ("nin1", "moead"), (ROOT / "examples/park.yaml", "anneal")],
    ids=["exact", "evolutionary", "bounded"],
)
def test_a_solve_job_loads_little(tmp_path, instance, algorithm):
    cell = json.dumps(identity(resolve(wsnopt.load_instance(instance), algorithm, {}, 200)))
    output = tmp_path / "seeds-1-1.parquet"
    packages = loaded(ROOT / "workflow/scripts/solver.py", "solve", output, stdin=cell)
    assert output.exists() and "numpy" in packages
    assert not packages & {"pandas", "matplotlib", "snakemake", "pydantic", *GIS}


def test_planning_loads_only_what_snakemake_brings():
    script = (
        "from commands import plan_of; from wsnopt.study.plan.forecast import forecast;"
        "from wsnopt.study.workflow import console, engine, rule_params, steps;"
        "forecast(plan_of(extend=True), 2)"
    )
    packages = loaded("-c", script, PYTHONPATH=ROOT / "tests")
    assert "pydantic" in packages and not packages & {
        "numpy",
        "pyarrow",
        "numba",
        "scipy",
        "pandas",
    }


@pytest.mark.parametrize(
    "public", [*(getattr(wsnopt, name) for name in wsnopt.__all__), PlacementProblem]
)
def test_a_public_name_explains_its_parameters_and_its_example_runs(public):
    parameters = (
        []
        if public in (wsnopt.InputError, wsnopt.BudgetSpent)
        else inspect.signature(public).parameters
    )
    assert (
        public.__doc__ and [name for name in parameters if f"{name}: " not in public.__doc__] == []
    )
    examples = doctest.DocTestParser().get_doctest(
        public.__doc__, {public.__name__: public}, "", "", 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0
