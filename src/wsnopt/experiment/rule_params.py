"""What the Snakemake rules hand to their jobs."""

import hashlib
import json
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

from wsnopt.errors import InputError
from wsnopt.experiment.blocks import block_name
from wsnopt.experiment.cells import identity
from wsnopt.experiment.plan import Plan
from wsnopt.experiment.readings import ALL, FIRST
from wsnopt.instances import built_in
from wsnopt.settings import Settings

PACKAGE = Path(__file__).parent.parent


def refuse(error: InputError) -> NoReturn:
    """Stop with one message. Snakemake would wrap any exception in a traceback."""
    print(f"wsnopt: {error}", file=sys.stderr, flush=True)
    os._exit(2)


def solve_argument(settings: Settings) -> str:
    return json.dumps(identity(settings), sort_keys=True, separators=(",", ":"))


def ahead_group(cell: str) -> str:
    """Such as `area-250/nsga2`."""
    return cell.split("_")[0]


def ahead_arguments(plan: Plan) -> dict[str, list[str]]:
    """For each group, the settings and the waiting place of each file still to be solved."""
    groups: dict[str, list[str]] = {}
    for entry, block in plan.pending():
        path = plan.results / "ahead" / entry.cell / block_name(block)
        groups.setdefault(ahead_group(entry.cell), []).extend(
            [solve_argument(entry.settings), str(path)]
        )
    return groups


def compile_pairs(plan: Plan, problem: str) -> list[str]:
    """Kernels depend on the problem and algorithm alone, so any instance will do."""
    example = next(name for name, each in built_in().items() if each.problem == problem)
    used = (entry.settings for entry in plan.cells.values())
    return sorted(
        {f"{example}:{each.algorithm}" for each in used if each.instance.problem == problem}
    )


def narrowed(config: Mapping[str, Any], plan: Plan, views: Sequence[str]) -> dict[str, Any]:
    """The config with just these views and the scale in use."""
    scales = {name: body for name, body in config["scales"].items() if name == plan.scale_name}
    studies = [plan.views[view] for view in views]
    listed = [
        study.path.stem
        if study.path.parent == plan.root / "config" / "studies"
        else str(study.path)
        for study in studies
    ]
    further = [study.reading.name for study in studies if not study.reading.first]
    # Two studies may name a reading alike, and the archive hold only one of the two.
    readings = [ALL] if plan.absent and len(views) > 1 else further or [FIRST]
    return {
        **config,
        "scales": scales,
        "studies": list(dict.fromkeys(listed)),
        "readings": readings,
    }


def fingerprint(plan: Plan, view: str) -> str:
    """Changes with anything that decides which runs a view's tables rest on, or how they are named."""
    study = plan.views[view]
    cells = [(entry.settings.instance.name, identity(entry.settings)) for entry in study.entries]
    files = [path.parts[-3:] for path in plan.study_files(view)]
    return hashlib.sha256(json.dumps([cells, files], sort_keys=True).encode()).hexdigest()
