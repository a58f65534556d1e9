"""Measure each run's front, and set the fronts of each pair of cells against each other."""

from pathlib import Path

from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.analysis.cell_runs import save_cells
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.own_indicators import files_read
from wsnopt.study.analysis.pairs import c_metrics
from wsnopt.study.analysis.results import read_results
from wsnopt.study.analysis.scoring import pooled_fronts, score_study

(results,) = read_results(snakemake.input).values()
scores = results.for_each_pool(score_study)

write_csv(scores, snakemake.output.indicators, digits=12)
# A rank test needs every digit, or it would find ties where there are none.
write_csv(scores.filter(["grid", "cell", "hv", "best"]), snakemake.output.unrounded, digits=17)
write_csv(results.for_each_pool(pooled_fronts), snakemake.output.pooled_fronts, digits=12)
write_csv(results.for_each_pool(c_metrics), snakemake.output.c_metric, digits=12)
write_text(snakemake.output.files_read, files_read())
save_cells(Path(snakemake.output.fronts), {cell: results.cell_runs(cell) for cell in results.cells})
