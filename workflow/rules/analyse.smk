rule fingerprint:
    """A file named for all that something rests on: a change shows even without Snakemake's records."""
    output:
        f"{RESULTS}/{{subject}}/.inputs/{{digest}}",
    log:
        f"{LOGS}/fingerprint/{{subject}}/{{digest}}.log",
    priority: console.AT_ONCE
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        'rm -f "$(dirname {output:q})"/* 2>{log:q}; touch {output:q}'


rule aggregate:
    """Pooled fronts, indicators, attainment surfaces and pairwise tests of one study and reading."""
    input:
        lambda wildcards: run_files(wildcards.study),
        lambda wildcards: fingerprint_file(wildcards.study),
        rule_params.sources("cli", "papers", "study/report", "pictures"),
    output:
        aggregates("{study}"),
    log:
        f"{LOGS}/aggregate/{{study}}.log",
    priority: lambda wildcards: jobs.analysis_seconds(plan, wildcards.study)
    conda:
        ENVIRONMENT
    resources:
        mem_mb=growing(2000),
        runtime=growing(15),
    params:
        job=constant(JOB),
        runs=lambda wildcards: rule_params.fingerprint(plan, wildcards.study),
        plan=lambda wildcards: stage_argument([wildcards.study]),
    shell:
        "{params.job} aggregate {params.plan:q} {wildcards.study} >{log:q} 2>&1"
