"""What made a run."""

import platform

import numba
import numpy as np
from llvmlite.binding import get_host_cpu_name

from wsnopt import __version__
from wsnopt.solver.sources import versions


def provenance(*libraries: str) -> dict[str, str]:
    return {
        "wsnopt": __version__,
        "python": platform.python_version(),
        "numpy": np.__version__,
        "numba": numba.__version__,
        **versions(*libraries),
        "cpu": f"{platform.machine()} {get_host_cpu_name()}",
    }
