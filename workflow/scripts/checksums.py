"""List a checksum of each result, and of each run file and published value behind them."""

from pathlib import Path

from job import snakemake

from wsnopt.files.atomic import write_text
from wsnopt.study.design.design import read_design
from wsnopt.study.plan.plan import Folders
from wsnopt.study.report.checksums import checksums

designs = list(map(read_design, snakemake.input.designs))
folders = Folders(*map(Path, snakemake.params.folders))
text = checksums(designs, folders, map(Path, snakemake.input.made))
write_text(snakemake.output.checksums, text)
