# The folders, lists of files and input functions that the rules use.
import functools
import time

from wsnopt.study.design.study import SUFFIXES
from wsnopt.study.plan import jobs
from wsnopt.study.plan.plan import ARCHIVED, CHECK
from wsnopt.study.plan.store import Pending
from wsnopt.study.workflow import rule_params, stamps, steps

studies, store = plan.studies, plan.store
BATCHES, OUTLINE = jobs.batches(plan), engine.only_outlines()


def unprefixed(path):
    """A path of the plan as a rule gives it, since Snakemake adds a module's prefix itself."""
    return str(path.relative_to(BASE) if path.is_relative_to(BASE) else path)


def any_of(names):
    return "|".join(sorted(set(names))) or "(?!)"


RUNS, RESULTS, FIGURES, SUMMARY = map(unprefixed, plan.folders[:4])
LOGS = f"logs/{studies.scale}"
STUDY = f"{RESULTS}/{{study}}"


# {study} is a study, or a study and a further reading of it, such as molina2011/one-pair.
wildcard_constraints:
    study=any_of(studies),
    table=any_of(item for study in studies.values() for item in study.captions("tables")),
    figure=any_of(item for study in studies.values() for item in study.captions("figures")),
    cell=r"[\w-]+/[\w+-]+",
    first=r"\d+",
    last=r"\d+",
    batch=r"\d+",
    kernels=r"\w+",


def constant(value):
    """A parameter whose braces Snakemake leaves alone."""
    return lambda _: value


def growing(base):
    """A resource that doubles with each retry."""
    return lambda wildcards, attempt: (base(wildcards) if callable(base) else base) * 2 ** (
        attempt - 1
    )


def seconds(step):
    """A job's priority is the time that it should take, so that the longest start first."""
    return lambda wildcards: jobs.analysis_seconds(step, [studies[wildcards.study]])


# Stamps: see src/wsnopt/study/workflow/stamps.py.


@functools.cache
def stamp(name, describe):
    """A cluster job leaves it as it is, and so does a listing of the rules."""
    if engine.only_touches(workflow):
        with outcome.refusing():
            raise InputError(
                "--touch would pass stale tables off as new; leave it out, and no run is solved again"
            )
    path = plan.folders.results / ".stamps" / name
    keep = not IS_MAIN or (OUTLINE and path.exists())
    return unprefixed(path if keep else stamps.stamp(path, describe()))


@functools.cache
def design_digest(folder):
    return steps.of_design(plan, ROOT, folder)


def started():
    return str(time.time())


def design_stamp(wildcards):
    name = ".".join(["design", *Path(wildcards.study).parts])
    return stamp(name, lambda: design_digest(wildcards.study))


def own_files_stamp(wildcards):
    """Only the last job knew which files a user's indicators read. This is renewed if one has changed."""
    name = ".".join(["own-files", *Path(wildcards.study).parts])
    path = plan.folders.results / ".stamps" / name
    if not studies[wildcards.study].indicators:
        return []
    if path.exists() and not steps.rests_on_edited_files(plan, wildcards.study):
        return unprefixed(path)
    return stamp(name, started)


def analysis_stamp(step):
    describe = functools.partial(steps.of_analysis, ROOT, step)
    return lambda _: stamp(step, describe)


def items_stamp(kind, folder):
    study = studies[folder]
    return stamp(f"{kind}-{study.name}", lambda: steps.of_items(ROOT, kind, study))


def summary_stamp(step):
    describe = functools.partial(steps.of_summary, plan, ROOT, step)
    return lambda _: stamp(f"{step}-{plan.folders.summary.name}", describe)


# Run files.


def run_inputs(by_cell):
    """A finished run file is given data, so no rerun trigger, force or clean-up reaches it.

    Archived ones are not listed: they count by their content, in the stamp of the design.
    """
    paths = dict.fromkeys(path for files in by_cell for own in files.values() for path in own)
    if BATCHES:
        needed = (i for i, files in enumerate(BATCHES) if any(file.path in paths for file in files))
        return [f"{RESULTS}/solved/{i}" for i in needed]
    return [
        unprefixed(path) if path in pending_files() else before_update(unprefixed(path))
        for path in paths
        if not store.in_archive(path)
    ]


@functools.cache
def pending_files():
    return {file.path for file in store.pending()}


design_of = functools.cache(plan.design)


def study_runs(wildcards):
    return run_inputs([design_of(wildcards.study).run_files])


