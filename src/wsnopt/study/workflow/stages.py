"""The workflow's jobs after solving."""

import json
from pathlib import Path

from wsnopt.study.analysis import claims
from wsnopt.study.analysis.results import Results, write_csv
from wsnopt.study.plan.config import load_plan


def run_stage(stage: str, given: str, folder: str = "") -> None:
    """`given` is what `rule_params.stage_argument` makes."""
    values = json.loads(given)
    plan = load_plan(values["config"], Path(values["root"]), base=Path(values["base"]))
    # The config is narrowed to this job, so it no longer says where the whole workflow writes.
    plan.folders = plan.folders._replace(
        **{key: Path(path) for key, path in values["folders"].items()}
    )
    if stage == "aggregate":
        Results(plan, folder).aggregate()
        return
    from wsnopt.study.report import build, page

    if stage == "report":
        studies = [Results(plan, name) for name in plan.studies]
        judged = claims.by_reading(studies)
        write_csv(judged, plan.folders.summary / "claims-by-reading.csv", digits=4)
        write_csv(claims.over_readings(judged), plan.folders.summary / "claims.csv", digits=4)
        page.write_report(plan, studies, judged)
        return
    results = Results(plan, folder)
    build.write_tables(results)
    build.write_figures(results)
