rule tables:
    """Make a study's tables, each as CSV, Markdown and LaTeX."""
    input:
        analysed=lambda wildcards: behind("tables", wildcards.study, wildcards.table),
        fresh_runs=lambda wildcards: fresh_runs_of([wildcards.study]),
        stamp=lambda wildcards: items_stamp("tables", wildcards.study),
    output:
        tables=multiext(f"{FIGURES}/{{study}}/{{table}}", ".csv", ".md", ".tex"),
        shown=[f"{STUDY}/{{table}}.table.json"],
    log:
        f"{LOGS}/tables/{{study}}/{{table}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        top=constant(str(plan.folders.figures)),
    script:
        "../scripts/tables.py"


rule figures:
    """Draw a study's figures, each as PDF and PNG, with its caption."""
    input:
        analysed=lambda wildcards: behind("figures", wildcards.study, wildcards.figure),
        stamp=lambda wildcards: items_stamp("figures", wildcards.study),
    output:
        multiext(f"{FIGURES}/{{study}}/{{figure}}", ".pdf", ".png", ".txt"),
    log:
        f"{LOGS}/figures/{{study}}/{{figure}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        top=constant(str(plan.folders.figures)),
    script:
        "../scripts/figures.py"


rule verdicts:
    """Judge each published claim by our value and its 95% interval."""
    input:
        analysed=analysed(studies),
        tables=[f"{path}" for path in item_files(PAPERS, "tables")],
        fresh_runs=fresh_runs,
        stamp=summary_stamp("verdicts"),
    output:
        claims=report(f"{SUMMARY}/claims.csv", "../report/claims.rst", category="verdicts"),
        by_reading=f"{SUMMARY}/claims-by-reading.csv",
        in_detail=f"{SUMMARY}/claims-in-detail.csv",
        by_box=f"{SUMMARY}/claims-by-box.csv",
        headline=f"{SUMMARY}/headline.csv",
        ledger=f"{SUMMARY}/runs.csv",
    log:
        f"{LOGS}/verdicts.log",
    priority: jobs.analysis_seconds("verdicts", studies.values())
    localrule: True
    conda:
        ENVIRONMENT
    params:
        top=constant(str(plan.folders.figures)),
    script:
        "../scripts/verdicts.py"


rule verdict_pictures:
    """Draw the verdicts, and plot each paper's published values against ours."""
    input:
        designs=DESIGNS,
        verdicts=f"{SUMMARY}/claims-by-reading.csv",
        by_box=f"{SUMMARY}/claims-by-box.csv",
        leads=LEADS,
        tables=shown_tables(PAPERS),
        stamp=summary_stamp("verdict_pictures"),
    output:
        PICTURES,
    log:
        f"{LOGS}/verdict_pictures.log",
    priority: 2 + 2 * len(studies.papers)
    localrule: True
    conda:
        ENVIRONMENT
    params:
        top=constant(str(plan.folders.results)),
    script:
        "../scripts/verdict_pictures.py"


if ARTICLE:

    rule article:
        """Typeset the article, with each of its numbers read from the results."""
        input:
            made=[*ITEMS, *VERDICTS, *PICTURES],
            stamp=summary_stamp("article"),
        output:
            article=f"{SUMMARY}/article.pdf",
        log:
            f"{LOGS}/article.log",
        priority: 2
        localrule: True
        conda:
            ENVIRONMENT
        params:
            root=constant(str(ROOT)),
        script:
            "../scripts/article.py"


rule report:
    """Put the verdicts, tables and figures on one web page."""
    input:
        designs=DESIGNS,
        verdicts=f"{SUMMARY}/claims-by-reading.csv",
        headline=f"{SUMMARY}/headline.csv",
        ledger=f"{SUMMARY}/runs.csv",
        tables=shown_tables(studies),
        pictures=[*ITEMS, *PICTURES],
        check=f"{RESULTS}/comparison.md" if CHECKING else [],
        stamp=summary_stamp("report"),
    output:
        page=f"{SUMMARY}/report.html",
    log:
        f"{LOGS}/report.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        results=constant(str(plan.folders.results)),
        figures=constant(str(plan.folders.figures)),
        manual=constant(steps.manual_pages(plan, ROOT)),
        has_article=plan.has_article,
    script:
        "../scripts/report.py"
