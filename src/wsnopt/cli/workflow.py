"""`wsnopt workflow`."""

import os
import sys
from pathlib import Path

from wsnopt.solver.sources import ROOT
from wsnopt.study.workflow.software import snakemake_command

# Typer is to leave every argument alone.
PASS_THROUGH = {"allow_extra_args": True, "ignore_unknown_options": True}


def workflow() -> None:
    """Run the workflow, writing to the current folder. All arguments go to Snakemake.

    For example: wsnopt workflow --cores all --config scale=quick. On a cluster, add --profile slurm.
    """
    given = sys.argv[sys.argv.index("workflow") + 1 :]
    given = [
        part
        for each in given
        for part in (each.split("=", 1) if each.startswith("--profile=") else [each])
    ]
    arguments = [
        _profile(argument) if before == "--profile" else argument
        for before, argument in zip(["", *given], given)
    ]
    os.execv(sys.executable, [*snakemake_command(), *arguments])


def _profile(name: str) -> str:
    """Ours, for `slurm` or `profiles/slurm`, unless the user has a folder of that name here."""
    ours = ROOT / "profiles" / name.removeprefix("profiles/")
    return str(ours) if ours.is_dir() and not Path(name).exists() else name
