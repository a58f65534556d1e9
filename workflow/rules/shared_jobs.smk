# Starting a job costs more than a short run or a single table, so these rules each do the work of many
# jobs of `solve`, `tables` or `figures`. Snakemake prefers them, as they have no wildcards. They add no
# step to the method, and so --list-rules and --rulegraph leave them out.

# A cluster job needs its rule even if another has done its work meanwhile; it then does nothing.
for job_name, files in {} if OUTLINE else jobs.shared_jobs(plan).items():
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
            solver=constant(SOLVER),
            cells=constant(rule_params.solve_arguments(files)),
        shell:
            SOLVE


if BATCHES:

    rule solve_batch:
        """Solve many cells of a study that is too large to tell Snakemake of each run file."""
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
            solver=constant(SOLVER),
            cells=lambda wildcards: rule_params.solve_arguments(batch(wildcards)),
            files=lambda wildcards: [str(file.path) for file in batch(wildcards)],
        shell:
            SOLVE.replace("{output", "{params.files")


for name, study in {} if OUTLINE else studies.first_readings.items():
    readings = studies.readings_of(name)
    if item_files(readings, "tables"):

        rule:
            name:
                f"tables_{name}"
            input:
                analysed=analysed(readings),
                fresh_runs=lambda _, readings=readings: fresh_runs_of(readings),
                stamp=lambda _, name=name: items_stamp("tables", name),
            output:
                tables=item_files(readings, "tables"),
                shown=shown_tables(readings),
            log:
                f"{LOGS}/tables/{name}.log",
            priority: jobs.analysis_seconds("tables", readings.values())
            localrule: True
            conda:
                ENVIRONMENT
            params:
                top=constant(str(plan.folders.figures)),
                title=constant(rule_params.as_rst(study.file.title or name)),
            script:
                "../scripts/tables.py"

    if item_files(readings, "figures"):

        rule:
            name:
                f"figures_{name}"
            input:
                analysed=analysed(readings),
                stamp=lambda _, name=name: items_stamp("figures", name),
            output:
                item_files(readings, "figures"),
            log:
                f"{LOGS}/figures/{name}.log",
            localrule: True
            conda:
                ENVIRONMENT
            params:
                top=constant(str(plan.folders.figures)),
                title=constant(rule_params.as_rst(study.file.title or name)),
                # With no priority, they are drawn while the verdicts, which others wait for, are made.
                seconds=jobs.analysis_seconds("figures", readings.values()),
            script:
                "../scripts/figures.py"
