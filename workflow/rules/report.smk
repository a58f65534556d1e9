# A rule for each study and reading, since each has its own list of outputs.
for study in plan.studies:

    rule:
        name:
            f"present_{'.'.join(Path(study).parts)}"
        input:
            aggregates(study),
            CODE,
        output:
            reported(study, "tables"),
            reported(study, "figures"),
            f"{RESULTS}/{study}/tables.json",
            [f"{RESULTS}/{study}/convergence.csv"] * bool(plan.studies[study].file.checkpoints),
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
    """A verdict on every claim. It waits for no figure, and compiles nothing."""
    input:
        [aggregates(study) for study in plan.studies],
        fresh_files,
        rule_params.sources("cli", "pictures", "figures.py"),
        PUBLISHED,
    output:
        report(f"{SUMMARY}/claims.csv", "../report/claims.rst", category="verdicts"),
        f"{SUMMARY}/claims-by-reading.csv",
        f"{SUMMARY}/runs.csv",
    log:
        f"{LOGS}/verdicts.log",
    priority: sum(jobs.analysis_seconds(plan, study) for study in plan.studies) // 4
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=constant(JOB),
        plan=constant(stage_argument(list(plan.studies), "summary")),
    shell:
        "{params.job} verdicts {params.plan:q} >{log:q} 2>&1"


rule pictures:
    """Of the verdicts. They are drawn beside the studies' figures, and the report needs none."""
    input:
        f"{SUMMARY}/claims-by-reading.csv",
        CODE,
    output:
        verdict_pictures(),
    log:
        f"{LOGS}/pictures.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=constant(JOB),
        plan=constant(stage_argument(list(plan.studies), "summary")),
    shell:
        "{params.job} pictures {params.plan:q} >{log:q} 2>&1"


rule:
    name:
        "report"
    input:
        all_items(),
        [f"{RESULTS}/{study}/tables.json" for study in plan.studies],
        f"{SUMMARY}/claims-by-reading.csv",
        f"{SUMMARY}/runs.csv",
        CODE,
        sorted((PACKAGE / "study" / "report" / "templates").iterdir()),
        [ROOT / "docs" / name for name in ("findings.md", "models.md")],
    output:
        paper_pictures("cells"),
        f"{SUMMARY}/report.html",
    log:
        f"{LOGS}/report.log",
    priority: 5
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=constant(JOB),
        plan=constant(stage_argument(list(plan.studies), "figures", "summary")),
    shell:
        "{params.job} report {params.plan:q} >{log:q} 2>&1"


if plan.scale_name == CHECK:

    rule check:
        """Compare with the committed results, each time. Snakemake keeps a log if its job fails."""
        input:
            all_items(),
            summary_files(),
            lambda _: rule_params.just_now(),
        output:
            temp(touch(f"{RESULTS}/passed")),
        log:
            f"{LOGS}/check.log",
            f"{SUMMARY}/check.md",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            job=constant(JOB),
            plan=constant(stage_argument(list(plan.studies), "figures", "summary")),
        shell:
            "{params.job} check {params.plan:q} >{log[0]:q} 2>&1"
