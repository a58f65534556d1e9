"""How the workflow's jobs start, and whether they will find what they need."""

import importlib.util
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.solver.sources import ROOT

LIBRARIES = ("numpy", "numba", "pyarrow", "scipy", "pandas", "matplotlib", "moocore")
ADVICE = (
    'the jobs need {}, which this Python lacks: add --sdm conda, or pip install ".[workflow]" '
    "in the checkout"
)


def solver_command(root: Path, in_conda: bool) -> str:
    """Without conda it is Snakemake's own Python, which need not be on the PATH."""
    python = "python" if in_conda else sys.executable
    return shlex.join([python, "-u", str(root / "workflow" / "scripts" / "solver.py")])


def check_libraries() -> None:
    if lacking := [name for name in LIBRARIES if not importlib.util.find_spec(name)]:
        raise InputError(ADVICE.format(lacking[0]))


def check_conda() -> None:
    # In a shell that conda has set up it is a function, which only CONDA_EXE gives away.
    if not (shutil.which("conda") or os.environ.get("CONDA_EXE")):
        raise InputError(
            '--sdm conda needs conda on the PATH: install Miniforge, or pip install ".[workflow]" '
            "in the checkout and leave the flag out"
        )


def check_paths(root: Path) -> None:
    """Snakemake puts these into a cluster job's command without quoting them."""
    for path in (str(root), sys.executable):
        if odd := re.search(r"[^\w@%+=:,./~{}-]", path):
            what = "a space" if odd[0] == " " else odd[0]
            raise InputError(f"{path}: no cluster job can start from a path with {what}; move it")


def snakemake_command() -> list[str]:
    """That which runs our workflow in the current folder."""
    if not importlib.util.find_spec("snakemake"):
        raise InputError(
            'the workflow needs Snakemake: install the extra, as in pip install ".[workflow]"'
        )
    own = (
        "--snakefile",
        ROOT / "workflow" / "Snakefile",
        "--workflow-profile",
        ROOT / "profiles" / "default",
    )
    return [sys.executable, "-P", "-m", "snakemake", *map(str, own)]
