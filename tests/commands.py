"""Running the command line and the workflow as a user does."""

import os
import re
import subprocess
from pathlib import Path

from wsnopt.sites.files.documents import read_yaml
from wsnopt.study.plan.plan import load_plan

ROOT = Path(__file__).parent.parent


def call(*command, status=0, cwd=ROOT, **environment):
    """What the command printed, on both streams."""
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=os.environ | {key: str(value) for key, value in environment.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == status, done.stdout[-4000:]
    return done.stdout


def workflow(directory, *arguments, cores=2, **config):
    settings = [f"{key}={value}" for key, value in config.items()]
    return [
        "snakemake",
        *arguments,
        "--directory",
        str(directory),
        "--cores",
        str(cores),
        "--config",
        *settings,
    ]


def solve_jobs(output):
    counts = re.search(r"^solve +(\d+)$", output, re.MULTILINE)
    return int(counts[1]) if counts else 0


def plan_of(**config):
    return load_plan(read_yaml(ROOT / "config/config.yaml") | config, ROOT)
