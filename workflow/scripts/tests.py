"""Test the runs of each pair of cells, by their hypervolume or their one objective."""

from job import snakemake

from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.pairs import tested_pairs
from wsnopt.study.analysis.results import read_results

(results,) = read_results(snakemake.input).values()
write_csv(tested_pairs(results), snakemake.output.tests, digits=12)
