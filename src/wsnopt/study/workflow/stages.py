"""The workflow's jobs after solving. Each imports only what it needs."""

import json
from pathlib import Path

from wsnopt.study.plan.config import load_plan
from wsnopt.study.plan.plan import Plan


def aggregate(plan: Plan, folder: str) -> None:
    from wsnopt.study.analysis.results import Results

    Results(plan, folder).aggregate()


def present(plan: Plan, folder: str) -> None:
    from wsnopt.study.analysis.csv_files import write_csv
    from wsnopt.study.analysis.results import Results
    from wsnopt.study.report import build

    results = Results(plan, folder, aggregated=True)
    if results.study.file.checkpoints:
        write_csv(results.convergence, results.folder / "convergence.csv", digits=12)
    build.write_tables(results)
    build.write_figures(results)


def verdicts(plan: Plan) -> None:
    from wsnopt.study.analysis import claims
    from wsnopt.study.analysis.csv_files import write_csv
    from wsnopt.study.analysis.ledger import ledger
    from wsnopt.study.analysis.results import Results
    from wsnopt.study.report.build import make_table

    studies = [Results(plan, folder, aggregated=True) for folder in plan.studies]
    judged = claims.by_reading(studies, lambda results, item: make_table(results, item).tidy)
    write_csv(judged, plan.folders.summary / "claims-by-reading.csv", digits=4)
    write_csv(claims.over_readings(judged), plan.folders.summary / "claims.csv", digits=4)
    write_csv(ledger(studies), plan.folders.summary / "runs.csv")


def pictures(plan: Plan) -> None:
    from wsnopt.study.report.verdicts import write_pictures

    write_pictures(plan)


def report(plan: Plan) -> None:
    from wsnopt.study.report.page import write_report

    write_report(plan)


def check(plan: Plan) -> None:
    from wsnopt.study.report.check import write_check

    write_check(plan)


def run_stage(stage: str, given: str, *arguments: str) -> None:
    """`given` is what `rule_params.stage_argument` makes."""
    values = json.loads(given)
    root, base = Path(values["root"]), Path(values["base"])
    plan = load_plan(values["config"], root, base=base, sample=values["sample"])
    # The config is narrowed to this job, so it no longer says where the whole workflow writes.
    moved = {name: Path(path) for name, path in values["folders"].items()}
    plan.folders = plan.folders._replace(**moved)
    globals()[stage](plan, *arguments)
