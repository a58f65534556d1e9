"""The workflow's solver jobs, with as few imports as will do.

python -m wsnopt.study.workflow.worker solve (SETTINGS_JSON... RUN_FILE)...
python -m wsnopt.study.workflow.worker compile INSTANCE:ALGORITHM...
"""

import gc
import json
import os
import sys
from pathlib import Path


def solve_block(identity_json: str, output: str) -> None:
    from wsnopt.solver import runner
    from wsnopt.solver.provenance import provenance
    from wsnopt.study.plan.cells import from_identity
    from wsnopt.study.runs.blocks import block_seeds
    from wsnopt.study.runs.runfile import write_runs

    settings = from_identity(json.loads(identity_json))
    runs = []
    for seed in block_seeds(Path(output)) or ():
        runs.append(runner.run(settings, seed))
        print(f"seed {seed}: {len(runs[-1].objectives)} solutions in {runs[-1].seconds:.2f} s")
    write_runs(Path(output), settings, runs, provenance())


def compile_kernels(*pairs: str) -> None:
    from wsnopt.solver import runner
    from wsnopt.solver.definitions import built_in
    from wsnopt.solver.settings import resolve

    for pair in pairs:
        instance, algorithm = pair.split(":")
        runner.compile_for(resolve(built_in()[instance], algorithm))
        print(f"compiled {algorithm} for {built_in()[instance].problem}")


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # A job has one core.
    if sys.argv[1] == "compile":
        compile_kernels(*sys.argv[2:])
    else:
        # Collecting garbage during imports, and tearing numba down, are a third of a short job.
        gc.disable()
        settings = ""
        for argument in sys.argv[2:]:
            if argument.endswith(".parquet"):
                solve_block(settings, argument)
            settings = "" if argument.endswith(".parquet") else settings + argument
        sys.stdout.flush()
        os._exit(0)
