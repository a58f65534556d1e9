"""The workflow's jobs after solving.

python -m wsnopt.study.workflow.stages STAGE ROOT CONFIG_JSON [STUDY[/READING]]
"""

import json
import sys
from pathlib import Path

from wsnopt.errors import InputError
from wsnopt.study.analysis import claims
from wsnopt.study.analysis.results import Results, write_csv
from wsnopt.study.plan.plan import load_plan
from wsnopt.study.runs.blocks import set_aside


def run_stage(stage: str, root: str, config: str, folder: str = "") -> None:
    plan = load_plan(json.loads(config), Path(root))
    if stage == "supersede":
        for path in plan.all_superseded:
            print(f"{path} -> {set_aside(path, plan.results / 'runs')}")
        return
    if stage == "aggregate":
        Results(plan, folder).aggregate()
        return
    from wsnopt.study.report import build, page

    if stage == "report":
        studies = [Results(plan, name) for name in plan.studies]
        judged = claims.by_reading(studies, build.as_read_back)
        write_csv(judged, plan.figures / "claims-by-reading.csv", digits=4)
        write_csv(claims.over_readings(judged), plan.figures / "claims.csv", digits=4)
        page.write_report(plan, studies, judged)
        return
    results = Results(plan, folder)
    build.write_tables(results)
    build.write_figures(results)


if __name__ == "__main__":
    try:
        run_stage(*sys.argv[1:])
    except InputError as error:
        print(f"wsnopt: {error}", file=sys.stderr)
        sys.exit(2)