def fresh_runs_of(folders):
    return run_inputs(design_of(folder).fresh_files for folder in folders)


def fresh_runs(_):
    return fresh_runs_of(studies)


def all_runs(_):
    return run_inputs(design_of(folder).run_files for folder in studies) + fresh_runs(_)


def own_file(wildcards):
    """What a job of the rule `solve` solves, in a list as for a job that cells share."""
    if wildcards.cell not in store.cells:
        with outcome.refusing():
            raise InputError(f"none of these studies has the cell {wildcards.cell}")
    seeds = range(int(wildcards.first), int(wildcards.last) + 1)
    return [Pending(store.cells[wildcards.cell], seeds, store.run_file(wildcards.cell, seeds))]


def batch(wildcards):
    return BATCHES[int(wildcards.batch)]


def before_solving(files):
    """The compiled kernels; and if outputs exist that must be solved again, an input newer than they."""
    unsolved = [file for file in files if file.path in pending_files()] if IS_MAIN else []
    kernels = {jobs.kernel_set(file.entry.settings) for file in unsolved} - {None}
    inputs = [f"{RESULTS}/compiled/{name}" for name in sorted(kernels)]
    if BATCHES or any(file.path.exists() for file in unsolved):
        inputs.append(stamp("outdated", started))
    return inputs


# What is made from the runs.


def analysed(folders):
    """All that the rules of analyse.smk make of these studies, for their tables and figures."""
    tables = ["indicators", "reference", "cmetric", "attainment", "tests"]
    return [
        f"{RESULTS}/{folder}/{name}"
        for folder in folders
        for name in ["design.json", "fronts.npz", *(f"{table}.csv" for table in tables)]
        + ["convergence.csv"] * bool(studies[folder].file.checkpoints)
    ]


def behind(kind, folder, item):
    """The inputs of one table or figure."""
    study = studies[folder]
    if item not in study.captions(kind):
        raise ValueError(f"{study.name} lists no {item} among its {kind}")
    across = item in study.file.across_readings
    return analysed(studies.readings_of(study.name) if across else [folder])


def captioned(name, caption, folder, kind):
    """Marked for Snakemake's own report."""
    about = {"category": folder, "subcategory": kind}
    labels = {"file": name, "shows": rule_params.without_wildcards(caption)}
    return report(f"{FIGURES}/{folder}/{name}", "../report/item.rst", labels=labels, **about)


def item_files(folders, kind):
    """The tables or figures of these studies, in each of their forms."""
    return [
        captioned(f"{item}.{suffix}", caption, folder, kind)
        for folder in folders
        for item, caption in studies[folder].items(kind).items()
        for suffix in SUFFIXES[kind]
    ]


def shown_tables(folders):
    """The same tables, as the report takes them."""
    return [
        f"{RESULTS}/{folder}/{item}.table.json"
        for folder in folders
        for item in studies[folder].items("tables")
    ]


PAPERS = [folder for name in studies.papers for folder in studies.readings_of(name)]
DESIGNS = [f"{RESULTS}/{folder}/design.json" for folder in studies]
ITEMS = [f"{path}" for kind in SUFFIXES for path in item_files(studies, kind)]
VERDICTS = [
    f"{SUMMARY}/{name}.csv"
    for name in ["headline", "claims", "runs"]
    + [f"claims-{form}" for form in ("by-reading", "in-detail", "by-box")]
]
LEADS = [
    f"{FIGURES}/{folder}/leads.csv"
    for folder, study in studies.items()
    if "leads" in study.items("tables")
]
PICTURES = [
    f"{SUMMARY}/verdicts/{name}.png"
    for name in ["main-claims", "overview", "overview-narrow", "robustness"]
    + [f"{paper}-{kind}" for paper in studies.papers for kind in ("intervals", "cells")]
] + [f"{SUMMARY}/verdicts/robustness.pdf"]
ARTICLE = [f"{SUMMARY}/article.pdf"] * plan.has_article
PUBLISHABLE = [*ITEMS, *VERDICTS, *PICTURES, *ARTICLE]

CHECKING = studies.scale == CHECK
COMMITTING = plan.whole and not plan.lacking and plan.folders.summary.name == ARCHIVED
EVERYTHING = [
    *PUBLISHABLE,
    *(f"{RESULTS}/{folder}/cells.csv" for folder in studies),
    f"{SUMMARY}/report.html",
    *[f"{SUMMARY}/checksums.txt"] * COMMITTING,
    *[f"{RESULTS}/passed"] * CHECKING,
]
