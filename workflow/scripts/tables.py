"""Make tables, each by the function of its name in its paper's `tables.py`, or by a generic one."""

from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.analysis.results import read_results
from wsnopt.study.report.build import for_report, make_table, write_table
from wsnopt.study.report.items import caption, items_in

items = items_in(snakemake.output.tables, snakemake.params.top, read_results(snakemake.input))
for (results, item, stem), shown in zip(items, snakemake.output.shown, strict=True):
    study, title = results.study, caption(results.study, "tables", item)
    write_table(make_table(results, item), stem, title, study.scale, study.folder)
    write_text(shown, for_report(results, item, title))
