rule fingerprint:
    """A file named for all that a study rests on: a change shows even without Snakemake's records."""
    output:
        RESULTS / "{study}" / "inputs" / "{digest}",
    log:
        LOGS / "fingerprint" / "{study}" / "{digest}.log",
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
        lambda wildcards: superseding(plan.studies[wildcards.study].cells),
        sources("study/analysis"),
    output:
        aggregates("{study}"),
    log:
        LOGS / "aggregate" / "{study}.log",
    priority: 5
    conda:
        ENVIRONMENT
    resources:
        mem_mb=growing(2000),
        runtime=growing(15),
    params:
        runs=lambda wildcards: rule_params.fingerprint(plan, wildcards.study),
        root=ROOT,
        config=lambda wildcards: stage_config(wildcards.study),
    shell:
        "python -m wsnopt.study.workflow.stages aggregate {params.root:q} {params.config:q} {wildcards.study} "
        ">{log:q} 2>&1"
