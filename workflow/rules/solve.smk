rule design:
    """Expand a study's grids into cells, each with its factors, seeds and run files."""
    input:
        stamp=design_stamp,
    output:
        design=f"{STUDY}/design.json",
        cells=f"{STUDY}/cells.csv",
    log:
        f"{LOGS}/design/{{study}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        design=lambda wildcards: design_of(wildcards.study).as_json(),
        stamp=lambda wildcards: design_digest(wildcards.study),
    script:
        "../scripts/design.py"


# update() keeps Snakemake from deleting what is there; the job moves an older revision's file aside.
SOLVE = "printf '%s\\n' {params.cells:q} | {params.solver} solve {output:q} >{log:q} 2>&1"

if store.solvable:

    rule compile:
        """Compile the solver's kernels once, for all the jobs that solve."""
        output:
            temp(touch(f"{RESULTS}/compiled/{{kernels}}")),
        log:
            f"{LOGS}/compile/{{kernels}}.log",
        priority: jobs.COMPILE_SECONDS
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(2000),
            runtime=growing(15),
        params:
            solver=constant(SOLVER),
            pairs=lambda wildcards: rule_params.compile_pairs(store, wildcards.kernels),
        shell:
            "{params.solver} compile {params.pairs} >{log:q} 2>&1"

    rule solve:
        """Run one cell's algorithm on its instance, once for each seed of a range."""
        input:
            lambda wildcards: before_solving(own_file(wildcards)),
        output:
            update(f"{RUNS}/{{cell}}/seeds-{{first}}-{{last}}.parquet"),
        log:
            f"{LOGS}/solve/{{cell}}/seeds-{{first}}-{{last}}.log",
        priority: lambda wildcards: jobs.solving_seconds(own_file(wildcards))
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(lambda wildcards: jobs.memory_mb(own_file(wildcards))),
            runtime=growing(lambda wildcards: jobs.runtime_minutes(own_file(wildcards))),
        params:
            solver=constant(SOLVER),
            cells=lambda wildcards: rule_params.solve_arguments(own_file(wildcards)),
        shell:
            SOLVE


rule runs:
    """Solve every run of the chosen studies, and stop there."""
    input:
        all_runs,
    localrule: True
