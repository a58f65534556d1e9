# update() keeps Snakemake from deleting what is there; the job moves an older revision's file aside.
SOLVE = "printf '%s\\n' {params.cells:q} | {params.job} solve {output:q} >{log:q} 2>&1"

if plan.scale_name != ARCHIVED:

    rule compile:
        """Fill the compile cache once, before the jobs fan out."""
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
            job=constant(JOB),
            pairs=lambda wildcards: rule_params.compile_pairs(plan, wildcards.kernels),
        shell:
            "{params.job} compile {params.pairs} >{log:q} 2>&1"

    rule solve:
        """One cell and a block of seeds."""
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
            job=constant(JOB),
            cells=lambda wildcards: rule_params.solve_arguments(own_file(wildcards)),
        shell:
            SOLVE


# Cells too short to be worth a job each. Snakemake prefers these rules, as they have no wildcards.
# A cluster job needs its rule even if another has done its work meanwhile; it then does nothing.
for job_name, files in jobs.shared_jobs(plan).items():
    if IS_MAIN and not files:
        continue

    rule:
        name:
            f"solve_{job_name}"
        input:
            before_solving(files),
        output:
            [update(unprefixed(file.path)) for file in files],
        log:
            f"{LOGS}/solve/{job_name}.log",
        priority: jobs.solving_seconds(files)
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(jobs.memory_mb(files)),
            runtime=growing(jobs.runtime_minutes(files)),
        params:
            job=constant(JOB),
            cells=constant(rule_params.solve_arguments(files)),
        shell:
            SOLVE


if BATCHES:

    rule solve_batch:
        """In a very large study, Snakemake is told of jobs alone, and not of each run file."""
        input:
            lambda wildcards: before_solving(batch(wildcards)),
        output:
            temp(touch(f"{RESULTS}/solved/{{batch}}")),
        log:
            f"{LOGS}/solve/batch-{{batch}}.log",
        priority: lambda wildcards: jobs.solving_seconds(batch(wildcards))
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(lambda wildcards: jobs.memory_mb(batch(wildcards))),
            runtime=growing(lambda wildcards: jobs.runtime_minutes(batch(wildcards))),
        params:
            job=constant(JOB),
            cells=lambda wildcards: rule_params.solve_arguments(batch(wildcards)),
            files=lambda wildcards: [str(file.path) for file in batch(wildcards)],
        shell:
            SOLVE.replace("{output", "{params.files")
