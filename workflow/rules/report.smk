for study in plan.studies:
    for kind in ("tables", "figures"):
        if item_files(study, kind):

            rule:
                name:
                    f"{kind}_{study}"
                input:
                    aggregates(study),
                    run_files(study),
                    sources("presentation"),
                output:
                    reported(study, kind),
                log:
                    LOGS / kind / f"{study}.log",
                conda:
                    ENVIRONMENT
                localrule: True
                params:
                    kind=kind,
                    title=plan.studies[study].file.title or study,
                    config=stage_config(study),
                shell:
                    "{PYTHON} -m wsnopt.stages {params.kind} {ROOT:q} {params.config:q} >{log:q} 2>&1"


rule verdicts:
    """A verdict on every claim, and the report."""
    input:
        all_items(),
        sorted((ROOT / "config" / "published").iterdir()),
        ROOT / "docs" / "models.md",
        jobs.PACKAGE / "presentation" / "report.html",
    output:
        claims=report(FIGURES / "claims.csv", "../report/claims.rst", category="verdicts"),
        page=FIGURES / "report.html",
    log:
        LOGS / "report.log",
    conda:
        ENVIRONMENT
    localrule: True
    params:
        config=stage_config(*plan.studies),
    shell:
        "{PYTHON} -m wsnopt.stages report {ROOT:q} {params.config:q} >{log:q} 2>&1"
