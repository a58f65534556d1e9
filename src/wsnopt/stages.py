"""The workflow's jobs after solving.

python -m wsnopt.stages STAGE ROOT CONFIG_JSON [VIEW]
"""

import json
import sys
from pathlib import Path

from wsnopt.analysis.claims import judge
from wsnopt.analysis.results import Results, write_csv
from wsnopt.errors import InputError
from wsnopt.experiment.blocks import set_aside
from wsnopt.experiment.plan import load_plan


def run_stage(stage: str, root: str, config: str, view: str = "") -> None:
    plan = load_plan(json.loads(config), Path(root))
    if stage == "supersede":
        for path in plan.all_superseded:
            print(f"{path} -> {set_aside(path, plan.results / 'runs')}")
        return
    if stage == "aggregate":
        Results(plan, view).aggregate()
        return
    from wsnopt.presentation import build, report

    if stage == "report":
        studies = {name: Results(plan, name) for name in plan.studies}
        claims = judge(studies)
        write_csv(claims, plan.figures / "claims.csv", digits=4)
        report.write_report(plan, studies, claims)
        return
    results = Results(plan, view)
    build.write_tables(results)
    build.write_figures(results)


if __name__ == "__main__":
    try:
        run_stage(*sys.argv[1:])
    except InputError as error:
        print(f"wsnopt: {error}", file=sys.stderr)
        sys.exit(2)
