# A rule for each study and reading, since each has its own list of outputs.
for study in plan.studies:

    rule:
        name:
            f"present_{'.'.join(Path(study).parts)}"
        input:
            aggregates(study),
            run_files(study),
            sources("study/report", "sites/pictures", "papers"),
            ROOT / "config" / "published" / "records.csv",
        output:
            reported(study, "tables"),
            reported(study, "figures"),
        log:
            LOGS / "present" / f"{study}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            title=constant(rule_params.as_rst(plan.studies[study].file.title or study)),
            study=study,
            root=ROOT,
            config=constant(stage_config(study)),
        shell:
            "python -m wsnopt.study.workflow.stages present {params.root:q} {params.config:q} {params.study} "
            ">{log:q} 2>&1"


rule verdicts:
    """A verdict on every claim, and the report."""
    input:
        all_items(),
        sources("study/report", "sites/pictures", "papers"),
        sorted((ROOT / "config" / "published").iterdir()),
        ROOT / "docs" / "findings.md",
        ROOT / "docs" / "models.md",
        rule_params.PACKAGE / "study" / "report" / "report.html",
    output:
        claims=report(FIGURES / "claims.csv", "../report/claims.rst", category="verdicts"),
        by_reading=FIGURES / "claims-by-reading.csv",
        overview=[FIGURES / "verdicts" / name for name in ("overview.png", "overview-narrow.png")],
        page=FIGURES / "report.html",
    log:
        LOGS / "report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        root=ROOT,
        config=constant(stage_config(*plan.studies)),
    shell:
        "python -m wsnopt.study.workflow.stages report {params.root:q} {params.config:q} >{log:q} 2>&1"
