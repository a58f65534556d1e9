CODE = rule_params.sources("cli")
PUBLISHED = sorted((ROOT / "config" / "published").iterdir())

# A rule for each study and reading, since each has its own list of outputs.
for study in plan.studies:

    rule:
        name:
            f"present_{'.'.join(Path(study).parts)}"
        input:
            aggregates(study),
            lambda _, study=study: run_files(study),
            CODE,
            PUBLISHED,
        output:
            reported(study, "tables"),
            reported(study, "figures"),
        log:
            f"{LOGS}/present/{study}.log",
        priority: jobs.analysis_seconds(plan, study)
        localrule: True
        conda:
            ENVIRONMENT
        params:
            job=constant(JOB),
            title=constant(rule_params.as_rst(plan.studies[study].file.title or study)),
            study=study,
            plan=constant(stage_argument([study], "figures")),
        shell:
            "{params.job} present {params.plan:q} {params.study} >{log:q} 2>&1"


rule verdicts:
    """A verdict on every claim, and the report."""
    input:
        all_items(),
        fresh_files,
        [aggregates(study) for study in plan.studies],
        CODE,
        PUBLISHED,
        ROOT / "docs" / "findings.md",
        ROOT / "docs" / "models.md",
        software.PACKAGE / "study" / "report" / "report.html",
    output:
        claims=report(f"{SUMMARY}/claims.csv", "../report/claims.rst", category="verdicts"),
        by_reading=f"{SUMMARY}/claims-by-reading.csv",
        pictures=verdict_pictures(),
        page=f"{SUMMARY}/report.html",
    log:
        f"{LOGS}/report.log",
    priority: sum(jobs.analysis_seconds(plan, study) for study in plan.studies) // 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=constant(JOB),
        plan=constant(stage_argument(list(plan.studies), "figures", "summary")),
    shell:
        "{params.job} report {params.plan:q} >{log:q} 2>&1"
