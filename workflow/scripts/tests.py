"""Test the runs of each pair of cells, by their hypervolume or their one objective."""

import pandas as pd
from job import snakemake

from wsnopt.study.analysis.csv_files import write_csv
from wsnopt.study.analysis.pairs import tested_pairs
from wsnopt.study.analysis.results import read_results

(results,) = read_results(snakemake.input).values()
quality = pd.read_csv(snakemake.input.quality, float_precision="round_trip")
write_csv(tested_pairs(results, quality), snakemake.output.tests, digits=12)
