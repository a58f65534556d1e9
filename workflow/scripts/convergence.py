"""Measure what each run had found at each checkpoint of its budget."""

from job import snakemake

from wsnopt.study.analysis.convergence import convergence
from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.results import read_results

(results,) = read_results(snakemake.input).values()
write_csv(results.for_each_pool(convergence), snakemake.output.curves, digits=17)
