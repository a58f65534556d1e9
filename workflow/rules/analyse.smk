# A rule for each study, since each has its own readings, with a folder for each.
for study in plan.first_readings:
    folders = list(plan.readings_of(study))

    rule:
        name:
            f"aggregate_{study}"
        input:
            runs=lambda _, folders=folders: runs_of(folders),
            stamp=lambda _, study=study: stamped("aggregate", study),
        output:
            indicators=[f"{RESULTS}/{folder}/indicators.csv" for folder in folders],
            pooled_fronts=[f"{RESULTS}/{folder}/reference.csv" for folder in folders],
            surfaces=[f"{RESULTS}/{folder}/attainment.csv" for folder in folders],
            tests=[f"{RESULTS}/{folder}/tests.csv" for folder in folders],
            c_metric=[f"{RESULTS}/{folder}/cmetric.csv" for folder in folders],
            fronts=[f"{RESULTS}/{folder}/fronts.npz" for folder in folders],
        log:
            f"{LOGS}/aggregate/{study}.log",
        priority: jobs.analysis_seconds(plan, study)
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(2000),
            runtime=growing(15),
        params:
            job=constant(JOB),
            order=lambda _, study=study: order("aggregate", study),
            study=study,
        shell:
            "{params.job} aggregate {params.order:q} {params.study} >{log:q} 2>&1"
