rule indicators:
    """Compute each run's hypervolume, IGD and spread, and the C-metric of each pair of cells."""
    input:
        design=f"{STUDY}/design.json",
        runs=study_runs,
        stamp=analysis_stamp("indicators"),
        own_files=own_files_stamp,
    output:
        indicators=f"{STUDY}/indicators.csv",
        unrounded=f"{STUDY}/quality.csv",
        pooled_fronts=f"{STUDY}/reference.csv",
        c_metric=f"{STUDY}/cmetric.csv",
        fronts=f"{STUDY}/fronts.npz",
        files_read=f"{STUDY}/files-read.json",
    log:
        f"{LOGS}/indicators/{{study}}.log",
    priority: seconds("indicators")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=growing(2000),
        runtime=growing(15),
    script:
        "../scripts/indicators.py"


rule attainment:
    """Compute each cell's 50% attainment surface, the front that half of its runs reach."""
    input:
        design=f"{STUDY}/design.json",
        fronts=f"{STUDY}/fronts.npz",
        stamp=analysis_stamp("attainment"),
    output:
        surfaces=f"{STUDY}/attainment.csv",
    log:
        f"{LOGS}/attainment/{{study}}.log",
    priority: seconds("attainment")
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/attainment.py"


rule convergence:
    """Compute each run's quality at even steps of its budget."""
    input:
        design=f"{STUDY}/design.json",
        fronts=f"{STUDY}/fronts.npz",
        runs=study_runs,
        stamp=analysis_stamp("convergence"),
    output:
        curves=f"{STUDY}/convergence.csv",
    log:
        f"{LOGS}/convergence/{{study}}.log",
    priority: seconds("indicators")
    conda:
        ENVIRONMENT
    resources:
        mem_mb=growing(2000),
        runtime=growing(15),
    script:
        "../scripts/convergence.py"


rule tests:
    """Test the cells of each grid against each other, with Holm's correction."""
    input:
        design=f"{STUDY}/design.json",
        quality=f"{STUDY}/quality.csv",
        stamp=analysis_stamp("tests"),
    output:
        tests=f"{STUDY}/tests.csv",
    log:
        f"{LOGS}/tests/{{study}}.log",
    priority: seconds("tests")
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/tests.py"
