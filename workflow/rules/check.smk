if COMMITTING or OUTLINE:

    rule checksums:
        """List a checksum of each result that is to be committed, and of all that it rests on."""
        input:
            designs=DESIGNS,
            made=[*PUBLISHABLE, f"{SUMMARY}/report.html"],
            stamp=summary_stamp("checksums"),
        output:
            checksums=f"{SUMMARY}/checksums.txt",
        log:
            f"{LOGS}/checksums.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            folders=constant(list(map(str, plan.folders))),
        script:
            "../scripts/checksums.py"


if CHECKING or OUTLINE:

    # It runs each time, since planning removes its output.
    rule differences:
        """Compare the runs that were solved again, and every result, with the committed ones."""
        input:
            designs=DESIGNS,
            made=PUBLISHABLE,
            runs=all_runs,
        output:
            comparison=f"{RESULTS}/comparison.md",
        log:
            f"{LOGS}/differences.log",
        priority: 3
        localrule: True
        conda:
            ENVIRONMENT
        params:
            folders=constant(list(map(str, plan.folders))),
            chosen=lambda _: rule_params.what_was_chosen(plan),
        script:
            "../scripts/differences.py"

    # check.md is a log, so that it outlives a failed job.
    rule check:
        """End in PASS if nothing differs from the committed results, and otherwise in FAIL."""
        input:
            comparison=f"{RESULTS}/comparison.md",
            page=f"{SUMMARY}/report.html",
        output:
            temp(touch(f"{RESULTS}/passed")),
        log:
            cause=f"{LOGS}/check.log",
            outcome=f"{SUMMARY}/check.md",
        localrule: True
        conda:
            ENVIRONMENT
        shell:
            "cp {input.comparison:q} {log.outcome:q}; grep -qx PASS {log.outcome:q} || "
            "{{ echo 'wsnopt: the results differ from the committed ones' >{log.cause:q}; exit 1; }}"
