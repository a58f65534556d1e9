"""Put the verdicts, tables and figures on one page."""

from pathlib import Path

import pandas as pd
from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.design.design import read_design, studies_of
from wsnopt.study.report.page import Page, manual_page, report_html
from wsnopt.study.report.verdicts import read_claims, read_headline, read_tables

given, params, report = snakemake.input, snakemake.params, Path(snakemake.output.page)
page = Page(
    studies=studies_of(map(read_design, given.designs)),
    claims=read_claims(given.verdicts),
    headline=read_headline(given.headline),
    runs=pd.read_csv(given.ledger, dtype={"study": str}, keep_default_na=False),
    tables=read_tables(given.tables, params.results),
    figures=Path(params.figures),
    manual={Path(path).stem: manual_page(Path(path)) for path in params.manual},
    check=Path(given.check).read_text(encoding="utf-8") if given.check else None,
    has_article=params.has_article,
)
write_text(report, report_html(page, report.parent))
