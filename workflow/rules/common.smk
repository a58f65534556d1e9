import json
import shlex
import sys
from pathlib import Path

from snakemake.utils import update_config

# Found from this file, so that --directory can point anywhere.
ROOT = Path(str(workflow.current_basedir)).resolve().parent.parent
ENVIRONMENT = str(ROOT / "envs" / "wsnopt.yaml")
# The conda environment holds only the dependencies; the package then comes from the checkout.
sys.path.append(str(ROOT / "src"))
SOURCE = shlex.quote(str(ROOT / "src"))
shell.prefix('set -euo pipefail; export PYTHONPATH="${{PYTHONPATH:+$PYTHONPATH:}}"{SOURCE}; ')

from wsnopt.sites.files.documents import read_yaml
from wsnopt.errors import InputError
from wsnopt.study.workflow import console
from wsnopt.study.plan import costs
from wsnopt.study.workflow import engine
from wsnopt.study.workflow import rule_params
from wsnopt.study.plan.plan import ARCHIVED, load_plan

try:
    settings = read_yaml(ROOT / "config" / "config.yaml")
    update_config(settings, config)
    plan = load_plan(settings, ROOT, engine.started_in())
except InputError as error:
    rule_params.refuse(error)

if engine.is_main_process(workflow):
    print(costs.forecast(plan, engine.cores(workflow)), file=sys.stderr)

RESULTS, FIGURES, LOGS = plan.results, plan.figures, Path("logs", plan.scale_name)
SUPERSEDED = RESULTS / "superseded.done"
AHEAD = rule_params.ahead_arguments(plan) if plan.scale.ahead else {}


wildcard_constraints:
    group=r"[\w-]+/[\w-]+",
    cell=r"[\w-]+/[\w+-]+",
    digest="[0-9a-f]{16}",
    first=r"\d+",
    last=r"\d+",
    problem="[a-z]+",
    study=r"[\w-]+(/[\w-]+)?",


def run_files(study):
    return [str(path) for path in plan.study_files(study)]


def aggregates(study):
    return [
        f"{RESULTS}/{study}/{name}.csv"
        for name in ("indicators", "reference", "attainment", "tests")
    ]


def fingerprint_file(study):
    return f"{RESULTS}/{study}/inputs/{rule_params.fingerprint(plan, study)}"


def constant(value):
    """A parameter whose braces Snakemake leaves alone."""
    return lambda _: value


def item_files(study, kind):
    """(path, caption) of each file of a study's tables or figures."""
    suffixes = {"tables": ("csv", "md", "tex"), "figures": ("pdf", "png")}[kind]
    items = plan.studies[study].items(kind)
    return [
        (f"{FIGURES}/{study}/{item}.{suffix}", text)
        for item, text in items.items()
        for suffix in suffixes
    ]


def captioned(path, text, study, kind):
    labels = {"file": Path(path).name, "shows": rule_params.without_wildcards(text)}
    return report(path, "../report/item.rst", category=study, subcategory=kind, labels=labels)


def reported(study, kind):
    return [captioned(path, text, study, kind) for path, text in item_files(study, kind)]


def all_items():
    return [
        path
        for study in plan.studies
        for kind in ("tables", "figures")
        for path, _ in item_files(study, kind)
    ]


def stage_config(*studies):
    """The part of the config that a stage needs, so that other studies' changes leave it alone."""
    return json.dumps(rule_params.narrowed(settings, plan, studies), sort_keys=True)


def sources(*folders):
    """A stage runs again when its code changes."""
    return sorted(
        str(path) for folder in folders for path in (rule_params.PACKAGE / folder).rglob("*.py")
    )


def growing(base):
    """A resource that doubles with each retry."""
    return lambda wildcards, attempt: (base(wildcards) if callable(base) else base) * 2 ** (
        attempt - 1
    )


def cell_settings(wildcards):
    return plan.cells[wildcards.cell].settings


def compiled_kernels(cell):
    return RESULTS / "compiled" / plan.cells[cell].settings.instance.problem


def first_cell(wildcards):
    return next(cell for cell in plan.cells if rule_params.ahead_group(cell) == wildcards.group)


def block_path(wildcards):
    return Path(wildcards.cell, f"seeds-{wildcards.first}-{wildcards.last}.parquet")


def solved_ahead(wildcards):
    return str(RESULTS / "ahead" / block_path(wildcards))


def preparation(wildcards):
    """Only a job still to do waits for another, so compiling again never solves again."""
    if RESULTS / "runs" / block_path(wildcards) in plan.stored(wildcards.cell):
        return []
    ahead = RESULTS / "ahead" / f"{rule_params.ahead_group(wildcards.cell)}.done"
    ready = ahead if plan.scale.ahead else compiled_kernels(wildcards.cell)
    return [ready, *superseding([wildcards.cell])]


def superseding(cells):
    """Snakemake deletes a job's output before it runs, so another revision's files leave first."""
    return [str(SUPERSEDED)] if any(map(plan.superseded, cells)) else []


def block_runtime(wildcards):
    return costs.runtime_minutes(
        cell_settings(wildcards), int(wildcards.last) - int(wildcards.first) + 1
    )
