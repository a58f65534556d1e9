# The archived scale has no solve rule: a fresh clone's file times would make it solve again.
if plan.scale_name != ARCHIVED:

    rule compile:
        """Fill the compile cache once, before the jobs fan out."""
        output:
            touch(RESULTS / "compiled" / "{problem}"),
        log:
            LOGS / "compile" / "{problem}.log",
        priority: 10
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(2000),
            runtime=growing(15),
        params:
            pairs=lambda wildcards: rule_params.compile_pairs(plan, wildcards.problem),
        shell:
            "python -m wsnopt.study.workflow.worker compile {params.pairs} >{log:q} 2>&1"

    rule supersede:
        """Move run files of another solver revision out of the way."""
        output:
            temp(touch(SUPERSEDED)),
        log:
            LOGS / "supersede.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            root=ROOT,
            config=constant(stage_config(*plan.studies)),
        shell:
            "python -m wsnopt.study.workflow.stages supersede {params.root:q} {params.config:q} >>{log:q} 2>&1"

    rule solve_ahead:
        """Short cells of one instance and algorithm, in one process. Their jobs collect the files."""
        input:
            lambda wildcards: compiled_kernels(first_cell(wildcards)),
        output:
            temp(touch(RESULTS / "ahead" / "{group}.done")),
        log:
            LOGS / "ahead" / "{group}.log",
        priority: 5
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(2000),
            runtime=growing(30),
        params:
            cells=lambda wildcards: AHEAD.get(wildcards.group, []),
        shell:
            # Whatever fails here is solved, or fails, in its own job.
            "python -m wsnopt.study.workflow.worker solve {params.cells:q} >{log:q} 2>&1 || true"

    rule solve:
        """One cell and a block of seeds."""
        input:
            preparation,
        output:
            RESULTS / "runs" / "{cell}" / "seeds-{first}-{last}.parquet",
        log:
            LOGS / "solve" / "{cell}" / "seeds-{first}-{last}.log",
        conda:
            ENVIRONMENT
        resources:
            mem_mb=growing(lambda wildcards: costs.memory_mb(cell_settings(wildcards))),
            runtime=growing(block_runtime),
        params:
            solved_ahead=solved_ahead,
            # Holds the solver revision, so changed behaviour solves again and edited code does not.
            settings=lambda wildcards: rule_params.solve_argument(cell_settings(wildcards)),
        shell:
            "mv {params.solved_ahead:q} {output:q} 2>/dev/null || "
            "python -m wsnopt.study.workflow.worker solve {params.settings:q} {output:q} >{log:q} 2>&1"
