"""What the Snakemake rules hand to their jobs."""

import atexit
import functools
import hashlib
import json
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from wsnopt.errors import InputError
from wsnopt.solver.definitions import built_in
from wsnopt.solver.sources import PACKAGE
from wsnopt.study.plan.jobs import kernel_set
from wsnopt.study.plan.plan import Pending, Plan
from wsnopt.study.plan.readings import ALL, FIRST
from wsnopt.study.plan.study_file import NONE
from wsnopt.study.runs.cells import identity
from wsnopt.study.workflow.console import say


@contextmanager
def refusing() -> Iterator[None]:
    """Stop with one message. Snakemake would wrap any exception in a traceback."""
    try:
        yield
    except InputError as error:
        say(str(error))
        os._exit(2)


def solve_arguments(files: Sequence[Pending]) -> list[str]:
    cells = [file.entry.settings for file in files]
    told = [
        identity(each) | ({"source": str(each.own.source)} if each.own else {}) for each in cells
    ]
    return [json.dumps(each, separators=(",", ":")) for each in told]


def compile_pairs(plan: Plan, kernels: str) -> list[str]:
    """Kernels depend on the problem and algorithm alone, so any instance will do."""
    examples = {instance.problem: name for name, instance in built_in().items()}
    cells = [plan.cells[cell].settings for cell in plan.sample or plan.cells]
    used = [settings for settings in cells if kernel_set(settings) == kernels]
    return sorted({f"{examples[each.instance.problem]}:{each.algorithm}" for each in used})


@functools.cache
def just_now() -> str:
    """A file that no earlier Snakemake has seen, and that is newer than any output.

    A job with it as an input runs, whichever rerun triggers are chosen.
    """
    Path(".snakemake").mkdir(exist_ok=True)
    descriptor, name = tempfile.mkstemp(prefix="run-now-", dir=".snakemake")
    os.close(descriptor)
    atexit.register(Path(name).unlink, missing_ok=True)
    return name


def sources(*left_out: str) -> list[str]:
    """The package's code, but for these folders and files of it."""
    return [
        str(path)
        for path in sorted(PACKAGE.rglob("*.py"))
        if not any(path.is_relative_to(PACKAGE / each) or path.name == each for each in left_out)
    ]


def digest(files: Iterable[str | Path]) -> str:
    return hashlib.sha256(b"\0".join(Path(each).read_bytes() for each in files)).hexdigest()[:16]


def stage_argument(
    config: Mapping[str, Any], plan: Plan, base: Path, studies: Sequence[str], *written: str
) -> str:
    """Only what a stage needs, so that changes to other studies leave it alone.

    `written` names those of the plan's folders for figures that it uses.
    """
    values = {
        "config": _narrowed(config, plan, studies),
        "root": str(plan.root),
        "base": str(base),
        "sample": plan.sample,
        "folders": {name: str(getattr(plan.folders, name)) for name in written},
    }
    return json.dumps(values, sort_keys=True)


def _narrowed(config: Mapping[str, Any], plan: Plan, folders: Sequence[str]) -> dict[str, Any]:
    """The config with just these studies and readings and the scale in use."""
    studies = [plan.studies[folder] for folder in folders]
    budgets = {
        name: share
        for name, share in plan.scale.study_budgets.items()
        if name in {study.name for study in studies}
    }
    scale = {**config["scales"].get(plan.scale_name, {}), "study_budgets": budgets}
    listed = [
        study.path.stem
        if study.path.parent == plan.root / "config" / "studies"
        else str(study.path)
        for study in studies
    ]
    further = [study.reading.name for study in studies if not study.reading.first]
    # Two studies may name a reading alike, and the archive hold only one of the two.
    readings = [ALL] if plan.absent and len(folders) > 1 else further or [FIRST]
    return {
        **config,
        "scales": {plan.scale_name: scale},
        "log": "brief",
        "studies": list(dict.fromkeys(listed)),
        "readings": readings,
        "fresh": list(dict.fromkeys(name for study in studies for name in study.fresh)) or [NONE],
    }


def fingerprint(plan: Plan, folder: str) -> str:
    """Changes with the study file, with its instances, and with which runs it rests on."""
    study = plan.studies[folder]
    cells = [
        (entry.settings.instance.name, identity(entry.settings)) for entry in study.cells.values()
    ]
    files = [path.parts[-3:] for path in plan.study_files(folder)]
    seeds = [entry.seeds for entry in study.entries]
    about = json.dumps([repr(study.file), cells, files, seeds], sort_keys=True)
    return hashlib.sha256(about.encode()).hexdigest()[:16]


def without_wildcards(text: str) -> str:
    """Snakemake's report has no escape for braces; an invisible word joiner hides them from it."""
    return text.replace("{", "{\u2060")


def as_rst(text: str) -> str:
    return re.sub(r"([^\w\s]|_)", r"\\\1", " ".join(text.split()))
