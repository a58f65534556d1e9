"""What the Snakemake rules hand to their jobs."""

import json
import re
from collections.abc import Sequence
from typing import Any, cast

from wsnopt.solver.definitions import built_in
from wsnopt.study.plan.jobs import kernel_set
from wsnopt.study.plan.plan import Plan
from wsnopt.study.plan.store import ArchiveStore, Pending, Store
from wsnopt.study.runs.cells import with_sources


def solve_arguments(files: Sequence[Pending]) -> list[str]:
    return [json.dumps(with_sources(file.entry.settings), separators=(",", ":")) for file in files]


def compile_pairs(store: Store, kernels: str) -> list[str]:
    """Kernels depend on the problem and algorithm alone, so any instance will do."""
    examples = {instance.problem: name for name, instance in built_in().items()}
    cells = [store.cells[cell].settings for cell in store.solvable]
    used = [settings for settings in cells if kernel_set(settings) == kernels]
    return sorted(
        {
            f"{examples[each.instance.problem]}:{each.algorithm}" + ":own" * bool(each.operators)
            for each in used
        }
    )


def what_was_chosen(plan: Plan) -> dict[str, Any]:
    """For `check.Check`."""
    about = {"whole": plan.whole, "absent": plan.absent, "has_article": plan.has_article}
    return about | {"sample": cast(ArchiveStore, plan.store).sample}


def without_wildcards(text: str) -> str:
    """Snakemake's report has no escape for braces; an invisible word joiner hides them from it."""
    return text.replace("{", "{\u2060")


def as_rst(text: str) -> str:
    return re.sub(r"([^\w\s]|_)", r"\\\1", " ".join(text.split()))
