"""What the Snakemake rules hand to their jobs."""

import hashlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

from wsnopt.errors import InputError
from wsnopt.solver.definitions import built_in
from wsnopt.solver.settings import Settings
from wsnopt.study.plan.cells import identity
from wsnopt.study.plan.plan import Plan
from wsnopt.study.plan.readings import ALL, FIRST
from wsnopt.study.runs.blocks import block_name
from wsnopt.study.workflow.console import say

PACKAGE = Path(__file__).parents[2]


def refuse(error: InputError) -> NoReturn:
    """Stop with one message. Snakemake would wrap any exception in a traceback."""
    say(str(error))
    os._exit(2)


def solve_argument(settings: Settings) -> str | list[str]:
    """In pieces, if an outline makes it longer than Linux lets one argument be."""
    text = json.dumps(identity(settings), sort_keys=True, separators=(",", ":"))
    pieces = [text[start : start + 100_000] for start in range(0, len(text), 100_000)]
    return text if len(pieces) == 1 else pieces


def ahead_group(cell: str) -> str:
    """Such as `area-250/nsga2`."""
    return cell.split("_")[0]


def ahead_arguments(plan: Plan) -> dict[str, list[str]]:
    """For each group, the settings and the waiting place of each file still to be solved."""
    groups: dict[str, list[str]] = {}
    for entry, block in plan.pending():
        path = plan.results / "ahead" / entry.cell / block_name(block)
        argument = solve_argument(entry.settings)
        pieces = [argument] if isinstance(argument, str) else argument
        groups.setdefault(ahead_group(entry.cell), []).extend([*pieces, str(path)])
    return groups


def compile_pairs(plan: Plan, problem: str) -> list[str]:
    """Kernels depend on the problem and algorithm alone, so any instance will do."""
    example = next(name for name, each in built_in().items() if each.problem == problem)
    used = (entry.settings for entry in plan.cells.values())
    return sorted(
        {f"{example}:{each.algorithm}" for each in used if each.instance.problem == problem}
    )


def narrowed(config: Mapping[str, Any], plan: Plan, folders: Sequence[str]) -> dict[str, Any]:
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
