import os
import sys
from pathlib import Path

from snakemake.utils import update_config

# Found from this file, so that --directory can point anywhere.
ROOT = Path(str(workflow.current_basedir)).resolve().parent.parent
if not (ROOT / "config" / "config.yaml").is_file():
    print(
        "wsnopt: this workflow needs its package and config beside it, so it cannot be read from a "
        "URL; clone the repository, and give the path of its workflow/Snakefile",
        file=sys.stderr,
        flush=True,
    )
    os._exit(2)
if (ROOT / "src" / "wsnopt").is_dir():
    sys.path.insert(0, str(ROOT / "src"))

from wsnopt.files.documents import read_yaml
from wsnopt.solver.sources import PACKAGE
from wsnopt.study.plan import jobs
from wsnopt.study.plan.config import load_plan
from wsnopt.study.plan.plan import ARCHIVED, CHECK, Pending
from wsnopt.study.workflow import console, engine, rule_params, software

IS_MAIN, IN_CONDA = engine.is_main_process(workflow), engine.uses_conda(workflow)
ENVIRONMENT = str(ROOT / "envs" / "wsnopt.yaml")
JOB = software.job_command(IN_CONDA)

with rule_params.refusing():
    settings = read_yaml(ROOT / "config" / "config.yaml")
    update_config(settings, config)
    BASE = engine.output_base(workflow)
    plan = load_plan(settings, ROOT, engine.started_in(), BASE)
    if IN_CONDA and not engine.conda_base(workflow):
        software.check_conda()

FULL_LOG = settings["log"] == "full" or engine.wants_detail(workflow)
if IS_MAIN:
    FORECAST = jobs.forecast(plan, engine.cores(workflow))
    console.before_planning(workflow, logger, FULL_LOG, FORECAST)


def unprefixed(path):
    """A path of the plan as a rule gives it, since Snakemake adds a module's prefix itself."""
    return str(path.relative_to(BASE) if path.is_relative_to(BASE) else path)


RUNS, RESULTS, FIGURES, SUMMARY = (
    unprefixed(folder)
    for folder in (
        plan.folders.runs,
        plan.folders.results,
        plan.folders.figures,
        plan.folders.summary,
    )
)
LOGS = f"logs/{plan.scale_name}"
CHECK_FILE = plan.folders.summary / "check.md"
PUBLISHED = sorted((ROOT / "config" / "published").iterdir())
# One file stands for hundreds, since Snakemake reads all of a job's inputs again for each output.
CODE = f"{RESULTS}/.code/.inputs/{rule_params.digest([*rule_params.sources('cli'), *PUBLISHED])}"


wildcard_constraints:
    cell=r"[\w-]+/[\w+-]+",
    digest="[0-9a-f]{16}",
    first=r"\d+",
    last=r"\d+",
    kernels=r"[\w-]+",
    study=r"[\w-]+(/[\w-]+)?",
    subject=r"[\w.-]+(/[\w-]+)?",


def constant(value):
    """A parameter whose braces Snakemake leaves alone."""
    return lambda _: value


def growing(base):
    """A resource that doubles with each retry."""
    return lambda wildcards, attempt: (base(wildcards) if callable(base) else base) * 2 ** (
        attempt - 1
    )


def own_file(wildcards):
    """What a job of the rule `solve` solves, in a list as for a job that cells share."""
    seeds = range(int(wildcards.first), int(wildcards.last) + 1)
    return [Pending(plan.cells[wildcards.cell], seeds, plan.run_file(wildcards.cell, seeds))]


def before_solving(files):
    """The kernels; and where another revision's file has an output's name, a reason to run."""
    if not IS_MAIN:
        return []
    kernels = jobs.kernel_set(files[0].entry.settings)
    inputs = [f"{RESULTS}/compiled/{kernels}"] if kernels else []
    if any(file.path.exists() for file in files):
        inputs.append(rule_params.just_now())
    return inputs


def unless_solved(wildcards):
    """A finished run file gets an input that cannot be made.

    Snakemake then takes it for given data, which no job makes: no rerun trigger, --forceall or
    --delete-all-output reaches it. Only a file that is itself the target needs a job, which skips it.
    """
    (file,) = own_file(wildcards)
    if file.path not in plan.stored(wildcards.cell):
        return before_solving([file])
    if IS_MAIN and not engine.is_target(workflow, file.path):
        return [f"{RESULTS}/compiled/.already-solved"]
    return []


def run_files(study):
    return [unprefixed(path) for path in plan.study_files(study)]


def fresh_files(_):
    return [unprefixed(path) for path in plan.fresh_files()]


def all_runs(_):
    return [path for study in plan.studies for path in run_files(study)] + fresh_files(_)


def aggregates(study):
    names = ("indicators.csv", "reference.csv", "attainment.csv", "tests.csv", "fronts.npz")
    return [f"{RESULTS}/{study}/{name}" for name in names]


def fingerprint_file(study):
    return f"{RESULTS}/{study}/.inputs/{rule_params.fingerprint(plan, study)}"


def stage_argument(studies, *written):
    return rule_params.stage_argument(settings, plan, BASE, studies, *written)


def item_files(study, kind):
    """(path, caption) of each file of a study's tables or figures."""
    suffixes = {"tables": ("csv", "md", "tex"), "figures": ("pdf", "png", "txt")}[kind]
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


def paper_pictures(kind):
    judged = [name for name in plan.first_readings if plan.claims_file(name)]
    return [f"{SUMMARY}/verdicts/{name}-{kind}.png" for name in judged]


def verdict_pictures():
    overviews = [f"{SUMMARY}/verdicts/{name}.png" for name in ("overview", "overview-narrow")]
    return overviews + paper_pictures("intervals")


def summary_files():
    names = ("claims.csv", "claims-by-reading.csv", "runs.csv", "report.html")
    return [f"{SUMMARY}/{name}" for name in names] + verdict_pictures() + paper_pictures("cells")
