"""The workflow's jobs after solving.

python -m wsnopt.stages STAGE ROOT CONFIG_JSON
"""

import json
import sys
from pathlib import Path

from wsnopt.analysis.claims import judge
from wsnopt.analysis.results import Results, write_csv
from wsnopt.errors import InputError
from wsnopt.experiment.plan import load_plan


def run_stage(stage: str, root: str, config: str) -> None:
    plan = load_plan(json.loads(config), Path(root))
    studies = {name: Results(plan, name) for name in plan.studies}
    if stage == "aggregate":
        for results in studies.values():
            results.aggregate()
        return
    from wsnopt.presentation import build, report

    if stage == "report":
        claims = judge(studies)
        write_csv(claims, plan.figures / "claims.csv", digits=4)
        report.write_report(plan, studies, claims)
        return
    for results in studies.values():
        build.write_tables(results)
        build.write_figures(results)


if __name__ == "__main__":
    try:
        run_stage(*sys.argv[1:])
    except InputError as error:
        print(f"wsnopt: {error}", file=sys.stderr)
        sys.exit(2)
