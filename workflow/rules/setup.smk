# Finds the package, reads the config, and plans the cells and their run files.
import os
import sys
from pathlib import Path

from snakemake.utils import update_config

# Found from this file, so that --directory can point anywhere.
ROOT = Path(str(workflow.current_basedir)).resolve().parent.parent
if not (ROOT / CONFIG_FILE).is_file():
    print(
        "wsnopt: this workflow needs its package and config beside it, so it cannot be read from a "
        "URL; clone the repository, and give the path of its workflow/Snakefile",
        file=sys.stderr,
    )
    sys.exit(2)
if (ROOT / "src" / "wsnopt").is_dir():
    sys.path.insert(0, str(ROOT / "src"))

from wsnopt.study.workflow import engine, outcome

IS_MAIN, IN_CONDA = engine.is_main_process(workflow), engine.uses_conda(workflow)
with outcome.refusing():
    BASE = engine.output_base(workflow)
CHECK_IN = outcome.begin(BASE, config, ROOT) if IS_MAIN else None

from wsnopt.errors import InputError
from wsnopt.files.documents import read_yaml
from wsnopt.solver.sources import PACKAGE
from wsnopt.study.plan.config import load_plan
from wsnopt.study.workflow import software

# Snakemake takes braces in this path for wildcards, and has no escape for them.
ENVIRONMENT = None if "{" in str(ROOT) else str(ROOT / "envs" / "wsnopt.yaml")
SOLVER = software.solver_command(ROOT, IN_CONDA)
os.environ.update(WSNOPT_PACKAGE=str(PACKAGE))  # For scripts/job.py.

with outcome.refusing(CHECK_IN):
    settings = read_yaml(ROOT / CONFIG_FILE)
    update_config(settings, config)
    plan = load_plan(settings, ROOT, engine.started_in(workflow), BASE)
    if IN_CONDA and not ENVIRONMENT:
        raise InputError(f"{ROOT}: with conda, the checkout's path cannot have braces; move it")
    if IN_CONDA and not engine.conda_base(workflow):
        software.check_conda()


# A job on a cluster plans again, and must find the same study files.
envvars:
    "WSNOPT_STARTED_IN",
