"""Solve the runs of some run files, or compile the kernels that they need.

    solver.py solve RUN_FILE...       with a line of JSON settings for each on standard input
    solver.py compile INSTANCE:ALGORITHM...

Its rules call it with `shell:`, so that thousands of jobs need not each import Snakemake.
"""

import sys
from pathlib import Path

from job import leave

from wsnopt.study.workflow.worker import compile_kernels, solve_files

command, *arguments = sys.argv[1:]
del sys.path[0]  # A user's function must not import these scripts in place of its own files.
del sys.modules["job"]
if command == "solve":
    solve_files(sys.stdin.read().split("\n")[: len(arguments)], [Path(each) for each in arguments])
else:
    compile_kernels(*arguments)
leave(0)
