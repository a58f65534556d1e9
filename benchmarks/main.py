"""./run uv run --frozen --group benchmark python benchmarks/main.py [PART...]"""

import os
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # One core for every rival; set before NumPy loads.
sys.path.append(
    str(Path(__file__).parent.parent / "tests")
)  # For jMetal's figures and the geometry.

import commits
import fields
import kernels
import pipeline

PARTS = {
    part.__name__: part
    for part in (
        *(kernels.evaluation, kernels.area_runs, kernels.target_runs, kernels.agreement),
        *(pipeline.start, pipeline.compiling, pipeline.grid, pipeline.analysis),
        *(commits.speedup, fields.every_seed, fields.large_field, fields.sites),
    )
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"choose parts from: {', '.join(PARTS)}")
    print("| Measure | Medians | Result | Target | Met |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or PARTS:
        for row in PARTS[name]():
            print(row, flush=True)
