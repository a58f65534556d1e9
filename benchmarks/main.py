"""./run uv run --frozen --group benchmark python benchmarks/main.py [PART...]"""

import argparse
import os
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # One core for every rival; set before NumPy loads.
# For jMetal's figures and the geometry.
sys.path.append(str(Path(__file__).parent.parent / "tests"))

import commits
import covers
import fields
import kernels
import operators
import pipeline
import planes

PARTS = {
    part.__name__: part
    for part in (
        *(kernels.evaluation, kernels.area_runs, kernels.target_runs, kernels.agreement),
        *(
            pipeline.start,
            pipeline.planning,
            pipeline.compiling,
            pipeline.grid,
            pipeline.disk,
            pipeline.analysis,
            pipeline.many_seeds,
        ),
        *(
            commits.speedup,
            commits.first_command,
            commits.other_scales,
            commits.first_pair,
            kernels.batches,
            planes.coverage,
            planes.own_problem,
            planes.own_variables,
            planes.true_area,
            operators.operators,
            covers.streets,
            fields.power_front,
            fields.every_seed,
            fields.large_field,
            covers.many_points,
        ),
    )
}


def chosen_parts():
    parser = argparse.ArgumentParser(description="With no argument, runs every part.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--tsplib", type=Path, metavar="FOLDER", help=", ".join(covers.RADII))
    parser.add_argument("--site", type=Path, action="append", help="a located field's YAML file")
    given = parser.parse_args()
    if not set(given.parts) <= set(PARTS):
        parser.error(f"choose parts from: {', '.join(PARTS)}")
    files = [given.tsplib / name for name in covers.RADII] if given.tsplib else []
    for path in (*files, *(given.site or ())):
        if not path.is_file():
            parser.error(f"{path}: no such file")
    return [
        *((name, PARTS[name]()) for name in given.parts or (() if files or given.site else PARTS)),
        *(("--tsplib", covers.tsplib(path)) for path in files),
        *(("--tsplib", covers.budget(path)) for path in files if path.stem == "pcb3038"),
        *(("--site", fields.site(path)) for path in given.site or ()),
    ]


if __name__ == "__main__":
    parts = chosen_parts()
    print("| Part | Measure | Result |\n|---|---|---|")
    for name, rows in parts:
        for row in rows:
            print(f"| `{name}` | {row.measure} | {row.result} |", flush=True)
