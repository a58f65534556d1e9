"""What the Snakemake rules hand to their jobs."""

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


def narrowed(config: Mapping[str, Any], plan: Plan, studies: Sequence[str]) -> dict[str, Any]:
    """The config with just these studies and the scale in use."""
    scales = {name: body for name, body in config["scales"].items() if name == plan.scale_name}
    paths = [plan.studies[study].path for study in studies]
    listed = [
        path.stem if path.parent == plan.root / "config" / "studies" else str(path)
        for path in paths
    ]
    return {**config, "scales": scales, "studies": listed}
