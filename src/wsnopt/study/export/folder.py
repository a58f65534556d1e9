"""What an exported folder holds, and how its tables and figures are made from that alone."""

import json
import os
import subprocess
import sys
from dataclasses import asdict, dataclass
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.files.documents import read_yaml
from wsnopt.solver.checks import record
from wsnopt.solver.sources import ROOT
from wsnopt.study.plan.config import load_plan
from wsnopt.study.plan.plan import Plan
from wsnopt.study.workflow.software import snakemake_command

ABOUT, CHECKSUMS, SOURCES = "export.json", "checksums.txt", "study"


@dataclass(frozen=True)
class About:
    study: str  # Its file, from the folder.
    scale: str
    versions: dict[str, str]
    drawn_with: str
    made_by: list[str]  # What solved its runs.

    def write(self, folder: Path) -> None:
        (folder / ABOUT).write_text(json.dumps(asdict(self), indent=2) + "\n", encoding="utf-8")


def read_about(folder: Path) -> About:
    if not (folder / ABOUT).is_file():
        raise InputError(f"{folder}: has no {ABOUT}; give a folder that wsnopt export made")
    return record(About, read_yaml(folder / ABOUT), str(folder / ABOUT))


def plan_in(folder: Path, study: str | Path, scale: str, extend: bool = False) -> Plan:
    config = {"studies": [str(study)], "scale": scale, "extend": extend}
    return load_plan(read_yaml(ROOT / "config" / "config.yaml") | config, ROOT, base=folder)


def make_results(folder: Path, study: str, scale: str) -> None:
    """By the workflow itself, from runs that are all there."""
    config = {"studies": [study], "scale": scale}
    (folder / "config.json").write_text(json.dumps(config), encoding="utf-8")
    environment = {k: v for k, v in os.environ.items() if not k.startswith("WSNOPT_STARTED")}
    command = [*snakemake_command(), "--cores", "all", "--configfile", "config.json"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        print(done.stderr[-3000:], file=sys.stderr)
        raise InputError(
            "the tables and figures could not be made; the workflow's last lines are above"
        )


def files_in(folder: Path) -> list[Path]:
    """By their paths from it, without what Python or a file manager leaves there."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(
        name for name in names if not any(p.startswith((".", "__pycache__")) for p in name.parts)
    )
